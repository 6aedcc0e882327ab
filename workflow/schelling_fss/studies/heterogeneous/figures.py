"""Beta-distributed thresholds."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.heterogeneous.result import Result
from schelling_fss.studies.shared.marks import mark_points
from schelling_fss.studies.shared.published import published

IN_THE_PAPER = ("2", "5", "20")  # the concentrations that its figure shows


def heterogeneous(inputs: Inputs) -> Figure:
    fit = inputs.fit("heterogeneous", Result)
    figure, (axes,) = style.panels(height=3.2)
    baseline = fit["at"].pop("none", None)
    shown = {kappa: entry for kappa, entry in fit["at"].items() if kappa in IN_THE_PAPER}
    for (kappa, entry), look in style.ordered((shown or fit["at"]).items()):
        label = rf"$\kappa$ = {kappa}"
        style.curve(axes, fit["grid"], entry["mean"], label, **look | {"markersize": 2.6})
    if baseline:
        look = style.GUIDE | {"color": "black"}
        style.curve(axes, fit["grid"], baseline["mean"], "equal thresholds", **look)
    axes.set(xlabel=r"Mean threshold $\mu$", ylabel=style.SEGREGATION)
    axes.legend(loc="upper left")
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
        axes, at, [each["half_rise"] for each in at.values()], "half-rise", color="C2", marker="s"
    )
    if baseline and baseline["half_rise"]["value"] is not None:
        axes.axhline(
            baseline["half_rise"]["value"], label="half-rise, equal thresholds", **style.GUIDE
        )
    paper = published(inputs)
    mark_points(axes, {kappa: paper.get(f"tc-kappa-{kappa}") for kappa in at})
    style.log_ticks(axes, at, r"Concentration $\kappa$")
    axes.set_ylabel("$T_c$")
    axes.legend(loc="lower right")
    return figure
