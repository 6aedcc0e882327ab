"""Cascade sizes."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.cascades.result import Result


def cascades(inputs: Inputs) -> Figure:
    at = inputs.fit("cascades", Result)["at"]
    figure, (left, right) = style.panels(2)
    style.points(left, at, [each["mean"] for each in at.values()], "mean", linestyle="none")
    style.points(
        left,
        at,
        [each["predicted"] for each in at.values()],
        "$1/(1 - R)$",
        marker="s",
        linestyle="none",
        fillstyle="none",
        capsize=0,
    )
    style.points(
        left, at, [each["median"] for each in at.values()], "median", marker="^", linestyle="none"
    )
    left.set(xlabel=style.TOLERANCE, ylabel="Cascade size")
    left.legend()
    for (tolerance, entry), look in style.ordered(at.items()):
        style.curve(right, entry["sizes"], entry["survival"], tolerance, **look)
    right.set(xlabel="Cascade size $n$", ylabel="Share with at least $n$ moves", yscale="log")
    right.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    right.legend(title="$T$", ncols=2)
    return figure
