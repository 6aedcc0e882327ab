"""The curves and exponents of the rows, the map of diverse thresholds, and the absorbing point."""

import math
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import Band, missing, value_of
from schelling_fss.model.thresholds import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas.exact import CLASSES
from schelling_fss.studies.atlas.labels import answer, heading, symbol
from schelling_fss.studies.atlas.result import Result

COLUMNS = 3
DOTTED: dict[str, Any] = style.GUIDE | {"linestyle": ":"}
LABELS = {
    "segregation": style.SEGREGATION,
    "modulation": "Modulation $m$",
    "cluster_coefficient": "Cluster coefficient",
    "unsatisfied": "Unsatisfied",
}
TIPS, SMOOTH = "#D55E00", "#0072B2"
# By the diagnosis's answer to whether there is a transition.
MARKERS: dict[bool | None, dict[str, Any]] = {
    True: {"label": "tips", "marker": "^", "color": TIPS},
    None: {"label": "undecided", "marker": "o", "color": "0.45", "markerfacecolor": "white"},
    False: {"label": "smooth", "marker": "s", "color": SMOOTH},
}


def atlas_curves(inputs: Inputs) -> Figure:
    return _curves(inputs, None)


def atlas_modulation(inputs: Inputs) -> Figure:
    return _curves(inputs, "modulation")


def atlas_segregation(inputs: Inputs) -> Figure:
    return _curves(inputs, "segregation")


def _curves(inputs: Inputs, shown: str | None) -> Figure:
    """A panel for each row that measures this observable; with None, for each row its own."""
    rows = inputs.fit("atlas", Result)["rows"]
    rows = {name: row for name, row in rows.items() if row["judged"].get(shown or row["order"])}
    figure = Figure(figsize=(style.WIDTH, 1.9 * math.ceil(len(rows) / COLUMNS)))
    for place, (name, row) in enumerate(rows.items()):
        axes = figure.add_subplot(math.ceil(len(rows) / COLUMNS), COLUMNS, place + 1)
        observable = shown or row["order"]
        found = row["judged"][observable]
        assert found
        for curve, look in style.ordered(found["curves"]):
            style.curve(axes, curve["x"], curve["mean"], **look)
        if found["verdict"] in ("continuous", "discontinuous"):
            axes.axvline(value_of(found["x_c"]), **style.GUIDE)
        sizes = f"$L$ = {row['sizes'][0]} to {row['sizes'][-1]}"
        verdict = found["verdict"] if shown else heading(row)
        axes.set(title=f"{name}\n{verdict}, {sizes}", xlabel=symbol(row))
        axes.set_ylabel("" if shown and place % COLUMNS else LABELS.get(observable, observable))
        axes.locator_params(nbins=4)
    return figure


def atlas_exponents(inputs: Inputs) -> Figure:
    rows = inputs.fit("atlas", Result)["rows"]
    shown = {
        name: answer(row)
        for name, row in rows.items()
        if row["everyone_moves"] and answer(row)["b"]["value"] is not None
    }
    figure, panels = style.panels(2, height=2.3, sharey=True)
    labels: dict[Literal["a", "b"], str] = {"a": r"$1/\nu$", "b": r"$\beta/\nu$"}
    for axes, (key, label) in zip(panels, labels.items(), strict=True):
        for height, found in enumerate(shown.values()):
            value, low, high = style.columns([found[key]])
            axes.errorbar(value, height, xerr=[value - low, high - value], fmt="oC0")
        axes.axvline(getattr(CLASSES["ising"], key), label="Ising", **style.GUIDE)
        axes.axvline(getattr(CLASSES["jump"], key), label="a jump", **DOTTED)
        axes.set_xlabel(label)
    panels[0].set_yticks(range(len(shown)), list(shown))
    panels[0].set_ylim(max(len(shown), 1) - 0.5, -0.5)
    if not shown:
        style.explain_absence(panels[0], missing("", "no row has exponents"))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right upper")
    return figure


def atlas_diversity(inputs: Inputs) -> Figure:
    fit = inputs.fit("atlas", Result)["diversity"]
    by_radius = {int(radius): found for radius, found in fit["by_radius"].items()}
    figure, (left, right) = style.panels(2, height=3.3)

    radius, widest = list(by_radius.items())[-1]
    for (spread, mean), look in style.ordered(
        zip(widest["spreads"], widest["largest_means"], strict=True)
    ):
        style.curve(left, fit["tolerances"], mean, f"{spread:g}", color=look["color"])
    left.set(xlabel="Mean threshold $T$", ylabel=style.SEGREGATION, ylim=(-0.03, 1))
    left.set_title(f"{neighbours(radius)} neighbours, $L$ = {fit['sizes'][-1]}")
    left.legend(title="Spread", loc="upper left")

    for transition, look in MARKERS.items():
        cells = [
            (radius, spread)
            for radius, found in by_radius.items()
            for spread, judged in zip(found["spreads"], found["transitions"], strict=True)
            if judged is transition
        ]
        right.plot(*np.reshape(cells, (-1, 2)).T, linestyle="", markersize=5, **look)
    ends = [found["end"] for found in by_radius.values()]
    style.curve(right, list(by_radius), ends, "tipping ends", color="0.1")
    right.set_xticks(list(by_radius), [f"{r} ({neighbours(r)})" for r in by_radius])
    right.set(xlabel="Radius (neighbours)", ylabel="Spread of the thresholds")
    right.set_ylim(bottom=0)
    figure.legend(*right.get_legend_handles_labels(), loc="outside upper right", ncols=4)
    return figure


def atlas_absorbing(inputs: Inputs) -> Figure:
    fit = inputs.fit("atlas", Result)["absorbing"]
    figure, (rise, decay, time, branching) = style.panels(2, 2, 2.5)

    rise.set(xlabel=r"$\rho - \rho_c$", ylabel="Steady activity")
    found = fit["branching"]
    if not style.explain_absence(rise, fit["rise"]["exponent"]):
        distances = np.subtract(fit["rise"]["densities"], value_of(found["critical"]))
        _power_laws(rise, distances, {"": fit["rise"]["activity"]}, 1)
        style.log_ticks(rise, [f"{each:.1g}" for each in distances[::2]], rise.get_xlabel())

    decay.set(xlabel="Step $t$", ylabel="Activity")
    if not style.explain_absence(decay, fit["decay"]["exponent"]):
        _power_laws(decay, np.array(fit["decay"]["steps"]), fit["decay"]["curves"], -1)

    _power_laws(time, np.array(fit["time"]["sizes"]), fit["time"]["curves"], 1)
    style.log_ticks(time, fit["time"]["sizes"])
    time.set_ylabel("Steps to rest")

    for (size, ratios), look in style.ordered(found["ratios"].items()):
        style.points(branching, found["densities"], ratios, f"$L$ = {size}", **look)
    branching.axhline(1, **DOTTED)
    branching.locator_params("x", nbins=4)
    branching.set(xlabel=r"Density $\rho$", ylabel="Branching ratio $R$")
    branching.legend()
    return figure


def _power_laws(axes: Axes, x: np.ndarray, curves: dict[str, Band], slope: float) -> None:
    """Curves by density on logarithmic axes, with a line of this slope through the middle one."""
    for (density, values), look in style.ordered(curves.items()):
        style.curve(axes, x, values, rf"$\rho$ = {density}", **look)
    middle = style.columns(list(curves.values())[len(curves) // 2])[0]
    anchor = len(x) // 2
    axes.plot(x, middle[anchor] * (x / x[anchor]) ** slope, **style.GUIDE)
    axes.set_xscale("log")
    axes.set_yscale("log")
    if len(curves) > 1:
        axes.legend()
