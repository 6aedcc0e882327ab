"""Data collapse: x_c, a and b such that y = L^(−b) f((x − x_c) L^a) for one function f.

`problem` checks the arguments, `search` finds where the optimum lies, `smooth` or `bracketing`
descends to it, and `fitting` turns it into a `result`. `trials` starts from single trials.
"""

from schelling_fss.analysis.collapse.fitting import fit_collapse, fit_resampled
from schelling_fss.analysis.collapse.problem import NAMES, CollapseError, Points
from schelling_fss.analysis.collapse.result import Collapse, Cut
from schelling_fss.analysis.collapse.trials import fit_trials

__all__ = [
    "NAMES",
    "Collapse",
    "CollapseError",
    "Cut",
    "Points",
    "fit_collapse",
    "fit_resampled",
    "fit_trials",
]
