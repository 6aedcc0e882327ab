"""What stands in the way of a verdict, and what to run next."""

import math
from typing import Literal, NamedTuple

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.result import NextRuns, Rival, Terms, at_sizes
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries
from schelling_fss.estimates import Span

Need = Literal["larger sizes", "more trials", "finer grid", "lower x", "higher x"]
MORE_OF_ALL: tuple[Need, ...] = ("larger sizes", "finer grid", "more trials")
_GOOD_TRIALS, _GOOD_SPAN = 100, 4


class Doubt(NamedTuple):
    reason: str  # it completes "…, because"
    needs: tuple[Need, ...] = ()
    remedy: str = ""  # a sentence, where more runs are not the cure
    rival: Rival | None = None  # what else could explain the data


def advise(
    doubt: Doubt, series: list[Series], place: Span, terms: Terms
) -> tuple[list[str], NextRuns]:
    """Sentences and the same as numbers. They also make up for anything that falls short of good
    data, so that one more run should decide.
    """
    largest = series[-1]
    sizes = _sizes_to_add([one.size for one in series], doubt, terms.dimension)
    sentences = [doubt.remedy] if doubt.remedy else []
    if sizes:
        sentences.append(f"Add {at_sizes(sizes)}.")

    x, is_whole = [], np.ptp(largest.x) >= limit.ENOUGH_POINTS and not np.any(largest.x % 1)
    for low, high in _ranges_to_add(largest, doubt, place):
        step = max(_round_step(high - low), 1 if is_whole else 0)
        multiples = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
        added = [float(f"{step * multiple:.12g}") for multiple in multiples]
        if set(added) - set(largest.x):
            verb = "Add" if largest.x[0] <= low and high <= largest.x[-1] else "Extend the grid to"
            values = f"from {added[0]:.12g} to {added[-1]:.12g} in steps of {step:g}"
            sentences.append(f"{verb} {terms.control} {values}, at every size.")
            x += added

    factor = 4.0 if "more trials" in doubt.needs else 1.0
    if isinstance(largest, TrialSeries):
        counted = [one for one in series if isinstance(one, TrialSeries)]
        factor = max(factor, _GOOD_TRIALS / min(np.median(one.effective_trials) for one in counted))
        if factor > 1.5:
            trials = float(f"{factor * np.median(largest.trials):.2g}")
            sentences.append(f"Run about {trials:.0f} trials at each point.")
    elif factor > 1:
        sentences.append("Halve the errors, with four times the trials.")
    return sentences, NextRuns(sizes=sizes, x=x, trials=float(factor) if factor > 1.5 else 1.0)


def _ranges_to_add(largest: Series, doubt: Doubt, place: Span) -> list[tuple[float, float]]:
    """A grid within 0 and 1 stays there, as a chance or a share must, and none passes 0."""
    first, last = largest.x[[0, -1]].tolist()
    reach = last - first or abs(first) / 2 or 1
    ceiling = 0 if last <= 0 else 1 if first >= 0 and last <= 1 else np.inf
    ranges = []
    if "lower x" in doubt.needs or first == last:
        ranges.append((max(first - reach, first / 10 if first >= 0 else -np.inf), first))
    if "higher x" in doubt.needs or first == last:
        ranges.append((last, min(last + reach, ceiling or last / 10)))
    if first < last and ("finer grid" in doubt.needs or len(largest.x) < limit.ENOUGH_POINTS):
        ranges.append((float(np.fmax(place.low, first)), float(np.fmin(place.high, last))))
    return [(low, high) for low, high in ranges if low < high]


def _round_step(reach: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that cuts a range into ten steps or more."""
    power = 10 ** np.floor(np.log10(reach / 10) + 1e-9)
    return float(max(k * power for k in (1, 2, 5) if k * power <= reach / 10 * (1 + 1e-8)))


def _sizes_to_add(sizes: list[float], doubt: Doubt, dimension: float) -> list[int]:
    """Each new size has about four times the sites of the last."""
    factor, added = 4 if dimension < 2 else 2, list[int]()
    wanted = max(limit.FEWEST_SIZES - len(sizes), "larger sizes" in doubt.needs)
    while len(added) < wanted or (added and added[-1] < _GOOD_SPAN * sizes[0]):
        added.append(math.ceil(factor * (added or sizes)[-1]))
    return added
