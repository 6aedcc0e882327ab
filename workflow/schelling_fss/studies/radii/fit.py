"""The transition at radii 1 to 6, from a coarse and a fine pass."""

from typing import cast

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    estimate,
    estimate_from_extremes,
    estimate_max,
    estimate_min,
    ratio,
)
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing
from schelling_fss.model.thresholds import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.radii.result import Broadening, Coarse, Law, Peak, Result
from schelling_fss.studies.shared import sigmoids, transition
from schelling_fss.studies.shared.families import half_step
from schelling_fss.studies.shared.transition import SEGREGATED
from schelling_fss.sweeps.protocol import paper_trials

LAW = "least squares of T_c = 1/2 − c·k^(−β)"
NO_LAW = "it needs three radii, and a fit that converges"
NO_TREND = "it needs two radii, each with its rise inside the grid"
FIRST_DENSE = 3  # the paper calls the radii from this one on dense
FREE_EXPONENTS = np.geomspace(0.02, 2, 80)
Curves = dict[int, Curve]  # by radius


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("radii").imitating(paper_trials("radius_fine"))
    coarse = _curves(inputs.trials("radius_coarse"), resampler)
    fine = _curves(inputs.trials("radius_fine"), resampler)
    # The paper's peak slopes of the smallest radii come from a grid of their own.
    grids = coarse | _curves(inputs.trials("paper_slope_grid"), resampler)
    peaked = {radius: grids[radius] for radius in fine}

    many = _curves(inputs.trials("repeats_of_radius_fine"), resampler)
    peak_rises, peaks_on_rise = _peak_counts(peaked)
    return {
        "at": {
            str(r): {**_sweep(r, coarse[r]), "tc": _tc(fine[r]), **_peak(peaked[r])} for r in fine
        },
        **_law(fine),
        "peak_rises": peak_rises,
        "peaks_on_rise": peaks_on_rise,
        "rising_trend": _slope_trend({radius: coarse[radius] for radius in fine}),
        "repeats": {
            "at": {str(radius): {"tc": _tc(curve)} for radius, curve in many.items()},
            **_law(many),
            "broadening": _broadening(inputs.trials("repeats_of_radius_coarse"), resampler),
        },
    }


def _curves(trials: Trials, resampler: Resampler) -> Curves:
    return {radius: part.curve(resampler) for radius, part in trials.by("radius").items()}


def _rising_slope(curve: Curve) -> np.ndarray:
    return transition.steepest(curve.x, curve.mean)[1]


def _largest_rise(coarse: Curve) -> Estimate:
    slopes = transition.slopes(coarse.x, coarse.mean)
    return estimate_max(slopes, "largest rising dS/dT on the coarse grid")


def _sweep(radius: int, coarse: Curve) -> Coarse:
    return {
        "neighbours": neighbours(radius),
        "spectrum": len(spectrum(neighbours(radius))),
        "grid": coarse.x.tolist(),
        "mean": band(coarse.mean),
        "rising_slope": _largest_rise(coarse),
    }


def _tc(fine: Curve) -> Estimate:
    place = transition.steepest(fine.x, fine.mean)[0]
    method = "midpoint of the fine interval with the largest rise"
    return estimate(place, method, resolution=half_step(fine.x, place[0]))


def _peak(curve: Curve) -> Peak:
    slopes = np.abs(transition.slopes(curve.x, curve.mean))
    place = transition.midpoints(curve.x)[slopes.argmax(1)]
    grid = f"{len(curve.x)} points from {curve.x[0]:g} to {curve.x[-1]:g}"
    return {
        "peak_slope": estimate_max(slopes, f"largest |dS/dT| on {grid}"),
        "peak_place": estimate(place, "where that is", resolution=half_step(curve.x, place[0])),
    }


def _peak_counts(curves: Curves) -> tuple[Estimate, Estimate]:
    slopes = [transition.slopes(curve.x, curve.mean) for curve in curves.values()]
    rises = np.array([slope.max(1) for slope in slopes])
    falls = np.array([-slope.min(1) for slope in slopes])
    grows = np.diff(np.maximum(rises, falls), axis=0) > 0
    return (
        estimate(grows.sum(0), "steps in r at which peak |dS/dT| grows"),
        estimate((rises > falls).sum(0), "radii whose peak |dS/dT| lies where S rises"),
    )


def _approach(parameters: np.ndarray, k: np.ndarray) -> np.ndarray:
    amplitude, exponent = np.split(parameters, 2, axis=-1)
    return 0.5 - amplitude * k ** -np.clip(exponent, -20, 20)


def _law(fine: Curves) -> Law:
    k = np.array([neighbours(radius) for radius in fine], float)
    places = np.column_stack([transition.steepest(c.x, c.mean)[0] for c in fine.values()])
    parameters = sigmoids.fit_model(_approach, k, places, [0.5, 0.5])[0]
    errors = sigmoids.parameter_errors(_approach, parameters, k, places)
    law = {"limit": _free_limit(k, places)}
    for i, name in enumerate(("amplitude", "exponent")):
        law[name] = estimate(parameters[:, i], LAW, NO_LAW)
        law[f"{name}_error"] = estimate(errors[:, i], "standard error from the residuals", NO_LAW)
        law[f"{name}_margin"] = estimate(1.96 * errors[:, i], "1.96 standard errors", NO_LAW)
    return cast(Law, law)


def _free_limit(k: np.ndarray, places: np.ndarray) -> Estimate:
    lines = [fit_line(k**-exponent, places) for exponent in FREE_EXPONENTS]
    misfits = [line.error * np.std(k**-b) for line, b in zip(lines, FREE_EXPONENTS, strict=True)]
    limits = np.array([line.intercept for line in lines])
    best = limits[np.argmin(misfits, axis=0), np.arange(len(places))]
    method = "least squares of T_c = T_∞ − c·k^(−β), with β from 0.02 to 2"
    return estimate(best if len(k) > 3 else best * np.nan, method, "it needs four radii")


def _trend(by_radius: dict[int, np.ndarray]) -> np.ndarray:
    return fit_line(list(by_radius), np.column_stack(list(by_radius.values()))).slope


def _slope_trend(curves: Curves) -> Estimate:
    slopes = {radius: _rising_slope(curve) for radius, curve in curves.items()}
    method = "least-squares slope of the largest rising dS/dT on r"
    return estimate_from_extremes(_trend(slopes), method, NO_TREND)


def _over_moore(widths: dict[int, np.ndarray], what: str) -> Estimate:
    """The least width at a dense radius over that at r = 1: above 1 only if all are broader."""
    method = f"{what}: its least at r ≥ {FIRST_DENSE} over that at r = 1"
    dense = [width for radius, width in widths.items() if radius >= FIRST_DENSE]
    if 1 not in widths or not dense:
        return missing(method, "it needs r = 1 and a dense radius")
    return estimate_min(ratio(np.column_stack(dense), widths[1][:, None]), method, NO_TREND)


def _broadening(trials: Trials, resampler: Resampler) -> Broadening:
    """Three measures of how sharp the rise is, and the trend of each with the radius."""
    curves = _curves(trials, resampler)
    slopes = {radius: _rising_slope(curve) for radius, curve in curves.items()}
    widths, switches = {}, {}
    for radius, part in trials.by("radius").items():
        mean = curves[radius].mean
        relative = ratio(mean, mean.max(1, keepdims=True))
        widths[radius] = transition.rise_width(part.grid, relative, 0.25, 0.75)
        segregated = resampler.means(part.samples() > SEGREGATED)
        switches[radius] = transition.rise_width(part.grid, segregated, 0.1, 0.9)
    width = "the ΔT in which the mean S goes from 1/4 to 3/4 of its peak"
    switch = f"the ΔT in which the share of trials with S > {SEGREGATED} goes from 0.1 to 0.9"
    return {
        "at": {
            str(radius): {
                "slope": _largest_rise(curves[radius]),
                "width": estimate(widths[radius], width),
                "switch": estimate(switches[radius], switch),
            }
            for radius in curves
        },
        "over_moore": {
            "slope": _over_moore({r: ratio(1, slopes[r]) for r in slopes}, "1 / the largest dS/dT"),
            "width": _over_moore(widths, width),
            "switch": _over_moore(switches, switch),
        },
        "slope": _slope_trend(curves),
        "width": estimate(_trend(widths), f"least-squares slope of {width} on r", NO_TREND),
        "switch": estimate(_trend(switches), f"least-squares slope of {switch} on r", NO_TREND),
    }
