"""The bootstrap over trials, and estimates made from it.

Every statistic is computed on *replicates*: arrays whose first axis has 1 + 2B rows.

- Row 0 is the data.
- The next B rows are resamples of the trials. They give the 95% interval of the estimate.
- The last B rows are resamples of those resamples. Each stands for a fresh run of the study, as
  far as these data can tell, and they give the 99% range against which published values are judged.

A statistic that is undefined for a row is NaN there. `estimate` turns that into a stated reason.
"""

from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import Any

import numpy as np

from schelling_fss.estimates import Band, Estimate, Span, missing, with_interval

INTERVAL = 0.95
REPEAT_RANGE = 0.99
FEWEST_TRIALS = 5
UNDEFINED = "the statistic is undefined for these data"
_WEIGHTS_AT_ONCE = 2**21


@dataclass(frozen=True)
class Resampler:
    resamples: int
    rng: np.random.Generator
    run_trials: int | None = None  # the size of the fresh runs, if it is not that of the data

    def imitating(self, trials: int) -> "Resampler":
        """For a large sample that is to tell what runs of so many trials would give."""
        return replace(self, run_trials=trials)

    def sample_sizes(self, trials: int) -> np.ndarray:
        """The number of trials behind each replicate of a sample of `trials`."""
        return np.repeat([trials, self.run_trials or trials], [1 + self.resamples, self.resamples])

    def shares(self, counts: np.ndarray) -> np.ndarray:
        """Replicates of the share of each outcome, from how often it occurred."""
        trials = int(counts.sum())
        run_trials = self.run_trials or trials
        resampled = self.rng.multinomial(trials, counts / trials, self.resamples) / trials
        repeated = self.rng.multinomial(run_trials, resampled) / run_trials
        return np.concatenate([[counts / trials], resampled, repeated])

    def means(self, features: np.ndarray, repeat_trials: int | None = None) -> np.ndarray:
        """Replicates of the mean over axis 0, which runs over trials.

        A trial is drawn with all its features, so correlations between them survive.
        `repeat_trials` overrides `run_trials`.
        """
        trials = len(features)
        run_trials = repeat_trials or self.run_trials or trials
        flat = features.reshape(trials, -1).astype(float)
        resampled, repeated = [], []
        batch = max(1, _WEIGHTS_AT_ONCE // trials)
        for start in range(0, self.resamples, batch):
            rows = min(batch, self.resamples - start)
            first = self.rng.integers(trials, size=(rows, trials))
            picks = self.rng.integers(trials, size=(rows, run_trials))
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
    replicates: np.ndarray, method: str, undefined: str = UNDEFINED, resolution: float = 0.0
) -> Estimate:
    """Summarise the replicates of one number.

    `undefined` is the reason to give if it has no value. `resolution` widens both ranges on both
    sides, for an estimator that cannot see between grid points.
    """
    replicates = np.asarray(replicates, float)
    value = replicates[0]
    resampled = bootstrap_rows(replicates)
    repeated = replicates[1 + len(resampled) :]
    failed = float(np.mean(~np.isfinite(resampled)))
    if not np.isfinite(value):
        return missing(method, undefined)
    if failed > 0.5 or not np.isfinite(repeated).any():
        return missing(method, f"in {failed:.0%} of resamples, {undefined}")
    low, high = central(resampled)
    repeat_low, repeat_high = central(repeated, REPEAT_RANGE)
    found: Estimate = {
        "value": float(value),
        "low": float(min(low, value) - resolution),
        "high": float(max(high, value) + resolution),
        "repeat_low": float(min(repeat_low, value) - resolution),
        "repeat_high": float(max(repeat_high, value) + resolution),
        "method": f"{method}; 95% percentile bootstrap over trials",
    }
    if failed:
        found["undefined_share"] = failed
    return found


def estimate_max(
    points: np.ndarray, method: str, undefined: str = UNDEFINED, skip_undefined: bool = False
) -> Estimate:
    """The largest of several numbers, from replicates × points.

    The largest of many noisy values lies too high, and its resamples higher still. So their upper
    percentile is a safe bound, but the lower one has to come from the points' own intervals.
    One undefined point leaves the largest undefined, unless `skip_undefined`.
    """
    maximum = np.fmax if skip_undefined else np.maximum
    found = estimate(maximum.reduce(points, axis=1), method, undefined)
    if found["low"] is not None:
        lows, _ = _joint_intervals(points)
        found["low"] = min(found["low"], float(np.nanmax(lows)))
        found["method"] += "; the lower end is the best of the points' own, Bonferroni-corrected"
    return found


def estimate_min(
    points: np.ndarray, method: str, undefined: str = UNDEFINED, skip_undefined: bool = False
) -> Estimate:
    """The mirror image of `estimate_max`."""
    minimum = np.fmin if skip_undefined else np.minimum
    found = estimate(minimum.reduce(points, axis=1), method, undefined)
    if found["high"] is not None:
        _, highs = _joint_intervals(points)
        found["high"] = max(found["high"], float(np.nanmin(highs)))
        found["method"] += "; the upper end is the best of the points' own, Bonferroni-corrected"
    return found


def _joint_intervals(points: np.ndarray) -> np.ndarray:
    """The (low, high) of each point, so wide that all hold at once with a chance of 95%."""
    return central(bootstrap_rows(points), 1 - (1 - INTERVAL) / points.shape[1])


def estimate_from_extremes(
    replicates: np.ndarray, method: str, undefined: str = UNDEFINED
) -> Estimate:
    """A number that is computed from several maxima or minima, such as a trend of peaks.

    Noise shifts such an estimate one way, and its resamples further that way. So the truth tends
    to lie on the other side, and the interval also holds its own mirror image.
    """
    found = estimate(replicates, method, undefined)
    if found["value"] is not None:
        value, low, high = Span.of(found)
        found["low"], found["high"] = min(low, 2 * value - high), max(high, 2 * value - low)
        found["method"] += ", with its mirror image about the estimate"
    return found


def envelope(estimates: list[Estimate], method: str) -> Estimate:
    """The median of several ways to measure one thing, with ranges that span all of theirs."""
    made = [found for found in estimates if found["value"] is not None]
    if not made:
        return missing(method, estimates[0]["reason"])
    parts = np.array(
        [[e["value"], e["low"], e["high"], e["repeat_low"], e["repeat_high"]] for e in made], float
    )
    value, low, high, repeat_low, repeat_high = parts.T
    spanning = with_interval(np.median(value), low.min(), high.max(), f"{method}; median and span")
    spanning["repeat_low"] = float(repeat_low.min())
    spanning["repeat_high"] = float(repeat_high.max())
    return spanning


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
