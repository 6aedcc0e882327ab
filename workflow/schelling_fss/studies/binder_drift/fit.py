"""Binder cumulants of the dense radii: their crossings and their midpoints."""

from itertools import combinations

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    bootstrap_rows,
    estimate,
    estimate_max,
    ratio,
)
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, Fit, exact, value_of, with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.binder_drift.result import AtRadius, Midpoints, Result, Shape
from schelling_fss.studies.shared.distributions import cumulant_with_error
from schelling_fss.studies.shared.families import (
    across,
    crossings,
    sign_changes,
    significant_crossings,
)
from schelling_fss.studies.shared.transition import last_crossing
from schelling_fss.sweeps.protocol import paper_trials

LEVEL = 0.5  # of the midpoint; above it lie the shoulder and the plateau of U4
MIDPOINT = "where U4 last rises through 0.5"
NO_MIDPOINT = "U4 does not rise through 0.5 within the window"
SIGNIFICANT = "crossings of any two sizes that are apart at the 99% level on both sides"
CHANGES = "changes of order of any two U4 curves, noise included"
Families = dict[str, list[Curve]]  # by radius


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("binder")
    resampler = inputs.resampler("binder_drift").imitating(paper_trials("binder"))
    families = _families(trials, resampler)
    at: dict[str, AtRadius] = {
        radius: {**_midpoints(curves), **_shape(curves)} for radius, curves in families.items()
    }
    significant = sum(value_of(entry["significant_crossings"]) for entry in at.values())
    return {
        "at": at,
        "significant_crossings": exact(significant, SIGNIFICANT),
        "sign_changes": estimate(np.sum([*map(_changes, families.values())], axis=0), CHANGES),
        "typical_error": _typical_error(families, trials.count),
        "repeats": _repeats(inputs.trials("repeats_of_binder"), resampler),
    }


def _families(trials: Trials, resampler: Resampler) -> Families:
    return {str(radius): part.curves(resampler) for radius, part in trials.by("radius").items()}


def _midpoints(curves: list[Curve]) -> Midpoints:
    midpoints = across(curves, lambda curve: last_crossing(curve.x, curve.binder_cumulant, LEVEL))
    shifts = np.diff(midpoints) if len(curves) > 1 else midpoints * np.nan
    return {
        "grid": curves[0].x.tolist(),
        "by_size": {
            str(curve.size): {
                "binder_cumulant": band(curve.binder_cumulant),
                "midpoint": estimate(midpoints[:, i], MIDPOINT, NO_MIDPOINT),
            }
            for i, curve in enumerate(curves)
        },
        "last_shift": estimate(
            shifts[:, -1], f"shift between the two largest sizes of {MIDPOINT}", NO_MIDPOINT
        ),
        "smallest_shift": estimate_max(
            shifts, "the least negative shift between successive sizes", NO_MIDPOINT
        ),
    }


def _changes(curves: list[Curve]) -> np.ndarray:
    counts = (sign_changes(*pair) for pair in combinations(curves, 2))
    return sum(counts, np.zeros(len(curves[0].mean)))


def _shape(curves: list[Curve]) -> Shape:
    pairs = crossings(curves, all_pairs=True)
    largest = curves[-1].binder_cumulant
    all_zero = "every floored S is 0"
    return {
        "mixed": estimate(largest[:, 0], "U4 at the largest L and the lowest T", all_zero),
        "plateau": estimate(largest[:, -1], "U4 at the largest L and the highest T", all_zero),
        "crossings": pairs,
        "significant_crossings": exact(
            sum(value_of(pair["significant"]) for pair in pairs.values()), SIGNIFICANT
        ),
        "sign_changes": estimate(_changes(curves), CHANGES),
    }


def _typical_error(families: Families, trials: int) -> Estimate:
    resamples = (bootstrap_rows(c.binder_cumulant) for curves in families.values() for c in curves)
    errors = np.concatenate([np.ma.masked_invalid(rows).std(0).compressed() for rows in resamples])
    errors *= np.sqrt(trials / paper_trials("binder"))  # as in a run of the paper's size
    mean = errors.mean()
    margin = 1.96 * errors.std() / np.sqrt(errors.size)
    method = "bootstrap standard error of U4, averaged over all points; ±1.96 standard errors"
    return with_interval(mean, mean - margin, mean + margin, method)


def _repeats(trials: Trials, resampler: Resampler) -> Fit:
    families = _families(trials, resampler)
    by_radius = {radius: _crossing_heights(curves) for radius, curves in families.items()}
    heights = np.concatenate(list(by_radius.values()))
    return {
        "at": {
            radius: {
                **_midpoints(curves),
                "significant_crossings": exact(len(by_radius[radius]), SIGNIFICANT),
            }
            for radius, curves in families.items()
        },
        "significant_crossings": exact(len(heights), SIGNIFICANT),
        "crossings_above_level": exact(
            sum(height > LEVEL for height in heights), f"{SIGNIFICANT}, at U4 > {LEVEL}"
        ),
        "spread": _spread(families, -np.inf, "all points"),
        "upper_spread": _spread(families, LEVEL, f"the points with U4 > {LEVEL}"),
        "upper_error": _upper_error(trials, resampler, paper_trials("binder")),
    }


def _crossing_heights(curves: list[Curve]) -> list[float]:
    pairs = combinations(curves, 2)
    return [found.height[0] for pair in pairs for found in significant_crossings(*pair)]


def _mean_where(values: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    return ratio(np.where(chosen, values, 0).sum(1), chosen.sum(1))


def _spread(families: Families, above: float, which: str) -> Estimate:
    spreads = []
    for curves in families.values():
        cumulants = np.hstack([curve.binder_cumulant for curve in curves])
        chosen = cumulants > above
        deviations = cumulants - _mean_where(cumulants, chosen)[:, None]
        spreads.append(np.sqrt(_mean_where(deviations**2, chosen)))
    method = f"standard deviation of U4 over {which} of a radius, averaged over the radii"
    return estimate(np.mean(spreads, axis=0), method, "some radius has no such point")


def _upper_error(trials: Trials, resampler: Resampler, run_trials: int) -> Estimate:
    parts = trials.split("radius", "size")
    measured = [cumulant_with_error(part.samples(), resampler, run_trials) for part in parts]
    cumulants, errors = np.concatenate(measured, axis=2)
    method = (
        f"standard error of U4 from {run_trials} trials, averaged over points with U4 > {LEVEL}"
    )
    return estimate(_mean_where(errors, cumulants > LEVEL), method, "there is no such point")
