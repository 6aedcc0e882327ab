"""The paper's closed forms, at its density and equal types."""

from typing import Any

import numpy as np

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import exact
from schelling_fss.analysis.sweeps import label
from schelling_fss.model.spectrum import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.theory import meanfield
from schelling_fss.theory.absorbing import highest_absorbing_tolerance

TOLERANCES = (0.2, 0.24, 0.25, 0.26, 0.275, 0.3, 0.325, 0.375, 0.4, 0.5)
FUNCTIONS = {
    "phi": meanfield.unsatisfied_share,
    "branching": meanfield.branching_ratio,
    "volume": meanfield.reorganisation_volume,
}


def closed(value: float) -> Estimate:
    return exact(value, "closed form")


def fit(inputs: Inputs) -> dict[str, Any]:
    thresholds, occupancy = spectrum(8), meanfield.occupancy()
    jumps = np.array([meanfield.unsatisfied_jump(threshold) for threshold in thresholds])
    gained = meanfield.unsatisfied_given(0.26, 8) - meanfield.unsatisfied_given(0.24, 8)
    phi, branching, volume = FUNCTIONS.values()
    means = np.linspace(0.02, 0.8, 40)
    return {
        "radii": {
            str(r): {
                "neighbours": closed(neighbours(r)),
                "spectrum": closed(len(spectrum(neighbours(r)))),
            }
            for r in range(1, 7)
        },
        "smallest_gap": closed(np.diff(thresholds).min()),
        "at": {
            label(t): {name: closed(function(t)) for name, function in FUNCTIONS.items()}
            for t in TOLERANCES
        },
        "occupancy": {str(n): closed(occupancy[n]) for n in range(1, 9)},
        "sparse_occupancy": closed(occupancy[1:4].sum()),
        "unsatisfied_given": {
            label(t): {str(n): closed(meanfield.unsatisfied_given(t, n)) for n in range(4, 9)}
            for t in (0.24, 0.26)
        },
        "quarter_jump": closed(meanfield.unsatisfied_jump(1 / 4)),
        "quarter_jump_full": closed(occupancy[8] * gained),
        "largest_jump_at": closed(thresholds[jumps.argmax()]),
        "volume_ratio": closed(volume(0.3) / volume(0.25)),
        "largest_branching": closed(max(branching(t) for t in thresholds if t <= 0.5)),
        "cascade_extent": closed((1 - branching(0.3)) ** -0.5),
        "cost_ratio": closed(neighbours(6) / neighbours(4)),
        "heterogeneous_excess": closed(meanfield.heterogeneous_share(0.25, 2) - phi(0.25)),
        "absorbing": {
            str(size): exact(highest_absorbing_tolerance(size), "enumeration of all lattices")
            for size in (3, 4)
        },
        # Each function is constant up to and including the threshold at which it is given.
        "staircases": {"thresholds": thresholds.tolist()}
        | {name: [f(t) if t <= 0.5 else None for t in thresholds] for name, f in FUNCTIONS.items()},
        "heterogeneous": {"means": means.tolist()}
        | {
            str(kappa): [meanfield.heterogeneous_share(m, kappa) for m in means]
            for kappa in (2, 5, 20)
        },
    }
