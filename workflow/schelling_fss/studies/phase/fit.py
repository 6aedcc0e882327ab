"""The boundary between mixed and segregated lattices in the (T, ρ) plane."""

from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import band, estimate, estimate_max, estimate_min, ratio
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.phase.result import Result
from schelling_fss.studies.shared import transition
from schelling_fss.studies.shared.families import across
from schelling_fss.sweeps.protocol import paper_trials

UNMET = "at some density S does not pass the level within the grid"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("phase").imitating(paper_trials("phase"))
    by_density = inputs.trials("phase").by("density")
    densities = list(by_density)
    curves = [part.curve(resampler) for part in by_density.values()]
    boundary = across(curves, lambda c: transition.first_crossing(c.x, c.mean, 0.5))
    widths = across(curves, lambda c: transition.rise_width(c.x, c.mean, 0.25, 0.75))
    steepest = across(curves, lambda c: transition.steepest(c.x, c.mean)[1])
    average = across(curves, lambda c: transition.slopes(c.x, c.mean).mean(1))
    return {
        "densities": densities,
        "boundary": band(boundary),
        "boundary_slope": estimate(
            fit_line(densities, boundary).slope, "least-squares slope of T(S = 1/2) on ρ", UNMET
        ),
        "largest_width": estimate_max(
            widths, "largest ΔT from S = 1/4 to 3/4 over densities", UNMET
        ),
        "least_sharpness": estimate_min(
            ratio(steepest, average), "least over densities of peak dS/dT over mean dS/dT"
        ),
    }
