"""The collapse of a family of curves, as stored estimates."""

import numpy as np

from schelling_fss.analysis.collapse import NAMES, Collapse, CollapseError, Points, fit_resampled
from schelling_fss.analysis.estimates import Fit
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import bootstrap_rows, missing, standard_error, with_interval

METHOD = "collapse of all points on a smooth master curve; 95% percentile bootstrap over trials"
SMALLEST_A = 0.1  # ν above 10 is not told apart from curves that simply coincide
WORST_QUALITY = 5
SYMBOLS = {"x_c": "T_c", "a": "1/ν", "b": "b"}


def collapse(curves: list[Curve], moment: str, critical: float, resamples: int = 200) -> Fit:
    """Collapse the "mean" with a free b, or the "binder_cumulant" with b = 0.

    `critical` is undefined if the curves show no transition, and then no fit is tried.
    """
    if not np.isfinite(critical):
        return _no_fit("there is no transition to collapse around")
    fixed = {"b": 0.0} if moment == "binder_cumulant" else {}
    try:
        found = fit_resampled(_points(curves, moment, resamples), fixed=fixed)
    except CollapseError as problem:
        return _no_fit(str(problem))
    result: Fit = {
        name: with_interval(getattr(found, name), *found.intervals[name], METHOD)
        for name in (*NAMES, "quality")
    }
    low, high = found.intervals["a"]
    result["nu"] = missing(METHOD, "1/ν cannot be told from 0")
    if low > SMALLEST_A:
        result["nu"] = with_interval(1 / found.a, 1 / high, 1 / low, METHOD)
    objection = _objection(found)
    return result | {
        "scales": not objection,
        "reading": objection or "the curves collapse",
        "warnings": list(found.warnings),
    }


def _points(curves: list[Curve], moment: str, resamples: int) -> Points:
    replicates = np.hstack([getattr(curve, moment) for curve in curves])
    return Points(
        size=np.concatenate([np.full(len(curve.x), float(curve.size)) for curve in curves]),
        x=np.concatenate([curve.x for curve in curves]),
        y=replicates[0],
        error=standard_error(replicates),
        noise=bootstrap_rows(replicates)[:resamples] - replicates[0],
    )


def _no_fit(reason: str) -> Fit:
    absent: Fit = {name: missing(METHOD, reason) for name in (*NAMES, "nu", "quality")}
    return absent | {"scales": False, "reading": f"no fit: {reason}", "warnings": []}


def _objection(found: Collapse) -> str:
    if found.intervals["a"][0] <= SMALLEST_A:
        return "no scaling, since 1/ν cannot be told from 0"
    if found.on_boundary:
        names = " and ".join(SYMBOLS[name] for name in found.on_boundary)
        return f"no optimum, since {names} ran into a bound"
    if found.quality > WORST_QUALITY:
        return "no collapse, since even the best one misses by far more than the errors"
    return ""
