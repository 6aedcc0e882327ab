"""Binder cumulants of the dense radii: their crossings and their midpoints."""

from itertools import combinations
from typing import Any

import numpy as np

from schelling_fss.analysis.binder import sign_changes
from schelling_fss.analysis.families import across, crossings
from schelling_fss.analysis.resampling import band, bootstrap_rows, estimate, exact, with_interval
from schelling_fss.analysis.transition import last_crossing
from schelling_fss.pipeline.inputs import Inputs

MIDPOINT = "where U4 last rises through 0.5"
SIGNIFICANT = "crossings of any two sizes that are apart at the 99% level on both sides"
CHANGES = "changes of order of any two U4 curves, noise included"
NO_MIDPOINT = "U4 does not rise through 0.5 within the window"


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler, at, errors, changes = inputs.resampler("binder_drift"), {}, [], []
    for radius, part in inputs.trials("binder").by("radius").items():
        curves = part.curves(resampler)
        midpoints = across(curves, lambda curve: last_crossing(curve.x, curve.binder_cumulant, 0.5))
        shifts = np.diff(midpoints) if len(curves) > 1 else midpoints * np.nan
        pairs = crossings(curves, all_pairs=True)
        counts = (sign_changes(*pair) for pair in combinations(curves, 2))
        changes.append(sum(counts, np.zeros(len(shifts))))
        errors += [
            np.ma.masked_invalid(bootstrap_rows(c.binder_cumulant)).std(0).compressed()
            for c in curves
        ]
        at[str(radius)] = {
            "grid": part.grid.tolist(),
            "by_size": {
                str(curve.size): {
                    "binder_cumulant": band(curve.binder_cumulant),
                    "midpoint": estimate(midpoints[:, i], MIDPOINT, NO_MIDPOINT),
                }
                for i, curve in enumerate(curves)
            },
            "last_shift": estimate(
                shifts[:, -1], f"shift between the two largest sizes of {MIDPOINT}", NO_MIDPOINT
            ),
            "smallest_shift": estimate(
                shifts.max(1), "the least negative shift between successive sizes", NO_MIDPOINT
            ),
            "mixed": estimate(
                curves[-1].binder_cumulant[:, 0],
                "U4 at the largest L and the lowest T",
                "every floored S is 0",
            ),
            "crossings": pairs,
            "significant_crossings": exact(
                sum(pair["significant"]["value"] for pair in pairs.values()),
                SIGNIFICANT,
            ),
            "sign_changes": estimate(changes[-1], CHANGES),
        }
    error = np.concatenate(errors)
    mean, spread = error.mean(), 1.96 * error.std() / np.sqrt(error.size)
    method = "bootstrap standard error of U4, averaged over all points; ±1.96 standard errors"
    return {
        "at": at,
        "significant_crossings": exact(
            sum(entry["significant_crossings"]["value"] for entry in at.values()), SIGNIFICANT
        ),
        "sign_changes": estimate(np.sum(changes, axis=0), CHANGES),
        "typical_error": with_interval(mean, mean - spread, mean + spread, method),
    }
