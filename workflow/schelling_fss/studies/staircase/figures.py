"""The staircase of one seed."""

from fractions import Fraction

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.staircase.result import Result


def staircase(inputs: Inputs) -> Figure:
    fit = inputs.fit("staircase", Result)
    figure, (axes,) = style.panels()
    figure.set_figwidth(style.WIDTH)
    axes.vlines(
        fit["thresholds"], 0, 1, transform=axes.get_xaxis_transform(), color="0.8", linewidth=0.6
    )
    axes.plot(fit["grid"], fit["segregation"], ".", markersize=2.5)
    names = [str(Fraction(value).limit_denominator(1000)) for value in fit["thresholds"]]
    axes.secondary_xaxis("top").set_xticks(fit["thresholds"], names, fontsize=6, rotation=90)
    axes.set(xlabel=style.TOLERANCE, ylabel=f"{style.SEGREGATION} at $L$ = {fit['size']}")
    return figure
