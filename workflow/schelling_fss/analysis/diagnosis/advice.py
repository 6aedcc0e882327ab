"""What stands in the way of a verdict, and what to run next."""

from typing import Literal, NamedTuple

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.result import NextRuns
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries
from schelling_fss.analysis.diagnosis.words import Terms, at_sizes
from schelling_fss.analysis.estimates import Span
from schelling_fss.analysis.notation import number

Need = Literal["larger sizes", "more trials", "finer grid", "lower x", "higher x"]
MORE_OF_ALL: tuple[Need, ...] = ("larger sizes", "finer grid", "more trials")
_GOOD_TRIALS, _GOOD_SPAN, _NEW_POINTS = 100, 4, 15


class Doubt(NamedTuple):
    reason: str  # it completes "…, because"
    needs: tuple[Need, ...] = ()
    remedy: str = ""  # a sentence, where more runs are not the cure


def advise(
    doubt: Doubt, series: list[Series], place: Span, terms: Terms
) -> tuple[list[str], NextRuns]:
    """Sentences and the same as numbers. They also make up for anything that falls short of good
    data, so that one more run should decide.
    """
    largest = series[-1]
    sizes = _sizes_to_add([one.size for one in series], doubt, terms.dimension)
    sentences = [doubt.remedy] if doubt.remedy else []
    sentences += [f"Add {at_sizes(sizes)}."] if sizes else []

    ranges = _ranges_to_add(largest, doubt, place)
    for low, high in ranges:
        ends = " and ".join(number(end, (high - low) / 5) for end in (low, high))
        sentences.append(
            f"Add {_NEW_POINTS} values of {terms.control} between {ends}, at every size."
        )

    factor = 4.0 if "more trials" in doubt.needs else 1.0
    if isinstance(largest, TrialSeries):
        counted = [one for one in series if isinstance(one, TrialSeries)]
        factor = max(factor, _GOOD_TRIALS / min(np.median(one.effective_trials) for one in counted))
        if factor > 1.5:
            trials = float(f"{factor * np.median(largest.trials):.2g}")
            sentences.append(f"Run about {trials:.0f} trials at each point.")
    elif factor > 1:
        sentences.append("Halve the errors, with four times the trials.")
    x = [value for low, high in ranges for value in np.linspace(low, high, _NEW_POINTS).tolist()]
    return sentences, NextRuns(sizes=sizes, x=x, trials=float(factor) if factor > 1.5 else 1.0)


def _ranges_to_add(largest: Series, doubt: Doubt, place: Span) -> list[tuple[float, float]]:
    first, last = largest.x[[0, -1]].tolist()
    reach = last - first or abs(first) / 2 or 1
    ranges = []
    if "lower x" in doubt.needs or first == last:
        ranges.append((_keeping_sign(first, -reach), first))
    if "higher x" in doubt.needs or first == last:
        ranges.append((last, _keeping_sign(last, reach)))
    if first < last and ("finer grid" in doubt.needs or len(largest.x) < limit.ENOUGH_POINTS):
        ranges.append((float(np.fmax(place.low, first)), float(np.fmin(place.high, last))))
    return ranges


def _keeping_sign(end: float, step: float) -> float:
    """A step beyond the end of the grid that stops short of 0, which many controls cannot pass."""
    return end / 10 if end and step / end <= -1 else end + step


def _sizes_to_add(sizes: list[float], doubt: Doubt, dimension: float) -> list[float]:
    """Each new size has about four times the sites of the last."""
    factor, added = 4 if dimension < 2 else 2, list[float]()
    wanted = max(limit.FEWEST_SIZES - len(sizes), "larger sizes" in doubt.needs)
    while len(added) < wanted or (added and added[-1] < _GOOD_SPAN * sizes[0]):
        added.append(factor * (added or sizes)[-1])
    return added
