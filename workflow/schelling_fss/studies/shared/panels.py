"""Panels that several studies draw: the diagnostics of a family of curves, and lattices."""

import math
from typing import TYPE_CHECKING, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.analysis.results import Moment
from schelling_fss.display import style
from schelling_fss.display.drawing import COLOURS, groups_in, key, show
from schelling_fss.estimates import interval, value_of
from schelling_fss.studies.shared.marks import mark_slope
from schelling_fss.studies.shared.results import CurvesCollapse, Diagnostics

__all__ = ["COLOURS", "gallery"]

if TYPE_CHECKING:  # most figures do without pandas
    import pandas as pd


def by_size(
    axes: Axes, fit: Diagnostics, moment: Moment, ylabel: str, xlabel: str = style.TOLERANCE
) -> None:
    """One moment along the grid, a curve a size."""
    for (size, entry), look in style.ordered(fit["by_size"].items()):
        style.curve(axes, fit["grid"], entry[moment], f"$L$ = {size}", **look)
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.legend()


def power_law(
    axes: Axes,
    fit: Diagnostics,
    name: Literal["alpha", "gamma_over_nu"],
    published: str | None = None,
) -> None:
    """The points behind one of the two exponents, the fitted line, and the paper's slope."""
    sizes, entries = np.array(fit["sizes"], float), fit["by_size"].values()
    if name == "alpha":
        measured = [entry["variance_at_tc"] for entry in entries]
        amplitude, symbol, ylabel = fit["alpha_amplitude"], r"$\alpha$", "Variance at $T_c$"
    else:
        measured = [entry["peak_susceptibility"] for entry in entries]
        amplitude, symbol, ylabel = (
            fit["gamma_over_nu_amplitude"],
            r"$\gamma/\nu$",
            r"Peak of $\chi$",
        )
    style.points(axes, sizes, measured, linestyle="none")
    if not style.explain_absence(axes, fit[name]):
        line = value_of(amplitude) * sizes ** value_of(fit[name])
        axes.plot(sizes, line, color="C0", label=f"{symbol} = {interval(fit[name])}")
        mark_slope(axes, sizes, line, published, symbol + " = {}")
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        margin = max(1, 12 * low / high) ** 0.5  # a decade at least, so that flat looks flat
        axes.set_ylim(low / margin, high * margin * 1.5)
        axes.yaxis.set_minor_formatter("")
        if high < 100 * low:  # powers of ten alone would leave one tick
            style.round_log_ticks(axes.yaxis)
        axes.legend(loc="upper right")
    style.log_ticks(axes, sizes)
    axes.set_ylabel(ylabel)


def scan(axes: Axes, fit: Diagnostics) -> None:
    """The paper's collapse score against ν."""
    if not style.explain_absence(axes, fit["scan"]["best_nu"]):
        style.curve(axes, fit["scan"]["nus"], fit["scan"]["score"])
        style.log_y(axes, style.columns(fit["scan"]["score"])[0])
    axes.set(xlabel=r"Trial exponent $\nu$", ylabel="Mean variance across sizes")


def rescaled(axes: Axes, fit: Diagnostics, moment: Moment, x_c: float, a: float, b: float) -> None:
    """The curves as y L^b against (x − x_c) L^a."""
    for (size, entry), look in style.ordered(fit["by_size"].items()):
        scaled = (np.array(fit["grid"]) - x_c) * int(size) ** a
        style.curve(axes, scaled, style.columns(entry[moment]) * int(size) ** b, size, **look)
    axes.set_xlabel(r"$(T - T_c)\,L^{1/\nu}$")
    axes.legend(title="$L$")


def best_collapse(
    axes: Axes, fit: Diagnostics, moment: Moment, found: CurvesCollapse, ylabel: str
) -> None:
    """The collapse that `collapse_curves` found."""
    if not style.explain_absence(axes, found["a"]):
        rescaled(axes, fit, moment, *(value_of(found[name]) for name in ("x_c", "a", "b")))
        axes.set_title(rf"$1/\nu$ = {interval(found['a'])}", loc="right", fontsize=7)
    axes.set_ylabel(ylabel)


def gallery(rows: "pd.DataFrame", titles: list[str]) -> Figure:
    """A panel for each row of a table of trials with lattices."""
    figure, axes = style.panels(3, math.ceil(len(rows) / 3), 2.55)
    for panel in axes[len(rows) :]:
        panel.remove()
    for panel, row, title in zip(axes, rows.itertuples(), titles, strict=False):
        show(panel, row.lattice.reshape(row.size, row.size))
        panel.set_title(f"{title}, $S$ = {row.segregation:.2f}")
    entries, size = key(max(map(groups_in, rows.lattice))), rows["size"].iloc[0]
    figure.legend(
        handles=entries,
        loc="outside lower center",
        ncols=min(len(entries), 5),
        title=f"$L$ = {size}",
    )
    return figure
