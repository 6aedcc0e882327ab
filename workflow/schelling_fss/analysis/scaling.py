"""Straight lines and power laws, fitted along the last axis of replicates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from schelling_fss.analysis.resampling import ratio
from schelling_fss.analysis.transition import interpolation

GROWTH_MARGIN = 0.01
_ROWS_AT_ONCE = 128  # so many replicates stay in the cache


class Line(NamedTuple):
    slope: np.ndarray
    intercept: np.ndarray
    error: np.ndarray  # the slope's standard error from the residuals, as the paper quotes it


def fit_line(x: ArrayLike, y: np.ndarray, use: ArrayLike = True) -> Line:
    """Ordinary least squares through the points that `use` flags; undefined for fewer than two."""
    flags = np.broadcast_to(use, y.shape)
    count = flags.sum(-1)

    def centred(values: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        mean = ratio(np.where(flags, values, 0).sum(-1), count)
        return mean, np.where(flags, np.asarray(values) - mean[..., None], 0)

    x_mean, dx = centred(x)
    y_mean, dy = centred(y)
    spread = (dx**2).sum(-1)
    slope = ratio((dx * dy).sum(-1), spread)
    residual = ((dy - slope[..., None] * dx) ** 2).sum(-1)
    error = np.sqrt(ratio(residual, np.maximum(count - 2, 0) * spread))
    return Line(slope, y_mean - slope * x_mean, error)


def logarithm(values: ArrayLike) -> np.ndarray:
    """ln, undefined where the argument is not positive."""
    return np.log(np.where(np.greater(values, 0), values, np.nan))


def power_law(x: ArrayLike, y: np.ndarray, use: ArrayLike = True) -> Line:
    """ln y against ln x: the slope is the exponent."""
    return fit_line(logarithm(x), logarithm(y), use)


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
