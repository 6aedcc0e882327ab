"""How exponents, transition points and lengths depend on the size, for rows of replicates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from schelling_fss.analysis.power_laws import Line, logarithm, power_law
from schelling_fss.analysis.resampling import ratio
from schelling_fss.studies.shared.transition import first_crossing, interpolation

GROWTH_MARGIN = 0.01
_ROWS_AT_ONCE = 128  # so many replicates stay in the cache

POWERS = np.geomspace(0.05, 4, 120)
LAWS = {
    "power": "T_∞ + c·L^(−p)",
    "inverse_log": "T_∞ + c / (ln L)^p",
    "log": "T_0 − c·ln L",
}

FEWEST_SHELLS = 3
LARGEST_WAVENUMBER = 1.0


def doubling_factor(sizes: ArrayLike, y: np.ndarray) -> np.ndarray:
    """The factor by which y grows when the size doubles, from a power law through all sizes."""
    return 2 ** power_law(sizes, y).slope


def exponent_interval_width(x: ArrayLike, log_errors: np.ndarray) -> np.ndarray:
    """The width of the 95% interval of a power law's exponent, from the errors of each ln y."""
    leverage = logarithm(x) - logarithm(x).mean()
    error = ratio(np.sqrt((leverage**2 * log_errors**2).sum(-1)), (leverage**2).sum())
    return 2 * 1.96 * error


def growth_exponent(x: np.ndarray, y: np.ndarray, critical: np.ndarray) -> Line:
    """β in y ∝ (x − x_c)^β, over all x > x_c + 0.01."""
    distance = x - critical[:, None]
    return power_law(distance, y, distance > GROWTH_MARGIN)


def collapse_scores(
    sizes: ArrayLike, x: np.ndarray, curves: list[np.ndarray], critical: float, nus: np.ndarray
) -> np.ndarray:
    """The paper's score for each ν: the mean variance across sizes of y((x − x_c) L^(1/ν)).

    The curves are interpolated at 100 points of their common range. Error bars play no part.
    """
    scores = np.empty((len(curves[0]), len(nus)))
    means = np.array(curves)  # by size, replicate and point
    for column, nu in enumerate(nus):
        scaled = (x - critical) * np.asarray(sizes, float)[:, None] ** (1 / nu)
        common = np.linspace(scaled[:, 0].max(), scaled[:, -1].min(), 100)
        to_common = np.array([interpolation(grid, common) for grid in scaled])
        for start in range(0, len(scores), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            values = means[:, rows] @ to_common
            values -= values.mean(0)
            scores[rows, column] = np.einsum("srp,srp->r", values, values) / values[:, 0].size
    return scores


class Drift(NamedTuple):
    """Replicates of the best parameters. `limit` is T_∞, or T_0 for the law that has no limit."""

    limit: np.ndarray
    amplitude: np.ndarray
    power: np.ndarray
    chi_squared: np.ndarray
    freedom: int


def shape(law: str, sizes: np.ndarray, power: np.ndarray | float) -> np.ndarray:
    """The function of L that the law's amplitude multiplies."""
    if law == "log":
        return -np.log(sizes) * np.ones_like(power)
    return (sizes if law == "power" else np.log(sizes)) ** -np.asarray(power)


def fit_drift(law: str, sizes: np.ndarray, places: np.ndarray, errors: np.ndarray) -> Drift:
    """Weighted least squares: exact in the two linear parameters, with p scanned over a grid."""
    powers = np.ones(1) if law == "log" else POWERS * (1 if law == "power" else 4)
    basis = shape(law, sizes.astype(float), powers[:, None])
    design = np.stack([np.ones_like(basis), basis / np.abs(basis[:, :1])], -1) / errors[:, None]
    solutions = np.linalg.pinv(design) @ (places / errors).T  # powers × 2 × replicates
    misfit = ((design @ solutions - (places / errors).T) ** 2).sum(1)
    best, rows = np.nan_to_num(misfit, nan=np.inf).argmin(0), np.arange(len(places))
    limit, amplitude = solutions[best, :, rows].T
    return Drift(
        limit=limit,
        amplitude=amplitude / np.abs(basis[best, 0]),
        power=np.where(np.isfinite(limit), powers[best], np.nan),
        chi_squared=misfit[best, rows],
        freedom=len(sizes) - (2 if law == "log" else 3),
    )


def decay_length(radii: np.ndarray, profile: np.ndarray, share: float) -> np.ndarray:
    """r*: where a profile first falls to `share` of its first value."""
    return first_crossing(radii, -ratio(profile, profile[:, :1]), -share)


def correlation_length(wavenumbers: np.ndarray, modes: np.ndarray, power: np.ndarray) -> np.ndarray:
    """The second-moment length ξ, from S(k) = S(0) / (1 + ξ²k²) at small k.

    1/S is fitted by a line in k², each shell weighted by its modes. The window is the widest
    with kξ ≤ 1 and k ≤ 1, judged on the data, so that a large ξ is fitted where it
    shows. A negative ξ² gives 0.
    """

    def squared_length(shells: int, rows: np.ndarray) -> np.ndarray:
        weights = np.sqrt(modes[:shells]) * power[0, :shells]
        design = np.column_stack([np.ones(shells), wavenumbers[:shells] ** 2]) * weights[:, None]
        intercept, slope = np.linalg.pinv(design) @ (ratio(weights, rows[:, :shells])).T
        return np.where(intercept > 0, ratio(slope, intercept), np.nan)

    for shells in range(np.count_nonzero(wavenumbers <= LARGEST_WAVENUMBER), FEWEST_SHELLS - 1, -1):
        if squared_length(shells, power[:1])[0] * wavenumbers[shells - 1] ** 2 <= 1:
            return np.sqrt(np.maximum(squared_length(shells, power), 0))
    return np.full(len(power), np.nan)
