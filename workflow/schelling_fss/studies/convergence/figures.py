"""Relaxation histories."""

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.convergence.result import Result
from schelling_fss.studies.shared.marks import mark_level
from schelling_fss.studies.shared.published import published


def convergence(inputs: Inputs) -> Figure:
    at = inputs.fit("convergence", Result)["at"]
    figure, (left, right) = style.panels(2)
    for (tolerance, entry), look in style.ordered(at.items()):
        moves = style.columns(entry["moves"])
        steps = np.arange(moves.shape[1])
        style.curve(left, steps[1:], moves[:, 1:], f"$T$ = {tolerance}", **look)
        style.curve(right, steps, entry["satisfaction"], **look)
    left.set(xlabel="Step", ylabel="Agents moved")
    style.log_y(left, [style.columns(entry["moves"])[0].max() for entry in at.values()])
    right.set(xlabel="Step", ylabel="Mean satisfaction")
    left.legend(loc="upper center")
    if paper := published(inputs):
        for tolerance, claim in (("0.3", "steps-030"), ("0.6", "steps-060")):
            mark_level(right, "x", paper[claim], f"$T$ = {tolerance} settles in ≈ {{}} steps")
        right.legend(loc="lower center")
    return figure
