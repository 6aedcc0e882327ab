"""The paper's own diagnostics of a sweep, to set beside the verdict."""

import numpy as np

from schelling_fss.analysis.collapse.curves import collapse_curves
from schelling_fss.analysis.diagnosis import Diagnosis
from schelling_fss.analysis.estimates import Fit
from schelling_fss.analysis.families import half_step, locate, scaling_diagnostics
from schelling_fss.analysis.family_results import CurvesCollapse
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler, estimate
from schelling_fss.analysis.trials import Trials

# The smallest rise that counts as a transition is set for these, which run from 0 to 1.
_USUAL_DIRECTION = {"segregation": 1, "magnetisation": -1}


def paper_diagnostics(
    trials: Trials, found: Diagnosis, resampler: Resampler
) -> tuple[Fit, list[str]]:
    """The estimates that can be made, and a note if no transition is in range."""
    counts = trials.frame.groupby(["size", trials.axes[-1]]).size()
    if counts.min() < FEWEST_TRIALS or counts.groupby("size").nunique().max() > 1:
        return {}, []
    curves = trials.curves(resampler)
    direction = _direction(curves[-1], _USUAL_DIRECTION.get(trials.order, 1))
    critical, why_not = locate(curves[-1], direction)
    resolution = half_step(curves[-1].x, critical[0])
    fit: dict[str, object] = {
        "tc": estimate(critical, "the steepest point of the largest size", why_not, resolution)
    }
    if all(np.array_equal(curve.x, curves[0].x) for curve in curves):
        fit |= scaling_diagnostics(curves, critical, why_not, direction)
        fit["collapse"] = _collapse(curves, critical[0], found)
    if why_not and trials.order in _USUAL_DIRECTION and not found.transition:
        return fit, [f"{why_not[0].upper()}{why_not[1:]}."]
    return fit, []


def _direction(curve: Curve, usual: int) -> int:
    """The usual direction, unless only the other one shows a transition."""
    return -usual if locate(curve, usual)[1] and not locate(curve, -usual)[1] else usual


def _collapse(curves: list[Curve], critical: float, found: Diagnosis) -> CurvesCollapse:
    """The collapse of all points. A jump can collapse too, so the verdict has the say."""
    result = collapse_curves(curves, "mean", critical)
    if result["scales"] and found.verdict != "continuous":
        reading = f"no sign of a critical point, since the verdict is {found.verdict}"
        return {**result, "scales": False, "reading": reading}
    return result
