"""The flow of the activity, and the end of the jump."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import Span
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_loop.result import Flow, Result

_PROGRESS = "Moves per agent $m$"
_AREA_EXPONENTS = {"smooth": 0, "end point": 1 / 3, "jump": 1}
_SHOWN_BELOW = 0.012  # how far below the lowest tolerance the resting line is drawn


def dense_flow(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense_loop", Result)
    columns = len(fit["by_radius"])
    figure, axes = style.panels(columns, 2, 2.4, sharex=True)
    figure.set_figwidth(9)
    for i, (radius, entry) in enumerate(fit["by_radius"].items()):
        flows, rests = axes[i::columns]
        for (tolerance, flow), look in style.ordered(entry["flows"].items()):
            flows.plot(fit["progress"], 100 * np.array(flow), color=look["color"], label=tolerance)
        flows.set(title=f"$r$ = {radius}", ylim=(0, 1.6 * flows.get_ylim()[1]))
        flows.legend(title="$T$", ncols=2, loc="upper right", handlelength=1, columnspacing=0.8)
        _resting_line(rests, fit, entry, None, "C0")
    axes[0].set_ylabel("Agents who move in a step (%)")
    axes[columns].set_ylabel(style.TOLERANCE)
    return figure


def _resting_line(axes: Axes, fit: Result, entry: Flow, label: str | None, colour: object) -> None:
    progress, tolerances = entry["rests"]
    style.curve(axes, fit["progress"], entry["resting_line"], label, color=colour)
    axes.plot(progress, tolerances, ".", color="black" if label is None else colour, markersize=2.5)
    axes.set(xlabel=_PROGRESS, ylim=(min(tolerances) - _SHOWN_BELOW, max(tolerances) + 0.001))


def dense_end_point(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense_loop", Result)
    at = fit["by_density"]
    figure, (lines, slopes, areas) = style.panels(3)
    figure.set_figwidth(9)
    for (density, entry), look in style.ordered(at.items()):
        _resting_line(lines, fit, entry, density, look["color"])
    lines.set(ylabel=style.TOLERANCE, title=f"$r$ = {fit['end_radius']}")
    lines.legend(title="Density", loc="lower right")
    style.points(slopes, at, [each["least_slope"] for each in at.values()], color="black")
    slopes.axhline(0, **style.GUIDE)
    slopes.set(xlabel="Density", ylabel="Least slope d$T$/d$m$")
    style.points(areas, at, [each["area_exponent"] for each in at.values()], color="black")
    for level in _AREA_EXPONENTS.values():
        areas.axhline(level, **style.GUIDE)
    areas.secondary_yaxis("right").set_ticks(list(_AREA_EXPONENTS.values()), list(_AREA_EXPONENTS))
    areas.set(xlabel="Density", ylabel=r"Exponent of $\int \chi\,$d$T$ against $L$")
    if (end := fit["end_density"])["value"] is not None:
        for panel in (slopes, areas):
            panel.axvspan(*Span.of(end)[1:], color="0.85", linewidth=0, zorder=0)
    return figure
