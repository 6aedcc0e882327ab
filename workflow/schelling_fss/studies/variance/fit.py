"""Var(S) against L at a fixed tolerance, for the dense radii."""

from typing import Any

import numpy as np

from schelling_fss.analysis.families import NO_SPREAD, across
from schelling_fss.analysis.resampling import estimate
from schelling_fss.analysis.scaling import power_law
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler, at = inputs.resampler("variance"), {}
    for radius, part in inputs.trials("variance").by("radius").items():
        curves = part.curves(resampler)
        sizes = np.array([curve.size for curve in curves])
        variances = across(curves, lambda curve: curve.variance[:, 0])
        by_size = {}
        for i, curve in enumerate(curves):
            why_not = NO_SPREAD if i else "there is no smaller size"
            octave = power_law(sizes, variances, np.isin(np.arange(len(sizes)), [i - 1, i]))
            by_size[str(curve.size)] = {
                "mean": estimate(curve.mean[:, 0], "mean S"),
                "variance": estimate(variances[:, i], "unbiased variance of S"),
                "slope": estimate(
                    octave.slope, "d ln Var / d ln L from the next smaller size", why_not
                ),
                "alpha": estimate(
                    power_law(sizes, variances, sizes <= curve.size).slope,
                    "least squares of ln Var on ln L up to this size",
                    why_not,
                ),
            }
        at[str(radius)] = {"tolerance": part.grid[0], "by_size": by_size}
    return {"at": at}
