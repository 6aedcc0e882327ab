"""S(T) for a single seed."""

from typing import Any

import numpy as np

from schelling_fss.analysis.resampling import exact
from schelling_fss.model.spectrum import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("staircase")
    grid, samples = trials.grid, trials.samples()
    thresholds = spectrum(neighbours(trials.first("radius")))
    # T acts through the next threshold at or above it.
    passes_threshold = np.diff(np.searchsorted(thresholds, grid)) > 0
    changes = np.diff(samples) != 0
    return {
        "size": trials.first("size"),
        "grid": grid.tolist(),
        "segregation": samples[0].tolist(),
        "thresholds": thresholds.tolist(),
        "steps": exact(changes[0].sum(), "changes of S between neighbouring tolerances"),
        "stray_steps": exact(
            (changes & ~passes_threshold).sum(), "changes of S that pass no element of the spectrum"
        ),
    }
