"""Var(S) against L at a fixed tolerance, for the dense radii."""

import numpy as np

from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import Resampler, estimate, ratio
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing
from schelling_fss.model.thresholds import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.distributions import log_variance_error
from schelling_fss.studies.shared.families import NO_SPREAD, ONE_SIZE, across
from schelling_fss.studies.shared.scaling import exponent_interval_width
from schelling_fss.studies.variance.result import AtRadius, AtSize, Result
from schelling_fss.sweeps.protocol import paper_trials


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("variance")
    resampler = inputs.resampler("variance").imitating(paper_trials("variance"))
    repeats = inputs.trials("repeats_of_variance").by("radius")
    return {
        "at": {str(r): _progression(part, resampler) for r, part in trials.by("radius").items()},
        "repeats": {
            "at": {str(r): _progression(part, resampler) for r, part in repeats.items()},
            "first_interval_width": _interval_width(repeats[min(repeats)], resampler),
        },
        "cost_ratio": _cost_ratio(trials, resampler),
    }


def _progression(trials: Trials, resampler: Resampler) -> AtRadius:
    curves = trials.curves(resampler)
    sizes = np.array([curve.size for curve in curves])
    variances = across(curves, lambda curve: curve.variance[:, 0])
    by_size: dict[str, AtSize] = {}
    for i, curve in enumerate(curves):
        why_not = NO_SPREAD if i else "there is no smaller size"
        octave = power_law(sizes, variances, np.isin(np.arange(len(sizes)), [i - 1, i]))
        so_far = power_law(sizes, variances, sizes <= curve.size)
        by_size[str(curve.size)] = {
            "mean": estimate(curve.mean[:, 0], "mean S"),
            "variance": estimate(variances[:, i], "unbiased variance of S"),
            "slope": estimate(
                octave.slope, "d ln Var / d ln L from the next smaller size", why_not
            ),
            "alpha": estimate(
                so_far.slope, "least squares of ln Var on ln L up to this size", why_not
            ),
        }
    return {"tolerance": trials.grid[0], "by_size": by_size}


def _interval_width(trials: Trials, resampler: Resampler) -> Estimate:
    run_trials = paper_trials("variance")
    method = f"width of the 95% interval of α from the two smallest sizes and {run_trials} trials"
    pair = dict(list(trials.by("size").items())[:2])
    if len(pair) < 2:
        return missing(method, ONE_SIZE)
    errors = [log_variance_error(part.samples(), resampler, run_trials) for part in pair.values()]
    return estimate(exponent_interval_width(list(pair), np.hstack(errors)), method, NO_SPREAD)


def _cost_ratio(trials: Trials, resampler: Resampler) -> Estimate:
    largest = list(trials.split("size"))[-1]
    costs = [
        neighbours(radius) * resampler.means(part.samples("steps")[:, 0])
        for radius, part in largest.by("radius").items()
    ]
    return estimate(
        ratio(costs[-1], costs[0]), "steps × k at the widest radius over that at the narrowest"
    )
