"""The small-lattice study."""

from typing import Any

from schelling_fss.analysis.families import (
    JUMP,
    NO_JUMP,
    NO_SPREAD,
    across,
    paper_tc,
    scaling_diagnostics,
)
from schelling_fss.analysis.resampling import estimate, thinned
from schelling_fss.analysis.scaling import power_law
from schelling_fss.analysis.sigmoids import NOT_CONVERGED, SIDE_RESAMPLES, fit_free_steps
from schelling_fss.analysis.transition import value_at, value_near
from schelling_fss.pipeline.inputs import Inputs

QUOTED_TOLERANCE = 0.285  # where the paper reads off U4


def fit(inputs: Inputs) -> dict[str, Any]:
    curves = inputs.trials("small").curves(inputs.resampler("small"))
    critical, largest = paper_tc(curves)[2], curves[-1]
    result = scaling_diagnostics(curves, critical, NO_JUMP)
    variances = across(curves, lambda curve: value_near(curve.x, curve.variance, critical))
    cumulants = across(curves[-2:], lambda c: value_at(c.x, c.binder_cumulant, QUOTED_TOLERANCE))
    r_squared = fit_free_steps(largest.x, thinned(largest.mean, SIDE_RESAMPLES), 1)[1]
    return result | {
        "tc": estimate(critical, f"midpoints of {JUMP}, weighted by 1/half-width²", NO_JUMP),
        "two_plus_alpha": estimate(
            2 + power_law(result["sizes"], variances).slope, "2 + α", NO_SPREAD
        ),
        "quoted_cumulant": estimate(
            cumulants.mean(1), f"U4 of the two largest sizes at T = {QUOTED_TOLERANCE}"
        ),
        "single_r_squared": estimate(
            r_squared, "one free error function at the largest L", NOT_CONVERGED
        ),
    }
