"""Sums of smooth steps, fitted to each row of replicates."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

WIDTH_RANGE = (1e-4, 0.3)
SIDE_RESAMPLES = 200  # for the fits that serve as comparisons; each refit is slow
NOT_CONVERGED = "the least-squares fit did not converge"
Model = Callable[[np.ndarray, np.ndarray], np.ndarray]


class StepFit(NamedTuple):
    width: np.ndarray
    weights: np.ndarray
    r_squared: np.ndarray


def step_basis(x: np.ndarray, centres: np.ndarray, width: float | np.ndarray) -> np.ndarray:
    """Φ((x − τ) / σ), a column a step."""
    return special.ndtr((x[:, None] - centres) / width)


def r_squared(y: np.ndarray, residual_squares: np.ndarray) -> np.ndarray:
    return 1 - residual_squares / ((y - y.mean(-1, keepdims=True)) ** 2).sum(-1)


def fit_steps(x: np.ndarray, y: np.ndarray, centres: np.ndarray) -> StepFit:
    """y = Σ w_τ Φ((x − τ) / σ): w ≥ 0 by NNLS for each σ, and σ by a bounded search."""

    def solve(log_width: float, row: np.ndarray) -> tuple[np.ndarray, float]:
        return optimize.nnls(step_basis(x, centres, np.exp(log_width)), row)

    # The misfit is flat for widths far below the grid step, so a scan finds the basin first.
    scan = np.log(np.geomspace(*WIDTH_RANGE, 25))
    best = int(np.argmin([solve(log_width, y[0])[1] for log_width in scan]))
    basin = scan[max(best - 2, 0)], scan[min(best + 2, len(scan) - 1)]
    widths, weights, norms = [], [], []
    for row in y:
        found = optimize.minimize_scalar(
            lambda log_width, row=row: solve(log_width, row)[1],
            bounds=basin,
            options={"xatol": 1e-4},
        )
        widths.append(np.exp(found.x))
        weights.append(solve(found.x, row)[0])
        norms.append(found.fun)
    return StepFit(np.array(widths), np.array(weights), r_squared(y, np.square(norms)))


def free_steps(parameters: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Σ h Φ((x − c) / σ); the parameters are all heights, all centres, then all ln σ."""
    heights, centres, log_widths = parameters.reshape(3, -1)
    return step_basis(x, centres, np.exp(np.clip(log_widths, -20, 20))) @ heights


def tanh_step(parameters: np.ndarray, x: np.ndarray) -> np.ndarray:
    """level + height · tanh((x − centre) / width)."""
    level, height, centre, log_width = parameters
    return level + height * np.tanh((x - centre) / np.exp(np.clip(log_width, -20, 20)))


def fit_model(
    model: Model, x: np.ndarray, y: np.ndarray, start: list[float]
) -> tuple[np.ndarray, np.ndarray]:
    """Least squares for each row: (parameters, R²), undefined where the fit does not converge."""
    parameters, squares = np.full((len(y), len(start)), np.nan), np.full(len(y), np.nan)
    guess = np.array(start)
    for index, row in enumerate(y if len(x) > len(start) else ()):
        found, _, info, _, status = optimize.leastsq(
            lambda values, row=row: model(values, x) - row, guess, full_output=True, ftol=1e-6
        )
        if status in (1, 2, 3, 4):
            parameters[index], squares[index] = found, info["fvec"] @ info["fvec"]
            guess = found if index == 0 else guess  # resamples lie close to the data
        elif index == 0:
            break
    return parameters, r_squared(y, squares)


def fit_free_steps(x: np.ndarray, y: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """`count` error functions, each with a free height, centre and width."""
    span = x[-1] - x[0]
    centres = x[0] + span * (np.arange(count) + 0.5) / count
    start = [y[0].max() / count] * count + [*centres] + [np.log(span / 4 / count)] * count
    return fit_model(free_steps, x, y, start)


def tanh_centre(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The centre of a fitted tanh; undefined if it falls outside the grid."""
    start = [y[0].mean(), np.ptp(y[0]) / 2, x[len(x) // 3], np.log(np.ptp(x) / 4)]
    centre = fit_model(tanh_step, x, y, start)[0][:, 2]
    return np.where((x[0] <= centre) & (centre <= x[-1]), centre, np.nan)
