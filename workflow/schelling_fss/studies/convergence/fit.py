"""How lattices come to rest."""

from typing import Any

import numpy as np

from schelling_fss.analysis.resampling import band, estimate
from schelling_fss.analysis.sweeps import label
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("convergence")
    resampler = inputs.resampler("convergence")
    chance = trials.first("fraction_a") ** 2 + (1 - trials.first("fraction_a")) ** 2
    at = {}
    for tolerance, part in trials.by("tolerance").items():
        steps = part.frame["steps"].to_numpy()
        segregation = _padded(part.frame["segregation_history"], "edge")
        satisfaction = chance + (1 - chance) * segregation
        at[label(tolerance)] = {
            "steps": estimate(
                resampler.means(steps), "mean number of steps until a stop rule fires"
            ),
            "moves": band(resampler.means(_padded(part.frame["moves_history"], "constant"))),
            "satisfaction": band(resampler.means(satisfaction)),
        }
    return {"at": at}


def _padded(histories: Any, mode: Any) -> np.ndarray:
    """Trials × steps. A trial that has stopped keeps its last S and makes no moves."""
    longest = max(map(len, histories))
    return np.array([np.pad(row, (0, longest - len(row)), mode) for row in histories])
