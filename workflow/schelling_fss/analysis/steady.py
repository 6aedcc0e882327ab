"""Has a point reached its steady state?"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from schelling_fss.analysis.resampling import FEWEST_TRIALS

if TYPE_CHECKING:
    import pandas as pd

AT_REST = ("settled", "no_vacancy", "frozen")
CONVINCING_TRIALS = 20  # to trust that there is no drift
FALSE_ALARMS = 0.002  # for each observable, so that a sweep of many steady points stays quiet


def is_steady(trials: "pd.DataFrame | Mapping[str, np.ndarray]") -> bool | None:
    """Judge the trials of one point, as `simulate` gives them; None if they cannot tell.

    The point is steady if every trial is at rest. Otherwise each column whose name ends in `drift`
    holds how much an observable changed late in each trial, and the point is steady unless a
    t-test finds that one of them has a mean other than 0. So the drift that goes unnoticed shrinks
    with the error of the mean itself. A state that is stuck for longer than the run looks steady.
    """
    moving = ~np.isin(np.asarray(trials["stop"]), AT_REST)
    if not moving.any():
        return True
    columns = (np.asarray(trials[name]) for name in trials if str(name).endswith("drift"))
    drifts = np.array([column for column in columns if column.dtype.kind in "fiu"], float).T
    count, never_ran = len(moving), "steps" in trials and not trials["steps"][moving].all()
    if not drifts.size or np.isnan(drifts).any() or count < FEWEST_TRIALS or never_ran:
        return None
    from scipy.special import stdtrit  # slow to import, and the paper's jobs do without

    errors = drifts.std(0, ddof=1) / np.sqrt(count)
    limit = stdtrit(count - 1, 1 - FALSE_ALARMS / 2)
    if (np.abs(drifts.mean(0)) > limit * errors).any():
        return False
    return True if count >= CONVINCING_TRIALS else None


def with_activity_drift(trials: "pd.DataFrame") -> "pd.DataFrame":
    """The paper's rules record no drift. If the moves of each step are kept, they show one."""
    if "drift" in trials or "activity" not in trials or not trials["activity"].map(np.ndim).all():
        return trials
    changes = [
        0 if stop in AT_REST else int(moves[-1]) - int(moves[len(moves) // 2])
        for moves, stop in zip(trials["activity"], trials["stop"], strict=True)
    ]
    return trials.assign(activity_drift=changes)
