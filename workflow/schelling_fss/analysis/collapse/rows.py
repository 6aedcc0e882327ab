"""The rows of the least-squares problem: the points, and the chords that keep the curve calm.

Sizes that do not collapse could still be fitted, by a curve that swings from one to the other. So
between two neighbouring points of the finest size there, the curve is tied loosely to its own
chord: within the slack that the curvature and the errors of that size allow.
"""

import numpy as np

from schelling_fss.analysis.collapse.problem import OFFSET, Points

SLACK = 3  # errors


class Rows:
    """A model is evaluated at `size` and `x`: at the points, then at the middles of the chords."""

    def __init__(self, points: Points, parameters: np.ndarray) -> None:
        self.points = points
        self.left, self.shared = _finest_intervals(points, parameters)
        self.size = np.append(points.size, points.size[self.left])
        self.x = np.append(points.x, (points.x[self.left] + points.x[self.left + 1]) / 2)
        self.chord_error = np.maximum(points.error[self.left], points.error[self.left + 1])
        self.slack = _sags(points)[self.left] + SLACK * self.chord_error

    def of(self, values: np.ndarray) -> np.ndarray:
        """Columns of values as rows: each point in errors, then each swing in slacks."""
        at_points, middles = values[: len(self.points)], values[len(self.points) :]
        swings = middles - (at_points[self.left] + at_points[self.left + 1]) / 2
        return np.vstack([at_points / self.points.error[:, None], swings / self.slack[:, None]])

    def target(self, parameters: np.ndarray) -> np.ndarray:
        in_errors = (self.points.y - parameters[OFFSET]) / self.points.error
        return np.append(in_errors, np.zeros(len(self.left)))

    def noise(self) -> np.ndarray:
        """Rows × resamples."""
        return np.pad((self.points.noise / self.points.error).T, [(0, len(self.left)), (0, 0)])


def _finest_intervals(points: Points, parameters: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The grid intervals whose middle lies in no shorter one, by their first point.

    The second result tells which of them another size reaches.
    """
    u = points.scaled_x(parameters)
    left = np.flatnonzero(np.diff(points.size) == 0)
    middle = (u[left] + u[left + 1]) / 2
    lengths = np.array(
        [
            np.r_[np.inf, np.diff(u[curve]), np.inf][np.searchsorted(u[curve], middle)]
            for curve in points.curves()
        ]
    )
    finest = u[left + 1] - u[left] <= lengths.min(0)
    return left[finest], np.isfinite(lengths[:, finest]).sum(0) > 1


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
