"""The bootstrap over trials, and estimates made from it.

Every statistic is computed on *replicates*: arrays whose first axis has 1 + 2B rows.

- Row 0 is the data.
- The next B rows are resamples of the trials. They give the 95% interval of the estimate.
- The last B rows are resamples of those resamples. Each stands for a fresh run of the study, as
  far as these data can tell, and they give the 99% range against which published values are judged.

A statistic that is undefined for a row is NaN there. `estimate` turns that into a stated reason.
"""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from schelling_fss.analysis.estimates import Band, Estimate

INTERVAL = 0.95
REPEAT_RANGE = 0.99
FEWEST_TRIALS = 5
_WEIGHTS_AT_ONCE = 2**21


@dataclass(frozen=True)
class Resampler:
    resamples: int
    rng: np.random.Generator

    def means(self, features: np.ndarray, repeat_trials: int | None = None) -> np.ndarray:
        """Replicates of the mean over axis 0, which runs over trials.

        A trial is drawn with all its features, so correlations between them survive.
        `repeat_trials` is the size of the fresh runs, if it is not that of the data.
        """
        trials = len(features)
        flat = features.reshape(trials, -1).astype(float)
        resampled, repeated = [], []
        batch = max(1, _WEIGHTS_AT_ONCE // trials)
        for start in range(0, self.resamples, batch):
            rows = min(batch, self.resamples - start)
            first = self.rng.integers(trials, size=(rows, trials))
            picks = self.rng.integers(trials, size=(rows, repeat_trials or trials))
            resampled.append(_weights(first, trials) @ flat)
            repeated.append(_weights(np.take_along_axis(first, picks, 1), trials) @ flat)
        means = np.concatenate([flat.mean(0, keepdims=True), *resampled, *repeated])
        return means.reshape(-1, *features.shape[1:])


def _weights(picks: np.ndarray, trials: int) -> np.ndarray:
    offsets = trials * np.arange(len(picks))[:, None]
    counts = np.bincount((picks + offsets).ravel(), minlength=len(picks) * trials)
    return counts.reshape(-1, trials) / picks.shape[1]


def bootstrap_rows(replicates: np.ndarray) -> np.ndarray:
    """The plain resamples among the replicates."""
    return replicates[1 : 1 + len(replicates) // 2]


def thinned(replicates: np.ndarray, resamples: int) -> np.ndarray:
    """Replicates with at most this many resamples, for statistics that are slow to compute."""
    half = len(replicates) // 2
    keep = min(resamples, half)
    return np.concatenate([replicates[: 1 + keep], replicates[1 + half : 1 + half + keep]])


def ratio(numerator: Any, denominator: Any) -> np.ndarray:
    """numerator / denominator, undefined where the denominator is 0."""
    return numerator / np.where(denominator == 0, np.nan, denominator)


def central(rows: np.ndarray, level: float = INTERVAL) -> np.ndarray:
    """The (low, high) percentiles over axis 0, of the rows where the statistic is defined."""
    ordered = np.sort(rows, axis=0)  # undefined rows sort last
    last = np.maximum(np.isfinite(rows).sum(0, keepdims=True) - 1, 0)
    rank = np.floor(last * (1 - level) / 2).astype(int)
    return np.take_along_axis(ordered, np.concatenate([rank, last - rank]), 0)


def standard_error(replicates: np.ndarray) -> np.ndarray:
    """Half the central 68% range of the resamples; unlike their std it ignores wild ones."""
    low, high = central(bootstrap_rows(replicates), 0.6827)
    return (high - low) / 2


def estimate(
    replicates: np.ndarray,
    method: str,
    undefined: str = "the statistic is undefined for these data",
    resolution: float = 0.0,
) -> Estimate:
    """Summarise the replicates of one number.

    `undefined` is the reason to give if it has no value. `resolution` widens the 95% interval on
    both sides, for an estimator that cannot see between grid points.
    """
    replicates = np.asarray(replicates, float)
    value, resampled = replicates[0], bootstrap_rows(replicates)
    repeated, failed = replicates[1 + len(resampled) :], float(np.mean(~np.isfinite(resampled)))
    if not np.isfinite(value):
        return missing(method, undefined)
    if failed > 0.5 or not np.isfinite(repeated).any():
        return missing(method, f"in {failed:.0%} of resamples, {undefined}")
    (low, high), repeat = central(resampled), central(repeated, REPEAT_RANGE)
    found: Estimate = {
        "value": float(value),
        "low": float(min(low, value) - resolution),
        "high": float(max(high, value) + resolution),
        "repeat_low": float(min(repeat[0], value)),
        "repeat_high": float(max(repeat[1], value)),
        "method": f"{method}; 95% percentile bootstrap over trials",
    }
    if failed:
        found["undefined_share"] = failed
    return found


def with_interval(value: float, low: float, high: float, method: str) -> Estimate:
    """An estimate whose 95% interval comes from elsewhere."""
    return {"value": float(value), "low": float(low), "high": float(high), "method": method}


def exact(value: float, method: str) -> Estimate:
    """A closed form or a count: it has no sampling error."""
    return with_interval(value, value, value, method)


def missing(method: str, reason: str) -> Estimate:
    """An estimate that could not be made."""
    return {"value": None, "low": None, "high": None, "method": method, "reason": reason}


def proportion(hits: int, total: int, method: str) -> Estimate:
    """hits / total with Wilson's interval, which has a width even at 0 and 1."""
    z2 = NormalDist().inv_cdf((1 + INTERVAL) / 2) ** 2
    centre = (hits + z2 / 2) / (total + z2)
    half = np.sqrt(z2 * (hits * (total - hits) / total + z2 / 4)) / (total + z2)
    share = hits / total
    low, high = min(share, max(0, centre - half)), max(share, min(1, centre + half))
    return with_interval(share, low, high, f"{method}; 95% Wilson interval")


def band(replicates: np.ndarray) -> Band:
    """A curve with its 95% interval at each point; None where it is undefined."""
    value = replicates[0]
    low, high = central(bootstrap_rows(replicates))
    low, high = np.minimum(low, value), np.maximum(high, value)
    return {"value": listed(value), "low": listed(low), "high": listed(high)}


def listed(values: np.ndarray) -> list[float | None]:
    """Numbers as a list, with None for the undefined ones."""
    return [float(value) if np.isfinite(value) else None for value in values]
