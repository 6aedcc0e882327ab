"""The master curve of Houdayer and Hartmann: local straight lines through the other sizes."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy import optimize

from schelling_fss.analysis.collapse.problem import OFFSET, B, Problem
from schelling_fss.analysis.collapse.result import Master, Scaled

FEWEST_OVERLAPPING = 6
_SIMPLEX = np.array([0.08, 0.2, 0.1, 0.1, 1])  # the first steps, as shares of `Problem.reach`


class _Misses(NamedTuple):
    rows: np.ndarray  # the used points that other sizes bracket
    master: np.ndarray  # Y: the weighted line through the bracketing points of all other sizes
    residuals: np.ndarray  # (y − Y) / √(dy² + dY²)


@dataclass(frozen=True)
class BracketingFit:
    """A `search.MasterCurveFit` whose curve is a line through the nearest points of other sizes."""

    problem: Problem
    curves: list[slice]
    used: np.ndarray
    y: np.ndarray  # of all points: the data, or a resample
    parameters: np.ndarray
    terms: int = 0

    @classmethod
    def at(cls, problem: Problem, parameters: np.ndarray) -> Self | None:
        points = problem.points
        fit = cls(problem, points.curves(), problem.in_window(parameters), points.y, parameters)
        return fit if np.isfinite(fit.quality) else None

    @cached_property
    def _misses(self) -> _Misses:
        points, used = self.problem.points, self.used
        u = points.scaled_x(self.parameters)
        factor = points.size ** self.parameters[B]
        v = (self.y - self.parameters[OFFSET]) * factor
        weight = (points.error * factor) ** -2.0
        at = u[used]
        sums = np.zeros((5, len(used)))
        for curve in self.curves:
            grid = u[curve]
            other = (used < curve.start) | (used >= curve.stop)
            inside = other & (grid[0] <= at) & (at <= grid[-1])
            upper = curve.start + np.searchsorted(grid[1:-1], at) + 1
            for point in (upper - 1, upper):
                w = weight[point] * inside
                du = u[point] - at
                sums += [w, w * du, w * du * du, w * v[point], w * du * v[point]]
        determinant = sums[0] * sums[2] - sums[1] ** 2
        covered = determinant > 0
        _, wu, wuu, wv, wuv = sums[:, covered]
        master, variance = np.array([wuu * wv - wu * wuv, wuu]) / determinant[covered]
        rows = used[covered]
        return _Misses(rows, master, (v[rows] - master) / np.sqrt(1 / weight[rows] + variance))

    @property
    def quality(self) -> float:
        residuals = self._misses.residuals
        return float(np.mean(residuals**2)) if len(residuals) >= FEWEST_OVERLAPPING else np.inf

    def descend(self) -> Self:
        return self._nelder_mead(1)

    def stiffened(self) -> Self:
        return self

    def refine(self) -> Self:
        """A restart gets past the small jumps that the quality makes as brackets change."""
        return self._nelder_mead(0.2)

    def _nelder_mead(self, scale: float) -> Self:
        problem, free = self.problem, self.problem.free
        if not free.any():
            return self
        unit = (scale * _SIMPLEX * problem.reach)[free]

        def moved(offsets: np.ndarray) -> np.ndarray:
            parameters = self.parameters.copy()
            parameters[free] += offsets * unit
            for bound in (problem.low, problem.high):  # the search only comes close to a bound
                parameters = np.where(
                    abs(parameters - bound) < 1e-4 * problem.reach, bound, parameters
                )
            return parameters

        below = (problem.low - self.parameters)[free] / unit
        above = (problem.high - self.parameters)[free] / unit
        inward = np.where(above >= -below, above, below).clip(-1, 1)
        simplex = np.vstack([np.zeros(free.sum()), np.diag(inward)])
        result = optimize.minimize(
            lambda offsets: replace(self, parameters=moved(offsets)).quality,
            simplex[0],
            method="Nelder-Mead",
            bounds=optimize.Bounds(below, above),
            options={"initial_simplex": simplex, "xatol": 2e-3, "fatol": 1e-3},
        )
        found = replace(self, parameters=moved(result.x))
        return min(self, found, key=lambda fit: fit.quality)

    def resample(self) -> tuple[np.ndarray, np.ndarray]:
        noise = self.problem.points.noise
        samples = [replace(self, y=self.y + row)._nelder_mead(0.3).parameters for row in noise]
        chance = [replace(self, y=self.parameters[OFFSET] + row).quality for row in noise]
        return np.array(samples), np.array(chance)

    def picture(self) -> tuple[Scaled, Master]:
        rows, master, residuals = self._misses
        points = self.problem.points.take(rows)
        u = points.scaled_x(self.parameters)
        factor = points.size ** self.parameters[B]
        v = (points.y - self.parameters[OFFSET]) * factor
        order = np.argsort(u)
        return Scaled(points.size, points.x, u, v, points.error * factor, residuals), Master(
            u[order], master[order]
        )
