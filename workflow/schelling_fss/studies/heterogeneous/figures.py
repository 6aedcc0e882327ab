"""Beta-distributed thresholds."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.heterogeneous.result import Result


def heterogeneous(inputs: Inputs) -> Figure:
    fit = inputs.fit("heterogeneous", Result)
    figure, (axes,) = style.panels(height=3.2)
    baseline = fit["at"].pop("none", None)
    for (kappa, entry), look in style.ordered(fit["at"].items()):
        style.curve(axes, fit["grid"], entry["mean"], kappa, **look | {"markersize": 2.6})
    if baseline:
        style.curve(
            axes, fit["grid"], baseline["mean"], "uniform", **style.GUIDE | {"color": "black"}
        )
    axes.set(xlabel=r"Mean threshold $\mu$", ylabel=style.SEGREGATION)
    figure.legend(title=r"$\kappa$", loc="outside right center")
    return figure


def heterogeneous_tc(inputs: Inputs) -> Figure:
    at = inputs.fit("heterogeneous", Result)["at"]
    figure, (axes,) = style.panels(height=3)
    baseline = at.pop("none", None)
    for rule, fill in (("tanh", "none"), ("jump", "full")):
        chosen = {kappa: entry for kappa, entry in at.items() if entry["rule"] == rule}
        style.points(
            axes,
            chosen,
            [each["tc"] for each in chosen.values()],
            f"paper's rule: {rule}",
            color="C0",
            linestyle="none",
            fillstyle=fill,
        )
    style.points(
        axes, at, [each["half_rise"] for each in at.values()], "half-rise", color="C1", marker="s"
    )
    if baseline and baseline["half_rise"]["value"] is not None:
        axes.axhline(baseline["half_rise"]["value"], label="half-rise, uniform", **style.GUIDE)
    style.log_ticks(axes, at, r"Concentration $\kappa$")
    axes.set_ylabel("$T_c$")
    axes.legend(loc="lower right")
    return figure
