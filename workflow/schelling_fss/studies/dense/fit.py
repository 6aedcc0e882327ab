"""The transition of the dense neighbourhoods, followed to large lattices."""

import numpy as np

from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    estimate,
    estimate_max,
    estimate_min,
    ratio,
    standard_error,
)
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.estimates import exact, missing
from schelling_fss.model.thresholds import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense.result import AtRadius, AtSize, Law, Result, Spectrum
from schelling_fss.studies.shared import theory
from schelling_fss.studies.shared.families import half_step
from schelling_fss.studies.shared.scaling import LAWS, fit_drift, shape
from schelling_fss.studies.shared.transition import SEGREGATED, sorted_crossing

BETWEEN = (0.2, 0.6)  # neither mixed nor segregated
BINS = np.linspace(-0.1, 1, 45)
UNCOVERED = "the probability of segregating does not pass that level within the window"


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("dense")
    plain = [inputs.trials(f"dense_{name}") for name in ("small", "medium", "large")]
    return {
        "segregated": SEGREGATED,
        "bins": BINS.tolist(),
        "at": _by_radius(plain, resampler),
        "noisy": _by_radius([inputs.trials("dense_noisy")], resampler),
    }


def _by_radius(experiments: list[Trials], resampler: Resampler) -> dict[str, AtRadius]:
    sweeps = curves_by("radius", experiments)
    return {str(radius): _radius(by_size, resampler) for radius, by_size in sweeps.items()}


def _radius(sweeps: dict[int, Trials], resampler: Resampler) -> AtRadius:
    entries, places, times = zip(
        *(_sweep(sweep, resampler) for sweep in sweeps.values()), strict=True
    )
    sizes, place = np.array(list(sweeps)), np.column_stack(places)
    resolution = np.array([half_step(sweep.grid, 0) for sweep in sweeps.values()])
    errors = np.hypot(standard_error(place), resolution / np.sqrt(3))  # anywhere in a grid interval
    known = np.isfinite(place[0] + errors)
    return {
        "by_size": dict(zip(map(str, sizes), entries, strict=True)),
        "last_shift": estimate(
            place[:, -1] - place[:, -2:][:, 0],
            "shift of T_c between the two largest sizes",
            UNCOVERED,
            resolution[-1],
        ),
        "time_exponent": estimate(
            power_law(sizes, np.column_stack(times)).slope,
            "least squares of ln(peak mean steps) on ln L",
            "it needs two sizes",
        ),
        "laws": {
            law: _law(law, sizes[known], place[:, known], errors[known], resolution[-1])
            for law in LAWS
        },
    }


def _law(
    law: str, sizes: np.ndarray, places: np.ndarray, errors: np.ndarray, resolution: float
) -> Law:
    method = f"weighted least squares of T_c(L) = {LAWS[law]}"
    if len(sizes) < 4:
        unmade = missing(method, "it needs T_c at four sizes")
        return {"limit": unmade, "power": unmade, "chi_squared": unmade}
    found = fit_drift(law, sizes, places, errors)
    smooth = np.geomspace(sizes[0], sizes[-1], 60)
    limit = estimate(found.limit, method, UNCOVERED, resolution)
    none = missing(method, "this law has no limit and no power")
    return {
        "limit": none if law == "log" else limit,
        "power": none if law == "log" else estimate(found.power, method, UNCOVERED),
        "chi_squared": exact(found.chi_squared[0], f"χ² of the {method}"),
        "freedom": found.freedom,
        "sizes": smooth.tolist(),
        "fitted": (
            found.limit[0] + found.amplitude[0] * shape(law, smooth, found.power[0])
        ).tolist(),
    }


def _sweep(trials: Trials, resampler: Resampler) -> tuple[AtSize, np.ndarray, np.ndarray]:
    """The estimates at one radius and size, with replicates of T_c and of the time to settle."""
    x, samples, curve = trials.grid, trials.samples(), trials.curve(resampler)
    inside = (BETWEEN[0] < samples) & (samples < BETWEEN[1])
    settled = trials.samples("stop") == "settled"
    features = [samples > SEGREGATED, inside, settled, settled * trials.samples("steps")]
    chance, between, *times = resampler.means(np.stack(features, axis=1)).swapaxes(0, 1)
    steps = ratio(times[1], times[0])
    onset, place, end = (sorted_crossing(x, chance, level) for level in (0.1, 0.5, 0.9))
    step = 2 * half_step(x, 0)
    width = estimate(end - onset, "ΔT from a probability of 0.1 to 0.9", UNCOVERED, step)
    if width["low"] is not None:
        width["low"] = max(width["low"], 0)
    undecided = samples[:, np.lexsort([np.abs(x - place[0]), np.abs(chance[0] - 0.5)])[0]]
    entry: AtSize = {
        "grid": x.tolist(),
        "trials": curve.trials,
        "capped": int((trials.frame["stop"] == "max_steps").sum()),
        "mean": band(curve.mean),
        "probability": band(chance),
        "histogram": (np.histogram(undecided, BINS)[0] / len(undecided)).tolist(),
        "tc": estimate(
            place, f"T at which half of the trials end with S > {SEGREGATED}", UNCOVERED, step / 2
        ),
        "width": width,
        "jump": estimate(
            resampler.means(np.diff(samples).max(1)),
            "mean over seeds of the largest rise of S in one grid step",
        ),
        "between": estimate_max(
            between, f"largest share of trials with {BETWEEN[0]} < S < {BETWEEN[1]}"
        ),
        "binder_dip": estimate_min(
            curve.binder_cumulant, "lowest U4 on the grid", skip_undefined=True
        ),
        "settling_time": estimate_max(
            steps, "largest mean steps of the trials that settle", "none does", skip_undefined=True
        ),
    }
    if np.isfinite(onset[0] + end[0]):
        entry["spectrum"] = _spectrum(trials, x[x <= onset[0]][-1], x[x >= end[0]][0], resampler)
    return entry, place, np.fmax.reduce(steps, axis=1)


def _spectrum(trials: Trials, below: float, above: float, resampler: Resampler) -> Spectrum:
    """Which steps of F_k lie between the grid points that enclose the transition?"""
    k, density = neighbours(trials.first("radius")), trials.first("density")
    same, occupied, chance = theory.neighbourhoods(k, density)
    passed = (below <= same / occupied) & (same / occupied < above)
    values, index = np.unique((same / occupied)[passed], return_inverse=True)
    weights = np.bincount(index, chance[passed])
    before, after = (theory.unsatisfied_share(t, k, density) for t in (below, above))
    agents = density * trials.first("size") ** 2
    moves = (
        resampler.means(trials.samples("moves")[:, np.isin(trials.grid, [below, above])]) / agents
    )
    return {
        "heaviest": float(values[weights.argmax()]) if len(values) else None,
        "effective_steps": exact(
            weights.sum() ** 2 / (weights @ weights or 1), "(ΣΔφ)² / ΣΔφ² over the steps passed"
        ),
        "phi_factor": exact(after / before, "factor by which φ grows across the transition"),
        "moves_factor": estimate(
            moves[:, 1] / np.maximum(moves[:, 0], 1 / agents), "factor by which the moves grow"
        ),
        "amplification": estimate(
            moves[:, 1] / after, "moves for each agent who was unsatisfied at the start"
        ),
    }
