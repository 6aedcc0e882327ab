"""From replicates to intervals and tests. Row 0 is the data, and each further row a resample."""

import numpy as np
from scipy.special import chdtrc, ndtr

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.estimates import Band, Span
from schelling_fss.analysis.resampling import central, listed

UNKNOWN = Span(np.nan, np.nan, np.nan)


def standard_error(replicates: np.ndarray) -> np.ndarray:
    """Half the central 68% of the resamples, which ignores wild and undefined ones."""
    low, high = central(replicates[1:], 0.6827)
    return (high - low) / 2


def span(replicates: np.ndarray) -> Span:
    """The value with its 95% interval."""
    value, margin = float(replicates[0]), limit.CLEARLY * float(standard_error(replicates))
    return Span(value, value - margin, value + margin)


def hull(first: Span, *others: Span) -> Span:
    """The first value, with an interval that holds all the intervals."""
    _, lows, highs = np.transpose([first, *others])
    return Span(first.value, np.fmin.reduce(lows), np.fmax.reduce(highs))


def band(replicates: np.ndarray) -> Band:
    """A curve with its 95% interval at each point; None where it is undefined."""
    value, (low, high) = replicates[0], central(replicates[1:])
    low, high = np.minimum(low, value), np.maximum(high, value)
    return {"value": listed(value), "low": listed(low), "high": listed(high)}


def departs_from_zero(replicates: np.ndarray, tolerance: np.ndarray | float) -> bool:
    """The χ² test of a whole curve, for what exceeds the tolerance at each point.

    The resamples give the mean and variance of χ², so the points may be correlated.
    """
    noise = replicates[1:] - replicates[0]
    error = np.sqrt(np.mean(noise**2, axis=0))
    excess = np.maximum(np.abs(replicates[0]) - tolerance, 0)
    noisy = error > 0
    if excess[~noisy].any() or not noisy.any():
        return bool(excess.any())
    by_chance = ((noise[:, noisy] / error[noisy]) ** 2).sum(1)
    scale = max(by_chance.var() / (2 * by_chance.mean()), 1)
    found = ((excess[noisy] / error[noisy]) ** 2).sum()
    return bool(chdtrc(by_chance.mean() / scale, found / scale) < ndtr(-limit.BY_CHANCE))
