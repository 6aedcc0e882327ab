"""Beta-distributed thresholds: S(μ) and T_c(κ)."""

from typing import Any

import numpy as np

from schelling_fss.analysis import sigmoids, transition
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import band, estimate, ratio
from schelling_fss.analysis.sweeps import label
from schelling_fss.pipeline.inputs import Inputs

CLEAR_JUMP = 0.08
NO_CROSSING = "S is above half its peak from the start of the grid"


def paper_rule(curve: Curve) -> tuple[np.ndarray, np.ndarray]:
    """Replicates of T_c, and of whether it came from a jump rather than from a tanh."""
    place, _, rise = transition.largest_jump(curve.x, curve.mean)
    jumps = rise > CLEAR_JUMP
    rows = np.union1d([0], np.flatnonzero(~jumps))  # row 0 starts the fits off
    fitted = np.full(len(place), np.nan)
    fitted[rows] = sigmoids.tanh_centre(curve.x, curve.mean[rows])
    return np.where(jumps, place, fitted), jumps


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("heterogeneous")
    resampler = inputs.resampler("heterogeneous")
    at, places, halves, slopes = {}, {}, {}, {}
    for kappa, part in trials.by("concentration").items():
        curve = part.curve(resampler)
        places[kappa], jumps = paper_rule(curve)
        halves[kappa] = transition.first_crossing(
            curve.x, ratio(curve.mean, curve.mean.max(1)[:, None]), 0.5
        )
        slopes[kappa] = transition.steepest(curve.x, curve.mean)[1]
        at[label(kappa)] = {
            "mean": band(curve.mean),
            "rule": "jump" if jumps[0] else "tanh",
            "tc": estimate(
                places[kappa],
                "midpoint of the largest jump if it exceeds 0.08, else the centre of a tanh",
                "there is no clear jump, and no tanh with its centre on the grid fits",
            ),
            "half_rise": estimate(
                halves[kappa], "μ at which S first reaches half its peak", NO_CROSSING
            ),
            "peak_slope": estimate(slopes[kappa], "largest dS/dμ on the grid"),
        }
    kappas = [kappa for kappa in halves if kappa is not None] or [None]
    widest, next_narrowest, narrowest = kappas[0], kappas[-2:][0], kappas[-1]
    baseline = None if None in halves else narrowest
    return {
        "grid": trials.grid.tolist(),
        "at": at,
        "shift": estimate(
            halves[widest] - halves[baseline],
            "half-rise at the smallest κ less the baseline's",
            NO_CROSSING,
        ),
        "sharpening": estimate(
            slopes[narrowest] - slopes[widest],
            "peak slope at the largest κ less that at the smallest",
        ),
        "saturation": estimate(
            places[narrowest] - places[next_narrowest], "change of T_c between the two largest κ"
        ),
        "gap_to_baseline": estimate(
            places[narrowest] - places[baseline], "T_c at the largest κ less the baseline's"
        ),
    }
