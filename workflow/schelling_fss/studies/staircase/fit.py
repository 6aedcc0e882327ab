"""S(T) for a single seed."""

import numpy as np

from schelling_fss.estimates import exact
from schelling_fss.model import reference
from schelling_fss.model.point import Point
from schelling_fss.model.thresholds import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.staircase.result import Result

# At least two of these tolerances lie between any two elements of F_8.
REFERENCE_GRID = np.arange(141) / 140
REFERENCE_SIZE = 16
REFERENCE_STEPS = 6


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("staircase")
    segregation = trials.samples()[0]
    radius = trials.first("radius")
    thresholds = spectrum(neighbours(radius))
    # The compiled engine rounds T to the spectrum, so its staircase cannot test the theorem.
    plain = reference_curve(inputs.seed, radius)
    return {
        "size": trials.first("size"),
        "grid": trials.grid.tolist(),
        "segregation": segregation.tolist(),
        "thresholds": thresholds.tolist(),
        "steps": exact(
            int(np.count_nonzero(np.diff(segregation))),
            "changes of S between neighbouring tolerances",
        ),
        "reference_steps": exact(
            int(np.count_nonzero(np.diff(plain))), "changes of S in the plain reference engine"
        ),
        "stray_steps": exact(
            stray_steps(plain, thresholds),
            "changes of S that pass no element of the spectrum, in the plain reference engine, "
            f"over {len(REFERENCE_GRID)} tolerances",
        ),
    }


def reference_curve(seed: int, radius: int) -> np.ndarray:
    """S after a few steps from one seed, with each satisfaction compared with T itself."""
    size = max(REFERENCE_SIZE, 2 * radius + 1)
    points = (Point(size, t, radius, max_steps=REFERENCE_STEPS) for t in REFERENCE_GRID)
    outcomes = (reference.run_trial(point, np.random.default_rng(seed)) for point in points)
    return np.array([outcome["segregation"] for outcome in outcomes])


def stray_steps(segregation: np.ndarray, thresholds: np.ndarray) -> int:
    """How often S changes between two tolerances that have the same next threshold."""
    passes_threshold = np.diff(np.searchsorted(thresholds, REFERENCE_GRID)) > 0
    return int(np.count_nonzero(np.diff(segregation)[~passes_threshold]))
