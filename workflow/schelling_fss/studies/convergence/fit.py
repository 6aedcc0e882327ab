"""How lattices come to rest."""

from collections.abc import Collection
from typing import Literal

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate, ratio
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.estimates import Estimate
from schelling_fss.model.point import checked_shares
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.convergence.result import History, Result
from schelling_fss.studies.shared.distributions import quantile, survival
from schelling_fss.sweeps.protocol import paper_trials


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("convergence")
    resampler = inputs.resampler("convergence").imitating(paper_trials("convergence"))
    repeats = inputs.trials("repeats_of_convergence").by("tolerance")
    return {
        "at": {label(t): _history(part, resampler) for t, part in trials.by("tolerance").items()},
        "repeats": {label(t): _time_to_settle(part, resampler) for t, part in repeats.items()},
    }


def _history(trials: Trials, resampler: Resampler) -> History:
    shares: tuple[float, ...] = trials.first("fraction_a"), 1 - trials.first("fraction_a")
    if "shares" in trials.frame:
        shares = checked_shares(trials.frame["shares"].iloc[0])
    chance = sum(share**2 for share in shares)
    satisfaction = chance + (1 - chance) * _padded(trials.frame["segregation_history"], "edge")
    steps = resampler.means(trials.frame["steps"].to_numpy())
    moves = _padded(trials.frame["moves_history"], "constant")
    running = np.arange(moves.shape[1]) <= trials.frame["steps"].to_numpy()[:, None]
    moved, share_running = resampler.means(np.stack([moves, running], axis=1)).swapaxes(0, 1)
    return {
        "steps": estimate(steps, "mean number of steps until a stop rule fires"),
        "moves": band(ratio(moved, share_running)),
        "satisfaction": band(resampler.means(satisfaction)),
    }


def _time_to_settle(trials: Trials, resampler: Resampler) -> dict[str, Estimate]:
    run_trials = paper_trials("convergence")
    steps, reached = survival(trials.frame["steps"].to_numpy(), resampler)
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
