"""Do the sizes agree, or approach each other as those of a smooth change do?"""

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.intervals import departs_from_zero, standard_error
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sharpening import middle_of


class Comparison:
    """The smallest, the middle and the largest size, on the grid of the largest."""

    def __init__(self, series: list[Series], x: np.ndarray) -> None:
        self.x = x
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
        return departs_from_zero(self.early + self.late, self.unknown)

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
        """Whether the late difference is a fading copy of the early one, or none at all.

        Edges fade as 1/L, and the mean of a mere fluctuation as L^(−d/2).
        """
        power = min(1, dimension / 2)
        small, middle, large = (one.size**-power for one in self.series)
        factor = np.linalg.lstsq(self.early[0, :, None], self.late[0])[0].item()
        factor = np.clip(factor, 0, (middle - large) / (small - middle))
        allowed = limit.SECOND_ORDER * factor * np.abs(self.early[0]).max()
        allowed += limit.NEGLIGIBLE * self.change + self.unknown
        return not departs_from_zero(self.late - factor * self.early, allowed)
