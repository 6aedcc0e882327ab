"""The figure of a study page."""

from typing import Any

from matplotlib.figure import Figure

from schelling_fss.display import families, style


def diagnostics(fit: dict[str, Any], control: str) -> Figure:
    """One family of curves and all that is fitted to it."""
    figure, axes = style.panels(3, 3, 2.3)
    figure.set_figwidth(9)
    xlabel, ylabel = f"{control.capitalize()} $T$", "Order parameter"
    families.by_size(axes[0], fit, "mean", ylabel, xlabel)
    families.by_size(axes[1], fit, "susceptibility", style.SUSCEPTIBILITY, xlabel)
    families.by_size(axes[2], fit, "binder_cumulant", style.BINDER, xlabel)
    places = style.pick(fit["by_size"], "steepest")
    style.points(axes[3], fit["sizes"], places)
    style.explain_absence(axes[3], places[-1])
    style.log_ticks(axes[3], fit["sizes"])
    axes[3].set_ylabel("Steepest point $T_c(L)$")
    families.power_law(axes[4], fit, "alpha")
    families.power_law(axes[5], fit, "gamma_over_nu")
    families.scan(axes[6], fit)
    families.best_collapse(axes[7], fit, "mean", fit["collapse"], f"{ylabel} × $L^b$")
    axes[8].remove()
    return figure


def means_only(rows: Any, control: str) -> Figure:
    """The mean curves of a family that has no fit, from its rows of the ensembles."""
    figure, (axes,) = style.panels()
    for (size, part), look in style.ordered(rows.groupby("size")):
        band = part[["mean", "mean_low", "mean_high"]].to_numpy().T
        style.curve(axes, part[control], band, str(size), **look)
    axes.set(xlabel=f"{control.capitalize()} $T$", ylabel="Order parameter")
    axes.legend(title="$L$")
    return figure
