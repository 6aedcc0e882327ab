"""What the numbers of moves in successive steps say about a relaxation.

The *activity* of a trial is an array of those numbers, and its *progress* is their running sum.
"""

import numpy as np

from schelling_fss.analysis.scaling import fit_line

FEWEST, MOST = 3, 4  # values of the control from which the resting line is extrapolated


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
