"""The scaling diagnostics of any experiment, for each combination of its other parameters."""

from typing import Any

from schelling_fss.analysis.collapses import collapse
from schelling_fss.analysis.families import half_step, locate, scaling_diagnostics
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler, estimate
from schelling_fss.analysis.sweeps import Trials
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs, name: str) -> dict[str, Any]:
    trials = inputs.trials(name)
    resampler = inputs.resampler(name)
    others = trials.axes[1:-1]
    families = [
        {"parameters": {key: part.first(key) for key in others}} | _family(part, resampler)
        for part in trials.split(*others)
    ]
    return {"control": trials.axes[-1], "families": families}


def _family(trials: Trials, resampler: Resampler) -> dict[str, Any]:
    curves, frame = trials.curves(resampler), trials.frame
    capped = int((frame["stop"] == "max_steps").sum()) if "stop" in frame else 0
    notes = [f"{capped:,} of {len(frame):,} trials hit the step cap before coming to rest."] * bool(
        capped
    )
    if (fewest := min(curve.trials for curve in curves)) < FEWEST_TRIALS:
        return {
            "notes": [
                *notes,
                f"Too few trials: {fewest} a point, and estimates need {FEWEST_TRIALS}.",
            ]
        }
    if any(curve.x.tolist() != curves[0].x.tolist() for curve in curves):
        return {
            "notes": [
                *notes,
                "The sizes have different grids, and these diagnostics need a shared one.",
            ]
        }
    if len(curves) < 3:
        needs = (
            "exponents need two"
            if len(curves) == 1
            else "a power law through two cannot be checked"
        )
        notes.append(f"Too few sizes: {needs}; use three or more.")
    direction = -1 if trials.order == "magnetisation" else 1
    critical, why_not = locate(curves[-1], direction)
    if why_not:
        notes.append(f"{why_not[0].upper()}{why_not[1:]}.")
    return scaling_diagnostics(curves, critical, why_not, direction) | {
        "notes": notes,
        "tc": estimate(
            critical,
            "the steepest point of the largest size",
            why_not,
            half_step(curves[-1].x, critical[0]),
        ),
        "collapse": collapse(curves, "mean", critical[0]),
    }
