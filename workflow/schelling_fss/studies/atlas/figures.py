"""The curves of every row, and the exponents of those in which everyone moves."""

import math
from typing import Any

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas.exact import CLASSES
from schelling_fss.studies.atlas.labels import answer, symbol

COLUMNS = 3
DOTTED: dict[str, Any] = style.GUIDE | {"linestyle": ":"}


def atlas_modulation(inputs: Inputs) -> Figure:
    return _curves(inputs, "modulation", "Modulation $m$")


def atlas_segregation(inputs: Inputs) -> Figure:
    return _curves(inputs, "segregation", style.SEGREGATION)


def _curves(inputs: Inputs, observable: str, label: str) -> Figure:
    rows = inputs.fit("atlas")["rows"]
    rows = {name: row for name, row in rows.items() if row["judged"].get(observable)}
    figure = Figure(figsize=(style.WIDTH, 1.9 * math.ceil(len(rows) / COLUMNS)))
    for place, (name, row) in enumerate(rows.items()):
        axes = figure.add_subplot(math.ceil(len(rows) / COLUMNS), COLUMNS, place + 1)
        found = row["judged"][observable]
        for curve, look in style.ordered(found["curves"]):
            style.curve(axes, curve["x"], curve["mean"], **look)
        if found["verdict"] in ("continuous", "discontinuous"):
            axes.axvline(found["x_c"]["value"], **style.GUIDE)
        sizes = f"$L$ = {row['sizes'][0]} to {row['sizes'][-1]}"
        axes.set(title=f"{name}\n{found['verdict']}, {sizes}", xlabel=symbol(row))
        axes.set_ylabel("" if place % COLUMNS else label)
        axes.locator_params(nbins=4)
    return figure


def atlas_exponents(inputs: Inputs) -> Figure:
    rows = inputs.fit("atlas")["rows"]
    shown = {
        name: answer(row)
        for name, row in rows.items()
        if row["everyone_moves"] and answer(row)["b"]["value"] is not None
    }
    figure, panels = style.panels(2, height=2.3, sharey=True)
    for axes, key, label in zip(panels, "ab", (r"$1/\nu$", r"$\beta/\nu$"), strict=True):
        for height, found in enumerate(shown.values()):
            value, low, high = style.columns([found[key]])
            axes.errorbar(value, height, xerr=[value - low, high - value], fmt="oC0")
        axes.axvline(getattr(CLASSES["ising"], key), label="Ising", **style.GUIDE)
        axes.axvline(getattr(CLASSES["jump"], key), label="a jump", **DOTTED)
        axes.set_xlabel(label)
    panels[0].set_yticks(range(len(shown)), list(shown))
    panels[0].set_ylim(max(len(shown), 1) - 0.5, -0.5)
    if not shown:
        style.explain_absence(panels[0], {"value": None, "reason": "no row has exponents"})
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right upper")
    return figure
