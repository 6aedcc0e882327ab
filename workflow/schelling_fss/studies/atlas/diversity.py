"""For each radius, the spread of the thresholds at which a jump of S turns into a smooth rise."""

import numpy as np

from schelling_fss.analysis.diagnosis import diagnose
from schelling_fss.analysis.resampling import Resampler, band, estimate
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing
from schelling_fss.studies.atlas.result import AcrossSpreads, Diversity
from schelling_fss.studies.shared.families import area_growth
from schelling_fss.studies.shared.transition import sorted_crossing

# The area under χ grows as L at a jump, and not at all on a smooth rise. At a mean-field end point
# χ peaks at L^(4/3) over a width of 1/L.
END_POINT_GROWTH = 1 / 3
METHOD = "the spread at which the growth of ∫χ dT with L falls through L^(1/3), interpolated"


def measure(trials: Trials, resampler: Resampler) -> Diversity:
    by_radius = trials.by("radius")
    return {
        "sizes": list(trials.by("size")),
        "tolerances": trials.grid.tolist(),
        "by_radius": {str(r): _across_spreads(part, resampler) for r, part in by_radius.items()},
    }


def _across_spreads(trials: Trials, resampler: Resampler) -> AcrossSpreads:
    by_spread = trials.by("noise")
    curves = [part.curves(resampler) for part in by_spread.values()]
    growth = np.column_stack([area_growth(each) for each in curves])
    found = [
        diagnose(part.frame, "size", "tolerance", "segregation") for part in by_spread.values()
    ]
    return {
        "spreads": list(by_spread),
        "verdicts": [each.verdict for each in found],
        "transitions": [each.transition for each in found],
        "area_growth": band(growth),
        "largest_means": [band(each[-1].mean) for each in curves],
        "end": _end(np.array(list(by_spread)), growth),
    }


def _end(spreads: np.ndarray, growth: np.ndarray) -> Estimate:
    if len(spreads) < 2 or not np.isfinite(growth[0]).all():
        return missing(METHOD, "it needs two spreads, and two sizes at each")
    absent = f"S tips even at the widest spread, {spreads[-1]:g}"
    if np.median(growth[0]) < END_POINT_GROWTH:
        absent = f"S does not clearly tip even at the narrowest spread, {spreads[0]:g}"
    return estimate(sorted_crossing(spreads, -growth, -END_POINT_GROWTH), METHOD, absent)
