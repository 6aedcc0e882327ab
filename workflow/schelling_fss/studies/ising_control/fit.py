"""The positive control: can the diagnostics find the critical point of the 2D Ising model?"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from schelling_fss.analysis.binder import significant_crossings
from schelling_fss.analysis.collapse.curves import collapse_curves
from schelling_fss.analysis.estimates import Estimate, missing
from schelling_fss.analysis.families import (
    NO_SPREAD,
    across,
    crossings,
    peaks_of,
    power_of_size,
    scaling_diagnostics,
)
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import Resampler, estimate, standard_error
from schelling_fss.analysis.trials import Trials
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.detection import NO_SEGREGATION, detection, study_count
from schelling_fss.studies.ising_control.result import Control, Result

CROSSINGS = "Binder crossings of successive sizes, weighted by their inverse variance"
NO_CROSSING = "no two successive sizes have exactly one significant crossing"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("ising_control")
    curves = inputs.trials("ising").curves(resampler)
    coarse = inputs.trials("ising_coarse")
    schelling = inputs.trials("main").curves(resampler)
    return {
        **_control(curves),
        "segregation_gamma_over_nu": _segregation_exponent(coarse, resampler),
        "studies": study_count(coarse),
        "detection": detection(coarse, schelling, resampler),
        "schelling_crossings": {
            pair: entry["found"] for pair, entry in crossings(schelling).items()
        },
    }


def _control(curves: list[Curve]) -> Control:
    """The estimates from |m|, with all trials and a fine grid."""
    pairs = [significant_crossings(*pair) for pair in pairwise(curves)]
    found = [pair[0] for pair in pairs if len(pair) == 1]
    rows = len(curves[0].mean)
    critical = _combined([crossing.place for crossing in found], rows)
    height = _combined([crossing.height for crossing in found], rows)
    collapses = {
        name: collapse_curves(curves, name, critical[0]) for name in ("binder_cumulant", "mean")
    }
    thermal = across(curves, lambda curve: (curve.susceptibility / curve.x).max(1))
    return {
        **scaling_diagnostics(curves, critical, NO_CROSSING, -1),
        "tc": estimate(critical, CROSSINGS, NO_CROSSING),
        "critical_cumulant": estimate(height, CROSSINGS, NO_CROSSING),
        "nu": collapses["binder_cumulant"]["nu"],
        "thermal_gamma_over_nu": _growth(curves, thermal, "the peak of χ / T"),
        "collapse": collapses,
    }


def _segregation_exponent(trials: Trials, resampler: Resampler) -> Estimate:
    """γ/ν of S. As S is an energy, its χ grows only as ln L, and this is an effective exponent."""
    what = "the peak of χ of S"
    if "segregation" not in trials.frame:
        return missing(what, NO_SEGREGATION)
    curves = replace(trials, order="segregation").curves(resampler)
    return _growth(curves, peaks_of(curves), what)


def _growth(curves: list[Curve], peaks: np.ndarray, what: str) -> Estimate:
    return power_of_size([curve.size for curve in curves], peaks, what, NO_SPREAD).exponent


def _combined(replicates: list[np.ndarray], rows: int) -> np.ndarray:
    if not replicates:
        return np.full(rows, np.nan)
    return np.average(replicates, axis=0, weights=[standard_error(r) ** -2.0 for r in replicates])
