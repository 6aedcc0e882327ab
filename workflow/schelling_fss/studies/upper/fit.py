"""The upper transition, where S falls because nobody can settle."""

from typing import Any

import numpy as np

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.families import half_step
from schelling_fss.analysis.resampling import band, estimate
from schelling_fss.analysis.scaling import fit_line
from schelling_fss.analysis.transition import sorted_crossing
from schelling_fss.pipeline.inputs import Inputs

UNCOVERED = "the mean S does not fall through 1/2 within the window"


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler, at = inputs.resampler("upper"), {}
    for radius, family in inputs.trials("upper").by("radius").items():
        by_size: dict[str, Any] = {}
        places: dict[int, dict[int, np.ndarray]] = {}
        for sweep in family.split("size", "max_steps"):
            curve, cap = sweep.curve(resampler), sweep.first("max_steps")
            place, resolution = sorted_crossing(curve.x, 1 - curve.mean, 0.5), half_step(curve.x, 0)
            places.setdefault(curve.size, {})[cap] = place
            by_size.setdefault(str(curve.size), {})[str(cap)] = {
                "grid": curve.x.tolist(),
                "mean": band(curve.mean),
                "place": estimate(
                    place, "T at which the mean S falls through 1/2", UNCOVERED, resolution
                ),
            }
        by_cap = places[max(places)]
        at[str(radius)] = {
            "by_size": by_size,
            "size_shift": _shift(
                {size: caps[max(caps)] for size, caps in places.items()},
                "L, at the largest cap",
                resolution,
            ),
            "cap_shift": _shift(by_cap, "the cap, at the largest L", resolution),
        }
    return {"at": at}


def _shift(places: dict[int, np.ndarray], what: str, resolution: float) -> Estimate:
    octaves = np.log2(list(places))
    slope = fit_line(octaves, np.column_stack(list(places.values()))).slope
    method = f"least-squares shift for each doubling of {what}"
    return estimate(
        slope, method, f"it needs two values, or {UNCOVERED}", resolution / max(np.ptp(octaves), 1)
    )
