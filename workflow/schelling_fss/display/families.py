"""Panels that show the result of `analysis.families`, for any model."""

import numpy as np
from matplotlib.axes import Axes

from schelling_fss.analysis.estimates import Fit
from schelling_fss.analysis.notation import interval
from schelling_fss.display import style

_POWER_LAWS = {
    "alpha": ("variance_at_tc", r"$\alpha$", "Variance at $T_c$"),
    "gamma_over_nu": ("peak_susceptibility", r"$\gamma/\nu$", r"Peak of $\chi$"),
}


def by_size(axes: Axes, fit: Fit, moment: str, ylabel: str, xlabel: str = style.TOLERANCE) -> None:
    """One moment along the grid, a curve a size."""
    for (size, entry), look in style.ordered(fit["by_size"].items()):
        style.curve(axes, fit["grid"], entry[moment], size, **look)
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.legend(title="$L$")


def power_law(axes: Axes, fit: Fit, name: str) -> None:
    """The points behind "alpha" or "gamma_over_nu", and the fitted line."""
    quantity, symbol, ylabel = _POWER_LAWS[name]
    sizes = np.array(fit["sizes"], float)
    measured = style.pick(fit["by_size"], quantity)
    style.points(axes, sizes, measured, linestyle="none")
    amplitude = fit[f"{name}_amplitude"]["value"]
    if not style.explain_absence(axes, fit[name]):
        line = amplitude * sizes ** fit[name]["value"]
        axes.plot(sizes, line, color="C1", label=f"{symbol} = {interval(fit[name])}")
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        margin = max(1, 12 * low / high) ** 0.5  # a decade at least, so that flat looks flat
        axes.set_ylim(low / margin, high * margin * 1.5)
        axes.yaxis.set_minor_formatter("")
        axes.legend(loc="upper right")
    style.log_ticks(axes, sizes)
    axes.set_ylabel(ylabel)


def scan(axes: Axes, fit: Fit) -> None:
    """The paper's collapse score against ν."""
    if not style.explain_absence(axes, fit["scan"]["best_nu"]):
        style.curve(axes, fit["scan"]["nus"], fit["scan"]["score"])
        style.log_y(axes, fit["scan"]["score"]["value"])
    axes.set(xlabel=r"Trial exponent $\nu$", ylabel="Mean variance across sizes")


def rescaled(axes: Axes, fit: Fit, moment: str, x_c: float, a: float, b: float) -> None:
    """The curves as y L^b against (x − x_c) L^a."""
    for (size, entry), look in style.ordered(fit["by_size"].items()):
        scaled = (np.array(fit["grid"]) - x_c) * int(size) ** a
        style.curve(axes, scaled, style.columns(entry[moment]) * int(size) ** b, size, **look)
    axes.set_xlabel(r"$(T - T_c)\,L^{1/\nu}$")
    axes.legend(title="$L$")


def best_collapse(axes: Axes, fit: Fit, moment: str, found: Fit, ylabel: str) -> None:
    """The collapse that `analysis.collapses` found."""
    if not style.explain_absence(axes, found["a"]):
        rescaled(axes, fit, moment, *(found[name]["value"] for name in ("x_c", "a", "b")))
        axes.set_title(rf"$1/\nu$ = {interval(found['a'])}", loc="right", fontsize=7)
    axes.set_ylabel(ylabel)
