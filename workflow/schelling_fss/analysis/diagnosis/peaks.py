"""What one size looks like where it fluctuates most. No offset or unit of x or y matters here."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.resampling import ratio
from schelling_fss.analysis.scaling import fit_line

_TOP = 0.5  # points whose variance reaches this share of the highest belong to the peak
_LEVELS = np.linspace(-0.7, 0.7, 8)  # in standard deviations: where the width is read
APART = 5  # neighbouring means this many standard deviations apart have no trials in between


@dataclass(frozen=True)
class Peak:
    """The arrays are replicates."""

    series: Series
    top: int  # the grid point with the highest variance
    points: np.ndarray  # those around it that belong to the peak
    edge: int  # −1 or +1 if the peak lies beyond that end of the grid; else 0
    missed: bool  # whether the mean leaps over the peak between two grid points
    variance: np.ndarray
    place: np.ndarray
    width: np.ndarray  # the change of x that moves the mean by one standard deviation
    gap: np.ndarray  # the distance of the two states that have the same three moments
    separation: np.ndarray  # the gap over the blur of those states

    @property
    def size(self) -> float:
        return self.series.size

    @property
    def passage(self) -> float:
        """How far the mean moves from just before the peak to just after it."""
        ends = np.clip([self.points[0] - 1, self.points[-1] + 1], 0, len(self.series.x) - 1)
        return float(np.ptp(self.series.mean[0, ends]))

    @property
    def minority(self) -> float:
        """About how many trials of the peak lie in the rarer state of their grid point."""
        skewness = self.series.skewness[0, self.points]
        shares = (1 - np.abs(skewness) / np.sqrt(skewness**2 + 4)) / 2
        return float(shares @ self.series.trials[self.points])

    @property
    def resolves_slope(self) -> bool:
        """Whether the grid is fine enough for the width to be more than the grid step."""
        mean = self.series.mean[0]
        return bool(np.abs(np.diff(mean)).max() < 0.4 * np.ptp(mean))


def find_peak(series: Series, direction: int) -> Peak:
    """`direction` is +1 if the mean rises along the grid, and −1 if it falls."""
    variance = series.variance[0]
    points = _summit(variance, series.trials)
    top = int(points[variance[points].argmax()])
    around = points
    if len(points) < 5:
        around = np.arange(max(points[0] - 1, 0), min(points[-1] + 2, len(variance)))
    steps = np.abs(np.diff(series.mean[0, around]))
    leap = max(APART * np.sqrt(variance[top]), 0.45 * steps.sum(), 0.3 * np.ptp(series.mean[0]))
    missed = np.abs(np.diff(series.mean[0])).max() > leap
    if missed or len(around) < 3:
        height, level = series.variance[:, top], series.mean[:, top]
    else:
        height, level = _vertex(series.mean[:, around], series.variance[:, around])
    place, width = _slope(series.x, direction * series.mean, direction * level, np.sqrt(height))
    inner = (series.x[:2].mean(), series.x[-2:].mean())
    edge = int(place[0] > inner[1]) - int(place[0] < inner[0])
    mixed = points[variance[points] >= _TOP * variance[top]]
    gap, separation = _two_states(series.only(mixed))
    return Peak(series, top, mixed, edge, bool(missed), height, place, width, gap, separation)


def _summit(variance: np.ndarray, trials: np.ndarray) -> np.ndarray:
    """The run of grid points around the highest variance, which is smoothed to find them."""
    smooth = np.convolve(variance * trials, [1, 4, 1])[1:-1] / np.convolve(trials, [1, 4, 1])[1:-1]
    top = smooth.argmax()
    outside = np.flatnonzero(smooth < _TOP * smooth[top])
    first = outside[outside < top].max(initial=-1) + 1
    return np.arange(first, outside[outside > top].min(initial=len(smooth)))


def _vertex(mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The top of a parabola of the variance against the mean, and the mean there.

    For a mixture of two states that parabola is exact, however coarse the grid.
    """
    lowest, extent = mean.min(1, keepdims=True), np.ptp(mean, axis=1, keepdims=True)
    powers = ((mean - lowest) / np.where(extent > 0, extent, 1))[..., None] ** np.arange(3)
    coefficients = (np.linalg.pinv(powers) @ variance[..., None])[..., 0]
    shares = np.linspace(0, 1, 101)
    fitted = coefficients @ shares ** np.arange(3)[:, None]
    return fitted.max(1).clip(0), lowest[:, 0] + extent[:, 0] * shares[fitted.argmax(1)]


def _slope(
    x: np.ndarray, rising: np.ndarray, level: np.ndarray, spread: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Where the mean passes `level`, and the width. Sorting the means averages over recrossings."""
    ordered = np.sort(rising, axis=1)
    levels = (level[:, None] + spread[:, None] * np.append(0, _LEVELS)).clip(
        ordered[:, :1], ordered[:, -1:]
    )
    places = np.array([np.interp(at, row, x) for at, row in zip(levels, ordered, strict=True)])
    return places[:, 0], spread * fit_line(levels, places).slope


def _two_states(series: Series) -> tuple[np.ndarray, np.ndarray]:
    """The gap and the separation, averaged over these grid points.

    Two values y₀ and y₁ with the trials' first three moments lie σ √(skewness² + 4) apart. The
    blur is the root mean square of (y − y₀)(y − y₁) / gap, which is 0 only for two sharp states.
    """
    stretch = series.skewness**2 + 4
    blur = (series.kurtosis - series.skewness**2 - 1) / stretch**2  # over the gap, and squared
    weights = series.trials * ratio(series.variance, series.variance[0].max())
    total = weights.sum(1)
    gap = ratio((weights * series.spread * np.sqrt(stretch)).sum(1), total)
    return gap, np.maximum(ratio((weights * blur).sum(1), total), 1e-6) ** -0.5
