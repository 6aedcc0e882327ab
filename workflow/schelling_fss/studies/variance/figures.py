"""The variance trajectory of the dense radii."""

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
    for radius in at:
        label = "paper" if radius == min(at) else ""
        mark_points(
            left, {size: paper.get(f"variance-r{radius}-L{size}") for size in by_size}, label
        )
        alphas = {size: paper.get(f"alpha-r{radius}-L{size}") for size in by_size}
        mark_points(right, alphas | {"80": paper.get(f"octave-r{radius}-L80")})
    sizes = np.array([*by_size], float)
    variances = style.columns([each["variance"] for each in by_size.values()])[0]
    left.plot(sizes, variances[0] * (sizes / sizes[0]) ** -2, **style.GUIDE)
    style.log_y(left, variances)
    style.log_ticks(left, sizes)
    left.set_ylabel("Var($S$)")
    left.legend()
    right.axhline(-2, **style.GUIDE)
    style.log_ticks(right, sizes[1:], "Largest $L$ in the fit")
    right.set_ylabel(r"Exponent $\alpha$")
    return figure
