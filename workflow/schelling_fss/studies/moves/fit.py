"""How many moves a trial takes, and how much that varies between seeds."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, estimate, estimate_max, proportion, ratio
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing, with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moves.result import (
    AtOwnTransition,
    AtRadius,
    Moments,
    OwnTransitions,
    Result,
)
from schelling_fss.studies.shared.distributions import mean_and_spread, quantile, survival

PAPER_SEEDS = 8
SPREAD = "standard deviation of the moves"
SETTLED_SPREAD = "standard deviation of the moves of the trials that settle"
QUARTILES = "interquartile range of the moves"


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("moves")
    resampler = inputs.resampler("moves")
    at: dict[str, AtRadius] = {}
    spreads, settled_spreads, quartile_ranges = [], [], []
    for radius, part in trials.by("radius").items():
        moves = part.samples("moves")[:, 0]
        capped = part.samples("stop")[:, 0] == "max_steps"
        spreads.append(mean_and_spread(moves, resampler)[1])
        settled_spreads.append(_spread_among(moves, ~capped, resampler))
        quartile_ranges.append(_quartile_range(moves, resampler))
        at[str(radius)] = {
            **_moments(moves, resampler),
            "capped": int(capped.sum()),
            "settled_spread": estimate(settled_spreads[-1], SETTLED_SPREAD, "none settles"),
            "quartile_range": estimate(quartile_ranges[-1], QUARTILES),
        }
    windows = inputs.trials("repeats_of_binder").by("size")
    size = min(windows, key=lambda size: abs(size - trials.first("size")))
    return {
        "few": PAPER_SEEDS,
        "at": at,
        "spread_ratio": _spread_ratio(spreads, SPREAD),
        "settled_spread_ratio": _spread_ratio(settled_spreads, SETTLED_SPREAD),
        "quartile_range_ratio": _spread_ratio(quartile_ranges, QUARTILES),
        "own_transition": _at_own_transition(windows[size], [*map(int, at)], resampler),
        "percent_collapsing": _percent_collapsing(trials),
    }


def _moments(moves: np.ndarray, resampler: Resampler) -> Moments:
    # All seeds make the estimate, but a run like the paper's has only eight.
    mean, spread = mean_and_spread(moves, resampler.imitating(PAPER_SEEDS))
    few_mean, few_spread = mean_and_spread(moves[:PAPER_SEEDS], resampler)
    return {
        "seeds": len(moves),
        "mean": estimate(mean, "mean moves over all seeds"),
        "spread": estimate(spread, f"{SPREAD} over all seeds"),
        "few_mean": estimate(few_mean, f"mean moves over the first {PAPER_SEEDS} seeds"),
        "few_spread": estimate(
            few_spread, f"standard deviation over the first {PAPER_SEEDS} seeds"
        ),
    }


def _spread_among(moves: np.ndarray, chosen: np.ndarray, resampler: Resampler) -> np.ndarray:
    if not chosen.any():
        return np.full(len(resampler.sample_sizes(1)), np.nan)
    return mean_and_spread(moves[chosen], resampler)[1]


def _quartile_range(moves: np.ndarray, resampler: Resampler) -> np.ndarray:
    values, reached = survival(moves, resampler)
    return quantile(values, reached, 0.75) - quantile(values, reached, 0.25)


def _spread_ratio(spreads: list[np.ndarray], what: str) -> Estimate:
    return estimate_max(
        ratio(np.column_stack(spreads[1:] or spreads), spreads[0][:, None]),
        f"the {what}: its largest at the wider radii over that at the first",
        "the trials at the first radius do not vary",
    )


def _percent_collapsing(trials: Trials) -> Estimate:
    """Cut the seeds into runs of the paper's size: how many show the collapse that it reports?"""
    method = (
        f"percentage of runs of {PAPER_SEEDS} seeds in which the {SPREAD} at every wider radius "
        "is below half that at the first"
    )
    moves = np.array([part.samples("moves")[:, 0] for part in trials.split("radius")])
    runs = moves.shape[1] // PAPER_SEEDS
    if len(moves) < 2 or not runs:
        return missing(method, f"it needs two radii and {PAPER_SEEDS} seeds")
    first, *wider = moves[:, : runs * PAPER_SEEDS].reshape(len(moves), runs, -1).std(-1)
    share = proportion(int((np.max(wider, axis=0) < first / 2).sum()), runs, method)
    value, low, high = 100 * np.array([share["value"], share["low"], share["high"]])
    return with_interval(value, low, high, share["method"])


def _at_own_transition(windows: Trials, radii: list[int], resampler: Resampler) -> OwnTransitions:
    """The spreads with each radius at the tolerance where its S varies most."""
    by_radius = windows.by("radius")
    at: dict[str, AtOwnTransition] = {}
    spreads, quartile_ranges = [], []
    for radius in [radius for radius in radii if radius in by_radius] or by_radius:
        part = by_radius[radius]
        column = part.samples().var(0).argmax()
        spreads.append(mean_and_spread(part.samples()[:, column], resampler)[1])
        quartile_ranges.append(_quartile_range(part.samples("moves")[:, column], resampler))
        at[str(radius)] = {
            "tolerance": part.grid[column],
            "segregation_spread": estimate(spreads[-1], "standard deviation of S"),
            "quartile_range": estimate(quartile_ranges[-1], QUARTILES),
        }
    where = "where S varies most"
    return {
        "at": at,
        "segregation_spread_ratio": _spread_ratio(spreads, f"standard deviation of S {where}"),
        "quartile_range_ratio": _spread_ratio(quartile_ranges, f"{QUARTILES} {where}"),
    }
