"""The breakdown of segregation at high T with the Moore neighbourhood: time, size and memory."""

import numpy as np

from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    envelope,
    estimate,
    proportion,
    standard_error,
)
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import Estimate, missing
from schelling_fss.model.point import MAX_SEED
from schelling_fss.model.simulation import simulate
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.breakdown.result import AtSize, Divergence, Hysteresis, Result, WithSize
from schelling_fss.studies.shared.scaling import doubling_factor
from schelling_fss.studies.shared.singularities import Singularity, fit_divergence, smooth_misfit

FEWEST_POINTS = 5  # for a cubic, with one to spare
DROPPED = 2  # the furthest points, in the second fit
LARGEST_SIZES = 3  # from which the change with L is taken
POWER_LAW = "power of T_c − T through the geometric mean of the steps to rest"


def fit(inputs: Inputs) -> Result:
    trials, resampler = inputs.trials("breakdown"), inputs.resampler("breakdown")
    by_size = trials.by("size")
    log_times = {size: _log_times(part, resampler) for size, part in by_size.items()}
    return {
        "grid": trials.grid.tolist(),
        "max_steps": trials.first("max_steps"),
        "by_size": {str(size): _at_size(part, log_times[size]) for size, part in by_size.items()},
        "with_size": _with_size(trials.grid, log_times),
        "hysteresis": _hysteresis(inputs.trials("breakdown_lattices"), resampler),
    }


def _log_times(trials: Trials, resampler: Resampler) -> np.ndarray:
    """Replicates of the mean ln(steps), up to the first tolerance at which a trial is cut off."""
    all_rest = np.logical_and.accumulate((trials.samples("stop") == "settled").all(0))
    return resampler.means(np.log(np.maximum(trials.samples("steps"), 1)))[:, all_rest]


def _at_size(trials: Trials, log_times: np.ndarray) -> AtSize:
    rested = (trials.samples("stop") == "settled").sum(0)
    return {
        "rested": [proportion(int(count), trials.count, "trials that rest") for count in rested],
        "time": band(np.exp(log_times)),
        **_divergence(trials.grid[: log_times.shape[1]], log_times),
    }


def _divergence(x: np.ndarray, log_times: np.ndarray) -> Divergence:
    errors = standard_error(log_times)
    if len(x) < FEWEST_POINTS or not errors.all():
        absent = missing(POWER_LAW, f"it needs {FEWEST_POINTS} tolerances at which all trials rest")
        return {
            "critical": absent,
            "exponent": absent,
            "chi_squared": None,
            "freedom": None,
            "cubic_chi_squared": None,
            "fitted": [],
        }
    starts = (0, min(DROPPED, len(x) - FEWEST_POINTS))
    fits = [fit_divergence(x[i:], log_times[:, i:], errors[i:]) for i in starts]
    method = f"{POWER_LAW}, with and without the furthest points, widened by √(χ²/freedom)"
    return {
        "critical": envelope([_widened(each.critical, each) for each in fits], method),
        "exponent": envelope([_widened(each.exponent, each) for each in fits], method),
        "chi_squared": fits[0].chi_squared,
        "freedom": fits[0].freedom,
        "cubic_chi_squared": smooth_misfit(x, log_times, errors, 3),
        "fitted": np.exp(fits[0].fitted).tolist(),
    }


def _widened(replicates: np.ndarray, law: Singularity) -> Estimate:
    """A parameter of a law, with an interval that also allows for the law's misfit."""
    factor = np.sqrt(max(1, law.chi_squared / law.freedom))
    widened = replicates[0] + factor * (replicates - replicates[0])
    return estimate(widened, POWER_LAW, "the best T_c is at an end of its range")


def _with_size(grid: np.ndarray, log_times: dict[int, np.ndarray]) -> WithSize:
    sizes = list(log_times)[-LARGEST_SIZES:]
    last = min(log_times[size].shape[1] for size in sizes) - 1
    method = "factor for each doubling of L, by least squares, of the time to rest"
    factor = missing(method, "some trials are cut off even at the lowest tolerance")
    if last >= 0:
        times = np.exp(np.column_stack([log_times[size][:, last] for size in sizes]))
        factor = estimate(doubling_factor(sizes, times), method, "it needs two sizes")
    return {"factor": factor, "tolerance": float(grid[max(last, 0)]), "sizes": sizes}


def _hysteresis(trials: Trials, resampler: Resampler) -> Hysteresis:
    size, lowest = trials.first("size"), next(trials.split("tolerance")).frame
    settings = {key: trials.first(key) for key in ("radius", "noise", "max_steps")}

    def restarted(lattice: np.ndarray, tolerance: float) -> float:
        seed, initial = int(resampler.rng.integers(MAX_SEED)), lattice.reshape(size, size)
        trial = simulate(tolerance=tolerance, initial=initial, trials=1, seed=seed, **settings)
        return float(trial["segregation"].iloc[0])

    from_segregated = None
    if (lowest["stop"] == "settled").all():
        finals = [[restarted(lattice, t) for t in trials.grid] for lattice in lowest["lattice"]]
        from_segregated = band(resampler.means(np.array(finals)))
    return {
        "size": size,
        "grid": trials.grid.tolist(),
        "from_random": band(resampler.means(trials.samples())),
        "from_segregated": from_segregated,
    }
