"""Tests of the paper's conclusions."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.conclusions.result import Result, Rise
from schelling_fss.studies.shared.results import Scan


def conclusions(inputs: Inputs) -> Figure:
    fit = inputs.fit("conclusions", Result)
    figure, (moore, dense, single, peaks, times, scans) = style.panels(3, 2, 2.3)
    figure.set_figwidth(7.4)
    wide = {f"$r$ = {radius}": entry for radius, entry in fit["dense"].items()}
    systems: dict[str, Rise] = {fit["moore_name"]: fit["moore"], **wide}
    for axes, name in ((moore, fit["moore_name"]), (dense, list(wide)[len(wide) // 2])):
        for (size, entry), look in style.ordered(systems[name]["by_size"].items()):
            style.curve(axes, systems[name]["grid"], entry["mean"], size, **look)
        axes.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION, title=name, ylim=(0, 1))
        axes.legend(title="$L$", loc="lower right")
    _single_trials(single, systems)
    _peaks(peaks, systems)
    _times(times, fit)
    _scans(scans, fit["ising"])
    return figure


def _single_trials(axes: Axes, systems: dict[str, Rise]) -> None:
    samples = {name: entry["most_varied"] for name, entry in systems.items()}
    bins = np.linspace(0, 1, 21)
    shares = {"stat": "probability", "common_norm": False}
    sns.histplot(samples, bins=bins, element="step", linewidth=0.8, ax=axes, **shares)
    size = list(next(iter(systems.values()))["by_size"])[-1]
    axes.set(xlabel=style.SEGREGATION, ylabel="Share of trials", title=f"$L$ = {size}")


def _peaks(axes: Axes, systems: dict[str, Rise]) -> None:
    for (name, entry), marker in zip(systems.items(), "os^Dv<>", strict=False):
        peaks = [at["peak"] for at in entry["by_size"].values()]
        style.points(axes, entry["by_size"], peaks, name, marker=marker)
    style.log_ticks(axes, entry["by_size"])
    axes.set(ylabel=r"Peak of $\chi$", yscale="log")
    axes.set_ylim(top=100 * axes.get_ylim()[1])  # room for the legend
    axes.legend(loc="upper left", ncols=2)


def _times(axes: Axes, fit: Result) -> None:
    moore = fit["moore"]
    name = f"{fit['moore_name']}, $T$ = {moore['fastest_at']:.3g}"
    style.points(axes, moore["sizes"], moore["steps"], name)
    for (density, entry), fill in zip(fit["absorbing"].items(), ("none", "full"), strict=False):
        name = rf"control, $\rho$ = {density}"
        style.points(axes, entry["sizes"], entry["steps"], name, color="black", fillstyle=fill)
    style.log_ticks(axes, moore["sizes"])
    axes.set(ylabel="Steps to rest", yscale="log")
    axes.legend(loc="upper left")
    axes.set_ylim(top=2 * axes.get_ylim()[1])


def _scans(axes: Axes, scans: dict[str, Scan]) -> None:
    for name, symbol, colour in (("segregation", "$S$", "C4"), ("magnetisation", "$|m|$", "C5")):
        if "score" in scans[name]:
            style.curve(axes, scans[name]["nus"], scans[name]["score"], symbol, color=colour)
    axes.axvline(1, label=r"true $\nu$", **style.GUIDE)
    axes.set(xlabel=r"Trial exponent $\nu$", ylabel="Collapse score", yscale="log", title="Ising")
    axes.legend()
