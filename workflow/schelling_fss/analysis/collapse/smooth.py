"""A smooth master curve, fitted by variable projection.

For given exponents the coefficients of the curve follow from linear least squares, so Gauss–Newton
steps move only the few other parameters.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.polynomial import chebyshev

from schelling_fss.analysis.collapse.basis import Basis, DesignMatrix, choose_basis
from schelling_fss.analysis.collapse.problem import OMEGA, PARAMETERS, X_C, A, B, Problem
from schelling_fss.analysis.collapse.result import Master, Scaled
from schelling_fss.analysis.collapse.rows import Rows

_STIFF_TERMS = 8
_MOST_STEPS = 40
_DAMPINGS = np.logspace(-14, 3, 52)
_OMEGA_NODES = 16


@dataclass(frozen=True)
class SmoothFit:
    """A `search.MasterCurveFit` with a Chebyshev series. Its residuals are those of `rows`."""

    problem: Problem
    used: np.ndarray
    rows: Rows
    basis: Basis
    parameters: np.ndarray

    @classmethod
    def at(cls, problem: Problem, parameters: np.ndarray) -> Self | None:
        used = problem.in_window(parameters)
        points = problem.points.take(used)
        fewest_sizes = 3 if problem.correction else 2
        fewest_points = 2 * (len(problem.names) + 1) + 8 * problem.correction
        if len(used) < fewest_points or len(points.curves()) < fewest_sizes:
            return None
        rows = Rows(points, parameters)
        return cls(problem, used, rows, choose_basis(problem, rows, parameters), parameters)

    @cached_property
    def _design(self) -> DesignMatrix:
        return DesignMatrix(self.rows, self.parameters, self.basis)

    @cached_property
    def _solution(self) -> tuple[np.ndarray, np.ndarray]:
        """An orthonormal basis of all master curves, and the coefficients of the best."""
        matrix = self.rows.of(np.hstack([self._design.of_f, self._design.of_g]))
        left, singular, right = np.linalg.svd(matrix, full_matrices=False)
        kept = singular > 1e-11 * singular[0]
        amounts = self.rows.target(self.parameters) @ left[:, kept]
        return left[:, kept], (amounts / singular[kept]) @ right[kept]

    def _unexplained(self, columns: np.ndarray) -> np.ndarray:
        """What no change of the master curve can absorb."""
        curves = self._solution[0]
        return columns - curves @ (curves.T @ columns)

    @cached_property
    def residuals(self) -> np.ndarray:
        return self._unexplained(self.rows.target(self.parameters))

    @property
    def terms(self) -> int:
        return self.basis.terms + self.basis.corrections

    @property
    def freedom(self) -> int:
        # Fixed parameters count too, so that the qualities of fits to one data set compare.
        return len(self.used) - self.terms - len(self.problem.names)

    @property
    def quality(self) -> float:
        return float(np.sum(self.residuals[: len(self.used)] ** 2)) / self.freedom

    @property
    def _misfit(self) -> float:
        """What the descent lowers: χ² of all rows, the chords included."""
        return float(self.residuals @ self.residuals)

    @cached_property
    def _jacobian(self) -> np.ndarray:
        """Rows × parameters: how the model moves in a step of `problem.reach`."""
        design = self._design
        f, g = np.split(self._solution[1], [self.basis.terms])
        by_t = design.height * (design.slope(f) + design.fading * design.slope(g))
        by_u = by_t / (self.basis.width * np.cosh(design.t))
        log_size = np.log(design.ratio)
        correction = design.of_g @ g
        columns = [
            by_u * (1 - design.stretch),
            by_u * design.distance * log_size,
            -(design.of_f @ f + correction) * log_size,
            np.ones_like(by_u),
            -correction * log_size,
        ]
        return self._unexplained(self.rows.of(np.column_stack(columns))) * self.problem.reach

    def descend(self) -> Self:
        return self._gauss_newton(self.problem.free)

    def stiffened(self) -> Self:
        return replace(self, basis=self.basis._replace(terms=min(self.basis.terms, _STIFF_TERMS)))

    def refine(self) -> Self:
        """χ² often has several minima in ω."""
        return min(self._omega_nodes(), key=lambda fit: fit._misfit).descend()

    def _with_omega(self, omega: float) -> Self:
        """The optimum of the other parameters at this ω."""
        moved = replace(self, parameters=np.append(self.parameters[:OMEGA], omega))
        return moved._gauss_newton(np.append(self.problem.free[:OMEGA], False))

    def _gauss_newton(self, free: np.ndarray) -> Self:
        """Steps within a trust region, until they gain a negligible part of one point's χ²."""
        fit, radius, problem = self, 1.0, self.problem
        for _ in range(_MOST_STEPS):
            downhill = fit.residuals @ fit._jacobian
            blocked = fit.parameters == np.where(downhill > 0, problem.high, problem.low)
            jacobian = fit._jacobian * (free & ~blocked)
            step = _damped_step(jacobian, fit.residuals, radius) * (free & ~blocked)
            if step @ downhill <= 1e-4 * max(fit.quality, 1e-3):
                break
            moved = replace(fit, parameters=problem.clip(fit.parameters + step * problem.reach))
            if moved._misfit < fit._misfit:
                fit, radius = moved, min(2 * radius, 1)
            else:
                radius = float(np.linalg.norm(step)) / 4
        return fit

    def resample(self) -> tuple[np.ndarray, np.ndarray]:
        """Refits by one Gauss–Newton step each, which is one matrix product for all of them.

        The model is far from linear in ω. So if that is free, a step is tried from each node of a
        grid of ω, as far as the next nodes, and each resample takes its best.
        """
        noise = self.rows.noise()
        nodes = self._omega_nodes()
        omegas = np.array([node.parameters[OMEGA] for node in nodes])
        edges = np.concatenate([omegas[:1], (omegas[1:] + omegas[:-1]) / 2, omegas[-1:]])
        refits = [node._refit(noise, *edges[i : i + 2]) for i, node in enumerate(nodes)]
        samples, misfits = (np.array(part) for part in zip(*refits, strict=True))
        best = samples[misfits.argmin(0), np.arange(noise.shape[1])]
        left = self._unexplained(noise)
        jacobian = self._jacobian[:, np.isin(PARAMETERS, self.problem.names)]
        left -= jacobian @ (np.linalg.pinv(jacobian) @ left)
        return self.problem.clip(best), (left[: len(self.used)] ** 2).sum(0) / self.freedom

    def _omega_nodes(self) -> list[Self]:
        """The optima at values of ω across its range, ascending; this fit is among them."""
        grid = np.geomspace(self.problem.low[OMEGA], self.problem.high[OMEGA], _OMEGA_NODES)
        nodes = [self]
        if self.problem.free[OMEGA]:
            for omega in grid[grid < self.parameters[OMEGA]][::-1]:
                nodes.insert(0, nodes[0]._with_omega(omega))
            for omega in grid[grid > self.parameters[OMEGA]]:
                nodes.append(nodes[-1]._with_omega(omega))
        return nodes

    def _refit(self, noise: np.ndarray, low: float, high: float) -> tuple[np.ndarray, np.ndarray]:
        """The parameters and χ² of each resample in the linear model, with ω in [low, high]."""
        free, reach = self.problem.free[:OMEGA], self.problem.reach
        jacobian = self._jacobian[:, :OMEGA] * free
        # The ridge lets a parameter that the data do not constrain wander off to its bounds.
        ridge = np.vstack([jacobian, 1e-6 * np.eye(OMEGA)])
        gain = np.linalg.pinv(ridge)[:, : len(jacobian)] * free[:, None]
        # What a parameter on its bound would gain stays out of reach, and in χ².
        barred = jacobian @ (gain @ self.residuals)
        targets = (self.residuals - barred)[:, None] + self._unexplained(noise)
        by_omega = self._jacobian[:, OMEGA]
        alone = by_omega - jacobian @ (gain @ by_omega)
        room = (np.array([low, high]) - self.parameters[OMEGA]) / reach[OMEGA]
        omega_steps = np.clip(alone @ targets / max(alone @ alone, 1e-12), *room)
        targets -= np.outer(by_omega, omega_steps)
        steps = gain @ targets
        misfits = ((targets - jacobian @ steps) ** 2).sum(0) + barred @ barred
        return self.parameters + np.vstack([steps, omega_steps]).T * reach, misfits

    def picture(self) -> tuple[Scaled, Master]:
        points, basis, design = self.rows.points, self.basis, self._design
        x_c, a, b = self.parameters[[X_C, A, B]]
        f = self._solution[1][: basis.terms] * basis.pivot**b
        error = points.error * points.size**b
        residuals = self.residuals[: len(points)]
        v = design.series[: len(points), : basis.terms] @ f + residuals * error
        u = points.scaled_x(self.parameters)
        unit = np.linspace(-1, 1, 200)
        t = design.t.min() + (unit + 1) / 2 * design.span
        grid = (basis.centre + basis.width * np.sinh(t) - x_c) * basis.pivot**a
        master = Master(grid, chebyshev.chebval(unit, f))
        return Scaled(points.size, points.x, u, v, error, residuals), master


def _damped_step(jacobian: np.ndarray, residuals: np.ndarray, radius: float) -> np.ndarray:
    """The least damped Levenberg step that is no longer than `radius`."""
    curvatures, axes = np.linalg.eigh(jacobian.T @ jacobian)
    downhill = residuals @ jacobian @ axes
    scale = max(curvatures[-1], np.linalg.norm(downhill) / radius, 1e-300)
    steps = downhill / (np.abs(curvatures) + scale * _DAMPINGS[:, None])
    return axes @ steps[np.argmax(np.linalg.norm(steps, axis=1) <= radius)]
