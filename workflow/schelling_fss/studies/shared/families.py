"""The paper's finite-size-scaling diagnostics of a family of curves, one curve for each size."""

from collections.abc import Callable
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import fit_line, power_law
from schelling_fss.analysis.resampling import band, bootstrap_rows, central, estimate, estimate_max
from schelling_fss.estimates import Estimate, exact, missing
from schelling_fss.studies.shared import scaling, transition
from schelling_fss.studies.shared.results import Crossings, Diagnostics, Scan, SizeDiagnostics
from schelling_fss.studies.shared.transition import sorted_crossing, value_at

NUS = np.linspace(0.3, 3, 50)
SMALLEST_RISE = 0.2  # less than this over the whole range is not called a transition
ONE_SIZE = "it needs at least two sizes"
NO_JUMP = "at some size no increment of the mean S reaches 0.05"
JUMP = "the largest jump of the mean S on the grid"
NO_SPREAD = "the trials of some size are all alike, so their variance has no logarithm"

SEPARATION = 0.99  # two curves are apart where this interval of their difference excludes 0


def across(curves: list[Curve], rows: Callable[[Curve], np.ndarray]) -> np.ndarray:
    """Replicates × sizes of `rows(curve)`."""
    return np.column_stack([rows(curve) for curve in curves])


def peaks_of(curves: list[Curve]) -> np.ndarray:
    """Replicates × sizes of the peak of χ."""
    return np.column_stack([curve.susceptibility.max(1) for curve in curves])


def peak_susceptibility(curve: Curve) -> Estimate:
    return estimate_max(curve.susceptibility, "largest L² Var on the grid", NO_SPREAD)


class PaperTc(NamedTuple):
    """Replicates of T_c(L) and its "error", and of their weighted mean and its error."""

    places: np.ndarray
    widths: np.ndarray
    mean: np.ndarray
    error: np.ndarray


def paper_tc(curves: list[Curve]) -> PaperTc:
    jumps = [transition.largest_jump(curve.x, curve.mean) for curve in curves]
    places, widths = (np.column_stack([jump[part] for jump in jumps]) for part in (0, 1))
    return PaperTc(places, widths, *transition.weighted_mean(places, widths))


def locate(curve: Curve, direction: int = 1) -> tuple[np.ndarray, str]:
    """Replicates of the steepest point, and the reason to give if they are undefined."""
    y = direction * curve.mean
    nowhere = np.full(len(y), np.nan)
    if len(curve.x) < 4:
        return nowhere, "locating a transition needs at least four grid points"
    rise = (y[0] - np.minimum.accumulate(y[0])).max()
    if rise < SMALLEST_RISE:
        return nowhere, f"no transition in range: the mean rises by only {rise:.2g}"
    place = transition.steepest(curve.x, y)[0]
    if place[0] in transition.midpoints(curve.x)[[0, -1]]:
        return nowhere, "no transition in range: the curve is steepest at an end, so extend it"
    return place, ""


def scaling_diagnostics(
    curves: list[Curve], critical: np.ndarray, why_not: str, direction: int = 1
) -> Diagnostics:
    """All diagnostics. `critical` holds replicates of T_c, or is undefined because of `why_not`.

    `direction` is −1 for an order parameter that falls along the grid.
    """
    sizes = [curve.size for curve in curves]
    located = [locate(curve, direction) for curve in curves]
    variances = across(curves, lambda c: transition.value_near(c.x, c.variance, critical))
    lone = ONE_SIZE if len(curves) < 2 else ""
    unplaced = "" if np.isfinite(critical[0]) else why_not
    by_size: dict[str, SizeDiagnostics] = {
        str(curve.size): {
            "trials": curve.trials,
            "mean": band(curve.mean),
            "susceptibility": band(curve.susceptibility),
            "binder_cumulant": band(curve.binder_cumulant),
            "steepest": _steepest(curve, *located[i]),
            "variance_at_tc": estimate(
                variances[:, i], "at the grid point nearest T_c", unplaced or NO_SPREAD
            ),
            "peak_susceptibility": peak_susceptibility(curve),
        }
        for i, curve in enumerate(curves)
    }
    drift = fit_line(np.log2(sizes), np.column_stack([place for place, _ in located]))
    alpha = power_of_size(sizes, variances, "Var at T_c", lone or unplaced or NO_SPREAD)
    gamma = power_of_size(sizes, peaks_of(curves), "the peak of χ", lone or NO_SPREAD)
    return {
        "sizes": sizes,
        "grid": curves[0].x.tolist(),
        "by_size": by_size,
        "steepest_drift": estimate(
            drift.slope,
            "least-squares slope of the steepest point on log₂ L",
            lone or next((reason for _, reason in located if reason), ""),
        ),
        "alpha": alpha.exponent,
        "alpha_amplitude": alpha.amplitude,
        "alpha_error": alpha.error,
        "gamma_over_nu": gamma.exponent,
        "gamma_over_nu_amplitude": gamma.amplitude,
        "gamma_over_nu_error": gamma.error,
        "crossings": crossings(curves),
        "scan": scan_of_nu(curves, critical[0], lone or unplaced),
    }


def _steepest(curve: Curve, place: np.ndarray, why_not: str) -> Estimate:
    method = "midpoint of the steepest grid interval, widened by half a grid step"
    return estimate(place, method, why_not, resolution=half_step(curve.x, place[0]))


def half_step(grid: np.ndarray, place: float) -> float:
    """Half the length of the grid interval that holds `place`."""
    return float(np.diff(grid)[np.searchsorted(grid[1:-1], place)] / 2) if len(grid) > 1 else 0.0


class PowerOfSize(NamedTuple):
    exponent: Estimate
    amplitude: Estimate
    error: Estimate  # of the exponent, from the residuals


def power_of_size(sizes: ArrayLike, values: np.ndarray, what: str, why_not: str) -> PowerOfSize:
    """Fit values ∝ L^exponent. `what` names the values, and `why_not` explains a failure."""
    line = power_law(sizes, values)
    method = f"least squares of ln({what}) on ln L"
    no_error = why_not if np.size(sizes) != 2 else "it needs three sizes"
    return PowerOfSize(
        estimate(line.slope, method, why_not),
        estimate(np.exp(line.intercept), method, why_not),
        estimate(line.error, "standard error from the residuals", no_error),
    )


def crossings(curves: list[Curve], all_pairs: bool = False) -> dict[str, Crossings]:
    """The Binder crossings of successive sizes, or of all pairs."""
    result: dict[str, Crossings] = {}
    for small, large in combinations(curves, 2) if all_pairs else pairwise(curves):
        found = significant_crossings(small, large)
        method = "crossing between points where the cumulants differ at the 99% level"
        result[f"{small.size}-{large.size}"] = {
            "sign_changes": estimate(
                sign_changes(small, large), "changes of order of the two U4 curves"
            ),
            "significant": exact(len(found), f"count of each {method}"),
            "found": [
                {"place": estimate(place, method), "height": estimate(height, method)}
                for place, height in found
            ],
        }
    return result


def scan_of_nu(curves: list[Curve], critical: float, why_not: str = "") -> Scan:
    """The paper's collapse: its score for each ν, and the best ν. `why_not` rules it out."""
    method = "the lowest collapse score among 50 values of ν on [0.3, 3], with T_c held fixed"
    if why_not:
        return {"best_nu": missing(method, why_not)}
    sizes = [curve.size for curve in curves]
    means = [curve.mean for curve in curves]
    scores = scaling.collapse_scores(sizes, curves[0].x, means, critical, NUS)
    return {
        "nus": NUS.tolist(),
        "score": band(scores),
        "best_nu": estimate(NUS[scores.argmin(1)], method),
        "rises": estimate((np.diff(scores) > 0).sum(1), "steps in ν at which the score gets worse"),
        "has_minimum": bool(0 < scores[0].argmin() < len(NUS) - 1),
    }


def area_growth(curves: list[Curve]) -> np.ndarray:
    """The power of L by which the area under χ grows: 1 at a jump of width 1/L, 0 on a smooth rise.

    Unlike the peak of χ, the area is not inflated by noise, which is largest on large lattices.
    """
    areas = np.column_stack([np.trapezoid(curve.susceptibility, curve.x) for curve in curves])
    return power_law([curve.size for curve in curves], areas).slope


def area_exponent(curves: list[Curve]) -> Estimate:
    method = "least squares of ln ∫χ dT on ln L"
    return estimate(area_growth(curves), method, "it needs a spread at two sizes")


class Crossing(NamedTuple):
    place: np.ndarray  # replicates
    height: np.ndarray


def sign_changes(small: Curve, large: Curve) -> np.ndarray:
    """Replicates of how often the two cumulants change order, noise included."""
    signs = np.sign(np.nan_to_num(large.binder_cumulant - small.binder_cumulant))
    rows, columns = np.nonzero(signs)
    changes = (np.diff(signs[rows, columns]) != 0) & (np.diff(rows) == 0)
    return np.bincount(rows[1:][changes], minlength=len(signs))


def significant_crossings(small: Curve, large: Curve) -> list[Crossing]:
    """Crossings with the curves significantly apart, in opposite order, on either side."""
    difference = large.binder_cumulant - small.binder_cumulant
    low, high = central(bootstrap_rows(difference), SEPARATION)
    signs = np.where(np.isfinite(difference[0]), (low > 0).astype(int) - (high < 0), 0)
    crossings = []
    for before, after in pairwise(np.flatnonzero(signs)):
        if signs[before] != signs[after]:
            between = [i for i in range(before, after + 1) if np.isfinite(difference[0, i])]
            place = sorted_crossing(small.x[between], signs[after] * difference[:, between], 0)
            middle = (small.binder_cumulant + large.binder_cumulant)[:, between] / 2
            crossings.append(Crossing(place, value_at(small.x[between], middle, place)))
    return crossings
