"""Straight lines and power laws, fitted along the last axis of replicates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from schelling_fss.analysis.resampling import ratio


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
