"""All sizes of a sweep, and how its measures change as L grows: do they grow on, or converge?"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import chdtrc, ndtr

from schelling_fss.analysis.diagnosis import shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt
from schelling_fss.analysis.diagnosis.result import Terms
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries, span, standard_error
from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import ratio
from schelling_fss.estimates import Observable, Span


def half_of(sizes: list[float], index: int) -> int:
    """The index of the largest size that is at most half of this one, or else 0."""
    return max([0, *(i for i, size in enumerate(sizes) if limit.LEAST_SPAN * size <= sizes[index])])


def middle_of(sizes: list[float]) -> int:
    """The index of the size to compare the largest with, which is not the smallest of three."""
    return min(max(half_of(sizes, -1), 1), len(sizes) - 2)


def _fading(sizes: list[float], dimension: float) -> float:
    """How much an offset changes from the middle size up, over its change up to there.

    Edges fade as 1/L, and the mean of a mere fluctuation as L^(−d/2).
    """
    small, middle, large = np.power(sizes, -min(1, dimension / 2))[[0, middle_of(sizes), -1]]
    return (middle - large) / (small - middle)


@dataclass(frozen=True)
class Trend:
    """A measure of each size. Its exponents are those of L, as shares of the dimension d."""

    sizes: list[float]
    values: np.ndarray  # sizes × replicates
    dimension: float

    def margin(self, exponent: float, start: int = 0) -> float:
        """By how many standard errors it outgrows this exponent, from the size `start` on.

        The test is on a difference, since a noisy value may be near 0 or below it.
        """
        factor = (self.sizes[-1] / self.sizes[start]) ** (exponent * self.dimension)
        less, more = self.values[[start, -1]]
        excess = more - factor * np.maximum(less, 0)
        error = np.hypot(standard_error(more), factor * standard_error(less))
        return float(excess[0] / max(error, 1e-9 * abs(more[0]), 1e-300))

    def exponent(self, sizes: slice = slice(None)) -> np.ndarray:
        """Replicates of the least-squares exponent; undefined unless every value is positive."""
        return power_law(self.sizes[sizes], self.values[sizes].T).slope / self.dimension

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

    @property
    def outgrows_offset(self) -> bool:
        """Whether it gains more at the largest sizes than an offset that fades would allow."""
        small, middle, large = self.values[[0, self.middle, -1]]
        gain = large - middle - _fading(self.sizes, self.dimension) * (middle - small).clip(0)
        return bool(gain[0] > standard_error(gain))

    def sharpens(self, least: float, too_sharp: bool) -> bool:
        """Whether it outgrows L^(least × d) overall, and still does at the largest sizes.

        A feature that has become too sharp for the grid cannot be seen to go on.
        """
        goes_on = self.margin(least, self.middle) > 0 and not self.slows
        return self.margin(least) > limit.CLEARLY and (goes_on or too_sharp)

    @property
    def seems_to_sharpen(self) -> bool:
        """Like `sharpens`, but with half the certainty, and even if the growth slows."""
        overall, late = (self.margin(limit.GROWTH, start) for start in (0, self.middle))
        return overall > limit.CLEARLY / 2 and late > 0

    @property
    def creeps(self) -> bool:
        """Whether it clearly grows, however slowly, and has not stopped."""
        overall, late = (self.margin(limit.CREEP, start) for start in (0, self.middle))
        return overall > limit.CLEARLY and late > 0


class Comparison:
    """The smallest, the middle and the largest size, on the grid of the largest."""

    def __init__(self, series: list[Series], x: np.ndarray) -> None:
        self.series = series[0], series[middle_of([one.size for one in series])], series[-1]
        small, middle, large = (one.at(x) for one in self.series)
        self.early, self.late = small - middle, middle - large  # replicates of the differences
        self.change = float(np.ptp(series[-1].y))
        # Another grid is known here only as well as two ways of interpolating it agree.
        self.unknown = sum(2 * np.abs(one.at(x)[0] - np.interp(x, one.x, one.y)) for one in series)
        self.unknown += 1e-9 * self.change

    @property
    def differs(self) -> bool:
        """Whether the mean depends on the size at all."""
        return _departs_from_zero(self.early + self.late, self.unknown)

    @property
    def one_sided(self) -> bool:
        """Whether the smallest size lies clearly above the largest, or below, but not both."""
        gap = self.early + self.late
        noise = limit.BY_CHANCE * standard_error(gap) + self.unknown
        return bool((gap[0] > noise).any() != (gap[0] < -noise).any())

    @property
    def is_precise(self) -> bool:
        """Whether the noise is small enough to show how a small size rounds a kink."""
        error = standard_error(self.early + self.late)
        return bool(np.sqrt(np.mean(error**2)) < limit.PRECISE * self.change)

    def fades(self, dimension: float) -> bool:
        """Whether the late difference is a fading copy of the early one, or none at all."""
        factor = np.linalg.lstsq(self.early[0, :, None], self.late[0])[0].item()
        factor = np.clip(factor, 0, _fading([one.size for one in self.series], dimension))
        allowed = limit.SECOND_ORDER * factor * np.abs(self.early[0]).max()
        allowed += limit.NEGLIGIBLE * self.change + self.unknown
        return not _departs_from_zero(self.late - factor * self.early, allowed)


def _departs_from_zero(replicates: np.ndarray, tolerance: np.ndarray | float) -> bool:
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


@dataclass(frozen=True)
class Sweep:
    series: list[Series]  # by ascending size
    terms: Terms
    observable: Observable
    yes_or_no: bool  # whether the trials take only two values
    hides_choice: bool = False  # whether they may, as nothing is known of them or their errors

    @property
    def sizes(self) -> list[float]:
        return [one.size for one in self.series]

    @property
    def dimension(self) -> float:
        return self.terms.dimension

    @cached_property
    def shared(self) -> np.ndarray:
        """Which grid points of the largest size lie within the range of every size."""
        x = self.series[-1].x
        return np.all([(one.x[0] <= x) & (x <= one.x[-1]) for one in self.series], axis=0)

    @cached_property
    def grid(self) -> np.ndarray:
        """The values of x at which the sizes are compared."""
        return self.series[-1].x[self.shared]

    def trend(self, values: list[np.ndarray]) -> Trend:
        return Trend(self.sizes, np.array(values), self.dimension)

    @cached_property
    def heights(self) -> Trend:
        return self.trend([np.abs(one.mean).max(1) for one in self.series])

    @property
    def grows(self) -> bool:
        """Whether the height grows with L as that of a total or a susceptibility does."""
        return self.observable != "ratio" and self.heights.margin(limit.FAST_GROWTH) > 0

    @property
    def never_orders(self) -> bool:
        """Whether the whole change fades as L grows."""
        first, last = (np.ptp(self.series[i].at(self.grid)[0]) for i in (0, -1))
        factor = (self.sizes[0] / self.sizes[-1]) ** (limit.FAST_GROWTH * self.dimension)
        return bool(last < first * factor)

    @property
    def as_a_total(self) -> Doubt | None:
        """A doubt if the order parameter grows with L, as a total does and a share does not."""
        typical = self.trend([np.median(np.abs(one.at(self.grid)), 1) for one in self.series])
        all_along = self.grows and typical.margin(limit.FAST_GROWTH) > 0
        if not all_along or self.observable != "order_parameter":
            return None
        remedy = f"If {self.terms.order} is a total, divide it by L^{self.dimension:g}."
        return Doubt(f"{self.terms.order} grows with L, as no share or density does", (), remedy)

    @cached_property
    def curves(self) -> list[Series]:
        """The means whose shapes are compared: each over its height, if that grows with L."""
        if self.observable == "ratio" or not self.heights.creeps:
            return self.series
        return [
            Series(one.size, one.x, one.mean / height[:, None], one.error / height[0])
            for one, height in zip(self.series, self.heights.values, strict=True)
        ]

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.curves, self.grid)

    @property
    def differs(self) -> bool:
        """Whether the size matters at all."""
        return self.comparison.differs or (self.observable == "susceptibility" and self.grows)

    @cached_property
    def slopes(self) -> list[shapes.Slope]:
        """Each is over a rise that stands well above the noise, and that every size makes."""
        noise = max(one.error.max() for one in self.curves)
        rise = min(limit.SIGNAL * noise, min(np.ptp(one.y) for one in self.curves) / 2)
        return [shapes.steepest(one, rise) for one in self.curves]

    @cached_property
    def steepness(self) -> Trend:
        return self.trend([slope.steepness for slope in self.slopes])

    @property
    def widths(self) -> np.ndarray:
        """Of the transition at each size: the whole change over the steepest slope."""
        return ratio(np.array([np.ptp(one.y) for one in self.curves]), self.steepness.values[:, 0])

    @property
    def has_kink(self) -> bool:
        """Whether a transition, if there is one, is a kink: the slope does not grow with L."""
        return self.observable == "order_parameter" and self.steepness.margin(limit.GROWTH) < 0

    @cached_property
    def bend(self) -> shapes.Bend:
        return shapes.sharpest_bend(self.curves[-1].only(self.shared))

    @cached_property
    def curvature(self) -> Trend:
        """The second difference where the largest size bends most, or beside a sharp corner."""
        probes = self.bend.place + self.bend.spacing * np.arange(-2, 3)
        bends = [np.diff(one.at(probes), 2) for one in self.curves]
        sign, places = np.sign(bends[-1][0, 1]), (0, 1, 2) if self.bend.is_corner else (1,)
        trends = [self.trend([sign * bend[:, i] for bend in bends]) for i in places]
        return max(trends, key=lambda trend: trend.margin(limit.GROWTH))

    @cached_property
    def crossings(self) -> list[shapes.Crossing]:
        return shapes.crossings(self.series)

    def order_near(self, place: float, baseline: float) -> Trend:
        """At the three nearest grid points, for three sizes. From χ it is √(χ / L^d)."""
        x = self.grid[np.abs(self.grid - place).argsort()[:3]]
        three = [self.series[i] for i in (0, self.steepness.middle, -1)]
        sizes = [one.size for one in three]
        orders = np.array([np.abs(one.at(x) - baseline).mean(1) for one in three])
        if self.observable == "susceptibility":
            orders = np.sqrt(orders / np.power(sizes, self.dimension)[:, None])
        return Trend(sizes, orders, self.dimension)

    @cached_property
    def trial_series(self) -> list[TrialSeries]:
        return [one for one in self.series if isinstance(one, TrialSeries)]

    @cached_property
    def peaks(self) -> list[shapes.Peak]:
        """The peak of the variance at each size whose grid sees it; none if fewer than two do."""
        peaks = map(shapes.find_peak, self.trial_series)
        seen = [peak for peak in peaks if peak.seen and peak.variance[0] > 0]
        return seen if len(seen) > 1 else []

    def of_peaks(self, measure: Callable[[shapes.Peak], np.ndarray]) -> Trend:
        values = np.array([measure(peak) for peak in self.peaks])
        return Trend([peak.size for peak in self.peaks], values, self.dimension)

    @property
    def shows_states(self) -> bool:
        """Whether the distribution of the trials says what kind of order there is."""
        return bool(self.peaks) and self.observable == "order_parameter" and not self.yes_or_no

    @cached_property
    def susceptibility(self) -> Trend | None:
        """The peak of χ: that of the observable if it is one, or else L^d Var of the trials."""
        if self.observable == "susceptibility":
            return self.heights
        chi = self.of_peaks(lambda peak: peak.size**self.dimension * peak.variance)
        return chi if self.peaks else None

    @property
    def scatter_is_noise(self) -> bool:
        """Whether the trials scatter for a reason that says nothing of the system's size: because
        they are yes or no, or because a noise of measurement is much the same at every x and L.
        """
        variances = [one.variance[0] for one in self.trial_series]
        even = all(variance.max() < limit.LONE * variance.min() for variance in variances)
        lasts = self.susceptibility and self.susceptibility.margin(limit.WANDERING) > 0
        return self.yes_or_no or (bool(lasts) and even)
