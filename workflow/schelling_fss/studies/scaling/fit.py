"""The paper's five-size sweep."""

from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import fit_line, logarithm, power_law
from schelling_fss.analysis.resampling import (
    Resampler,
    estimate,
    estimate_from_extremes,
    estimate_max,
    estimate_min,
    ratio,
)
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, Fit, exact, missing, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.scaling.result import CriticalTolerance, Growth, Result
from schelling_fss.studies.shared import scaling, transition
from schelling_fss.studies.shared.families import (
    JUMP,
    NO_JUMP,
    NO_SPREAD,
    ONE_SIZE,
    across,
    locate,
    paper_tc,
    peaks_of,
    scaling_diagnostics,
)
from schelling_fss.studies.shared.results import Crossings, Jump
from schelling_fss.sweeps.protocol import paper_trials

NO_CROSSING = "the curve does not pass that level within the grid"
RISE = (0.2, 0.35)  # the tolerances that count as the transition region
WINDOW_INTERVALS = 4  # of the grid; together they span the paper's window of 0.05


def fit(inputs: Inputs) -> Fit:
    trials = inputs.trials("main")
    resampler = inputs.resampler("scaling").imitating(paper_trials("main"))
    curves = trials.curves(resampler)
    middle = curves[len(curves) // 2]
    critical, centre = _centre(curves)

    found = scaling_diagnostics(curves, critical, NO_JUMP)
    for curve in curves:
        found["by_size"][str(curve.size)] = {**found["by_size"][str(curve.size)], **_jump(curve)}
    growth = _growth(curves, critical, value_of(found["scan"]["best_nu"]))
    result: Result = {**found, **_critical_tolerance(curves), **growth, "centre": centre}
    repeats = inputs.trials("repeats_of_main").curves(resampler)
    return {
        **result,
        **_trends(curves, middle.size),
        "runs": exact(len(trials.frame), "rows in the table of trials"),
        "middle_size": middle.size,
        "shape": _shape(trials.by("size")[middle.size], resampler),
        "binder": _binder(curves, result["crossings"]),
        "repeats": {
            "by_size": {str(curve.size): _jump(curve) for curve in repeats},
            **_steepening(repeats[0], curves[-1]),
        },
    }


def _centre(curves: list[Curve]) -> tuple[np.ndarray, Estimate]:
    """The T_c at which the exponents are taken: its replicates, and its estimate.

    In another model S may rise too gently for the rule of the largest jump.
    """
    critical, method = paper_tc(curves).mean, f"weighted midpoints of {JUMP}"
    if not np.isfinite(critical[0]):
        critical, method = locate(curves[-1])[0], "steepest point at the largest L"
    return critical, estimate(critical, method, NO_JUMP)


def _jump(curve: Curve) -> Jump:
    place, half_width, _ = transition.largest_jump(curve.x, curve.mean)
    return {
        "tc": estimate(place, f"midpoint of {JUMP}", NO_JUMP),
        "tc_error": estimate(half_width, f"half-width of {JUMP}", NO_JUMP),
        "peak_slope": estimate_max(
            transition.slopes(curve.x, curve.mean), "largest dS/dT on the grid"
        ),
    }


def _critical_tolerance(curves: list[Curve]) -> CriticalTolerance:
    places, _, critical, error = paper_tc(curves)
    drift = fit_line(np.log2([curve.size for curve in curves]), places).slope
    return {
        "tc": estimate(critical, f"midpoints of {JUMP}, weighted by 1/half-width²", NO_JUMP),
        "tc_error": estimate(error, "error of that weighted mean", NO_JUMP),
        "tc_drift": estimate(
            drift, "least-squares slope of T_c(L) on log₂ L", f"{ONE_SIZE}, each with a jump"
        ),
    }


def _trends(curves: list[Curve], middle_size: int) -> dict[str, Estimate]:
    sizes = np.array([curve.size for curve in curves])
    slopes = across(curves, lambda curve: transition.steepest(curve.x, curve.mean)[1])
    return {
        "steepening": estimate_from_extremes(
            power_law(sizes, slopes).slope,
            "least squares of ln(peak dS/dT) on ln L",
            f"{ONE_SIZE}, each with a rise",
        ),
        "late_gamma_over_nu": estimate(
            power_law(sizes, peaks_of(curves), sizes >= middle_size).slope,
            "γ/ν from the middle size upwards",
            f"it needs two such sizes, or {NO_SPREAD}",
        ),
    }


def _steepening(small: Curve, large: Curve) -> dict[str, Estimate]:
    """Noise lifts the peak slope of a small lattice, which would hide a steepening."""
    pair = [small, large]
    slopes = across(pair, lambda c: transition.steepest_over(c.x, c.mean, WINDOW_INTERVALS))
    widths = across(pair, lambda c: transition.rise_width(c.x, c.mean, 0.1, 0.9))
    between = f"from L = {small.size} to {large.size}"
    return {
        "slope_gain": estimate(
            ratio(slopes[:, 1], slopes[:, 0]) - 1,
            f"relative growth {between} of the steepest slope over four grid intervals",
        ),
        "width_loss": estimate(
            1 - ratio(widths[:, 1], widths[:, 0]),
            f"relative loss {between} of the ΔT from S = 0.1 to 0.9",
            NO_CROSSING,
        ),
    }


def _growth(curves: list[Curve], critical: np.ndarray, nu: float) -> Growth:
    growth = scaling.growth_exponent(curves[-1].x, curves[-1].mean, critical)
    gamma_over_nu = power_law([c.size for c in curves], peaks_of(curves)).slope
    method = "least squares of ln S on ln(T − T_c) for T > T_c + 0.01 at the largest L"
    why_not = "it needs T_c, and three grid points above it with S > 0"
    return {
        "beta": estimate(growth.slope, method, why_not),
        "beta_amplitude": estimate(np.exp(growth.intercept), method, why_not),
        "beta_error": estimate(growth.error, "standard error from the residuals", why_not),
        "beta_margin": scaling.GROWTH_MARGIN,
        "hyperscaling_gap": estimate(
            2 - 2 * growth.slope / nu - gamma_over_nu,
            "d − 2β/ν − γ/ν, with the best ν of the scan",
            "it needs β, ν and γ/ν",
        ),
    }


def _shape(trials: Trials, resampler: Resampler) -> dict[str, Estimate]:
    x = trials.grid
    both = np.stack([trials.samples(), trials.samples("interface")], axis=1)
    segregation, interface = resampler.means(both).swapaxes(0, 1)
    lag = transition.steepest(x, -interface)[0] - transition.steepest(x, segregation)[0]
    shape = {
        "width": estimate(
            transition.rise_width(x, segregation, 0.1, 0.9), "ΔT from S = 0.1 to 0.9", NO_CROSSING
        ),
        "middle_width": estimate(
            transition.rise_width(x, segregation, 0.25, 0.75), "ΔT from S = 1/4 to 3/4", NO_CROSSING
        ),
        "centre": estimate(
            transition.first_crossing(x, segregation, 0.5), "T at which S = 1/2", NO_CROSSING
        ),
        "interface_lag": estimate(lag, "steepest point of I less that of S"),
    }
    for name, rows in (("segregation", segregation), ("interface", interface)):
        shape[f"{name}_lowest"] = estimate(rows[:, 0], "mean at the lowest tolerance")
        shape[f"{name}_highest"] = estimate(rows[:, -1], "mean at the highest tolerance")
    return shape


def _binder(curves: list[Curve], crossings: dict[str, Crossings]) -> dict[str, Estimate]:
    x = curves[0].x
    cumulants = np.stack([curve.binder_cumulant for curve in curves])
    rising = (x >= RISE[0]) & (x <= RISE[1])
    changes = np.zeros(cumulants.shape[1])
    for small, large in pairwise(cumulants[:, :, rising]):
        gap = large - small
        changes += (gap[:, 1:] * gap[:, :-1] < 0).sum(1)
    above = cumulants[:, :, x > RISE[1]]
    midpoints = across(curves[-2:], lambda c: transition.last_crossing(x, c.binder_cumulant, 0.5))
    return {
        "changes_in_rise": estimate(
            changes, f"changes of order of successive U4 curves, {RISE[0]} ≤ T ≤ {RISE[1]}"
        ),
        "least_ratio": _least_ratio(cumulants[:, :, rising]),
        "pairs_without_crossing": exact(
            sum(pair["significant"]["value"] == 0 for pair in crossings.values()),
            "successive sizes with no significant crossing",
        ),
        "mixed": estimate(
            cumulants[-1, :, 0], "U4 at the largest L and the lowest T", "every floored S is 0"
        ),
        "plateau": estimate(
            ratio(above.sum((0, 2)), above[:, 0].size),
            f"mean U4 over all sizes at T > {RISE[1]}",
            "U4 is undefined there, or the grid ends before",
        ),
        "late_midpoint_drift": estimate(
            np.abs(midpoints[:, -1] - midpoints[:, 0]),
            "shift of the U4 = 0.5 midpoint between the two largest sizes",
            "U4 of the largest sizes does not pass 0.5 within the grid",
        ),
    }


def _least_ratio(cumulants: np.ndarray) -> Estimate:
    """How near the curves of successive sizes come. Past a crossing the ratio is below 1.

    `cumulants` is sizes × replicates × grid. Neighbouring points are averaged against the noise.
    """
    method = (
        f"least ratio of 2/3 − U4 at one size to that at the next, {RISE[0]} ≤ T ≤ {RISE[1]}, "
        f"in geometric means over {WINDOW_INTERVALS} grid points"
    )
    if len(cumulants) < 2 or cumulants.shape[2] < WINDOW_INTERVALS:
        return missing(method, f"{ONE_SIZE}, and {WINDOW_INTERVALS} grid points in that range")
    gaps = -np.diff(logarithm(2 / 3 - cumulants), axis=0)
    means = sliding_window_view(gaps, WINDOW_INTERVALS, axis=2).mean(-1)
    return estimate_min(np.exp(np.hstack(list(means))), method, "U4 is 2/3 or undefined there")
