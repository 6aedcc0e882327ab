"""`fit_collapse` applied to a family of curves."""

from typing import Any

import numpy as np

from schelling_fss.analysis.collapse import NAMES, Collapse, CollapseError, fit_collapse
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import missing, standard_error, with_interval

METHOD = "Houdayer–Hartmann collapse of all points; 95% parametric bootstrap"
SMALLEST_A = 0.1  # ν above 10 is not told apart from curves that simply coincide
WORST_QUALITY = 5
SYMBOLS = {"x_c": "T_c", "a": "1/ν", "b": "b"}


def collapse(
    curves: list[Curve], moment: str, critical: float, resamples: int = 100
) -> dict[str, Any]:
    """Collapse the "mean" with a free b, or the "binder_cumulant" with b = 0."""
    points = np.concatenate([_points(curve, getattr(curve, moment)) for curve in curves])
    points = points[np.isfinite(points).all(1) & (points[:, 3] > 1e-12)]
    try:
        if not np.isfinite(critical):
            raise CollapseError("there is no transition to collapse around")
        size, x, y, error = points.T
        fixed = ["b"] * (moment == "binder_cumulant")
        found = fit_collapse(
            size, x, y, error, (critical, 0.7, 0), fixed=fixed, resamples=resamples
        )
    except CollapseError as problem:
        absent = {name: missing(METHOD, str(problem)) for name in (*NAMES, "nu", "quality")}
        return absent | {"scales": False, "reading": f"no fit: {problem}"}
    result: dict[str, Any] = {
        name: with_interval(getattr(found, name), *found.intervals[name], METHOD)
        for name in (*NAMES, "quality")
    }
    low, high = found.intervals["a"]
    result["nu"] = missing(METHOD, "1/ν cannot be told from 0")
    if low > SMALLEST_A:
        result["nu"] = with_interval(1 / found.a, 1 / high, 1 / low, METHOD)
    objection = _objection(found)
    return result | {"scales": not objection, "reading": objection or "the curves collapse"}


def _points(curve: Curve, replicates: np.ndarray) -> np.ndarray:
    size = np.full(len(curve.x), curve.size)
    return np.column_stack([size, curve.x, replicates[0], standard_error(replicates)])


def _objection(found: Collapse) -> str:
    if found.on_boundary:
        names = " and ".join(SYMBOLS[name] for name in found.on_boundary)
        return f"no optimum, since {names} ran into a bound"
    if found.intervals["a"][0] <= SMALLEST_A:
        return "no scaling, since 1/ν cannot be told from 0"
    if found.quality > WORST_QUALITY:
        return "no collapse, since even the best one misses by far more than the errors"
    return ""
