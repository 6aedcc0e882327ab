"""S(T) as a sum of error functions at the thresholds of the spectrum."""

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import band, estimate, ratio, thinned
from schelling_fss.estimates import Estimate, exact
from schelling_fss.model.thresholds import spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared import sigmoids
from schelling_fss.studies.shared.families import ONE_SIZE, half_step
from schelling_fss.studies.shared.sigmoids import NOT_CONVERGED, SIDE_RESAMPLES, StepFit
from schelling_fss.studies.shared.theory import predicted_step_weight
from schelling_fss.studies.steps.result import (
    Fitted,
    Noiseless,
    Prediction,
    Rescaling,
    Result,
    Single,
    Steps,
    Widths,
)
from schelling_fss.sweeps.protocol import paper_trials

FRACTIONS = ((1, 8), (1, 4), (2, 7), (1, 3), (3, 8), (1, 2), (5, 8))
NAMES = [f"{p}_{q}" for p, q in FRACTIONS]
CENTRES = np.array([p / q for p, q in FRACTIONS])
THRESHOLDS = spectrum(8)
NNLS = "seven error functions by NNLS with one shared width"
LEADERS = "how many of the steps at 1/4 and 3/8 are among the two largest"


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("main")
    resampler = inputs.resampler("steps").imitating(paper_trials("main"))
    curves = trials.curves(resampler)
    largest = curves[-1]
    noise = trials.first("noise")
    seven = sigmoids.fit_steps(largest.x, largest.mean, CENTRES)

    return {
        **_describe(largest, seven),
        **_widths(curves, seven, noise),
        **_prediction(seven.weights),
        "quarter_and_three_eighths_lead": estimate(_leaders(CENTRES, seven.weights), LEADERS),
        "rescaling": _rescaling(largest, seven.width[0]),
        "noiseless": _noiseless(inputs.trials("noiseless").curves(resampler)[-1]),
        "single": _single_step(largest, noise),
        "double": _free_steps(largest, 2, "double"),
    }


def _side_fit(curve: Curve, centres: np.ndarray = CENTRES) -> StepFit:
    return sigmoids.fit_steps(curve.x, thinned(curve.mean, SIDE_RESAMPLES), centres)


def _describe(curve: Curve, steps: StepFit) -> Steps:
    width = estimate(steps.width, NNLS)
    resolution = half_step(curve.x, 0)
    if steps.width[0] < resolution:  # the grid cannot tell such a width from 0
        width |= {"low": 0, "repeat_low": 0, "high": resolution, "repeat_high": resolution}
        width["method"] = f"{NNLS}; below half a grid step, which bounds it"
    fitted = sigmoids.step_basis(curve.x, CENTRES, steps.width[0]) @ steps.weights[0]
    return {
        "size": curve.size,
        "grid": curve.x.tolist(),
        "mean": band(curve.mean),
        "fitted": fitted.tolist(),
        "width": width,
        "r_squared": estimate(steps.r_squared, NNLS),
        "weights": {name: estimate(steps.weights[:, i], NNLS) for i, name in enumerate(NAMES)},
    }


def _widths(curves: list[Curve], seven: StepFit, noise: float) -> Widths:
    ensemble_part = np.where(seven.width > noise, seven.width**2 - noise**2, np.nan)
    by_size = [_side_fit(curve).width for curve in curves[:-1]]
    by_size.append(thinned(seven.width, SIDE_RESAMPLES))
    growth = power_law([curve.size for curve in curves], np.column_stack(by_size))
    return {
        "noise": exact(noise, "the setting of the main sweep"),
        "noise_over_gap": exact(
            noise / np.diff(THRESHOLDS).min(), "σ over the smallest gap of F_8"
        ),
        "ensemble_width": estimate(
            np.sqrt(ensemble_part), "√(σ_eff² − σ²)", "the fitted width is below the noise"
        ),
        "noise_share": estimate(noise**2 / seven.width**2, "σ² / σ_eff²"),
        "width_growth": estimate(growth.slope, "least squares of ln σ_eff on ln L", ONE_SIZE),
    }


def _predicted_shares(past: bool) -> dict[str, Estimate]:
    total = sum(predicted_step_weight(threshold, past=past) for threshold in THRESHOLDS)
    method = f"Δφ/(1 − R) with R {'just past' if past else 'at'} the step, normalised over F_8"
    return {
        name: exact(predicted_step_weight(centre, past=past) / total, method)
        for name, centre in zip(NAMES, CENTRES, strict=True)
    }


def _prediction(weights: np.ndarray) -> Prediction:
    predicted = np.array([predicted_step_weight(centre) for centre in CENTRES])
    first, second = np.argsort(-predicted)[:2]
    placed = (np.argsort(-weights)[:, :2] == [first, second]).sum(1)
    return {
        "predicted": {
            name: exact(weight, "Δφ(τ) / (1 − R(τ))")
            for name, weight in zip(NAMES, predicted, strict=True)
        },
        "predicted_share": _predicted_shares(past=False),
        "predicted_share_past": _predicted_shares(past=True),
        "top_two_ranked": estimate(
            placed, "how many of the two largest weights the prediction places right"
        ),
        "predicted_lead": estimate(
            weights[:, first] - weights[:, second],
            "fitted weight of the step predicted first, less that of the one predicted second",
        ),
    }


def _leaders(places: np.ndarray, heights: np.ndarray) -> np.ndarray:
    return np.isin(places[np.argsort(-heights)[:, :2]], [1 / 4, 3 / 8]).sum(1)


def _noiseless(curve: Curve) -> Noiseless:
    rises = np.diff(curve.mean)
    next_threshold = np.searchsorted(THRESHOLDS, curve.x)
    between = np.diff(next_threshold) == 0
    places = np.where(between, np.nan, THRESHOLDS[next_threshold[:-1]])
    return {
        **_describe(curve, _side_fit(curve)),
        # If averaging over lattices broadened the steps, S would also rise between thresholds.
        "flatness": estimate(
            ratio(rises[:, between].sum(1), rises.sum(1)),
            "share of the rise of S in grid intervals that hold no threshold",
        ),
        "quarter_and_three_eighths_lead": estimate(_leaders(places, rises), LEADERS),
    }


def _free_steps(curve: Curve, count: int, name: str) -> Fitted:
    means = thinned(curve.mean, SIDE_RESAMPLES)
    parameters, r_squared = sigmoids.fit_free_steps(curve.x, means, count)
    method = f"{name} error function with free heights, centres and widths"
    converged = np.isfinite(r_squared[0])
    return {
        "r_squared": estimate(r_squared, method, NOT_CONVERGED),
        "fitted": sigmoids.free_steps(parameters[0], curve.x).tolist() if converged else None,
    }


def _single_step(curve: Curve, noise: float) -> Single:
    """One error function: free, then with its centre held at 1/4, then with nothing free."""
    quarter = np.array([1 / 4])
    unfitted = sigmoids.step_basis(curve.x, quarter, noise or sigmoids.WIDTH_RANGE[0])[:, 0]
    return {
        **_free_steps(curve, 1, "single"),
        "at_quarter": estimate(
            _side_fit(curve, quarter).r_squared, "R² with a free height and width, centred at 1/4"
        ),
        "unfitted": estimate(
            sigmoids.r_squared(curve.mean, ((curve.mean - unfitted) ** 2).sum(1)),
            "R² of a unit step at 1/4 as wide as the noise",
        ),
    }


def _rescaling(curve: Curve, width: float) -> Rescaling:
    """How much of S is a function of (T − τ*) / σ_eff alone, τ* being the nearest threshold."""
    nearest = THRESHOLDS[np.abs(curve.x[:, None] - THRESHOLDS).argmin(1)]
    scaled = (curve.x - nearest) / width
    design = np.vander(scaled, 6)
    residuals = curve.mean - curve.mean @ (design @ np.linalg.pinv(design))
    explained = sigmoids.r_squared(curve.mean, (residuals**2).sum(1))
    return {
        "scaled": scaled.tolist(),
        "r_squared": estimate(explained, "a quintic in (T − τ*) / σ_eff"),
    }
