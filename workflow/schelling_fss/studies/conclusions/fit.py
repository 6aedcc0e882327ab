"""Tests of the paper's conclusions: what grows with L, beside controls that are critical."""

import math
from dataclasses import replace

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import Resampler, band, estimate, estimate_max, ratio
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.estimates import Estimate, Span, missing, value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.conclusions.result import GROWING, Growth, Result, Rise
from schelling_fss.studies.shared.families import (
    NO_SPREAD,
    ONE_SIZE,
    across,
    peak_susceptibility,
    peaks_of,
    scan_of_nu,
)
from schelling_fss.studies.shared.relaxation import time_to_rest
from schelling_fss.studies.shared.results import Scan
from schelling_fss.studies.shared.scaling import doubling_factor
from schelling_fss.studies.shared.transition import sorted_crossing

LOW, HIGH = 0.3, 0.6  # levels of S that lie inside the jump at every wide radius
FURTHER = 1.2  # a fixed step of S is as high on every lattice, up to noise
ISING_TC = 2 / math.asinh(1)
STEEPNESS = f"slope of the mean S between {LOW} and {HIGH}"
UNCOVERED = f"{ONE_SIZE}, at each of which the mean S passes {LOW} and {HIGH}"
CUT_SHORT = "where S varies most, most trials of the largest size were stopped before they rested"
DOUBLING = "factor for each doubling of L, by least squares, of the"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("conclusions")
    moore = inputs.trials("conclusion_moore")
    dense = inputs.trials("conclusion_dense").by("radius")
    dense_curves = {radius: trials.curves(resampler) for radius, trials in dense.items()}
    is_cut_short = any(map(_is_cut_short, dense.values()))
    absorbing = inputs.trials("conclusion_absorbing").by("density")
    return {
        "moore_name": _name(moore),
        "moore": {**_rise(moore, moore.curves(resampler)), **time_to_rest(moore, resampler)},
        "dense": {str(r): _rise(dense[r], curves) for r, curves in dense_curves.items()},
        "dense_mean": _growth(list(dense_curves.values()), is_cut_short),
        "dense_most": _most_growth(list(dense_curves.values()), is_cut_short),
        "absorbing": {label(rho): time_to_rest(part, resampler) for rho, part in absorbing.items()},
        "ising": _ising_scans(inputs.trials("conclusion_ising"), resampler),
    }


def _name(moore: Trials) -> str:
    """`vary` can give the Moore sweep another neighbourhood."""
    is_moore = moore.first("radius") == 1 and "neighbourhood" not in moore.frame
    return "Moore" if is_moore else f"Broad sweep, r = {moore.first('radius')}"


def _is_cut_short(trials: Trials) -> bool:
    """Then the spread of S may only show how far each trial had got by the step cap."""
    *_, largest = trials.by("size").values()
    stops = largest.samples("stop")[:, largest.samples().var(0).argmax()]
    return bool((stops == "max_steps").mean() > 1 / 2)


def _steepness(curve: Curve) -> np.ndarray:
    start, end = (sorted_crossing(curve.x, curve.mean, level) for level in (LOW, HIGH))
    return ratio(HIGH - LOW, end - start)


def _growth(families: list[list[Curve]], is_cut_short: bool) -> Growth:
    """How the steepness and the peak of χ grow with L, averaged over families of curves."""
    sizes = [curve.size for curve in families[0]]
    steepening = [doubling_factor(sizes, across(curves, _steepness)) for curves in families]
    peak_growth = [doubling_factor(sizes, peaks_of(curves)) for curves in families]
    averaged = ", averaged over the radii" if len(families) > 1 else ""
    found: Growth = {
        "steepening": estimate(
            np.mean(steepening, axis=0), f"{DOUBLING} {STEEPNESS}{averaged}", UNCOVERED
        ),
        "peak_growth": estimate(
            np.mean(peak_growth, axis=0),
            f"{DOUBLING} peak of χ{averaged}",
            f"{ONE_SIZE}, or {NO_SPREAD}",
        ),
    }
    # A grid that misses the rise, or steps over it, would show no growth whatever the truth.
    why_not = found["steepening"].get("reason")
    if value_of(found["steepening"]) < GROWING and any(map(_outruns_grid, families)):
        why_not = "the rise sharpens until the grid cannot resolve it"
    if is_cut_short:
        why_not = CUT_SHORT
    if why_not:
        found["steepening"] = missing(found["steepening"]["method"], why_not)
        peak_grows = Span.of(found["peak_growth"]).low > GROWING  # which no grid can feign
        if is_cut_short or not peak_grows:
            found["peak_growth"] = missing(found["peak_growth"]["method"], why_not)
    return found


def _most_growth(families: list[list[Curve]], is_cut_short: bool) -> Estimate:
    """An average could hide that just one radius jumps."""
    sizes = [curve.size for curve in families[0]]
    factors = np.column_stack([doubling_factor(sizes, peaks_of(curves)) for curves in families])
    method = f"{DOUBLING} peak of χ, at the radius where that is largest"
    if is_cut_short:
        return missing(method, CUT_SHORT)
    return estimate_max(factors, method, f"{ONE_SIZE}, or {NO_SPREAD}", skip_undefined=True)


def _outruns_grid(curves: list[Curve]) -> bool:
    """Does the largest lattice leap between two grid points, and further than the smallest?"""
    smallest, largest = (np.diff(curve.mean[0]).max(initial=0) for curve in (curves[0], curves[-1]))
    return bool(largest > max((HIGH - LOW) / 2, FURTHER * smallest))


def _rise(trials: Trials, curves: list[Curve]) -> Rise:
    largest = trials.by("size")[curves[-1].size].samples()
    return {
        **_growth([curves], _is_cut_short(trials)),
        "grid": trials.grid.tolist(),
        "by_size": {
            str(curve.size): {"mean": band(curve.mean), "peak": peak_susceptibility(curve)}
            for curve in curves
        },
        "most_varied": largest[:, largest.var(0).argmax()].tolist(),
    }


def _ising_scans(trials: Trials, resampler: Resampler) -> dict[str, Scan]:
    """The paper's scan of ν at the exact critical point, with S and with |m| as the observable."""
    unmeasured: Scan = {
        "best_nu": missing("the scan of ν", "conclusion_ising does not measure that")
    }
    return {
        name: scan_of_nu(replace(trials, order=name).curves(resampler), ISING_TC)
        if name in trials.frame
        else unmeasured
        for name in ("segregation", "magnetisation")
    }
