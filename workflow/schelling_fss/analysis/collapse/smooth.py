"""A smooth master curve, fitted by variable projection.

f and g are Chebyshev series in t = asinh((u − centre) / width), which spends its resolution near
the centre and turns power-law tails into gentle ones. For given exponents the coefficients follow
from linear least squares, so Gauss–Newton steps move only the few other parameters.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import chebyshev

from schelling_fss.analysis.collapse.problem import OMEGA, PARAMETERS, X_C, A, B, Points, Problem
from schelling_fss.analysis.collapse.result import Master, Scaled

MOST_TERMS = 40
SPARE_TERMS = 2  # a curve that is too stiff biases the exponents; a looser one costs little
_MOST_OF_FREEDOM = 0.7  # the share of the degrees of freedom that the series may take
_PENALTY = 3  # the χ² that a term must gain
_CENTRES = (0.1, 0.3, 0.5, 0.7, 0.9)  # as quantiles of the points
_WIDTHS = (0.01, 0.04, 0.15, 0.6)  # as shares of their range
_MOST_STEPS = 40
_DAMPINGS = np.logspace(-14, 3, 52)
_OMEGA_STARTS = 3
_OMEGA_NODES = 16


class Basis(NamedTuple):
    pivot: float  # the size in whose x the next two are given
    centre: float
    width: float
    terms: int  # of f
    corrections: int  # the terms of g


class _Design:
    """The linear model of y / error at given parameters."""

    def __init__(self, points: Points, parameters: np.ndarray, basis: Basis) -> None:
        self.target = points.target(parameters)
        self.ratio = points.size / basis.pivot
        self.stretch = self.ratio ** parameters[A]
        self.distance = (points.x - parameters[X_C]) * self.stretch
        self.t = np.arcsinh((self.distance + parameters[X_C] - basis.centre) / basis.width)
        self.span = max(np.ptp(self.t), 1e-12)
        self.unit = np.clip(2 * (self.t - self.t.min()) / self.span - 1, -1, 1)
        self.weight = self.ratio ** -parameters[B] / points.error
        self.fading = self.ratio ** -parameters[OMEGA]
        self.series = chebyshev.chebvander(self.unit, max(basis.terms, basis.corrections) - 1)
        self.of_f = self.weight[:, None] * self.series[:, : basis.terms]
        self.of_g = (self.weight * self.fading)[:, None] * self.series[:, : basis.corrections]

    def slope(self, coefficients: np.ndarray) -> np.ndarray:
        """The derivative of a series by t, at each point."""
        count = len(coefficients)
        return self.series[:, :count] @ _DERIVATIVE[:count, :count] @ coefficients * 2 / self.span


_DERIVATIVE = chebyshev.chebder(np.eye(MOST_TERMS + 1))


@dataclass(frozen=True)
class SmoothFit:
    """See `search.Fit`. Residuals and derivatives are in units of the errors."""

    problem: Problem
    used: np.ndarray
    points: Points  # those that are used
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
        basis = _choose_basis(points, parameters, problem)
        return cls(problem, used, points, basis, parameters)

    @cached_property
    def _design(self) -> _Design:
        return _Design(self.points, self.parameters, self.basis)

    @cached_property
    def _solution(self) -> tuple[np.ndarray, np.ndarray]:
        """An orthonormal basis of all master curves, and the coefficients of the best."""
        matrix = np.hstack([self._design.of_f, self._design.of_g])
        left, singular, right = np.linalg.svd(matrix, full_matrices=False)
        kept = singular > 1e-11 * singular[0]
        amounts = self._design.target @ left[:, kept]
        return left[:, kept], (amounts / singular[kept]) @ right[kept]

    def _unexplained(self, columns: np.ndarray) -> np.ndarray:
        """What no change of the master curve can absorb."""
        curves = self._solution[0]
        return columns - curves @ (curves.T @ columns)

    @cached_property
    def residuals(self) -> np.ndarray:
        return self._unexplained(self._design.target)

    @property
    def terms(self) -> int:
        return self.basis.terms + self.basis.corrections

    @property
    def freedom(self) -> int:
        # Fixed parameters count too, so that the qualities of fits to one data set compare.
        return len(self.used) - self.terms - len(self.problem.names)

    @cached_property
    def quality(self) -> float:
        return float(self.residuals @ self.residuals) / self.freedom

    @cached_property
    def _jacobian(self) -> np.ndarray:
        """Points × parameters: how the model moves in a step of `problem.reach`."""
        design = self._design
        f, g = np.split(self._solution[1], [self.basis.terms])
        by_t = design.weight * (design.slope(f) + design.fading * design.slope(g))
        by_u = by_t / (self.basis.width * np.cosh(design.t))
        log_size = np.log(design.ratio)
        correction = design.of_g @ g
        columns = [
            by_u * (1 - design.stretch),
            by_u * design.distance * log_size,
            -(design.of_f @ f + correction) * log_size,
            1 / self.points.error,
            -correction * log_size,
        ]
        return self._unexplained(np.column_stack(columns)) * self.problem.reach

    def descend(self) -> Self:
        if not self.problem.free[OMEGA]:
            return self._gauss_newton(self.problem.free)
        # χ² often has several minima in ω.
        nearest = self._gauss_newton(self.problem.free)
        omegas = np.geomspace(self.problem.low[OMEGA], self.problem.high[OMEGA], _OMEGA_STARTS)
        others = [nearest._with_omega(omega)._gauss_newton(self.problem.free) for omega in omegas]
        return min([nearest, *others], key=lambda fit: fit.quality)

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
            if moved.quality < fit.quality:
                fit, radius = moved, min(2 * radius, 1)
            else:
                radius = float(np.linalg.norm(step)) / 4
        return fit

    def resample(self) -> tuple[np.ndarray, np.ndarray]:
        """Refits by one Gauss–Newton step each, which is one matrix product for all of them.

        The model is far from linear in ω. So if that is free, a step is tried from each node of a
        grid of ω, as far as the next nodes, and each resample takes its best.
        """
        noise = (self.points.noise / self.points.error).T
        nodes = self._omega_nodes()
        omegas = np.array([node.parameters[OMEGA] for node in nodes])
        edges = np.concatenate([omegas[:1], (omegas[1:] + omegas[:-1]) / 2, omegas[-1:]])
        refits = [node._refit(noise, *edges[i : i + 2]) for i, node in enumerate(nodes)]
        samples, misfits = (np.array(part) for part in zip(*refits, strict=True))
        best = samples[misfits.argmin(0), np.arange(noise.shape[1])]
        left = self._unexplained(noise)
        jacobian = self._jacobian[:, np.isin(PARAMETERS, self.problem.names)]
        left -= jacobian @ (np.linalg.pinv(jacobian) @ left)
        return self.problem.clip(best), (left**2).sum(0) / self.freedom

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
        points, basis, design = self.points, self.basis, self._design
        x_c, a, b = self.parameters[[X_C, A, B]]
        f = self._solution[1][: basis.terms] * basis.pivot**b
        error = points.error * points.size**b
        v = design.series[:, : basis.terms] @ f + self.residuals * error
        u = points.scaled_x(self.parameters)
        unit = np.linspace(-1, 1, 200)
        t = design.t.min() + (unit + 1) / 2 * design.span
        grid = (basis.centre + basis.width * np.sinh(t) - x_c) * basis.pivot**a
        master = Master(grid, chebyshev.chebval(unit, f))
        return Scaled(points.size, points.x, u, v, error, self.residuals), master


def _damped_step(jacobian: np.ndarray, residuals: np.ndarray, radius: float) -> np.ndarray:
    """The least damped Levenberg step that is no longer than `radius`."""
    curvatures, axes = np.linalg.eigh(jacobian.T @ jacobian)
    downhill = residuals @ jacobian @ axes
    scale = max(curvatures[-1], np.linalg.norm(downhill) / radius, 1e-300)
    steps = downhill / (np.abs(curvatures) + scale * _DAMPINGS[:, None])
    return axes @ steps[np.argmax(np.linalg.norm(steps, axis=1) <= radius)]


def _choose_basis(points: Points, parameters: np.ndarray, problem: Problem) -> Basis:
    """The centre, width and lengths of the series with the least penalised χ² (Mallows' C_p)."""
    pivot = float(np.exp(np.log(points.size).mean()))
    places = points.scaled_x(parameters) / pivot ** parameters[A] + parameters[X_C]
    freedom = len(points) - len(problem.names)
    room = int(_MOST_OF_FREEDOM * freedom)
    corrections = min(room // 4, 6) if problem.correction else 0
    most = min(MOST_TERMS, room - corrections)
    bases = [
        Basis(pivot, centre, width * np.ptp(places), most, corrections)
        for centre, width in product(np.quantile(places, _CENTRES), _WIDTHS)
    ]
    designs = [_Design(points, parameters, basis) for basis in bases]
    misfits = np.array([_misfits(design.target, design.of_g, design.of_f) for design in designs])
    # Where the points of all sizes coincide, more terms than clusters would only part the sizes.
    clusters = np.array([_clusters(design.unit) for design in designs])
    misfits[np.arange(1, most + 1) > clusters[:, None]] = np.inf
    which, terms = _least_penalised(misfits, freedom - corrections)
    terms = min(terms + SPARE_TERMS, most, int(clusters[which]))
    basis = bases[which]._replace(terms=terms)
    if not problem.correction:
        return basis
    most = min(terms, room - terms)
    design = _Design(points, parameters, basis._replace(corrections=most))
    misfits = _misfits(design.target, design.of_f, design.of_g)
    _, corrections = _least_penalised(misfits[None], freedom - terms)
    return basis._replace(corrections=min(corrections + 1, most))


def _misfits(target: np.ndarray, given: np.ndarray, added: np.ndarray) -> np.ndarray:
    """χ² with all the given columns and the first 1, 2, … of the added ones, from one QR."""
    matrix = np.column_stack([given, added, target])
    gains = np.linalg.qr(matrix, mode="r")[:, -1] ** 2
    return np.cumsum(gains[::-1])[::-1][given.shape[1] + 1 :]


def _clusters(unit: np.ndarray) -> int:
    return 1 + int(np.count_nonzero(np.diff(np.sort(unit)) > 0.25 / len(unit)))


def _least_penalised(misfits: np.ndarray, freedom: int) -> tuple[int, int]:
    """The best row of χ² by number of terms, and that number.

    Where no curve fits within the errors, the penalty grows with the misfit.
    """
    terms = np.arange(1, misfits.shape[1] + 1)
    variance = max(1, (misfits / (freedom - terms)).min())
    row, column = np.unravel_index(np.argmin(misfits / variance + _PENALTY * terms), misfits.shape)
    return int(row), int(terms[column])
