"""The rule for single trials. The trends name a candidate, which must then meet all its tests."""

import numpy as np

from schelling_fss.analysis.diagnosis import critical, jump, means, smooth
from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.peaks import find_peak
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.trends import (
    GROWING,
    ONE_STATE,
    Trends,
)
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, number, span

FEWEST_TRIALS = 10


def judge(series: list[Series], terms: Terms, values: np.ndarray) -> Judgement:
    grid = series[-1].x
    series, notes = _one_flank(series, terms)
    largest = series[-1].profile
    direction = 1 if largest.y.argmax() > largest.y.argmin() else -1
    peaks = [find_peak(one, direction) for one in series]
    seen = [peak for peak in peaks if not peak.missed]
    inside = [peak for peak in seen if not peak.edge]
    # A small size whose peak lies beyond the grid would bias the trends.
    if len(inside) >= curves.FEWEST_SIZES and inside[-1] is seen[-1]:
        seen = inside
    sweep = Sweep(peaks, Trends(seen or peaks, terms), terms, grid, values)
    found = _judge_candidate(sweep)
    if found.doubts and all(_scatter_is_even(one) for one in series):
        by_means = means.judge([one.profile for one in series], terms)
        by_means.notes.append(
            f"The scatter of the trials does not change along {terms.control}, so it was taken for "
            "measurement noise, and only the means were judged."
        )
        found = found if by_means.doubts else by_means
    trials = min(np.median(one.trials) for one in series)
    if trials < FEWEST_TRIALS:
        reason = f"{trials:.0f} trials a point do not show the size of the fluctuations"
        found.doubts.insert(0, Doubt(reason, sweep.more_trials))
    found.doubts = list(dict.fromkeys(curves.too_few_sizes(sweep.sizes) + found.doubts))
    found.notes += notes
    found.busiest = {peak.size: peak.series.x[peak.top] for peak in peaks}
    return found


def _judge_candidate(sweep: Sweep) -> Judgement:
    trends = sweep.trends
    found = Judgement("undecided", sweep.beyond_grid(), sweep.sizes)
    if len(trends.peaks) > 1:
        found.evidence["susceptibility"] = trends.susceptibility_evidence()
        found.estimates["gamma_over_nu"] = trends.growth
    if len(trends.resolved.peaks) > 1:
        found.evidence["sharpening"] = trends.resolved.sharpening_evidence()
    found.evidence["bimodality"] = trends.bimodality_evidence()
    if span(trends.separation).value > ONE_STATE and trends.shape != "continuous":
        jump.examine(sweep, found)
    elif trends.share(trends.upper.growth).value > GROWING and not trends.bounded:
        critical.examine(sweep, found)
    else:
        smooth.examine(sweep, found)
    return found


def _scatter_is_even(series: Series) -> bool:
    """Whether the variance is the same at every grid point, within its noise."""
    variance = series.variance[0]
    if variance.min() == 0:
        return False
    return bool(np.mean(np.log(variance / variance.mean()) ** 2 * (series.trials - 1) / 2) < 3)


def _one_flank(series: list[Series], terms: Terms) -> tuple[list[Series], list[str]]:
    """Of a mean that rises and falls, the flank on which the largest size fluctuates more."""
    whole = series[-1]
    while (turn := series[-1].profile.turning_point) is not None:
        x, variance = series[-1].x, series[-1].variance[0]
        side = 1 if variance[turn + 1 :].max() > variance[:turn].max() else -1
        flanks = [one.only(side * (one.x - x[turn]) >= 0) for one in series]
        if min(len(one.x) for one in flanks) < FEWEST_POINTS:
            break
        series = flanks
    if series[-1] is whole:
        return series, []
    low, high = (number(end, np.ptp(whole.x) / 5) for end in series[-1].x[[0, -1]])
    return series, [
        f"The mean of {terms.order} both rises and falls. Only {terms.control} from {low} to "
        f"{high} was judged, where it fluctuates more; diagnose the rest by itself."
    ]
