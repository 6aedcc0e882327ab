"""Dissimilarity profiles and their statistics."""

from typing import Literal

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dissimilarity.result import Result

Statistic = Literal["area", "slope", "length", "half_length", "local", "global"]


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
    contents: list[tuple[str, dict[Statistic, str | None]]] = [
        ("Area under $D(r)$", {"area": None}),
        (r"Slope $d\ln D\,/\,d\ln r$", {"slope": None}),
        ("Length $r^*$", {"length": "$D(1)/e$", "half_length": "$D(1)/2$"}),
        ("Dissimilarity", {"local": "smallest window", "global": "largest window"}),
    ]
    for panel, (ylabel, series) in zip(axes, contents, strict=True):
        for (name, label), marker in zip(series.items(), "os", strict=False):
            style.points(panel, at, [each[name] for each in at.values()], label, marker=marker)
        panel.set(xlabel=style.TOLERANCE, ylabel=ylabel)
        if len(series) > 1:
            panel.legend()
    return figure
