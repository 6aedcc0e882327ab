"""Cascade sizes against the branching prediction 1/(1 − R)."""

from typing import Any

import numpy as np

from schelling_fss.analysis.moments import quantile, survival
from schelling_fss.analysis.resampling import band, estimate, exact
from schelling_fss.analysis.sweeps import label
from schelling_fss.model.spectrum import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.theory.meanfield import branching_ratio

LOW, HIGH = 0.325, 0.375  # the paper speaks of T up to the first, and of T from the second


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("cascades")
    resampler = inputs.resampler("cascades")
    k, density = neighbours(trials.first("radius")), trials.first("density")
    at, ratios, medians = {}, [], []
    for tolerance, sizes in zip(trials.grid, trials.samples("cascade").T, strict=True):
        values, shares = survival(sizes, resampler)
        mean, branching = (
            shares @ np.diff(values, prepend=0),
            branching_ratio(tolerance, k, density),
        )
        ratios.append(mean * (1 - branching))
        medians.append(quantile(values, shares, 0.5))
        at[label(tolerance)] = {
            "mean": estimate(mean, "mean cascade size, the first mover included"),
            "median": estimate(medians[-1], "median cascade size"),
            "tail": estimate(quantile(values, shares, 0.99), "99th percentile of the cascade size"),
            "predicted": exact(1 / (1 - branching), "1/(1 − R)"),
            "ratio": estimate(ratios[-1], "measured over predicted mean"),
            "sizes": values.tolist(),
            "survival": band(shares),
        }
    ratio, empty = np.column_stack(ratios), "no such tolerance was run"
    low = ratio[:, trials.grid <= LOW] if (trials.grid <= LOW).any() else ratio * np.nan
    high = ratio[:, trials.grid >= HIGH] if (trials.grid >= HIGH).any() else ratio * np.nan
    return {
        "at": at,
        "lowest_ratio": estimate(low.min(1), f"smallest ratio at T ≤ {LOW}", empty),
        "highest_ratio": estimate(low.max(1), f"largest ratio at T ≤ {LOW}", empty),
        "largest_miss": estimate(
            np.abs(low - 1).max(1), f"largest |ratio − 1| at T ≤ {LOW}", empty
        ),
        "least_excess": estimate(
            1 / high.max(1), f"smallest predicted / measured at T ≥ {HIGH}", empty
        ),
        "largest_median": estimate(np.max(medians, axis=0), "largest median over the tolerances"),
    }
