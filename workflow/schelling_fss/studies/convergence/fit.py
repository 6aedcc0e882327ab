"""How lattices come to rest."""

from collections.abc import Collection
from typing import Literal

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.estimates import Estimate
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.convergence.result import History, Result
from schelling_fss.studies.shared.distributions import quantile, survival


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("convergence")
    resampler = inputs.resampler("convergence")
    repeats = inputs.trials("repeats_of_convergence").by("tolerance")
    return {
        "at": {label(t): _history(part, resampler) for t, part in trials.by("tolerance").items()},
        "repeats": {
            label(t): _time_to_settle(part, resampler, trials.count) for t, part in repeats.items()
        },
    }


def _history(trials: Trials, resampler: Resampler) -> History:
    share = trials.first("fraction_a")
    chance = share**2 + (1 - share) ** 2
    satisfaction = chance + (1 - chance) * _padded(trials.frame["segregation_history"], "edge")
    steps = resampler.means(trials.frame["steps"].to_numpy())
    return {
        "steps": estimate(steps, "mean number of steps until a stop rule fires"),
        "moves": band(resampler.means(_padded(trials.frame["moves_history"], "constant"))),
        "satisfaction": band(resampler.means(satisfaction)),
    }


def _time_to_settle(trials: Trials, resampler: Resampler, run_trials: int) -> dict[str, Estimate]:
    steps, reached = survival(trials.frame["steps"].to_numpy(), resampler.imitating(run_trials))
    # This quantile is the median of the longest of n trials, and of n trials it is the longest.
    longest = quantile(steps, reached, 0.5 ** (1 / run_trials))
    return {
        "steps": estimate(reached @ np.diff(steps, prepend=0), "mean steps, with no plateau rule"),
        "longest": estimate(longest, f"steps of the longest of {run_trials}, with no plateau rule"),
    }


def _padded(histories: Collection[np.ndarray], mode: Literal["edge", "constant"]) -> np.ndarray:
    """Trials × steps. A trial that has stopped keeps its last S and makes no moves."""
    longest = max(map(len, histories))
    return np.array([np.pad(row, (0, longest - len(row)), mode) for row in histories])
