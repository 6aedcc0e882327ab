"""Is the dense transition critical from below? Its crossing, its branch and its avalanches."""

import numpy as np
import pandas as pd

from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import Resampler, band, estimate, ratio
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_precursor import branch, crossing
from schelling_fss.studies.dense_precursor.result import AtRadius, Avalanches, Result
from schelling_fss.studies.shared.transition import SEGREGATED

CROSSING = ("dense_noisy", "dense_crossing_small", "dense_crossing_medium", "dense_crossing_large")
BRANCH = ("dense_branch", "dense_branch_close")

LEVELS = 2 ** np.arange(14)
TAIL = (LEVELS >= 8) & (LEVELS <= 128)  # above the small counts, below the cut-off near T_c
NONE = "no trial ends mixed and at rest"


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
            str(radius): [summarise(point, resampler) for point in part.split("size", "tolerance")]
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


def summarise(point: Trials, resampler: Resampler) -> Avalanches:
    """Probes of one lattice are not independent, so whole lattices are resampled."""
    rows = point.frame
    mixed = (rows["segregation"] <= SEGREGATED).to_numpy()
    sums = np.array([_sums(sizes) for sizes in rows["avalanches"]]) * mixed[:, None]
    total, squares, *reached = resampler.means(sums).T
    survival = ratio(np.column_stack(reached), reached[0][:, None])
    return {
        "size": point.first("size"),
        "tolerance": point.first("tolerance"),
        "probes": int(sums[:, 2].sum()),
        "mean": estimate(ratio(total, reached[0]), "mean moves in an avalanche", NONE),
        "cutoff": estimate(ratio(squares, total), "⟨s²⟩ / ⟨s⟩", NONE),
        "tail": estimate(
            1 - power_law(LEVELS, survival, TAIL).slope,
            f"τ from P(≥ s) ∝ s^(1 − τ), for s from {LEVELS[TAIL][0]} to {LEVELS[TAIL][-1]}",
            f"no avalanche reaches {LEVELS[TAIL][-1]} moves",
        ),
        "levels": LEVELS.tolist(),
        "survival": band(survival),
    }


def _sums(sizes: np.ndarray) -> list[float]:
    return [sizes.sum(), np.square(sizes, dtype=float).sum(), *(sizes >= LEVELS[:, None]).sum(1)]
