"""The small-lattice study."""

from itertools import product

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import Resampler, central, envelope, estimate, thinned
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.distributions import log_variance_error
from schelling_fss.studies.shared.families import (
    JUMP,
    NO_JUMP,
    NO_SPREAD,
    ONE_SIZE,
    across,
    paper_tc,
    scaling_diagnostics,
)
from schelling_fss.studies.shared.scaling import exponent_interval_width
from schelling_fss.studies.shared.sigmoids import NOT_CONVERGED, SIDE_RESAMPLES, fit_free_steps
from schelling_fss.studies.shared.transition import value_at, value_near
from schelling_fss.studies.small.result import Result
from schelling_fss.sweeps.protocol import paper_trials

QUOTED_TOLERANCE = 0.285  # where the paper reads off U4
WINDOWS = tuple(product((0.1, 0.2), (0.4, 0.5, 0.6, 0.7)))  # the paper names none for this study
SIZE_RESAMPLES = 200


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("small")
    resampler = inputs.resampler("small").imitating(paper_trials("small"))
    curves = trials.curves(resampler)
    sizes = np.array([curve.size for curve in curves])
    critical = paper_tc(curves)[2]
    variances = across(curves, lambda curve: value_near(curve.x, curve.variance, critical))
    cumulants = across(curves[-2:], lambda c: value_at(c.x, c.binder_cumulant, QUOTED_TOLERANCE))
    return {
        **scaling_diagnostics(curves, critical, NO_JUMP),
        "tc": estimate(critical, f"midpoints of {JUMP}, weighted by 1/half-width²", NO_JUMP),
        "two_plus_alpha": estimate(2 + power_law(sizes, variances).slope, "2 + α", NO_SPREAD),
        "alpha_interval_width": {
            "over_trials": _width_over_trials(trials, critical[0], resampler),
            "over_sizes": _width_over_sizes(sizes, variances, resampler.rng),
        },
        "quoted_cumulant": estimate(
            cumulants.mean(1), f"U4 of the two largest sizes at T = {QUOTED_TOLERANCE}"
        ),
        "single_r_squared": _single_step(curves[-1], 0, 1),
        "single_r_squared_any_window": envelope(
            [_single_step(curves[-1], *window) for window in WINDOWS],
            "one free error function at the largest L, on windows from 0.1 or 0.2 to 0.4 … 0.7",
        ),
    }


def _single_step(curve: Curve, low: float, high: float) -> Estimate:
    method = "one free error function at the largest L"
    inside = (curve.x >= low) & (curve.x <= high)
    if inside.sum() < 2:
        return missing(method, "the window holds too few grid points")
    means = thinned(curve.mean, SIDE_RESAMPLES)[:, inside]
    return estimate(fit_free_steps(curve.x[inside], means, 1)[1], method, NOT_CONVERGED)


def _width_over_trials(trials: Trials, critical: float, resampler: Resampler) -> Estimate:
    method = "width of the 95% interval of α that resampling the trials gives"
    if not np.isfinite(critical):
        return missing(method, NO_JUMP)
    column = np.abs(trials.grid - critical).argmin()
    by_size = trials.by("size")
    errors = [
        log_variance_error(part.samples()[:, column], resampler, paper_trials("small"))
        for part in by_size.values()
    ]
    width = exponent_interval_width(list(by_size), np.column_stack(errors))
    return estimate(width, method, f"{ONE_SIZE}, or {NO_SPREAD}")


def _width_over_sizes(
    sizes: np.ndarray, variances: np.ndarray, rng: np.random.Generator
) -> Estimate:
    picks = rng.integers(len(sizes), size=(SIZE_RESAMPLES, len(sizes)))
    low, high = central(power_law(sizes[picks], variances[:, picks]).slope.T)
    method = "width of the 95% interval of α that resampling the sizes gives"
    return estimate(high - low, method, f"{ONE_SIZE}, or {NO_SPREAD}")
