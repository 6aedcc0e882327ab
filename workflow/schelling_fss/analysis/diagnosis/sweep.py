"""All sizes of a sweep, and the measures of them that both questions use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from schelling_fss.analysis.diagnosis import shapes, sharpening
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt
from schelling_fss.analysis.diagnosis.convergence import Comparison
from schelling_fss.analysis.diagnosis.peaks import Peak, find_peak
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries
from schelling_fss.analysis.diagnosis.sharpening import Trend
from schelling_fss.analysis.diagnosis.words import Terms
from schelling_fss.analysis.observables import Observable


@dataclass(frozen=True)
class Sweep:
    series: list[Series]  # by ascending size
    terms: Terms
    observable: Observable
    yes_or_no: bool  # whether the trials take only two values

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

    @cached_property
    def heights(self) -> Trend:
        values = np.array([np.abs(one.mean).max(1) for one in self.series])
        return Trend(self.sizes, values, self.dimension)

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
        if not self.grows or self.observable != "order_parameter":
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

    @cached_property
    def slopes(self) -> list[shapes.Slope]:
        rise = shapes.visible_rise(self.curves)
        return [shapes.steepest(one, rise) for one in self.curves]

    @cached_property
    def steepness(self) -> Trend:
        return sharpening.of_slopes(self.curves, self.slopes, self.dimension)

    @property
    def has_kink(self) -> bool:
        """Whether a transition, if there is one, is a kink: the slope does not grow with L."""
        return self.observable == "order_parameter" and self.steepness.margin(limit.GROWTH) < 0

    @cached_property
    def bend(self) -> shapes.Bend:
        return shapes.sharpest_bend(self.curves[-1].only(self.shared))

    @cached_property
    def trial_series(self) -> list[TrialSeries]:
        return [one for one in self.series if isinstance(one, TrialSeries)]

    @property
    def shows_states(self) -> bool:
        """Whether the distribution of the trials says what kind of order there is."""
        return bool(self.peaks) and self.observable == "order_parameter" and not self.yes_or_no

    @cached_property
    def peaks(self) -> list[Peak]:
        """The peak of the variance at each size whose grid sees it; none if fewer than two do."""
        peaks = map(find_peak, self.trial_series)
        seen = [peak for peak in peaks if peak.seen and peak.variance[0] > 0]
        return seen if len(seen) > 1 else []

    @cached_property
    def susceptibility(self) -> Trend | None:
        """The peak of χ: that of the observable if it is one, or else L^d Var of the trials."""
        if self.observable == "susceptibility":
            return self.heights
        return sharpening.of_peaks(self.peaks, self.dimension) if self.peaks else None

    @cached_property
    def narrowness(self) -> Trend | None:
        """How the peak narrows with L: that of a susceptibility, or else of the variance."""
        hills = [one.at(self.grid, one.variance) for one in self.trial_series]
        if self.observable == "susceptibility":
            hills = [one.at(self.grid) for one in self.series]
        if not hills:
            return None
        return sharpening.of_narrowness(self.sizes, hills, self.grid, self.dimension)

    @property
    def scatter_is_noise(self) -> bool:
        """Whether the trials scatter for a reason that says nothing of the system's size: because
        they are yes or no, or because a noise of measurement is much the same at every x and L.
        """
        variances = [one.variance[0] for one in self.trial_series]
        even = all(variance.max() < limit.LONE * variance.min() for variance in variances)
        lasts = self.susceptibility and self.susceptibility.margin(limit.WANDERING) > 0
        return self.yes_or_no or (bool(lasts) and even)
