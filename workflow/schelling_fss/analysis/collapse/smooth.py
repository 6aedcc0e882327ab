"""A smooth master curve, fitted by variable projection.

f and g are Chebyshev series in t = asinh((u − centre) / width), which spends its resolution near
the centre and turns power-law tails into gentle ones. For given exponents their coefficients follow
from linear least squares, so Gauss–Newton steps move only the few other parameters.

Sizes that do not collapse could still be fitted, by a curve that swings from one to the other. So
between two neighbouring points of the finest size there, the curve is tied loosely to its own
chord: within the slack that the curvature and the errors of that size allow.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg import solve_triangular

from schelling_fss.analysis.collapse.problem import (
    OFFSET,
    OMEGA,
    PARAMETERS,
    X_C,
    A,
    B,
    Points,
    Problem,
)
from schelling_fss.analysis.collapse.result import Master, Scaled

SLACK = 3  # errors
_UNSEEN = 0.01  # as a share of the range of the largest size
# The curve is tied at the first of these places along a chord, and checked at all: one with terms
# to spare would meet its ties and still swing between them.
PLACES = (0.5, 0.2, 0.85)

MOST_TERMS = 48
# A curve that is too stiff biases the exponents, so it gets spare terms. A long series converges
# slowly and needs more of them.
SPARE_TERMS = 2
_SPARE_SHARE = 0.25
_MOST_OF_FREEDOM = 0.7  # the share of the degrees of freedom that the series may take
_PENALTY = 3  # the χ² that a term must gain
_CENTRES = (0.1, 0.3, 0.5, 0.7, 0.9)  # as quantiles of the points
_WIDTHS = (0.15, 0.6, 0.04, 0.01)  # as shares of their range; the centre is sought with the first
_DERIVATIVE = chebyshev.chebder(np.eye(MOST_TERMS + 1))

_STIFF_TERMS = 8
_MOST_STEPS = 40
_DAMPINGS = np.logspace(-14, 3, 52)
_OMEGA_NODES = 16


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


class Basis(NamedTuple):
    pivot: float  # the size in whose x the next two are given
    centre: float
    width: float
    terms: int  # of f
    corrections: int  # the terms of g


class DesignMatrix:
    """The columns of the linear model of y, at given parameters."""

    def __init__(self, rows: Rows, at: np.ndarray, basis: Basis) -> None:
        self.ratio = rows.size / basis.pivot
        self.stretch = self.ratio ** at[A]
        self.distance = (rows.x - at[X_C]) * self.stretch
        self.t = np.arcsinh((self.distance + at[X_C] - basis.centre) / basis.width)
        self.span = max(np.ptp(self.t), 1e-12)
        self.height = self.ratio ** -at[B]
        self.fading = self.ratio ** -at[OMEGA]
        angle = np.arccos(2 * (self.t - self.t.min()) / self.span - 1)
        count = max(basis.terms, basis.corrections)
        self.series = np.vander(np.exp(1j * angle), count, increasing=True).real  # T_k = cos kθ
        self.of_f = self.height[:, None] * self.series[:, : basis.terms]
        self.of_g = (self.height * self.fading)[:, None] * self.series[:, : basis.corrections]

    def slope(self, coefficients: np.ndarray) -> np.ndarray:
        """The derivative of a series by t, at each point."""
        count = len(coefficients)
        derivative = _DERIVATIVE[:count, :count] @ coefficients
        return self.series[:, :count] @ derivative * 2 / self.span


def choose_basis(problem: Problem, rows: Rows, parameters: np.ndarray) -> Basis:
    """The centre, width and lengths of the series with the least penalised χ² (Mallows' C_p)."""
    points = rows.points
    pivot = float(np.exp(np.log(points.size).mean()))
    places = points.scaled_x(parameters) / pivot ** parameters[A] + parameters[X_C]
    freedom = len(points) - len(problem.names)
    room = int(_MOST_OF_FREEDOM * freedom)
    corrections = min(room // 4, 6) if problem.correction else 0
    most = min(MOST_TERMS, room - corrections)

    first, *others = np.multiply(_WIDTHS, np.ptp(places))
    bases = [Basis(pivot, at, first, most, corrections) for at in np.quantile(places, _CENTRES)]
    misfits = [_misfits(rows, parameters, basis) for basis in bases]
    which, _ = _least_penalised(misfits, freedom - corrections, 0)
    reshaped = [bases[which]._replace(width=width) for width in others]
    misfits += [_misfits(rows, parameters, basis) for basis in reshaped]
    which, terms = _least_penalised(misfits, freedom - corrections, SPARE_TERMS)
    basis = [*bases, *reshaped][which]._replace(terms=terms)
    if problem.correction:
        longest = basis._replace(corrections=min(terms, room - terms))
        misfits = [_misfits(rows, parameters, longest, of_g=True)]
        basis = basis._replace(corrections=_least_penalised(misfits, freedom - terms, 1)[1])
    return basis


def _least_penalised(misfits: list[np.ndarray], freedom: int, spare: int) -> tuple[int, int]:
    """The best row of χ² by number of terms, and that number with the spare ones that are allowed.

    Where no curve fits within the errors, the penalty grows with the misfit.
    """
    table = np.array(misfits)
    terms = np.arange(1, table.shape[1] + 1)
    variance = max(1, (table / (freedom - terms)).min())
    row, column = np.unravel_index(np.argmin(table / variance + _PENALTY * terms), table.shape)
    if spare:
        spare = max(spare, int(_SPARE_SHARE * terms[column]))
    return int(row), int(terms[np.isfinite(table[row]) & (terms <= terms[column] + spare)][-1])


def _misfits(rows: Rows, parameters: np.ndarray, basis: Basis, of_g: bool = False) -> np.ndarray:
    """χ² with 1, 2, … terms of f, or else of g, from one QR; infinite where the curve zigzags."""
    design = DesignMatrix(rows, parameters, basis)
    given, added = (design.of_f, design.of_g) if of_g else (design.of_g, design.of_f)
    values = np.hstack([given, added])
    matrix = np.column_stack([rows.of(values), rows.target(parameters)])
    triangle = np.asarray(np.linalg.qr(matrix, mode="r"))
    factor, amounts = triangle[:-1, :-1], triangle[:, -1]
    misfits = np.cumsum(amounts[::-1] ** 2)[::-1][1:]

    off_chord = np.vstack([rows.swings(values, place) for place in range(len(PLACES))])
    np.fill_diagonal(factor, np.where(factor.diagonal() == 0, 1e-30, factor.diagonal()))
    with np.errstate(all="ignore"):  # more terms than distinct points give wild curves
        each = solve_triangular(factor, off_chord.T, trans="T", check_finite=False).T
        swings = np.abs(np.cumsum(each * amounts[:-1], axis=1))
    # A curve that is too stiff rings, but by less than it misses the points.
    ringing = np.outer(rows.chord_error / rows.slack, np.sqrt(misfits / len(rows.points)))
    allowed = np.tile(rows.largest_swing[:, None] + ringing, (len(PLACES), 1))
    calm = (swings <= allowed).all(0)[given.shape[1] :]
    calm[0] = True
    return np.where(calm, misfits[given.shape[1] :], np.inf)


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
