"""The upper transition, where S falls because nobody can settle."""

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import Resampler, band, estimate
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.families import across, half_step
from schelling_fss.studies.shared.transition import sorted_crossing
from schelling_fss.studies.upper.result import AtRadius, Fall, Result

UNCOVERED = "the mean S does not fall through 1/2 within the window"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("upper")
    families = inputs.trials("upper").by("radius")
    return {"at": {str(radius): _radius(part, resampler) for radius, part in families.items()}}


def _radius(trials: Trials, resampler: Resampler) -> AtRadius:
    curves = {
        size: {cap: sweep.curve(resampler) for cap, sweep in part.by("max_steps").items()}
        for size, part in trials.by("size").items()
    }
    at_largest_cap = {size: by_cap[max(by_cap)] for size, by_cap in curves.items()}
    return {
        "by_size": {
            str(size): {str(cap): _sweep(curve) for cap, curve in by_cap.items()}
            for size, by_cap in curves.items()
        },
        "size_shift": _shift(at_largest_cap, "L, at the largest cap"),
        "cap_shift": _shift(curves[max(curves)], "the cap, at the largest L"),
    }


def _fall(curve: Curve) -> np.ndarray:
    return sorted_crossing(curve.x, 1 - curve.mean, 0.5)


def _sweep(curve: Curve) -> Fall:
    method = "T at which the mean S falls through 1/2"
    return {
        "grid": curve.x.tolist(),
        "mean": band(curve.mean),
        "place": estimate(_fall(curve), method, UNCOVERED, half_step(curve.x, 0)),
    }


def _shift(curves: dict[int, Curve], what: str) -> Estimate:
    octaves = np.log2(list(curves))
    slope = fit_line(octaves, across(list(curves.values()), _fall)).slope
    resolution = half_step(curves[max(curves)].x, 0) / max(np.ptp(octaves), 1)
    method = f"least-squares shift for each doubling of {what}"
    return estimate(slope, method, f"it needs two values, or {UNCOVERED}", resolution)
