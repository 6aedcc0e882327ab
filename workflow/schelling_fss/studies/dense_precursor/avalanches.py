"""The avalanches that one displaced agent sets off in a mixed lattice at rest."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate, ratio
from schelling_fss.analysis.scaling import power_law
from schelling_fss.analysis.trials import Trials
from schelling_fss.model.outcomes import SEGREGATED
from schelling_fss.studies.dense_precursor.result import Avalanches

LEVELS = 2 ** np.arange(14)
TAIL = (LEVELS >= 8) & (LEVELS <= 128)  # above the small counts, below the cut-off near T_c
NONE = "no trial ends mixed and at rest"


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
