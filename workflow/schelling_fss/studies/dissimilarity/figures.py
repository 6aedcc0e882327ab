"""Dissimilarity profiles and their statistics."""

from typing import Literal

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dissimilarity.result import Result
from schelling_fss.studies.shared.marks import mark_points
from schelling_fss.studies.shared.published import published

Statistic = Literal["area", "slope", "length", "half_length", "local", "global"]
_LOOKS = ({"color": "C0", "marker": "o"}, {"color": "C2", "marker": "s"})


def dissimilarity(inputs: Inputs) -> Figure:
    at = inputs.fit("dissimilarity", Result)["at"]
    figure, (axes,) = style.panels(height=3.2)
    for (tolerance, entry), look in style.ordered(at.items()):
        radii = 1 + np.arange(len(entry["profile"]["value"]))
        style.curve(axes, radii, entry["profile"], tolerance, **look | {"markersize": 3})
    lowest = next(iter(at))
    style.curve(axes, radii, at[lowest]["null"], "null", **style.GUIDE)
    axes.set(xlabel="Window radius $r$", ylabel="Dissimilarity $D(r)$", ylim=(0, None))
    axes.legend(title="$T$", ncols=3)
    return figure


def trajectory_stats(inputs: Inputs) -> Figure:
    at = inputs.fit("dissimilarity", Result)["at"]
    figure, axes = style.panels(2, 2, 2.2)
    widest = len(next(iter(at.values()))["profile"]["value"])
    contents: list[tuple[str, dict[Statistic, str | None]]] = [
        ("Area under $D(r)$", {"area": None}),
        (r"Slope $d\ln D\,/\,d\ln r$", {"slope": None}),
        ("Length $r^*$", {"length": "$D(1)/e$", "half_length": "$D(1)/2$"}),
        ("Dissimilarity", {"local": "local, $r$ = 1", "global": f"global, $r$ = {widest}"}),
    ]
    for panel, (ylabel, series) in zip(axes, contents, strict=True):
        for (name, label), look in zip(series.items(), _LOOKS, strict=False):
            style.points(panel, at, [each[name] for each in at.values()], label, **look)
        panel.set(xlabel=style.TOLERANCE, ylabel=ylabel)
    paper = published(inputs)
    mark_points(axes[2], {0.3: paper.get("length-030"), 0.6: paper.get("length-060")})
    for panel in axes[2:]:
        panel.legend()
    return figure
