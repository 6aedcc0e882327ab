"""The functions that a smooth master curve is made of, and how many of them the data call for.

f and g are Chebyshev series in t = asinh((u − centre) / width), which spends its resolution near
the centre and turns power-law tails into gentle ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg import solve_triangular

from schelling_fss.analysis.collapse.problem import OMEGA, X_C, A, B, Problem
from schelling_fss.analysis.collapse.rows import PLACES, Rows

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
