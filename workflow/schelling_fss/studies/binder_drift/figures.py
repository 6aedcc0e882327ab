"""Binder cumulants of the dense radii."""

import math

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.binder_drift.result import Result
from schelling_fss.studies.shared.marks import mark_points
from schelling_fss.studies.shared.published import published


def tc_drift(inputs: Inputs) -> Figure:
    at = inputs.fit("binder_drift", Result)["at"]
    figure, (axes,) = style.panels(height=3)
    for (radius, entry), look in style.ordered(at.items()):
        style.points(
            axes,
            entry["by_size"],
            [each["midpoint"] for each in entry["by_size"].values()],
            f"$r$ = {radius}",
            **look,
        )
    for radius in at:
        marks = {
            size: published(inputs).get(f"midpoint-r{radius}-L{size}") for size in entry["by_size"]
        }
        mark_points(axes, marks, "paper" if radius == max(at) else "")
    style.log_ticks(axes, entry["by_size"])
    axes.set_ylabel("$T$ at $U_4 = 0.5$")
    axes.legend(ncols=2)
    return figure


def dense_binder(inputs: Inputs) -> Figure:
    at = inputs.fit("binder_drift", Result)["at"]
    figure, axes = style.panels(2, math.ceil(len(at) / 2), 2.3)
    for panel, (radius, entry) in zip(axes, at.items(), strict=False):
        for (size, measured), look in style.ordered(entry["by_size"].items()):
            style.curve(
                panel, entry["grid"], measured["binder_cumulant"], size, **look | {"markersize": 3}
            )
        panel.axhline(0.5, **style.GUIDE)
        panel.set_yscale("symlog", linthresh=1)
        panel.set_yticks([-10, -1, 0, 2 / 3], ["−10", "−1", "0", "2/3"])
        panel.set(
            xlabel=style.TOLERANCE, ylabel=style.BINDER, title=f"$r$ = {radius}", ylim=(None, 0.8)
        )
    axes[0].legend(title="$L$")
    return figure
