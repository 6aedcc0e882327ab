"""The collapse of a family of curves, as stored estimates."""

from collections.abc import Iterable
from typing import cast

import numpy as np

from schelling_fss.analysis.collapse import NAMES, Collapse, CollapseError, Points, fit_resampled
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import bootstrap_rows, standard_error
from schelling_fss.estimates import Estimate, missing, with_interval
from schelling_fss.studies.shared.results import CurvesCollapse

METHOD = "collapse of all points on a smooth master curve; 95% percentile bootstrap over trials"
SMALLEST_A = 0.1  # ν above 10 is not told apart from curves that simply coincide
WORST_QUALITY = 5
SYMBOLS = {"x_c": "T_c", "a": "1/ν", "b": "b"}


def collapse_curves(
    curves: list[Curve], moment: str, critical: float, resamples: int = 200
) -> CurvesCollapse:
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
    low, high = found.intervals["a"]
    nu = missing(METHOD, "1/ν cannot be told from 0")
    if low > SMALLEST_A:
        nu = with_interval(1 / found.a, 1 / high, 1 / low, METHOD)
    objection = _objection(found)
    reading = objection or "the curves collapse"
    return _stored(found.estimates(METHOD) | {"nu": nu}, not objection, reading, found.warnings)


def _points(curves: list[Curve], moment: str, resamples: int) -> Points:
    replicates = np.hstack([getattr(curve, moment) for curve in curves])
    return Points(
        size=np.concatenate([np.full(len(curve.x), float(curve.size)) for curve in curves]),
        x=np.concatenate([curve.x for curve in curves]),
        y=replicates[0],
        error=standard_error(replicates),
        noise=bootstrap_rows(replicates)[:resamples] - replicates[0],
    )


def _no_fit(reason: str) -> CurvesCollapse:
    absent = {name: missing(METHOD, reason) for name in (*NAMES, "nu", "quality")}
    return _stored(absent, False, f"no fit: {reason}", ())


def _stored(
    estimates: dict[str, Estimate], scales: bool, reading: str, warnings: Iterable[str]
) -> CurvesCollapse:
    said = {"scales": scales, "reading": reading, "warnings": list(warnings)}
    return cast(CurvesCollapse, estimates | said)


def _objection(found: Collapse) -> str:
    if found.intervals["a"][0] <= SMALLEST_A:
        return "no scaling, since 1/ν cannot be told from 0"
    if found.on_boundary:
        names = " and ".join(SYMBOLS[name] for name in found.on_boundary)
        return f"no optimum, since {names} ran into a bound"
    if found.quality > WORST_QUALITY:
        return "no collapse, since even the best one misses by far more than the errors"
    return ""
