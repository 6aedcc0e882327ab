"""The transition at radii 1 to 6, from a coarse and a fine pass."""

from typing import Any

import numpy as np

from schelling_fss.analysis import scaling, transition
from schelling_fss.analysis.families import half_step
from schelling_fss.analysis.resampling import band, estimate
from schelling_fss.model.spectrum import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs

LAW = "least squares of ln(1/2 − T_c) on ln k"
NO_LAW = "it needs two radii, and every T_c below 1/2"


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler = inputs.resampler("radii")
    coarse_trials, fine_trials = (
        inputs.trials(f"radius_{n}").by("radius") for n in ("coarse", "fine")
    )
    at, places, peaks, rises, signs = {}, [], [], [], []
    for radius, part in fine_trials.items():
        coarse, fine = coarse_trials[radius].curve(resampler), part.curve(resampler)
        slopes = transition.slopes(coarse.x, coarse.mean)
        sharpest = np.abs(slopes).argmax(1)
        peak_place = transition.midpoints(coarse.x)[sharpest]
        places.append(transition.steepest(fine.x, fine.mean)[0])
        peaks.append(np.abs(slopes).max(1))
        rises.append(slopes.max(1))
        signs.append(slopes[np.arange(len(slopes)), sharpest] > 0)
        at[str(radius)] = {
            "neighbours": neighbours(radius),
            "spectrum": len(spectrum(neighbours(radius))),
            "grid": coarse.x.tolist(),
            "mean": band(coarse.mean),
            "tc": estimate(
                places[-1],
                "midpoint of the fine interval with the largest rise",
                resolution=half_step(fine.x, places[-1][0]),
            ),
            "peak_slope": estimate(peaks[-1], "largest |dS/dT| on the coarse grid"),
            "peak_place": estimate(
                peak_place, "where that is", resolution=half_step(coarse.x, peak_place[0])
            ),
            "rising_slope": estimate(rises[-1], "largest rising dS/dT on the coarse grid"),
        }
    ks = [neighbours(radius) for radius in fine_trials]
    law = scaling.power_law(ks, 0.5 - np.column_stack(places))
    return {
        "at": at,
        "amplitude": estimate(np.exp(law.intercept), LAW, NO_LAW),
        "exponent": estimate(-law.slope, LAW, NO_LAW),
        "peak_rises": estimate(
            (np.diff(peaks, axis=0) > 0).sum(0), "steps in r at which peak |dS/dT| grows"
        ),
        "peaks_on_rise": estimate(
            np.sum(signs, axis=0), "radii whose peak |dS/dT| lies where S rises"
        ),
        "rising_trend": estimate(
            scaling.fit_line(list(fine_trials), np.column_stack(rises)).slope,
            "least-squares slope of the largest rising dS/dT on r",
            "it needs two radii",
        ),
    }
