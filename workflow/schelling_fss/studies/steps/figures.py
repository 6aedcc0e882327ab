"""The decomposition into error functions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import interval, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.steps.result import Fitted, Result, Steps


def erf_steps(inputs: Inputs) -> Figure:
    fit = inputs.fit("steps", Result)
    figure, (noisy, noiseless, residuals, rescaled) = style.panels(2, 2, 2.4)
    panels: list[tuple[Axes, Steps, float]] = [
        (noisy, fit, value_of(fit["noise"])),
        (noiseless, fit["noiseless"], 0),
    ]
    for axes, part, noise in panels:
        style.points(
            axes,
            part["grid"],
            part["mean"],
            f"$L$ = {part['size']}",
            linestyle="none",
            markersize=2,
        )
        axes.plot(part["grid"], np.array(part["fitted"]), label="seven steps")
        axes.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION)
        width = rf"$\sigma$ = {noise:g}, $\sigma_\mathrm{{eff}}$ = {interval(part['width'])}"
        axes.set_title(width, loc="right", fontsize=7.5)
        axes.legend(loc="lower right")
    rivals: dict[str, Fitted] = {"one": fit["single"], "two": fit["double"], "seven": fit}
    for (name, rival), marker in zip(rivals.items(), "os^", strict=True):
        if rival["fitted"] and rival["r_squared"]["value"] is not None:
            misfit = style.columns(fit["mean"]) - np.array(rival["fitted"])
            label = f"{name}: $R^2$ = {rival['r_squared']['value']:.4f}"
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
