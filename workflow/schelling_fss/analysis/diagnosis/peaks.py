"""What the trials of one size look like where they vary most. No offset or unit matters here."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.series import TrialSeries
from schelling_fss.analysis.diagnosis.shapes import leaps
from schelling_fss.analysis.resampling import ratio


@dataclass(frozen=True)
class Peak:
    """The peak of the variance. The arrays are replicates."""

    size: float
    seen: bool  # False if the mean leaps over it between grid points, or a few rows make it
    variance: np.ndarray
    gap: np.ndarray  # between the two states that have the same three moments as the trials
    separation: np.ndarray  # that gap over the blur of those states


def find_peak(series: TrialSeries) -> Peak:
    variance = series.variance[0]
    points = _upper_half(variance, series.trials)
    top = int(points[variance[points].argmax()])
    seen = leaps(series).max() <= limit.LONE * np.sqrt(variance[top])
    seen &= abs(series.skewness[0, top]) < limit.RARE_STATE
    around = np.arange(max(points[0] - 1, 0), min(points[-1] + 2, len(variance)))
    height = series.variance[:, top]
    if seen and len(around) >= 3:
        height = _vertex(series.mean[:, around], series.variance[:, around])
    gap, separation = _two_states(series.only(points[variance[points] >= variance[top] / 2]))
    return Peak(series.size, bool(seen), height, gap, separation)


def _upper_half(variance: np.ndarray, trials: np.ndarray) -> np.ndarray:
    """The run of grid points around the peak where the smoothed variance is half of it or more."""
    smooth = np.convolve(variance * trials, [1, 4, 1])[1:-1] / np.convolve(trials, [1, 4, 1])[1:-1]
    top = smooth.argmax()
    outside = np.flatnonzero(smooth < smooth[top] / 2)
    first = outside[outside < top].max(initial=-1) + 1
    return np.arange(first, outside[outside > top].min(initial=len(smooth)))


def _vertex(mean: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """The top of a parabola of the variance against the mean.

    For a mixture of two states that parabola is exact, however coarse the grid.
    """
    lowest, extent = mean.min(1, keepdims=True), np.ptp(mean, axis=1, keepdims=True)
    powers = ((mean - lowest) / np.where(extent > 0, extent, 1))[..., None] ** np.arange(3)
    coefficients = (np.linalg.pinv(powers) @ variance[..., None])[..., 0]
    return (coefficients @ np.linspace(0, 1, 101) ** np.arange(3)[:, None]).max(1).clip(0)


def _two_states(series: TrialSeries) -> tuple[np.ndarray, np.ndarray]:
    """The gap and the separation, averaged over these grid points.

    Two values y₀ and y₁ with the trials' first three moments lie σ √(skewness² + 4) apart. The
    blur is the root mean square of (y − y₀)(y − y₁) / gap, which is 0 only for two sharp states.
    """
    stretch = series.skewness**2 + 4
    blur = (series.kurtosis - series.skewness**2 - 1) / stretch**2  # over the gap, and squared
    weights = series.trials * ratio(series.variance, series.variance[0].max())
    total = weights.sum(1)
    gap = ratio((weights * np.sqrt(series.variance * stretch)).sum(1), total)
    return gap, np.maximum(ratio((weights * blur).sum(1), total), 1e-6) ** -0.5
