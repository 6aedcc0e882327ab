"""The rows of the least-squares problem: the points, and the chords that keep the curve calm.

Sizes that do not collapse could still be fitted, by a curve that swings from one to the other. So
between two neighbouring points of the finest size there, the curve is tied loosely to its own
chord: within the slack that the curvature and the errors of that size allow.
"""

import numpy as np

from schelling_fss.analysis.collapse.problem import OFFSET, Points

SLACK = 3  # errors
_UNSEEN = 0.01  # as a share of the range of the largest size
# The curve is tied at the first of these places along a chord, and checked at all: one with terms
# to spare would meet its ties and still swing between them.
PLACES = (0.5, 0.2, 0.85)


class Rows:
    """A model is evaluated at `size` and `x`: at the points, then at each place on the chords."""

    def __init__(self, points: Points, parameters: np.ndarray) -> None:
        self.points = points
        left, shared = _finest_intervals(points, parameters)
        self.left = left
        self.size = np.append(points.size, np.tile(points.size[left], len(PLACES)))
        self.x = np.append(points.x, points.x[left] + np.outer(PLACES, np.diff(points.x)[left]))
        self.chord_error = np.maximum(points.error[left], points.error[left + 1])
        self.slack = _sags(points)[left] + SLACK * self.chord_error
        # Where one size is alone, a swing hides nothing. It need only be too small to see.
        unseen = _UNSEEN * np.ptp(points.y[points.curves()[-1]])
        self.largest_swing = np.where(shared, 1, 1 + unseen / self.slack)

    def of(self, values: np.ndarray) -> np.ndarray:
        """Columns of values as rows: each point in errors, then the swing at each tie."""
        at_points = values[: len(self.points)] / self.points.error[:, None]
        return np.vstack([at_points, self.swings(values, 0)])

    def swings(self, values: np.ndarray, place: int) -> np.ndarray:
        """How far columns of values are from each chord at one of its places, in slacks."""
        there = values[len(self.points) + place * len(self.left) :][: len(self.left)]
        chord = (1 - PLACES[place]) * values[self.left] + PLACES[place] * values[self.left + 1]
        return (there - chord) / self.slack[:, None]

    def target(self, parameters: np.ndarray) -> np.ndarray:
        in_errors = (self.points.y - parameters[OFFSET]) / self.points.error
        return np.append(in_errors, np.zeros(len(self.left)))

    def noise(self) -> np.ndarray:
        """Rows × resamples."""
        return np.pad((self.points.noise / self.points.error).T, [(0, len(self.left)), (0, 0)])


def _finest_intervals(points: Points, parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The grid intervals that are the shortest at one of their places, by their first point.

    The second result tells which of them another size reaches.
    """
    u = points.scaled_x(parameters)
    left = np.flatnonzero(np.diff(points.size) == 0)
    own = np.diff(u)[left]
    places = u[left] + np.outer(PLACES, own)
    lengths = np.array(
        [
            np.r_[np.inf, np.diff(u[curve]), np.inf][np.searchsorted(u[curve], places)]
            for curve in points.curves()
        ]
    )
    finest = (own <= lengths.min(0)).any(0)
    shared = (np.isfinite(lengths).sum(0) > 1).any(0)
    return left[finest], shared[finest]


def _sags(points: Points) -> np.ndarray:
    """For the interval after each point, four times the sag that the curvature at its ends gives.

    That is half the height of a step that falls inside the interval.
    """
    sags = np.full(len(points), np.inf)
    for curve in points.curves():
        x, y = points.x[curve], points.y[curve]
        if len(x) > 2:
            curvature = np.r_[0, np.abs(np.diff(np.diff(y) / np.diff(x))) / (x[2:] - x[:-2]), 0]
            sags[curve][:-1] = np.maximum(curvature[:-1], curvature[1:]) * np.diff(x) ** 2
    return sags
