"""S(T) as a sum of error functions at the thresholds of the spectrum."""

from typing import Any

import numpy as np

from schelling_fss.analysis import scaling, sigmoids, transition
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.families import half_step
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import band, estimate, exact, ratio, thinned
from schelling_fss.analysis.sigmoids import NOT_CONVERGED, SIDE_RESAMPLES
from schelling_fss.model.spectrum import spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.theory.meanfield import predicted_step_weight

FRACTIONS = ((1, 8), (1, 4), (2, 7), (1, 3), (3, 8), (1, 2), (5, 8))
CENTRES = np.array([p / q for p, q in FRACTIONS])
NNLS = "seven error functions by NNLS with one shared width"


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("main")
    resampler = inputs.resampler("steps")
    curves, noise = trials.curves(resampler), trials.first("noise")
    largest, noiseless = curves[-1], inputs.trials("noiseless").curves(resampler)[-1]
    x, few = largest.x, thinned(largest.mean, SIDE_RESAMPLES)
    seven = sigmoids.fit_steps(x, largest.mean, CENTRES)
    predicted = np.array([predicted_step_weight(centre) for centre in CENTRES])
    ranked = (np.argsort(-seven.weights)[:, :2] == np.argsort(-predicted)[:2]).sum(1)
    widths = [
        sigmoids.fit_steps(c.x, thinned(c.mean, SIDE_RESAMPLES), CENTRES).width for c in curves[:-1]
    ]
    widths.append(thinned(seven.width, SIDE_RESAMPLES))
    smaller = "the fitted width is below the noise"
    ensemble_part = np.where(seven.width > noise, seven.width**2 - noise**2, np.nan)
    result = _describe(largest, seven) | {
        "noise": exact(noise, "the setting of the main sweep"),
        "noise_over_gap": exact(
            noise / np.diff(spectrum(8)).min(), "σ over the smallest gap of F_8"
        ),
        "ensemble_width": estimate(np.sqrt(ensemble_part), "√(σ_eff² − σ²)", smaller),
        "noise_share": estimate(noise**2 / seven.width**2, "σ² / σ_eff²"),
        "predicted": {
            f"{p}_{q}": exact(weight, "Δφ(τ) / (1 − R(τ))")
            for (p, q), weight in zip(FRACTIONS, predicted, strict=True)
        },
        "top_two_ranked": estimate(
            ranked, "how many of the two largest weights the prediction places right"
        ),
        "quarter_and_three_eighths_lead": estimate(
            np.isin(np.argsort(-seven.weights)[:, :2], [1, 4]).sum(1),
            "how many of the steps at 1/4 and 3/8 are among the two largest",
        ),
        "width_growth": estimate(
            scaling.power_law([c.size for c in curves], np.column_stack(widths)).slope,
            "least squares of ln σ_eff on ln L",
            "it needs at least two sizes",
        ),
        "rescaling": _rescaling(x, largest.mean, seven.width[0]),
        "noiseless": _describe(
            noiseless,
            sigmoids.fit_steps(noiseless.x, thinned(noiseless.mean, SIDE_RESAMPLES), CENTRES),
        )
        | {"flatness": _flatness(noiseless)},
    }
    for count, name in ((1, "single"), (2, "double")):
        parameters, r_squared = sigmoids.fit_free_steps(x, few, count)
        method = f"{name} error function with free heights, centres and widths"
        converged = np.isfinite(r_squared[0])
        result[name] = {
            "r_squared": estimate(r_squared, method, NOT_CONVERGED),
            "fitted": sigmoids.free_steps(parameters[0], x).tolist() if converged else None,
        }
    return result


def _describe(curve: Curve, steps: sigmoids.StepFit) -> dict[str, Any]:
    width, resolution = estimate(steps.width, NNLS), half_step(curve.x, 0)
    if steps.width[0] < resolution:  # the grid cannot tell such a width from 0
        width |= {"low": 0, "repeat_low": 0, "high": resolution, "repeat_high": resolution}
        width["method"] = f"{NNLS}; below half a grid step, which bounds it"
    return {
        "size": curve.size,
        "grid": curve.x.tolist(),
        "mean": band(curve.mean),
        "fitted": (
            sigmoids.step_basis(curve.x, CENTRES, steps.width[0]) @ steps.weights[0]
        ).tolist(),
        "width": width,
        "r_squared": estimate(steps.r_squared, NNLS),
        "weights": {
            f"{p}_{q}": estimate(steps.weights[:, i], NNLS) for i, (p, q) in enumerate(FRACTIONS)
        },
    }


def _flatness(curve: Curve) -> Estimate:
    """If averaging over lattices broadened the steps, S would also rise between thresholds."""
    between = np.diff(np.searchsorted(spectrum(8), curve.x)) == 0
    rises = transition.slopes(curve.x, curve.mean) * np.diff(curve.x)
    share = ratio(rises[:, between].sum(1), rises.sum(1))
    return estimate(share, "share of the rise of S in grid intervals that hold no threshold")


def _rescaling(x: np.ndarray, mean: np.ndarray, width: float) -> dict[str, Any]:
    """How much of S is a function of (T − τ*) / σ_eff alone, τ* being the nearest threshold."""
    thresholds = spectrum(8)
    scaled = (x - thresholds[np.abs(x[:, None] - thresholds).argmin(1)]) / width
    design = np.vander(scaled, 6)
    residuals = mean - mean @ (design @ np.linalg.pinv(design))
    explained = sigmoids.r_squared(mean, (residuals**2).sum(1))
    return {
        "scaled": scaled.tolist(),
        "r_squared": estimate(explained, "a quintic in (T − τ*) / σ_eff"),
    }
