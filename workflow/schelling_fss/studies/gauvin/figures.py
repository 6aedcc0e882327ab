"""The paper's rules beside those of Gauvin et al."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.gauvin.result import Result


def gauvin(inputs: Inputs) -> Figure:
    fit = inputs.fit("gauvin", Result)
    figure, (left, right) = style.panels(2, height=2.5, sharey=True)
    for curves, label, look in (
        (fit["paper"], "the paper's rules", {"color": "C0", "marker": "o"}),
        (fit["gauvin"], "those of Gauvin et al.", {"color": "C2", "marker": "s"}),
    ):
        style.points(left, curves["grid"], curves["cluster_coefficient"], label, **look)
        style.points(right, curves["grid"], curves["segregation"], **look)
    title = f"$L$ = {fit['paper']['size']}"
    left.set(xlabel=style.TOLERANCE, ylabel="Cluster coefficient", title=title, ylim=(0, 1))
    right.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION, title=title)
    left.legend(loc="upper left")
    return figure
