"""Where a curve rises, and when a lattice counts as segregated.

A function of curves takes a grid `x` and their values `y`, a row a replicate.
"""

import numpy as np

from schelling_fss.analysis.resampling import ratio

JUMP_STARTS, JUMP_GOES_ON = 0.05, 0.025

SEGREGATED = 0.4  # about half the S of a segregated lattice; a trial above it has segregated


def midpoints(x: np.ndarray) -> np.ndarray:
    return (x[1:] + x[:-1]) / 2


def slopes(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """dy/dx on each grid interval."""
    return np.diff(y) / np.diff(x)


def steepest(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The midpoint of the grid interval with the largest rising slope, and that slope."""
    slope = slopes(x, y)
    return midpoints(x)[slope.argmax(-1)], slope.max(-1)


def steepest_over(x: np.ndarray, y: np.ndarray, intervals: int) -> np.ndarray:
    """The largest slope across this many grid intervals; noise lifts it less than that of one."""
    span = min(intervals, len(x) - 1)
    return ((y[:, span:] - y[:, :-span]) / (x[span:] - x[:-span])).max(1)


def rise_width(x: np.ndarray, y: np.ndarray, low: float, high: float) -> np.ndarray:
    """The distance in x from where y first reaches `low` to where it first reaches `high`."""
    return first_crossing(x, y, high) - first_crossing(x, y, low)


def largest_jump(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rule behind the paper's T_c: (midpoint, half-width, rise) of the largest jump.

    A jump starts at an increment of at least 0.05 and lasts while increments are at least 0.025.
    Where there is none, the rise is 0 and the rest is undefined.
    """
    start, best_start, best_end = np.full((3, len(y)), np.nan)
    rise, best_rise = np.zeros((2, len(y)))
    for i, increment in enumerate(np.diff(y).T):
        goes_on = (rise > 0) & (increment >= JUMP_GOES_ON)
        start = np.where(goes_on, start, x[i])
        rise = np.where(goes_on | (increment >= JUMP_STARTS), rise * goes_on + increment, 0)
        record = rise > best_rise
        best_start[record] = start[record]
        best_end[record] = x[i + 1]
        best_rise[record] = rise[record]
    return (best_start + best_end) / 2, (best_end - best_start) / 2, best_rise


def weighted_mean(values: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean over the last axis with weights 1/error², and its error."""
    weights = ratio(1, errors**2)
    return (weights * values).sum(-1) / weights.sum(-1), weights.sum(-1) ** -0.5


def _interpolate(x: np.ndarray, y: np.ndarray, level: float, through: np.ndarray) -> np.ndarray:
    """Where y meets `level` in the first interval of each row that `through` flags."""
    if len(x) < 2:
        return np.full(len(y), np.nan)
    rows = np.arange(len(y))
    i = through.argmax(1)
    share = ratio(level - y[rows, i], y[rows, i + 1] - y[rows, i])
    return np.where(through.any(1), x[i] + share * (x[i + 1] - x[i]), np.nan)


def first_crossing(x: np.ndarray, y: np.ndarray, level: float) -> np.ndarray:
    """Where y first rises through `level`; undefined if it starts above or never gets there."""
    through = (y[:, :-1] < level) & (y[:, 1:] >= level) & (y[:, :1] < level)
    return _interpolate(x, y, level, through)


def last_crossing(x: np.ndarray, y: np.ndarray, level: float) -> np.ndarray:
    """Where y rises through `level` for good. An undefined y counts as no crossing."""
    return first_crossing(x[::-1], -y[:, ::-1], -level)


def sorted_crossing(x: np.ndarray, y: np.ndarray, level: float) -> np.ndarray:
    """Where a rising but noisy y passes `level`. Sorting y first averages over recrossings."""
    return first_crossing(x, np.sort(y, axis=1), level)


def interpolation(grid: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The matrix that takes values on `grid` to their linear interpolation at `points`."""
    return np.array([np.interp(points, grid, unit) for unit in np.eye(len(grid))])


def value_at(x: np.ndarray, y: np.ndarray, where: np.ndarray | float) -> np.ndarray:
    """Each row of y, interpolated at its entry of `where`; undefined outside the grid."""
    places = np.broadcast_to(where, len(y))
    return np.array(
        [np.interp(at, x, row, np.nan, np.nan) for at, row in zip(places, y, strict=True)]
    )


def value_near(x: np.ndarray, y: np.ndarray, where: np.ndarray) -> np.ndarray:
    """Each row of y at the grid point nearest to its entry of `where`; ties go to the lower."""
    nearest = np.abs(x - where[:, None]).round(12).argmin(1)
    return np.where(np.isfinite(where), y[np.arange(len(y)), nearest], np.nan)


def has_spanning_domain(lattice: np.ndarray) -> bool:
    """Does a domain of one type join two opposite edges, without diagonal or wrapped links?"""
    from scipy import ndimage  # slow to import, and few jobs need it

    for kind in (1, 2):
        labels = ndimage.label(lattice == kind)[0]
        for side in (labels, labels.T):
            if np.intersect1d(side[0], side[-1]).any():
                return True
    return False
