"""The breakdown of segregation with the Moore neighbourhood."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import interval, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.breakdown.result import Result

NEAREST = 5  # tolerances at which the share at rest is shown


def breakdown(inputs: Inputs) -> Figure:
    fit = inputs.fit("breakdown", Result)
    figure, (starts, times, rested) = style.panels(3, height=2.7)
    loop = fit["hysteresis"]
    style.curve(starts, loop["grid"], loop["from_random"], "random", marker="o")
    if loop["from_segregated"]:
        style.curve(starts, loop["grid"], loop["from_segregated"], "segregated", marker="s")
    starts.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION, title=f"$L$ = {loop['size']}")
    starts.legend(title="Start", loc="center right")
    _times(times, fit)
    for (size, entry), look in style.ordered(fit["by_size"].items()):
        style.points(rested, fit["grid"][-NEAREST:], entry["rested"][-NEAREST:], size, **look)
    rested.set(xlabel=style.TOLERANCE, ylabel=f"Share at rest by step {fit['max_steps']:,}")
    rested.locator_params("x", nbins=3)
    rested.legend(title="$L$", loc="lower left")
    return figure


def _times(axes: Axes, fit: Result) -> None:
    axes.set(xlabel="$T_c - T$", ylabel="Steps to rest")
    largest = list(fit["by_size"].values())[-1]
    if style.explain_absence(axes, largest["critical"]):
        return
    distance = value_of(largest["critical"]) - np.array(fit["grid"])
    for entry, look in style.ordered(fit["by_size"].values()):
        shown = distance[: len(entry["time"]["value"])]
        style.points(axes, shown, entry["time"], linestyle="none", markersize=2.5, **look)
    label = f"exponent\n{interval(largest['exponent'])}"
    axes.plot(distance[: len(largest["fitted"])], largest["fitted"], label=label, **style.GUIDE)
    axes.set(xscale="log", yscale="log")
    axes.legend(loc="lower left")
