"""The tests that trials must pass to be called discontinuous."""

import numpy as np

from schelling_fss.analysis.diagnosis import fluctuations, words
from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.trends import (
    TWO_STATES,
)
from schelling_fss.analysis.diagnosis.words import Doubt, at_sizes, number, span, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import estimate, with_interval


def examine(sweep: Sweep, found: Judgement) -> None:
    trends, terms, largest = sweep.trends, sweep.terms, sweep.largest
    found.candidate = "discontinuous"
    found.evidence["binder"] = fluctuations.binder_dip([p.series for p in trends.peaks], 0)
    found.estimates |= {"x_c": _place_of_jump(sweep), "a": trends.resolved.narrowing}
    last, larger = trends.peaks[-1], words.larger_sizes(largest.size)
    dips = found.evidence["binder"]["favours"] == "discontinuous"
    dips = dips and span(trends.separation).low > TWO_STATES
    if last.gap[0] < 2.5 * np.diff(sweep.values).min():
        reason = f"{terms.order} takes so few values that any transition would show two states"
        advice = "Give an observable that measures how much order there is, with all its digits."
        found.doubts.append(Doubt(reason, advice))
    elif last.passage < 0.5 * last.gap[0]:
        reason = f"some trials lie far from the others, but {terms.order} never moves over to them"
        advice = "Look for faulty or unsettled trials, or extend the grid to where they prevail."
        found.doubts.append(Doubt(reason, advice))
    elif max(peak.minority for peak in trends.peaks[-2:]) < 3:
        reason = "the second state shows in only one or two trials"
        found.doubts.append(Doubt(reason, sweep.finer_grid(trends.peaks[-2:])))
    elif last.missed:
        found.doubts += sweep.missed()
    elif trends.shape != "discontinuous" and not dips:
        separation = span(trends.separation)
        reason = (
            f"the trials lean to two states, with a separation of {stated(trends.separation)}, "
            "but no valley clearly deepens between them"
        )
        precise = separation.high - separation.low < 1 or trends.share(trends.deepening).high < 0
        found.doubts += [Doubt(reason, larger if precise else sweep.more_trials), *sweep.missed()]
    elif largest.missed:
        leap = np.abs(np.diff(largest.series.mean[0])).max()
        if leap < 0.7 * last.gap[0]:
            found.doubts += sweep.missed()
        found.notes.append(
            f"At {at_sizes([largest.size])} the mean leaps by {number(leap)} between two grid "
            f"points; the two states of {at_sizes([last.size])} lie {number(last.gap[0])} apart."
        )
    elif largest.resolves_slope and not trends.share(trends.narrowing).low > 0.1:
        reason = f"the range of {terms.control} in which both states occur does not clearly narrow"
        advice = f"Check that the trials have settled. {larger}"
        precise = trends.share(trends.narrowing).high < 0.3
        found.doubts.append(Doubt(reason, advice if precise else sweep.more_trials))
    if trends.share(trends.gap).low > 0.5:
        found.doubts.append(words.not_a_share(terms))


def _place_of_jump(sweep: Sweep) -> Estimate:
    """Where the largest size is half-way. The limit may lie as far again as it has just moved."""
    largest, x = sweep.largest, sweep.largest.series.x
    smaller = sweep.peaks[curves.upper_sizes(sweep.sizes)]
    if largest.missed:
        low, high = x[np.abs(np.diff(largest.series.mean[0])).argmax() :][:2]
        method = "the grid interval in which the largest size jumps"
        return with_interval((low + high) / 2, low, high, method)
    moved = 0 if smaller.missed else abs(largest.place[0] - smaller.place[0])
    step = np.diff(x)[min(largest.top, len(x) - 2)] if len(largest.points) < 3 else 0
    method = "the peak of χ at the largest size, widened by its shift since half that size"
    return estimate(largest.place, method, resolution=max(moved, step / 2))
