"""The boundary between mixed and segregated lattices in the (T, ρ) plane."""

from typing import Any

import numpy as np

from schelling_fss.analysis.resampling import band, estimate
from schelling_fss.analysis.scaling import fit_line
from schelling_fss.analysis.transition import first_crossing
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler = inputs.resampler("phase")
    curves = {
        density: part.curve(resampler)
        for density, part in inputs.trials("phase").by("density").items()
    }

    def contour(level: float) -> np.ndarray:
        return np.column_stack([first_crossing(c.x, c.mean, level) for c in curves.values()])

    boundary, widths = contour(0.5), contour(0.75) - contour(0.25)
    unmet = "at some density S does not pass the level within the grid"
    return {
        "densities": list(curves),
        "boundary": band(boundary),
        "boundary_slope": estimate(
            fit_line(list(curves), boundary).slope, "least-squares slope of T(S = 1/2) on ρ", unmet
        ),
        "largest_width": estimate(
            widths.max(1), "largest ΔT from S = 1/4 to 3/4 over densities", unmet
        ),
    }
