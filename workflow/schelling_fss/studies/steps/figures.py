"""The decomposition into error functions."""

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.analysis.notation import interval
from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs


def erf_steps(inputs: Inputs) -> Figure:
    fit = inputs.fit("steps")
    figure, (noisy, noiseless, residuals, rescaled) = style.panels(2, 2, 2.4)
    for axes, part, noise in (
        (noisy, fit, fit["noise"]["value"]),
        (noiseless, fit["noiseless"], 0),
    ):
        style.points(
            axes,
            part["grid"],
            part["mean"],
            f"$L$ = {part['size']}",
            linestyle="none",
            markersize=2,
        )
        axes.plot(part["grid"], part["fitted"], label="seven steps")
        axes.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION)
        width = rf"$\sigma$ = {noise:g}, $\sigma_\mathrm{{eff}}$ = {interval(part['width'])}"
        axes.set_title(width, loc="right", fontsize=7.5)
        axes.legend(loc="lower right")
    for name, part, marker in (
        ("one", fit["single"], "o"),
        ("two", fit["double"], "s"),
        ("seven", fit, "^"),
    ):
        if part["fitted"] and part["r_squared"]["value"] is not None:
            misfit = style.columns(fit["mean"]) - np.array(part["fitted"])
            label = f"{name}: $R^2$ = {part['r_squared']['value']:.4f}"
            style.curve(residuals, fit["grid"], misfit, label, marker=marker)
    residuals.axhline(0, **style.GUIDE)
    residuals.set(xlabel=style.TOLERANCE, ylabel="Data less fit")
    residuals.set_ylim(top=2 * residuals.get_ylim()[1])
    residuals.legend(loc="upper right")
    style.points(
        rescaled, fit["rescaling"]["scaled"], fit["mean"], linestyle="none", markersize=2.5
    )
    rescaled.set(xlabel=r"$(T - \tau^*)\,/\,\sigma_\mathrm{eff}$", ylabel=style.SEGREGATION)
    return figure
