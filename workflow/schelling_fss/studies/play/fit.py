"""The mean curves that the play page shows."""

import numpy as np

from schelling_fss.analysis.trials import Trials
from schelling_fss.errors import UserError
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.play.result import Curve, Result

DECIMALS = 5  # which keeps the page small


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("play_curves")
    return {
        "density": trials.first("density"),
        "fraction_a": trials.first("fraction_a"),
        "by_radius": {str(radius): _curves(part) for radius, part in trials.by("radius").items()},
        "ising": _curves(inputs.trials("play_ising")),
    }


def _curves(trials: Trials) -> list[Curve]:
    curves: list[Curve] = []
    for size, part in trials.by("size").items():
        samples = part.samples()
        if len(samples) < 2:
            raise UserError("The curves of the play page need at least two trials at each point.")
        errors = samples.std(0, ddof=1) / np.sqrt(len(samples))
        y, error = np.round([samples.mean(0), errors], DECIMALS).tolist()
        curves.append({"size": size, "x": part.grid.tolist(), "y": y, "error": error})
    return curves
