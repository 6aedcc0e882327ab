"""The tests that trials must pass to be called smooth."""

import numpy as np

from schelling_fss.analysis.diagnosis import means, words
from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.peaks import APART
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.words import Doubt, Terms

CONVERGED = 0.08  # of the whole change; χ carries the verdict, so the means may differ this much


def examine(sweep: Sweep, found: Judgement) -> None:
    trends, terms, largest = sweep.trends, sweep.terms, sweep.largest
    profile = largest.series.profile
    convergence = curves.converge([one.profile for one in sweep.series])
    found.candidate = "smooth"
    found.evidence["convergence"] = convergence.evidence(terms, CONVERGED)
    found.estimates["x_c"] = means.steepest_place(profile)
    unordered = convergence.least >= CONVERGED and _is_mere_fluctuation(sweep)
    if unordered:
        found.notes.append(
            f"{terms.order} does not order anywhere on this grid: it falls as "
            f"L^−{terms.dimension / 2:g} throughout, as a mere fluctuation does."
        )
    found.doubts += curves.leap(profile, terms) or sweep.missed()
    if found.doubts:
        return
    if trends.growth["value"] is None:
        found.doubts.append(
            Doubt("the trials of some sizes do not vary", "Give independent trials.")
        )
    elif trends.grows:
        reason = "χ grows, but too slowly for the order parameter of a critical point"
        advice = (
            f"If {terms.order} is like an energy, measure an order parameter instead. "
            + words.larger_sizes(largest.size)
        )
        found.doubts.append(Doubt(reason, advice))
    elif not trends.bounded:
        found.doubts.append(Doubt("it is unclear whether χ grows with size", sweep.more_trials))
    if not unordered:
        found.doubts += convergence.doubts(terms, CONVERGED)
    if trends.share(trends.upper.steepening).low > 0.15:
        reason = "the curve keeps getting steeper"
        found.doubts.append(Doubt(reason, words.larger_sizes(largest.size)))
    if not unordered and (len(largest.points) < FEWEST_POINTS or largest.edge):
        found.doubts += convergence.vanishing(terms, sweep.extremes)
    if all(len(peak.points) < 2 for peak in trends.upper.peaks):
        reason = "the peak of χ rests on one grid point, and a higher one may lie beside it"
        found.doubts.append(Doubt(reason, sweep.finer_grid(trends.upper.peaks)))
    found.notes += _steps(convergence, largest.series, terms)


def _is_mere_fluctuation(sweep: Sweep) -> bool:
    """Whether the mean times L^(d/2) is the same curve at the largest sizes."""
    power = sweep.terms.dimension / 2
    scaled = [one.profile.times(one.size**power) for one in sweep.series]
    return curves.converge(scaled).least < CONVERGED


def _steps(convergence: curves.Convergence, largest: Series, terms: Terms) -> list[str]:
    """A note on steps in a curve that does not depend on size, as discrete rules cause them."""
    steps = np.abs(np.diff(largest.mean[0]))
    beside = np.minimum(np.append(np.inf, steps[:-1]), np.append(steps[1:], np.inf))
    spread = np.maximum(largest.spread[0, 1:], largest.spread[0, :-1])
    count = np.sum(steps > np.maximum(APART * spread, 10 * beside).clip(0.03 * steps.sum()))
    if count < 2 or not convergence.least < CONVERGED:
        return []
    return [
        f"The curve is a staircase: {terms.order} has {count} steps between grid points, which do "
        "not change with size. Rules that act in steps cause that, so smooth here means that "
        "nothing collective is seen, not that the curve has no steps."
    ]
