"""How a system comes to rest: the time that it takes, and the moves in successive steps.

Away from a critical point the activity dies out exponentially, so the time grows as ln L. At one
it grows as a power: L^(1/2) at a mean-field spinodal, and L at a mean-field absorbing transition.
This holds even if the critical point leaves no trace in space.

The *activity* of a trial is the number of moves in each step, and its *progress* their running sum.
"""

import numpy as np

from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import Resampler, band, estimate_max
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import missing
from schelling_fss.studies.shared.families import ONE_SIZE
from schelling_fss.studies.shared.results import TimeToRest
from schelling_fss.studies.shared.scaling import doubling_factor

CRITICAL_FACTOR = 2**0.5  # for each doubling of L: the slower of those two powers
FEWEST_STEPS = 10  # on the largest lattice; where hardly anyone moves, a factor means nothing
METHOD = (
    "factor for each doubling of L, by least squares, of the mean steps to rest, "
    "where on the grid that is largest"
)

FEWEST, MOST = 3, 4  # values of the control from which the resting line is extrapolated


def time_to_rest(trials: Trials, resampler: Resampler) -> TimeToRest:
    """The fastest growth of the mean steps along a sweep, and the steps of each size there.

    A small lattice can jam for good. So sizes are left out from below until all trials have rested.
    """
    by_size = trials.by("size")
    stopped = max(trials.frame.loc[trials.frame["stop"] != "settled", "size"], default=0)
    rested = {size: part for size, part in by_size.items() if size > stopped}
    by_size = rested or by_size
    means = [resampler.means(part.samples("steps")) for part in by_size.values()]
    steps = np.stack(means, axis=-1)  # replicates × grid × sizes
    factors = doubling_factor(list(by_size), steps)
    if (is_slow := steps[0, :, -1] >= FEWEST_STEPS).any():
        factors[:, ~is_slow] = np.nan
    fastest = np.nan_to_num(factors[0]).argmax()
    growth = estimate_max(factors, METHOD, f"{ONE_SIZE}, with some moves", skip_undefined=True)
    if not rested:
        growth = missing(METHOD, "some trials of the largest size were stopped before they rested")
    return {
        "time_growth": growth,
        "sizes": list(by_size),
        "fastest_at": float(trials.grid[fastest]),
        "steps": band(steps[:, fastest]),
    }


def tail(activity: np.ndarray, share: float) -> tuple[int, int]:
    """The moves in the first step below `share` of the peak so far, and in all steps from it on.

    If a move sets off R moves in the next step, the sums of both over many trials have the ratio
    1 − R. The start is chosen without looking ahead, so dying out early or late biases nothing.
    """
    low = np.flatnonzero(activity < share * np.maximum.accumulate(activity))
    return (int(activity[low[0]]), int(activity[low[0] :].sum())) if low.size else (0, 0)


def flow(activity: np.ndarray, progress: np.ndarray) -> np.ndarray:
    """The activity at each value of the progress; 0 beyond the end of the trial."""
    return np.interp(progress, np.append(0, np.cumsum(activity)), np.append(activity, 0))


def resting_line(x: np.ndarray, flows: np.ndarray, passed: np.ndarray) -> np.ndarray:
    """The control x at which the activity would vanish, for each value of the progress.

    `flows` is replicates × progress × x, and `passed` flags the x at which every trial got that
    far. A line through the lowest few of them is continued to zero. Where the result rises
    with the progress, rest is stable. Where it falls, the system jumps.
    """
    use = passed & (passed.cumsum(1) <= MOST) & (passed.sum(1, keepdims=True) >= FEWEST)
    line = fit_line(x, flows, use)
    return -line.intercept / np.where(line.slope > 0, line.slope, np.nan)
