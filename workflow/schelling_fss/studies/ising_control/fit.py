"""The positive control: can the diagnostics find a known critical point, and how often?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from schelling_fss.analysis.moments import Curve, measure_curve
from schelling_fss.analysis.resampling import Resampler, estimate, proportion, ratio, standard_error
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, Span, missing
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.result import Control, Detection, Result
from schelling_fss.studies.shared.collapses import collapse_curves
from schelling_fss.studies.shared.families import (
    NO_SPREAD,
    across,
    crossings,
    locate,
    peaks_of,
    power_of_size,
    scaling_diagnostics,
    significant_crossings,
)

CROSSINGS = "Binder crossings of successive sizes, weighted by their inverse variance"
NO_CROSSING = "no two successive sizes have exactly one significant crossing"

PAPER_TRIALS = 50
GRID_STRIDE = 5  # a step of 0.1 is 4.4% of T_c, like the paper's 0.012 of 0.275
RESAMPLES = 200
METHOD = "cut-down studies that detect it"
NO_SEGREGATION = "ising_coarse does not measure segregation"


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


def detection(ising: Trials, schelling: list[Curve], resampler: Resampler) -> dict[str, Detection]:
    """For each diagnostic, its rate with each observable and its signal in the Schelling sweep."""
    resampler = replace(resampler, resamples=min(resampler.resamples, RESAMPLES))
    ising = with_own_shares(ising)
    in_schelling = signals(schelling, 1)

    def rates(column: str, direction: int) -> dict[str, Estimate]:
        """For each diagnostic, by an observable that rises (1) or falls (−1) through T_c."""
        if column not in ising.frame:
            return dict.fromkeys(in_schelling, missing(METHOD, NO_SEGREGATION))
        studies = _cut_down(replace(ising, order=column), resampler)
        seen = [signals(study, direction) for study in studies]
        return {name: _rate([study[name] for study in seen]) for name in in_schelling}

    by_m, by_s, by_own = (
        rates("magnetisation", -1),
        rates("segregation", -1),
        rates("own_shares", 1),
    )
    return {
        name: Detection(
            schelling=seen,
            ising=by_m[name],
            ising_segregation=by_s[name],
            ising_own_shares=by_own[name],
        )
        for name, seen in in_schelling.items()
    }


def study_count(trials: Trials) -> int:
    return _blocks(trials) * GRID_STRIDE


def with_own_shares(trials: Trials) -> Trials:
    """Add S with each lattice's own shares of the two spins: (S − m²) / (1 − m²), or 0 if m = 1."""
    frame = trials.frame
    if "segregation" not in frame:
        return trials
    square = frame["magnetisation"].to_numpy() ** 2
    own = np.nan_to_num(ratio(frame["segregation"].to_numpy() - square, 1 - square))
    return replace(trials, frame=frame.assign(own_shares=own))


def signals(curves: list[Curve], direction: int) -> dict[str, bool]:
    """Does each diagnostic signal a critical point? T_c is the largest size's steepest point."""
    critical, why_not = locate(curves[-1], direction)
    found = scaling_diagnostics(curves, critical, why_not, direction)
    drift = Span.of(found["steepest_drift"])
    return {
        "drift": drift.low > 0 or drift.high < 0,
        "alpha": Span.of(found["alpha"]).low > -2,
        "gamma_over_nu": Span.of(found["gamma_over_nu"]).low > 0,
        "crossing": bool(significant_crossings(curves[0], curves[-1])),
        "scan": found["scan"].get("has_minimum", False),
        "collapse": collapse_curves(curves, "mean", critical[0])["scales"],
        "any_crossing": any(pair["found"] for pair in found["crossings"].values()),
    }


def _rate(hits: list[bool]) -> Estimate:
    if not hits:
        return missing(METHOD, f"ising_coarse has fewer than {PAPER_TRIALS} trials")
    return proportion(sum(hits), len(hits), METHOD)


def _blocks(trials: Trials) -> int:
    return min(part.count for part in trials.split("size")) // PAPER_TRIALS


def _cut_down(trials: Trials, resampler: Resampler) -> Iterator[list[Curve]]:
    """Studies that share no trial: each block of 50 trials, on each offset of the coarse grid."""
    samples = {size: part.samples() for size, part in trials.by("size").items()}
    for block, offset in product(range(_blocks(trials)), range(GRID_STRIDE)):
        rows = slice(block * PAPER_TRIALS, (block + 1) * PAPER_TRIALS)
        columns = slice(offset, None, GRID_STRIDE)
        grid = trials.grid[columns]
        yield [
            measure_curve(size, grid, s[rows, columns], resampler) for size, s in samples.items()
        ]
