"""Measures of how sharp a curve is, and how each changes as L grows."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.intervals import span, standard_error
from schelling_fss.analysis.diagnosis.peaks import Peak
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.shapes import Bend, Slope
from schelling_fss.analysis.estimates import Span
from schelling_fss.analysis.resampling import ratio
from schelling_fss.analysis.scaling import fit_line, power_law


def middle_of(sizes: list[float]) -> int:
    """The index of the size to compare the largest with: half as large if possible, and not the
    smallest unless there are only two.
    """
    halves = [i for i, size in enumerate(sizes) if limit.LEAST_SPAN * size <= sizes[-1]]
    return min(max([1, *halves]), len(sizes) - 2)


@dataclass(frozen=True)
class Trend:
    """A measure of each size. Its exponents are those of L, as shares of the dimension d."""

    sizes: list[float]
    values: np.ndarray  # sizes × replicates
    dimension: float
    falls: bool = False  # sharpening makes it fall, and then a fall counts as growth

    def margin(self, exponent: float, start: int = 0) -> float:
        """By how many standard errors it outgrows this exponent, from the size `start` on.

        The test is on a difference, since a noisy value may be near 0 or below it.
        """
        factor = (self.sizes[-1] / self.sizes[start]) ** (exponent * self.dimension)
        less, more = self.values[[-1, start] if self.falls else [start, -1]]
        excess = more - factor * np.maximum(less, 0)
        error = np.hypot(standard_error(more), factor * standard_error(less))
        return float(excess[0] / max(error, 1e-9 * abs(more[0]), 1e-300))

    def exponent(self, sizes: slice = slice(None)) -> np.ndarray:
        """Replicates of the least-squares exponent; undefined unless every value is positive."""
        slope = power_law(self.sizes[sizes], self.values[sizes].T).slope
        return slope / self.dimension * (-1 if self.falls else 1)

    @property
    def middle(self) -> int:
        return middle_of(self.sizes)

    @property
    def late(self) -> Span:
        """The exponent from the middle size up."""
        return span(self.exponent(slice(self.middle, None)))

    @property
    def slows(self) -> bool:
        """Whether the exponent clearly falls off, as it does in a crossover."""
        early = self.exponent(slice(self.middle + 1))
        late = self.exponent(slice(self.middle, None))
        return span(early).low > limit.GROWTH and span(limit.SLOWING * early - late).low > 0

    def sharpens(self, least: float, too_sharp: bool) -> bool:
        """Whether it outgrows L^(least × d) overall, and still does at the largest sizes.

        A feature that has become too sharp for the grid cannot be seen to go on.
        """
        goes_on = self.margin(least, self.middle) > 0 and not self.slows
        return self.margin(least) > limit.CLEARLY and (goes_on or too_sharp)

    def seems_to_sharpen(self, least: float) -> bool:
        """Like `sharpens`, but with half the certainty, and even if the growth slows."""
        return self.margin(least) > limit.CLEARLY / 2 and self.margin(least, self.middle) > 0

    @property
    def creeps(self) -> bool:
        """Whether it clearly grows, however slowly, and has not stopped."""
        return (
            self.margin(limit.CREEP) > limit.CLEARLY and self.margin(limit.CREEP, self.middle) > 0
        )


def of_slopes(series: list[Series], slopes: list[Slope], dimension: float) -> Trend:
    values = np.array([slope.steepness for slope in slopes])
    return Trend([one.size for one in series], values, dimension)


def of_bends(series: list[Series], shifts: list[float], bend: Bend, dimension: float) -> Trend:
    """The second difference of each size, where the largest bends most.

    It is also taken a shift away, and the larger counts, so that a curve that only moves does not
    sharpen. A corner that the grid does not resolve may lie a spacing to either side.
    """
    probes = bend.place + bend.spacing * np.arange(-2, 3)
    sign = np.sign(np.diff(series[-1].at(probes)[0], 2)[1])
    bends = []
    for one, shift in zip(series, shifts, strict=True):
        here, there = (sign * np.diff(one.at(x), 2) for x in (probes, probes + shift))
        bends.append(np.where(here[0] > there[0], here, there))
    sizes, places = [one.size for one in series], (0, 1, 2) if bend.is_corner else (1,)
    trends = [Trend(sizes, np.array(bends)[..., i], dimension) for i in places]
    return max(trends, key=lambda trend: trend.margin(limit.GROWTH))


def of_tails(
    series: list[Series], shifts: list[float], grid: np.ndarray, dimension: float
) -> Trend:
    """The share of the whole change that falls in the first or the last quarter of the range.

    It is the quarter in which that share falls more clearly. Of the share in place and that a shift
    away, the smaller counts.
    """
    ends = np.linspace(grid[0], grid[-1], 5)
    quarters = np.linspace(ends[:-1], ends[1:], 5).T

    def shares_of(one: Series, shift: float) -> np.ndarray:  # replicates × 4
        changes = fit_line(np.linspace(0, 1, quarters.shape[1]), one.at(quarters + shift)).slope
        return ratio(changes, np.abs(changes).sum(-1, keepdims=True))

    signs, shares = np.sign(shares_of(series[0], 0)[0]), []
    for one, shift in zip(series, shifts, strict=True):
        here, there = signs * shares_of(one, 0), signs * shares_of(one, shift)
        shares.append(np.where(there[0] < here[0], there, here))
    sizes = [one.size for one in series]
    tails = [Trend(sizes, np.array(shares)[..., i], dimension, True) for i in (0, 3)]
    return max(tails, key=lambda trend: np.nan_to_num(trend.margin(limit.FAST_GROWTH)))


def of_peaks(peaks: list[Peak], dimension: float) -> Trend:
    """The peak of χ = L^d Var."""
    values = np.array([peak.size**dimension * peak.variance for peak in peaks])
    return Trend([peak.size for peak in peaks], values, dimension)


def of_narrowness(
    sizes: list[float], hills: list[np.ndarray], x: np.ndarray, dimension: float
) -> Trend:
    """1 / width of a hill on the grid x, as ∫ h² dx / (∫ h dx)², in which its height cancels."""
    dx = np.gradient(x)
    return Trend(
        sizes, np.array([ratio(hill**2 @ dx, (hill @ dx) ** 2) for hill in hills]), dimension
    )
