"""Figures of the paper's five-size sweep."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import interval, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.scaling.result import Result
from schelling_fss.studies.shared.marks import COLOUR, LINE, mark_level, mark_points, mark_slope
from schelling_fss.studies.shared.panels import by_size, power_law, rescaled, scan
from schelling_fss.studies.shared.published import published

if TYPE_CHECKING:
    from pandas import DataFrame, Series

INTERFACE = "Interface density $I$"


def _middle_size(inputs: Inputs) -> tuple["DataFrame", str]:
    rows = inputs.ensembles("main")
    sizes = rows["size"].unique()
    size = sizes[len(sizes) // 2]
    return rows[rows["size"] == size], f"$L$ = {size}"


def _with_spread(
    axes: Axes, x: "Series", mean: "Series", spread: "Series", label: str, colour: str
) -> None:
    """A thin line without markers, which would hide so narrow a band."""
    axes.fill_between(x, mean - spread, mean + spread, color=colour, alpha=0.35, linewidth=0)
    axes.plot(x, mean, color=colour, linewidth=0.6, label=label)
    axes.set(xlabel=style.TOLERANCE, ylabel=label)


def _spreads(segregation: Axes, interface: Axes, rows: "DataFrame") -> None:
    x = rows["tolerance"]
    _with_spread(segregation, x, rows["mean"], rows["variance"] ** 0.5, style.SEGREGATION, "C0")
    _with_spread(interface, x, rows["interface_mean"], rows["interface_std"], INTERFACE, "C2")


def tolerance_sweep(inputs: Inputs) -> Figure:
    rows, title = _middle_size(inputs)
    figure, (left, right) = style.panels(2)
    _spreads(left, right, rows)
    for axes in (left, right):
        axes.set_title(title)
        if paper := published(inputs):
            centre, width = paper["window-centre"], paper["window-width"]
            ends = float(centre) + float(width) * np.array([-0.5, 0.5])
            label = f"paper: the whole change,\nin $\\Delta T$ ≈ {width} near {centre}"
            window = axes.axvspan(*ends, color=COLOUR, alpha=0.18, linewidth=0, label=label)
            axes.legend(handles=[window], loc="lower right" if axes is left else "upper right")
    return figure


def tolerance_interface(inputs: Inputs) -> Figure:
    rows, title = _middle_size(inputs)
    figure, (left, right) = style.panels(2)
    _spreads(left, left, rows)
    left.set(ylabel="$S$ and $I$", title=title)
    left.legend(loc="center right")
    bars = rows["interface_std"], rows["variance"] ** 0.5
    right.errorbar(
        rows["mean"],
        rows["interface_mean"],
        *bars,
        "o",
        color="0.2",
        markersize=2,
        elinewidth=0.6,
        capsize=0,
    )
    right.set(xlabel=style.SEGREGATION, ylabel=INTERFACE, title=title)
    if paper := published(inputs):
        ends = {paper[f"{end}-s"]: paper[f"{end}-interface"] for end in ("mixed", "segregated")}
        mark_points(right, ends, "paper: the two ends")
        right.legend()
    return figure


def fss(inputs: Inputs) -> Figure:
    fit = inputs.fit("scaling", Result)
    figure, (left, right) = style.panels(2)
    by_size(left, fit, "mean", style.SEGREGATION)
    if fit["centre"]["value"] is not None:
        name = "steepest $T$" if "reason" in fit["tc"] else "$T_c$"
        label = f"{name} = {interval(fit['centre'])}"
        left.axvline(value_of(fit["centre"]), label=label, **style.GUIDE)
    mark_level(left, "x", published(inputs).get("tc"), "$T_c$ = {}")
    left.legend(loc="lower right")
    power_law(right, fit, "alpha", published(inputs).get("alpha"))
    return figure


def susceptibility(inputs: Inputs) -> Figure:
    fit = inputs.fit("scaling", Result)
    figure, (left, right) = style.panels(2)
    by_size(left, fit, "susceptibility", style.SUSCEPTIBILITY)
    power_law(right, fit, "gamma_over_nu", published(inputs).get("gamma-over-nu"))
    return figure


def binder(inputs: Inputs) -> Figure:
    fit = inputs.fit("scaling", Result)
    figure, (left, right) = style.panels(2)
    by_size(left, fit, "binder_cumulant", style.BINDER)
    if published(inputs):
        left.axhline(2 / 3, label="paper: a plateau at 2/3", **LINE)
    left.set_ylim(0.3, 0.69)  # the smallest lattice falls far lower, and would squash the others
    left.legend(loc="lower right")
    for entry, look in style.ordered(fit["by_size"].values()):
        style.curve(right, fit["grid"], 2 / 3 - style.columns(entry["binder_cumulant"]), **look)
    right.set(xlabel=style.TOLERANCE, ylabel="$2/3 - U_4$", yscale="log")
    return figure


def collapse(inputs: Inputs) -> Figure:
    fit = inputs.fit("scaling", Result)
    figure, (left, right) = style.panels(2)
    best = fit["scan"]["best_nu"]
    if not style.explain_absence(left, best):
        rescaled(left, fit, "mean", value_of(fit["centre"]), 1 / value_of(best), 0)
        left.set(ylabel=style.SEGREGATION, title=rf"$\nu$ = {best['value']:.2f}")
        right.set_title(
            "minimum inside the range"
            if fit["scan"]["has_minimum"]
            else "no minimum inside the range"
        )
    scan(right, fit)
    if best_published := published(inputs).get("collapse-nu"):
        mark_level(right, "x", best_published, r"best at $\nu$ = {}")
        right.legend(loc="upper center")
    return figure


def exponent(inputs: Inputs) -> Figure:
    fit = inputs.fit("scaling", Result)
    figure, (axes,) = style.panels()
    axes.set(xlabel="$T - T_c$", ylabel=style.SEGREGATION)
    if not style.explain_absence(axes, fit["beta"]):
        size = fit["sizes"][-1]
        mean = fit["by_size"][str(size)]["mean"]
        distance = np.array(fit["grid"]) - value_of(fit["centre"])
        used = distance > fit["beta_margin"]
        above = {part: np.array(values)[used] for part, values in mean.items()}
        style.points(axes, distance[used], above, f"$L$ = {size}", linestyle="none", markersize=2.5)
        line = value_of(fit["beta_amplitude"]) * distance[used] ** value_of(fit["beta"])
        axes.plot(distance[used], line, color="C0", label=rf"$\beta$ = {interval(fit['beta'])}")
        mark_slope(axes, distance[used], line, published(inputs).get("beta"), r"$\beta$ = {}")
        axes.set(xscale="log", yscale="log")
        style.round_log_ticks(axes.xaxis)
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("{x:g}")
        axes.legend()
    return figure
