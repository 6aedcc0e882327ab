"""Is the dense transition critical from below? T_c, the mixed branch and its avalanches."""

import pandas as pd

from schelling_fss.analysis.resampling import Resampler
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_precursor import avalanches, branch, crossing
from schelling_fss.studies.dense_precursor.result import AtRadius, Result

CROSSING = ("dense_noisy", "dense_crossing_small", "dense_crossing_medium", "dense_crossing_large")
BRANCH = ("dense_branch", "dense_branch_close")


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("dense_precursor")
    across = curves_by("radius", map(inputs.trials, CROSSING))
    below = curves_by("radius", map(inputs.trials, BRANCH))
    return {
        "at": {
            str(radius): _radius(across[radius], below[radius], resampler)
            for radius in below
            if radius in across
        },
        "avalanches": {
            str(radius): [
                avalanches.summarise(point, resampler) for point in part.split("size", "tolerance")
            ]
            for radius, part in inputs.trials("dense_avalanches").by("radius").items()
        },
    }


def _radius(across: dict[int, Trials], below: dict[int, Trials], resampler: Resampler) -> AtRadius:
    pooled = {
        size: [sweeps[size] for sweeps in (below, across) if size in sweeps] for size in across
    }
    found, threshold = crossing.locate(pooled, resampler)
    mixed = branch.measure(below, resampler)
    rows = pd.concat(sweep.frame for sweep in (*across.values(), *below.values()))
    return {
        **found,
        "nucleation": crossing.nucleation_test(rows, threshold.critical[0]),
        "branch": branch.points(mixed, threshold),
        "exponents": branch.exponents(mixed, threshold),
    }
