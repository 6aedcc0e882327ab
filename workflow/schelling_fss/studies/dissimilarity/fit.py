"""Multiscalar dissimilarity profiles and the lengths read from them."""

from typing import Any

import numpy as np

from schelling_fss.analysis.lengths import decay_length
from schelling_fss.analysis.resampling import band, estimate, ratio
from schelling_fss.analysis.scaling import power_law
from schelling_fss.analysis.sweeps import label
from schelling_fss.pipeline.inputs import Inputs

TOO_SLOW = "D(r) does not fall that far within the largest window"
NEAR_TC = 0.35  # tolerances up to this count as near the transition


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("dissimilarity")
    resampler = inputs.resampler("dissimilarity")
    at, lengths, slopes = {}, [], []
    for tolerance, part in trials.by("tolerance").items():
        columns = [np.stack(part.frame[name]) for name in ("dissimilarity", "dissimilarity_null")]
        profile, null = resampler.means(np.stack(columns, axis=1)).swapaxes(0, 1)
        radii = np.arange(1, profile.shape[1] + 1)
        lengths.append(decay_length(radii, profile, 1 / np.e))
        slopes.append(power_law(radii, profile).slope)
        at[label(tolerance)] = {
            "profile": band(profile),
            "null": band(null),
            "area": estimate(np.trapezoid(profile, radii), "trapezoidal area under D(r)"),
            "slope": estimate(slopes[-1], "least squares of ln D on ln r"),
            "length": estimate(lengths[-1], "r at which D = D(1)/e", TOO_SLOW),
            "half_length": estimate(
                decay_length(radii, profile, 0.5), "r at which D = D(1)/2", TOO_SLOW
            ),
            "local": estimate(profile[:, 0], "D(1)"),
            "global": estimate(profile[:, -1], "D at the largest window"),
            "over_null": estimate(ratio(profile, null).max(1), "largest D(r) / null"),
        }
    near = np.where(trials.grid <= NEAR_TC, np.column_stack(lengths), 0)
    return {
        "at": at,
        "largest_near_tc": estimate(near.max(1), f"largest 1/e length at T ≤ {NEAR_TC}", TOO_SLOW),
        "slope_change": estimate(
            slopes[-1] - slopes[0], "slope at the highest T less that at the lowest"
        ),
    }
