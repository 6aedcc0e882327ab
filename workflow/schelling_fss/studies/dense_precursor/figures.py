"""T_c, the mixed branch and its avalanches."""

from itertools import groupby
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter

from schelling_fss.display import style
from schelling_fss.estimates import value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_precursor.result import AtRadius, Result

_DIVERGING: dict[Literal["susceptibility", "steps", "relaxation"], str] = {
    "susceptibility": style.SUSCEPTIBILITY,
    "steps": "Steps to settle",
    "relaxation": "$1 / (1 - R)$",
}
_MARKERS = "os^Dv<>"


def dense_crossing(inputs: Inputs) -> Figure:
    at = inputs.fit("dense_precursor", Result)["at"]
    columns = max(len(at), 2)
    figure, axes = style.panels(columns, 3, 2.1)
    for i, (radius, entry) in enumerate(at.items()):
        plain, scaled, widths = axes[i::columns]
        critical, by_size = value_of(entry["tc"]), entry["by_size"]
        for (size, sweep), look in style.ordered(by_size.items()):
            grid = np.array(sweep["grid"])
            style.curve(plain, grid, sweep["probability"], size, **look)
            if np.isfinite(critical):
                style.curve(scaled, (grid - critical) * int(size), sweep["probability"], **look)
        if not style.explain_absence(scaled, entry["tc"]):
            plain.axvline(critical, **style.GUIDE)
        plain.set(xlabel=style.TOLERANCE, title=f"$r$ = {radius}")
        scaled.set(xlabel=r"$(T - T_c)\,L$", xlim=(-3, 5))
        width = [each["width"] for each in by_size.values()]
        style.points(widths, by_size, width, color="black", linestyle="none")
        _guide(widths, np.array(list(by_size), float), style.columns(width)[0], -1, 1)
        style.log_ticks(widths, by_size)
        style.log_y(widths, style.columns(width)[0])
    for panel, label in zip(axes[::columns], ["Probability", "Probability", "Width"], strict=True):
        panel.set_ylabel(label)
    figure.legend(*axes[0].get_legend_handles_labels(), title="$L$", loc="outside right upper")
    return figure


def _guide(axes: Axes, x: np.ndarray, y: np.ndarray, slope: float, lift: float) -> None:
    """A power law at `lift` times the height of the points."""
    if (known := y > 0).any():
        ends = np.array([x.min(), x.max()])
        height = np.exp(np.mean(np.log(y[known] / x[known] ** slope)))
        axes.plot(ends, lift * height * ends**slope, **style.GUIDE)


def dense_precursor(inputs: Inputs) -> Figure:
    at = inputs.fit("dense_precursor", Result)["at"]
    figure, axes = style.panels(2, 2)
    sizes = sorted({point["size"] for entry in at.values() for point in entry["branch"]})
    markers = dict(zip(sizes, _MARKERS * len(sizes), strict=False))
    located = {radius: entry for radius, entry in at.items() if entry["tc"]["value"] is not None}
    for i, entry in enumerate(located.values()):
        _branch(axes, entry, f"C{i}", markers)
    axes[0].set(xlabel=r"$\sqrt{T_c - T}$", ylabel=style.SEGREGATION, xlim=(0, None))
    for panel, label in zip(axes[1:], _DIVERGING.values(), strict=True):
        panel.set(xlabel="$T_c - T$", ylabel=label)
        panel.xaxis.set_minor_formatter(NullFormatter())
        if panel.get_xscale() == "log":
            panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            panel.xaxis.set_major_formatter("{x:g}")
    for panel in axes:
        panel.yaxis.set_major_formatter("{x:g}")
        panel.yaxis.set_minor_formatter(NullFormatter())
        if panel.get_yscale() == "log":
            panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    for entry in list(at.values())[: not located]:
        style.explain_absence(axes[0], entry["tc"])
    key = [Line2D([], [], color=f"C{i}", label=f"$r$ = {r}") for i, r in enumerate(located)]
    key += [
        Line2D([], [], color="0.3", marker=marker, linestyle="none", label=f"$L$ = {size}")
        for size, marker in markers.items()
    ]
    figure.legend(handles=key, loc="outside lower center", ncols=len(key))
    return figure


def _branch(axes: list[Axes], entry: AtRadius, colour: str, markers: dict[int, str]) -> None:
    critical = value_of(entry["tc"])
    below = [point for point in entry["branch"] if point["tolerance"] < critical]
    for (size, fitted), group in groupby(below, lambda point: (point["size"], point["fitted"])):
        points = list(group)
        distance = critical - np.array([point["tolerance"] for point in points])
        look: dict[str, Any] = {"color": colour, "marker": markers[size], "linestyle": "none"}
        look["markerfacecolor"] = colour if fitted else "white"
        shown = [(np.sqrt(distance), [point["mean"] for point in points])]
        shown += [(distance, [point[name] for point in points]) for name in _DIVERGING]
        for panel, (x, estimates) in zip(axes, shown, strict=True):
            style.points(panel, x, estimates, **look)
            style.log_y(panel, style.columns(estimates)[0])
    clear = [point for point in below if point["fitted"]]
    near = sorted(clear, key=lambda point: point["tolerance"])[-6:]
    distance = critical - np.array([point["tolerance"] for point in near])
    for panel, name in zip(axes[1:], _DIVERGING, strict=True):
        values = np.array([point[name]["value"] for point in near], float)
        _guide(panel, distance, values, -entry["exponents"][name]["expected"], 1)
        panel.set_xscale("log" if below else "linear")


def dense_avalanches(inputs: Inputs) -> Figure:
    at = inputs.fit("dense_precursor", Result)["avalanches"]
    figure, axes = style.panels(len(at), sharey=True)
    for panel, (radius, points) in zip(axes, at.items(), strict=True):
        for point, look in style.ordered(points):
            levels, survival = np.array(point["levels"]), style.columns(point["survival"])
            seen = survival[0] > 0
            style.curve(panel, levels[seen], survival[:, seen], f"{point['tolerance']:g}", **look)
        _guide(panel, levels[2:11], survival[0, 2:11], -0.5, 3)
        panel.set(xscale="log", yscale="log", xlabel="Moves $s$", title=f"$r$ = {radius}")
        panel.set_ylim(1e-6, 2)
        panel.legend(title="$T$", loc="lower left")
    axes[0].set_ylabel(r"$P(\geq s)$")
    return figure
