"""Counterexamples to the paper's Appendix B: trials that end in a closed set of states."""

import numpy as np

from schelling_fss.analysis.resampling import proportion
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import exact, missing
from schelling_fss.model import reference
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.absorption.result import ClosedSet, Result

PROVED = "trials whose last lattice lies in a closed set with no absorbing state, by enumeration"
MOST_STATES = 2000  # a larger set is given up


def fit(inputs: Inputs) -> Result:
    by_size = inputs.trials("trapped").by("size")
    found = {size: _trapped(trials) for size, trials in by_size.items()}
    examples = [example for at_size in found.values() for example in at_size]
    return {
        # To find none would prove nothing.
        "proved": exact(len(examples), PROVED) if examples else missing(PROVED, "none was found"),
        "share": {
            str(size): proportion(len(found[size]), len(trials.frame), PROVED)
            for size, trials in by_size.items()
        },
        "example": examples[-1] if examples else None,
    }


def _trapped(trials: Trials) -> list[ClosedSet]:
    rows = trials.frame
    # The enumeration is for the paper's rules, which have no column, and for equal thresholds.
    if "drift" in rows or "group_tolerances" in rows:
        return []
    rows = rows[(rows["stop"] == "max_steps") & (rows["noise"] == 0) & rows["concentration"].isna()]
    found: list[ClosedSet] = []
    for row in rows.itertuples():
        lattice = row.lattice.reshape(row.size, row.size)
        if states := closed_set(lattice, row.tolerance, row.radius):
            sites, like_shares = zip(*states, strict=True)
            found.append(
                {
                    "tolerance": row.tolerance,
                    "trial": row.trial,
                    "lattice": lattice.tolist(),
                    "sites": list(sites),
                    "like_shares": list(like_shares),
                }
            )
    return found


def closed_set(lattice: np.ndarray, tolerance: float, radius: int = 1) -> list[tuple[int, float]]:
    """The site and like share of the unsatisfied agent, in each state that can follow this one.

    It is empty if some state has no such agent, or several. With one, a step is a single move to
    any vacancy, so these are all the states that the dynamics can reach.
    """
    states, seen, movers = [lattice], {lattice.tobytes()}, []
    for state in states:  # the list grows as it is read
        shares = reference.satisfaction(state, radius)
        unsatisfied = reference.unsatisfied(state, shares, np.asarray(tolerance))
        if len(unsatisfied) != 1 or len(states) > MOST_STATES:
            return []
        (source,) = unsatisfied
        movers.append((int(source), float(shares.flat[source])))
        for vacancy in np.flatnonzero(state == 0):
            following = state.copy()
            following.flat[vacancy], following.flat[source] = state.flat[source], 0
            if following.tobytes() not in seen:
                seen.add(following.tobytes())
                states.append(following)
    return movers
