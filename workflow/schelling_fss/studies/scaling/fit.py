"""The paper's five-size sweep."""

from itertools import pairwise
from typing import Any

import numpy as np

from schelling_fss.analysis import scaling, transition
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.families import (
    JUMP,
    NO_JUMP,
    NO_SPREAD,
    ONE_SIZE,
    across,
    paper_tc,
    scaling_diagnostics,
)
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import estimate, exact, ratio
from schelling_fss.pipeline.inputs import Inputs

NO_CROSSING = "the curve does not pass that level within the grid"


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("main")
    resampler = inputs.resampler("scaling")
    curves = trials.curves(resampler)
    places, widths, critical, error = paper_tc(curves)
    result = scaling_diagnostics(curves, critical, NO_JUMP)
    sizes, middle = np.array(result["sizes"]), curves[len(curves) // 2]
    peak_slopes = across(curves, lambda curve: transition.steepest(curve.x, curve.mean)[1])
    for i, entry in enumerate(result["by_size"].values()):
        entry["tc"] = estimate(places[:, i], f"midpoint of {JUMP}", NO_JUMP)
        entry["tc_error"] = estimate(widths[:, i], f"half-width of {JUMP}", NO_JUMP)
        entry["peak_slope"] = estimate(peak_slopes[:, i], "largest dS/dT on the grid")

    growth = scaling.growth_exponent(curves[-1].x, curves[-1].mean, critical)
    growth_method = "least squares of ln S on ln(T − T_c) for T > T_c + 0.01 at the largest L"
    no_growth = "it needs T_c, and three grid points above it with S > 0"
    peaks = across(curves, lambda curve: curve.susceptibility.max(1))
    shape = trials.by("size")[middle.size]
    interface = resampler.means(np.stack([shape.samples(), shape.samples("interface")], axis=1))
    nu = result["scan"]["best_nu"]["value"] or np.nan
    return result | {
        "runs": exact(len(trials.frame), "rows in the table of trials"),
        "tc": estimate(critical, f"midpoints of {JUMP}, weighted by 1/half-width²", NO_JUMP),
        "tc_error": estimate(error, "error of that weighted mean", NO_JUMP),
        "tc_drift": estimate(
            scaling.fit_line(np.log2(sizes), places).slope,
            "least-squares slope of T_c(L) on log₂ L",
            f"{ONE_SIZE}, each with a jump",
        ),
        "steepening": estimate(
            scaling.power_law(sizes, peak_slopes).slope,
            "least squares of ln(peak dS/dT) on ln L",
            f"{ONE_SIZE}, each with a rise",
        ),
        "late_gamma_over_nu": estimate(
            scaling.power_law(sizes, peaks, sizes >= middle.size).slope,
            "γ/ν from the middle size upwards",
            f"it needs two such sizes, or {NO_SPREAD}",
        ),
        "beta": estimate(growth.slope, growth_method, no_growth),
        "beta_amplitude": estimate(np.exp(growth.intercept), growth_method, no_growth),
        "beta_error": estimate(growth.error, "standard error from the residuals", no_growth),
        "hyperscaling_gap": estimate(
            2 - 2 * growth.slope / nu - scaling.power_law(sizes, peaks).slope,
            "d − 2β/ν − γ/ν, with the best ν of the scan",
            "it needs β, ν and γ/ν",
        ),
        "beta_margin": scaling.GROWTH_MARGIN,
        "middle_size": middle.size,
        "shape": _shape(middle.x, interface[:, 0], interface[:, 1]),
        "binder": _binder(curves, result["crossings"]),
    }


def _shape(x: np.ndarray, segregation: np.ndarray, interface: np.ndarray) -> dict[str, Estimate]:
    def reaches(level: float) -> np.ndarray:
        return transition.first_crossing(x, segregation, level)

    lag = transition.steepest(x, -interface)[0] - transition.steepest(x, segregation)[0]
    return {
        "width": estimate(reaches(0.9) - reaches(0.1), "ΔT from S = 0.1 to 0.9", NO_CROSSING),
        "centre": estimate(reaches(0.5), "T at which S = 1/2", NO_CROSSING),
        "interface_lag": estimate(lag, "steepest point of I less that of S"),
        **{
            f"{name}_{end}": estimate(rows[:, index], f"mean at the {end} tolerance")
            for name, rows in (("segregation", segregation), ("interface", interface))
            for end, index in (("lowest", 0), ("highest", -1))
        },
    }


def _binder(curves: list[Curve], crossings: dict[str, Any]) -> dict[str, Estimate]:
    x = curves[0].x
    rising = (x >= 0.2) & (x <= 0.35)
    gaps = [
        (large.binder_cumulant - small.binder_cumulant)[:, rising]
        for small, large in pairwise(curves)
    ]
    changes = sum(
        ((gap[:, 1:] * gap[:, :-1] < 0).sum(1) for gap in gaps), np.zeros(len(curves[0].mean))
    )
    crossing_pairs = sum(pair["significant"]["value"] > 0 for pair in crossings.values())
    midpoints = across(curves, lambda c: transition.last_crossing(x, c.binder_cumulant, 0.5))
    above = np.where(
        x > 0.35, across(curves, lambda c: c.binder_cumulant).reshape(len(changes), -1, len(x)), 0
    )
    return {
        "changes_in_rise": estimate(
            changes, "changes of order of successive U4 curves, 0.2 ≤ T ≤ 0.35"
        ),
        "pairs_without_crossing": exact(
            len(crossings) - crossing_pairs, "successive sizes with no significant crossing"
        ),
        "plateau": estimate(
            ratio(above.sum((1, 2)), (x > 0.35).sum() * len(curves)),
            "mean U4 over all sizes at T > 0.35",
            "U4 is undefined there, or the grid ends before",
        ),
        "late_midpoint_drift": estimate(
            np.abs(midpoints[:, -1] - midpoints[:, max(len(curves) - 2, 0)]),
            "shift of the U4 = 0.5 midpoint between the two largest sizes",
            "U4 of the largest sizes does not pass 0.5 within the grid",
        ),
    }
