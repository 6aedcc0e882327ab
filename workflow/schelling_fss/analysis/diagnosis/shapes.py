"""Where a mean curve is steepest and where it bends most, on the finest scale that noise allows."""

from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.series import Series

_SCALES = 24  # tried between one grid step and the whole grid


class Slope(NamedTuple):
    place: float
    stretch: float  # of x, over which it is taken
    steepness: np.ndarray  # replicates


class Bend(NamedTuple):
    place: float
    spacing: float  # h in the second difference y(x − h) − 2 y(x) + y(x + h)
    is_corner: bool  # it is far sharper than anything else on the curve
    is_step: bool  # most of the change falls in two grid intervals

    @property
    def too_sharp(self) -> bool:
        """For this grid."""
        return self.is_corner or self.is_step


def visible_rise(series: list[Series]) -> float:
    """A change of the mean that stands well above the noise, and that every size makes."""
    noise = max(one.error.max() for one in series)
    return min(limit.SIGNAL * noise, min(np.ptp(one.y) for one in series) / 2)


def steepest(series: Series, rise: float) -> Slope:
    """The shortest stretch over which the mean changes by `rise`, but a grid step at least."""
    x = series.x
    for stretch in np.geomspace(np.diff(x).min(), np.ptp(x), _SCALES):
        starts = np.append(x, x - stretch).clip(x[0], max(x[-1] - stretch, x[0]))
        ends = np.array([starts, starts + stretch])
        rises = np.abs(np.diff(np.interp(ends, x, series.y), axis=0)[0])
        best = (rises - np.hypot(*np.interp(ends, x, series.error))).argmax()
        if rises[best] >= rise:
            break
    before, after = series.at(ends[:, best]).T
    return Slope(ends[:, best].mean(), stretch, np.abs(after - before) / stretch)


def sharpest_bend(series: Series) -> Bend:
    """The largest second difference, at the least spacing at which it stands above the noise."""
    x = series.x
    step, most = np.median(np.diff(x)), max(len(x) // 4, 1)
    for multiple in np.unique(np.geomspace(1, most, _SCALES).round()):
        spacing = min(multiple * step, np.ptp(x) / 2)
        places = np.unique(x.clip(x[0] + spacing, x[-1] - spacing))
        probes = places[:, None] + spacing * np.array([-1, 0, 1])
        bends = np.abs(np.interp(probes, x, series.y) @ [1, -2, 1])
        errors = np.sqrt(np.interp(probes, x, series.error) ** 2 @ [1, 4, 1])
        best = int((bends - limit.CLEARLY * errors).argmax())
        if bends[best] >= limit.SIGNAL * errors[best]:
            break
    elsewhere = bends[np.abs(places - places[best]) > 1.4 * spacing]
    floor = max(limit.CLEARLY * errors[best], limit.NEGLIGIBLE * np.ptp(series.y))
    stands_out = bends[best] > limit.LONE * elsewhere.max(initial=floor)
    steps = np.abs(np.diff(series.y))
    is_step = (steps[1:] + steps[:-1])[1:-1].max() > limit.STEP * steps.sum()
    is_step |= leaps(series).max() > steps.sum() / 2
    is_corner = stands_out and 0 < best < len(places) - 1 and not is_step
    return Bend(places[best], spacing, bool(is_corner), bool(is_step))


def shift(series: Series, other: Series, x: np.ndarray) -> float:
    """How far the first curve lies from the second along x, by least squares."""
    shifts = np.ptp(x) * np.linspace(-0.25, 0.25, 201)
    moved = np.interp(x + shifts[:, None], series.x, series.y)
    return float(shifts[((moved - np.interp(x, other.x, other.y)) ** 2).sum(1).argmin()])


def leaps(series: Series) -> np.ndarray:
    """By how much the change in each grid interval exceeds both beside it, beyond noise."""
    steps = np.pad(np.abs(np.diff(series.y)), 1, "reflect")
    noise = limit.CLEARLY * np.hypot(series.error[1:], series.error[:-1])
    return steps[1:-1] - np.maximum(steps[:-2], steps[2:]) - noise


def is_peaked(series: Series) -> bool:
    """Whether the curve stands visibly higher somewhere than at both ends."""
    height, noise = np.abs(series.y), limit.BY_CHANCE * series.error
    return bool((1 - limit.NOTICEABLE) * (height - noise).max() > height[[0, -1]].max())
