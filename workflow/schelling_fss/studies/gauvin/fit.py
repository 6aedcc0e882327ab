"""The paper's rules beside those of Gauvin et al., by their measure of segregation."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import missing
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.gauvin.result import Curves, Result

GAP = "cluster coefficient under the rules gauvin less that under the paper's, averaged over T"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("gauvin")
    ours, paper = _measure(inputs.trials("gauvin_compared"), resampler)
    theirs, gauvin = _measure(inputs.trials("gauvin_rules"), resampler)
    gap = missing(GAP, "the two experiments have different tolerances")
    if paper["grid"] == gauvin["grid"]:
        gap = estimate((theirs - ours).mean(1), GAP)
    return {"paper": paper, "gauvin": gauvin, "gap": gap}


def _measure(trials: Trials, resampler: Resampler) -> tuple[np.ndarray, Curves]:
    """Replicates of the mean cluster coefficient along the grid, and the curves to draw."""
    coefficient = resampler.means(trials.samples("cluster_coefficient"))
    return coefficient, {
        "size": trials.first("size"),
        "grid": trials.grid.tolist(),
        "cluster_coefficient": band(coefficient),
        "segregation": band(resampler.means(trials.samples("segregation"))),
    }
