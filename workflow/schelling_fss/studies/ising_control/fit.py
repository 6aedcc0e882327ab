"""The positive control: can the diagnostics find the critical point of the 2D Ising model?"""

from dataclasses import replace
from itertools import pairwise, product
from typing import Any

import numpy as np

from schelling_fss.analysis.binder import significant_crossings
from schelling_fss.analysis.collapses import collapse
from schelling_fss.analysis.families import locate, scaling_diagnostics
from schelling_fss.analysis.moments import Curve, measure_curve
from schelling_fss.analysis.resampling import (
    Resampler,
    estimate,
    missing,
    proportion,
    standard_error,
)
from schelling_fss.analysis.sweeps import Trials
from schelling_fss.pipeline.inputs import Inputs

PAPER_TRIALS = 50
GRID_STRIDE = 5  # a step of 0.1 is 4.4% of T_c, like the paper's 0.012 of 0.275
CUT_RESAMPLES, CUT_COLLAPSE_RESAMPLES = 200, 40


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler = inputs.resampler("ising_control")
    curves = inputs.trials("ising").curves(resampler)
    pairs = [significant_crossings(*pair) for pair in pairwise(curves)]
    found = [pair[0] for pair in pairs if len(pair) == 1]
    method = "Binder crossings of successive sizes, weighted by their inverse variance"
    why_not = "no two successive sizes have exactly one significant crossing"
    critical, height = (
        _combined([getattr(crossing, part) for crossing in found], len(curves[0].mean))
        for part in ("place", "height")
    )
    collapses = {m: collapse(curves, m, critical[0], 200) for m in ("binder_cumulant", "mean")}
    studies = _cut_down(inputs.trials("ising_coarse"), replace(resampler, resamples=CUT_RESAMPLES))
    seen = [detections(study, -1) for study in studies]
    schelling = detections(inputs.trials("main").curves(resampler), 1)
    return scaling_diagnostics(curves, critical, why_not, -1) | {
        "tc": estimate(critical, method, why_not),
        "critical_cumulant": estimate(height, method, why_not),
        "nu": collapses["binder_cumulant"]["nu"],
        "collapse": collapses,
        "studies": len(seen),
        "detection": {
            name: {
                "ising": proportion(
                    sum(study[name] for study in seen), len(seen), "cut-down studies that detect it"
                )
                if seen
                else missing(
                    "cut-down studies", f"ising_coarse has fewer than {PAPER_TRIALS} trials"
                ),
                "schelling": detected,
            }
            for name, detected in schelling.items()
        },
    }


def _combined(replicates: list[np.ndarray], rows: int) -> np.ndarray:
    if not replicates:
        return np.full(rows, np.nan)
    return np.average(replicates, axis=0, weights=[standard_error(r) ** -2.0 for r in replicates])


def _cut_down(trials: Trials, resampler: Resampler) -> list[list[Curve]]:
    """Studies that share no trial: each block of 50 trials, on each offset of the coarse grid."""
    samples = {size: part.samples() for size, part in trials.by("size").items()}
    blocks = min(map(len, samples.values())) // PAPER_TRIALS
    studies = []
    for block, offset in product(range(blocks), range(GRID_STRIDE)):
        rows, columns = (
            slice(block * PAPER_TRIALS, (block + 1) * PAPER_TRIALS),
            slice(offset, None, GRID_STRIDE),
        )
        grid = trials.grid[columns]
        studies.append(
            [measure_curve(size, grid, s[rows, columns], resampler) for size, s in samples.items()]
        )
    return studies


def detections(curves: list[Curve], direction: int) -> dict[str, bool]:
    """Does each diagnostic signal a critical point? T_c is the largest size's steepest point."""
    critical, why_not = locate(curves[-1], direction)
    found = scaling_diagnostics(curves, critical, why_not, direction)

    def excludes(name: str, value: float, either_side: bool = False) -> bool:
        low, high = found[name]["low"], found[name]["high"]
        return low is not None and (low > value or (either_side and high < value))

    return {
        "drift": excludes("steepest_drift", 0, either_side=True),
        "alpha": excludes("alpha", -2),
        "gamma_over_nu": excludes("gamma_over_nu", 0),
        "crossing": bool(significant_crossings(curves[0], curves[-1])),
        "scan": found["scan"].get("has_minimum", False),
        "collapse": collapse(curves, "mean", critical[0], CUT_COLLAPSE_RESAMPLES)["scales"],
    }
