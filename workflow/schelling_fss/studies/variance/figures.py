"""The variance trajectory of the dense radii."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.marks import mark_points
from schelling_fss.studies.shared.published import published
from schelling_fss.studies.variance.result import Result


def alpha_trajectory(inputs: Inputs) -> Figure:
    at = inputs.fit("variance", Result)["at"]
    figure, (left, right) = style.panels(2)
    for (radius, entry), look in style.ordered(at.items()):
        by_size = entry["by_size"]
        label = f"$r$ = {radius}, $T$ = {entry['tolerance']:.3g}"
        style.points(left, by_size, [each["variance"] for each in by_size.values()], label, **look)
        style.points(right, by_size, [each["alpha"] for each in by_size.values()], **look)
    paper = published(inputs)
    for radius, cross in zip(at, cycle("x+")):
        marks = {size: paper.get(f"variance-r{radius}-L{size}") for size in by_size}
        mark_points(left, marks, f"paper, $r$ = {radius}", cross)
        marks = {size: paper.get(f"alpha-r{radius}-L{size}") for size in by_size}
        marks["80"] = paper.get(f"octave-r{radius}-L80")  # over two sizes, α is that slope
        mark_points(right, marks, cross=cross)
    sizes = np.array([*by_size], float)
    variances = style.columns([each["variance"] for each in by_size.values()])[0]
    left.plot(sizes, variances[0] * (sizes / sizes[0]) ** -2, **style.GUIDE)
    style.log_y(left, variances)
    style.log_ticks(left, sizes)
    left.set_ylabel("Var($S$)")
    figure.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=5)
    right.axhline(-2, **style.GUIDE)
    style.log_ticks(right, sizes[1:], "Largest $L$ in the fit")
    right.set_ylabel(r"Exponent $\alpha$")
    return figure
