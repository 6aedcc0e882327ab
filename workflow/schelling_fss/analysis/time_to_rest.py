"""How the time that a system takes to come to rest grows with its size L.

Away from a critical point the activity dies out exponentially, so the time grows as ln L. At one
it grows as a power: L^(1/2) at a mean-field spinodal, and L at a mean-field absorbing transition.
This holds even if the critical point leaves no trace in space.
"""

import numpy as np

from schelling_fss.analysis.estimates import missing
from schelling_fss.analysis.families import ONE_SIZE
from schelling_fss.analysis.family_results import TimeToRest
from schelling_fss.analysis.resampling import Resampler, band, estimate_max
from schelling_fss.analysis.scaling import doubling_factor
from schelling_fss.analysis.trials import Trials

CRITICAL_FACTOR = 2**0.5  # for each doubling of L: the slower of those two powers
METHOD = (
    "factor for each doubling of L, by least squares, of the mean steps to rest, "
    "where on the grid that is largest"
)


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
