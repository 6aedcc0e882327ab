"""The critical point of agents who accept no unlike neighbour, as the density rises.

Below the critical density ρ_c the lattice comes to rest. Above it, a share of the agents keeps
moving: the *activity*. Movers land anywhere, so mean-field theory should hold. It has the activity
rise as ρ − ρ_c, decay at ρ_c as 1/t, and die out there after a time that grows as L.
"""

import numpy as np
from scipy.optimize import brentq

from schelling_fss.analysis.power_laws import fit_line, logarithm, power_law
from schelling_fss.analysis.resampling import (
    FEWEST_TRIALS,
    Resampler,
    band,
    envelope,
    estimate,
    ratio,
    standard_error,
)
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.estimates import Estimate, exact, missing
from schelling_fss.model.point import floor_share
from schelling_fss.model.reference import like_and_occupied
from schelling_fss.studies.atlas.result import (
    Absorbing,
    ActivityRise,
    Branching,
    Decay,
    RestingTime,
)
from schelling_fss.studies.shared.singularities import fit_divergence
from schelling_fss.studies.shared.transition import value_at

FEWEST_MOVERS = 1000  # a step; with fewer, the lattice's size shifts the steady activity
FEWEST_DENSITIES = 5  # for a power law with three parameters
DECAY_WINDOWS = ((20, 160), (40, 320))  # in steps: after the start, and before few movers are left
NEAREST_DENSITIES = 3  # to ρ_c, through which a line is drawn
OUTSIDE = "ρ_c is not known to lie among the densities that were run"


def measure(activity: Trials, times: Trials, at_rest: Trials, resampler: Resampler) -> Absorbing:
    series = {rho: _activities(part) for rho, part in activity.by("density").items()}
    agents = {rho: floor_share(rho, activity.first("size") ** 2) for rho in series}
    steady = {
        rho: resampler.means(moves[:, moves.shape[1] // 2 :].mean(1)) / agents[rho]
        for rho, moves in series.items()
        if moves[:, -1].min() >= FEWEST_MOVERS and len(moves) >= FEWEST_TRIALS
    }
    # The exponents depend strongly on ρ_c, so they are read where it is measured most directly.
    critical, branching = _branching(at_rest, resampler)
    # The decay is read at the densities too low to be steady, which surround ρ_c.
    decaying = {rho: moves / agents[rho] for rho, moves in series.items() if rho not in steady}
    return {
        "rise": _rise(steady, critical),
        "decay": _decay(decaying, critical, resampler),
        "time": _time_to_rest(times, critical, resampler),
        "branching": branching,
    }


def _activities(trials: Trials) -> np.ndarray:
    """Trials × steps of the numbers of moves, with 0 once a trial is at rest."""
    cap = trials.first("max_steps")
    return np.array([np.pad(moves, (0, cap - len(moves))) for moves in trials.frame["activity"]])


def _rise(steady: dict[float, np.ndarray], critical: np.ndarray) -> ActivityRise:
    """β in activity ∝ (ρ − ρ_c)^β, and the ρ_c that this law would choose by itself."""
    law = "power law through the mean activity in the second half of the trials"
    if len(steady) < FEWEST_DENSITIES:
        absent = missing(law, f"it needs {FEWEST_DENSITIES} densities with a steady activity")
        return {"densities": [], "critical": absent, "exponent": absent}
    densities, means = np.array(list(steady)), np.column_stack(list(steady.values()))
    # Mirrored, this is a divergence: −ln activity = c − β ln Δ.
    free = fit_divergence(-densities, -logarithm(means), standard_error(logarithm(means)))
    distances = densities - critical[:, None]
    method = f"{law}, at the ρ_c of R = 1"
    undefined = "ρ_c is not known to lie below these densities"
    by_window = [
        estimate(power_law(distances[:, :count], means[:, :count]).slope, method, undefined)
        for count in (NEAREST_DENSITIES, len(densities))
    ]
    return {
        "densities": densities.tolist(),
        "activity": band(means),
        "critical": estimate(
            -free.critical, f"{law}, with ρ_c free", "the best ρ_c is at an end of its range"
        ),
        "exponent": envelope(
            by_window, f"{method}, over the nearest {NEAREST_DENSITIES} and over all"
        ),
    }


def _decay(series: dict[float, np.ndarray], critical: np.ndarray, resampler: Resampler) -> Decay:
    """δ in activity ∝ t^(−δ), at each density and then interpolated to ρ_c."""
    method = "power law in time, interpolated to ρ_c"
    longest = min((activity.shape[1] for activity in series.values()), default=0)
    if longest < DECAY_WINDOWS[-1][1]:
        return {"curves": {}, "exponent": missing(method, "the trials are too short or too few")}
    steps = np.unique(np.geomspace(1, longest, 60).round().astype(int))
    means = {rho: resampler.means(activity[:, steps - 1]) for rho, activity in series.items()}
    by_window = []
    for first, last in DECAY_WINDOWS:
        inside = (first <= steps) & (steps <= last)
        slopes = np.column_stack([power_law(steps, mean, inside).slope for mean in means.values()])
        by_window.append(
            estimate(-value_at(np.array(list(means)), slopes, critical), method, OUTSIDE)
        )
    windows = " and ".join(f"{first} to {last}" for first, last in DECAY_WINDOWS)
    return {
        "steps": steps.tolist(),
        "curves": {label(rho): band(mean) for rho, mean in means.items()},
        "exponent": envelope(by_window, f"{method}, over the steps {windows}"),
    }


def _time_to_rest(trials: Trials, critical: np.ndarray, resampler: Resampler) -> RestingTime:
    """z in mean steps ∝ L^z, at each density and then interpolated to ρ_c."""
    method = "power law through the mean steps to rest, interpolated to ρ_c"
    by_size = trials.by("size")
    means = [resampler.means(part.samples("steps")) for part in by_size.values()]
    steps = np.stack(means, axis=-1)  # replicates × densities × sizes
    slopes = power_law(list(by_size), steps).slope
    exponent = estimate(value_at(trials.grid, slopes, critical), method, OUTSIDE)
    if (trials.frame["stop"] != "settled").any():
        exponent = missing(method, "some trials were stopped before they rested")
    curves = {label(rho): band(steps[:, at]) for at, rho in enumerate(trials.grid)}
    return {"sizes": list(by_size), "curves": curves, "exponent": exponent}


def branching_ratio(lattice: np.ndarray) -> float:
    """R: how many moves one move sets off in the next step, on a Moore lattice at rest.

    A mover that lands beside n unlike agents makes them leave, and leaves too unless n is 0. Its
    departure upsets nobody. It lands on any vacancy, and is of either group equally often.
    """
    unlike = [like_and_occupied(lattice, group, 1, "square", "periodic")[0] for group in (1, 2)]
    around_vacancies = np.array(unlike)[:, lattice == 0]
    return float(np.mean(around_vacancies + (around_vacancies > 0)))


def independent_branching_ratio(density: float | np.ndarray) -> float | np.ndarray:
    """R if each of the eight sites around a vacancy is unlike with the chance ρ/2."""
    return 8 * density / 2 + 1 - (1 - density / 2) ** 8


def _branching(trials: Trials, resampler: Resampler) -> tuple[np.ndarray, Branching]:
    """The density at which R passes 1 on lattices at rest: its replicates, and the fit."""
    ratios = {size: _mean_ratios(part, resampler) for size, part in trials.by("size").items()}
    crossings = np.column_stack([_crossing(trials.grid, each) for each in ratios.values()])
    critical = fit_line([1 / size for size in ratios], crossings).intercept
    method = (
        f"where a line through R at the {NEAREST_DENSITIES} highest densities passes 1, "
        "continued in 1/L to an endless lattice"
    )
    undefined = "it needs two sizes, at each of which R passes 1 among the densities that were run"
    if (trials.frame["stop"] != "settled").any():
        critical, undefined = np.full_like(critical, np.nan), "some lattices did not come to rest"
    return critical, {
        "densities": trials.grid.tolist(),
        "ratios": {str(size): band(each) for size, each in ratios.items()},
        "critical": estimate(critical, method, undefined),
        "independent_critical": _independent_critical(),
    }


def _mean_ratios(trials: Trials, resampler: Resampler) -> np.ndarray:
    size = trials.first("size")
    ratios = [branching_ratio(each.reshape(size, size)) for each in trials.frame["lattice"]]
    return resampler.means(np.reshape(ratios, (len(trials.grid), -1)).T)


def _crossing(densities: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """Replicates of the density at which R is 1. A line is not continued beyond the data."""
    line = fit_line(densities[-NEAREST_DENSITIES:], ratios[:, -NEAREST_DENSITIES:])
    crossing = ratio(1 - line.intercept, line.slope)
    return crossing if densities[0] <= crossing[0] <= densities[-1] else crossing * np.nan


def _independent_critical() -> Estimate:
    root = brentq(lambda density: independent_branching_ratio(density) - 1, 0, 1)
    return exact(root, "the root of 4ρ = (1 − ρ/2)^8")
