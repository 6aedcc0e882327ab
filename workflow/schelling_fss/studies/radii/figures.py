"""The transition at radii 1 to 6."""

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.estimates import interval, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.radii.result import Result
from schelling_fss.studies.shared.marks import mark_points
from schelling_fss.studies.shared.published import published


def radius_sweep(inputs: Inputs) -> Figure:
    fit = inputs.fit("radii", Result)
    figure, (curves, places, slopes) = style.panels(3, height=2.6, width_ratios=[1.5, 1, 1])
    at = fit["at"]
    for (radius, entry), look in style.ordered(at.items()):
        style.curve(curves, entry["grid"], entry["mean"], radius, **look)
    curves.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION)
    curves.legend(title="$r$", loc="upper left")
    ks = [each["neighbours"] for each in at.values()]
    style.points(places, ks, [each["tc"] for each in at.values()], linestyle="none")
    if not style.explain_absence(places, fit["exponent"]):
        k = np.linspace(ks[0], ks[-1])
        places.plot(k, 0.5 - value_of(fit["amplitude"]) * k ** -value_of(fit["exponent"]), "C0")
        places.set_title(rf"$\beta$ = {interval(fit['exponent'])}", loc="right", fontsize=7)
    paper = published(inputs)
    mark_points(places, {each["neighbours"]: paper.get(f"tc-r{r}") for r, each in at.items()})
    places.set(xlabel="Neighbours $k$", ylabel="$T_c$")
    style.points(slopes, at, [each["peak_slope"] for each in at.values()], "anywhere")
    rising = [each["rising_slope"] for each in at.values()]
    style.points(slopes, at, rising, "rising", marker="s", color="C2")
    mark_points(slopes, {r: paper.get(f"peak-slope-r{r}") for r in at})
    slopes.set(xlabel="Radius $r$", ylabel="Peak $|dS/dT|$", xticks=[int(r) for r in at])
    slopes.set_ylim(0, 1.2 * slopes.get_ylim()[1])
    slopes.legend(loc="upper right")
    return figure
