"""Relaxation histories."""

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.convergence.result import Result


def convergence(inputs: Inputs) -> Figure:
    at = inputs.fit("convergence", Result)["at"]
    figure, (left, right) = style.panels(2)
    for (tolerance, entry), look in style.ordered(at.items()):
        moves = style.columns(entry["moves"])
        steps = np.arange(moves.shape[1])
        style.curve(left, steps[1:], moves[:, 1:], tolerance, **look)
        style.curve(right, steps, entry["satisfaction"], tolerance, **look)
    left.set(xlabel="Step", ylabel="Agents moved", yscale="log")
    right.set(xlabel="Step", ylabel="Mean satisfaction")
    left.legend(title="$T$")
    return figure
