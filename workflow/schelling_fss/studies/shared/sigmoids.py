"""Sums of smooth steps, probit curves and other small models, fitted to each row of replicates."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize, special
from scipy.special import ndtr

from schelling_fss.analysis.resampling import ratio

WIDTH_RANGE = (1e-4, 0.3)
SIDE_RESAMPLES = 200  # for the fits that serve as comparisons; each refit is slow
NOT_CONVERGED = "the least-squares fit did not converge"
ModelFunction = Callable[[np.ndarray, np.ndarray], np.ndarray]  # (rows × parameters, x) → rows × x
_CONVERGED = (1, 2, 3, 4)  # the statuses of MINPACK that say so
_MOST_ITERATIONS = 200
_SETTLED = 1e-9  # the relative change of the squared residuals at which a fit has converged

ITERATIONS = 30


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
    heights, centres, log_widths = np.split(parameters[..., None], 3, axis=-2)
    return (heights * special.ndtr((x - centres) / _width(log_widths))).sum(-2)


def tanh_step(parameters: np.ndarray, x: np.ndarray) -> np.ndarray:
    """level + height · tanh((x − centre) / width)."""
    level, height, centre, log_width = np.split(parameters, 4, axis=-1)
    return level + height * np.tanh((x - centre) / _width(log_width))


def _width(logarithm: np.ndarray) -> np.ndarray:
    return np.exp(np.clip(logarithm, -20, 20))


def fit_model(
    model: ModelFunction, x: np.ndarray, y: np.ndarray, start: list[float]
) -> tuple[np.ndarray, np.ndarray]:
    """Least squares for each row: (parameters, R²), undefined where the fit does not converge."""
    parameters = np.full((len(y), len(start)), np.nan)
    if len(x) > len(start):
        best, *_, status = optimize.leastsq(
            lambda values: model(values, x) - y[0], start, full_output=True, ftol=1e-6
        )
        if status in _CONVERGED:
            parameters = _descend(model, x, y, best)  # resamples lie close to the data
    return parameters, r_squared(y, ((model(parameters, x) - y) ** 2).sum(1))


def parameter_errors(
    model: ModelFunction, parameters: np.ndarray, x: np.ndarray, y: np.ndarray
) -> np.ndarray:
    """The standard errors of fitted parameters, from the residuals; undefined without a fit."""
    errors = np.full(parameters.shape, np.nan)
    fitted = np.isfinite(parameters).all(1)
    if fitted.any():
        slopes = _jacobian(model, parameters[fitted], x)
        squares = ((model(parameters[fitted], x) - y[fitted]) ** 2).sum(1, keepdims=True)
        covariance = np.linalg.pinv(slopes @ slopes.swapaxes(1, 2)).diagonal(axis1=1, axis2=2)
        errors[fitted] = np.sqrt(covariance * squares / (len(x) - parameters.shape[1]))
    return errors


def _jacobian(model: ModelFunction, parameters: np.ndarray, x: np.ndarray) -> np.ndarray:
    """∂model/∂parameter by forward differences, as rows × parameters × x."""
    nudge = 1e-7
    nudged = parameters[:, None] + nudge * np.eye(parameters.shape[1])
    return (model(nudged, x) - model(parameters, x)[:, None]) / nudge


def _descend(model: ModelFunction, x: np.ndarray, y: np.ndarray, start: np.ndarray) -> np.ndarray:
    """Levenberg–Marquardt on all rows at once. SciPy takes one at a time, which is far slower."""
    parameters = np.tile(start, (len(y), 1))
    damping = np.full(len(y), 1e-3)
    active = np.arange(len(y))
    for _ in range(_MOST_ITERATIONS):
        current = parameters[active]
        residuals = y[active] - model(current, x)
        slopes = _jacobian(model, current, x)
        curvature = slopes @ slopes.swapaxes(1, 2)
        brake = damping[active, None, None] * np.eye(len(start)) * (curvature + 1e-9)
        proposed = (
            current + np.linalg.solve(curvature + brake, slopes @ residuals[..., None])[..., 0]
        )
        before = (residuals**2).sum(1)
        gain = before - ((y[active] - model(proposed, x)) ** 2).sum(1)
        parameters[active[gain > 0]] = proposed[gain > 0]
        damping[active] = np.maximum(damping[active] * np.where(gain > 0, 0.2, 10), 1e-9)
        active = active[~(np.abs(gain) <= _SETTLED * before + 1e-30)]
        if not active.size:
            break
    parameters[active] = np.nan
    return parameters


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


class Probit(NamedTuple):
    """Replicates. Both are undefined where the data do not resolve a rise."""

    centre: np.ndarray
    width: np.ndarray


def fit_probit(x: np.ndarray, shares: np.ndarray, trials: np.ndarray | int = 1) -> Probit:
    """Maximum likelihood by Fisher scoring, for `shares` of this many `trials` at each x.

    The width is resolved only if the outcomes overlap: a success lies below some failure.
    """
    design = np.stack([np.ones_like(x), (x - x.mean()) / (x.std() or 1)], axis=1)
    line = np.zeros((len(shares), 2))
    for _ in range(ITERATIONS):
        z = np.clip(line @ design.T, -6, 6)
        chance, density = ndtr(z), np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        weight = trials * density / (chance * (1 - chance))
        information = np.einsum("rn,ni,nj->rij", weight * density, design, design)
        score = (weight * (shares - chance)) @ design
        line += np.linalg.solve(information + 1e-9 * np.eye(2), score[..., None])[..., 0]
    first_success = np.where(shares > 1e-9, x, np.inf).min(1)
    last_failure = np.where(shares < 1 - 1e-9, x, -np.inf).max(1)
    intercept, slope = line.T
    width = ratio(x.std(), np.where((first_success < last_failure) & (slope > 0), slope, 0))
    return Probit(x.mean() - intercept * width, width)


def common_crossing(
    centres: np.ndarray, widths: np.ndarray, errors: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The point (x, probability) nearest to all curves, which run along the last axis.

    Curves through one point have centre = x − z·width, with Φ(z) the probability there. That line
    is fitted with the `errors` of the centres. For two curves it gives their crossing exactly.
    """
    weights = errors**-2 / np.sum(errors**-2)
    centre, width = centres @ weights, widths @ weights
    excess = widths - width[:, None]
    z = -ratio((excess * centres) @ weights, excess**2 @ weights)
    return centre + z * width, ndtr(z)
