"""The peaks of all sizes, and the doubts about the grid that any verdict may meet."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.peaks import Peak
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.trends import (
    Trends,
)
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes


@dataclass(frozen=True)
class Sweep:
    """One rise or fall, at every size."""

    peaks: list[Peak]
    trends: Trends
    terms: Terms
    grid: np.ndarray  # of the largest size, with any other flank
    values: np.ndarray  # the distinct values of all trials, ascending

    @property
    def extremes(self) -> tuple[float, float]:
        return self.values[0], self.values[-1]

    @property
    def sizes(self) -> list[float]:
        return [peak.size for peak in self.peaks]

    @property
    def series(self) -> list[Series]:
        return [peak.series for peak in self.peaks]

    @property
    def largest(self) -> Peak:
        return self.peaks[-1]

    @property
    def more_trials(self) -> str:
        trials = min(peak.series.trials[peak.top] for peak in self.peaks)
        return words.more_trials(trials, self.largest.size)

    def finer_grid(self, peaks: list[Peak]) -> str:
        """Advice to refine around the steepest interval of the first of these sizes."""
        x, steepest = peaks[0].series.x, peaks[0].series.profile.steepest
        reach = 0 if peaks[0].missed else 1
        low, high = x[max(steepest - reach, 0)], x[min(steepest + 1 + reach, len(x) - 1)]
        return words.finer_grid(self.terms, low, high, [peak.size for peak in peaks])

    def missed(self) -> list[Doubt]:
        missed = [peak for peak in self.peaks if peak.missed]
        if not missed:
            return []
        reason = f"at {at_sizes(p.size for p in missed)} the transition falls between grid points"
        return [Doubt(reason, self.finer_grid(missed))]

    def beyond_grid(self) -> list[Doubt]:
        """A doubt if the variance of the largest size climbs to an end of its grid."""
        series, edge = self.largest.series, self.largest.edge
        steepest = series.profile.steepest / (len(series.x) - 2)
        climbs = series.variance[0, self.largest.top] > 1.5 * np.median(series.variance[0])
        if not (edge and climbs and abs(steepest - (edge > 0)) < 0.3):
            return []
        end = int(np.searchsorted(self.grid, series.x[-1 if edge > 0 else 0]))
        if 0 < end < len(self.grid) - 1:
            reason = f"{self.terms.order} fluctuates most where it turns, between few grid points"
            low, high = self.grid[[end - 1, end + 1]]
            return [Doubt(reason, words.finer_grid(self.terms, low, high, self.sizes))]
        reason = f"{self.terms.order} changes and fluctuates most at an end of the grid"
        return [Doubt(reason, words.wider_grid(self.terms, series.x[0], series.x[-1], edge))]
