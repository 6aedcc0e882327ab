"""The tests that trials must pass to be called continuous."""

import numpy as np

from schelling_fss.analysis.diagnosis import fluctuations, words
from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.peaks import Peak
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS, Profile
from schelling_fss.analysis.diagnosis.scaling_form import Sides, beside_means, fit_form
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.trends import (
    DEEPENING,
)
from schelling_fss.analysis.diagnosis.words import Doubt, span, stated

_PILED = 2.3  # standard deviations: Gaussian trials reach further from their mean
_FLANK = 0.25  # of the peak variance: how far out the collapse reaches


def examine(sweep: Sweep, found: Judgement) -> None:
    trends, terms, d = sweep.trends, sweep.terms, sweep.terms.dimension
    found.candidate = "continuous"
    seen = [peak for peak in sweep.peaks if not peak.missed]
    if curves.too_few_sizes([peak.size for peak in seen or sweep.peaks[:1]]):
        found.doubts += sweep.missed()
    if trends.share(trends.growth).low > 1.3 and not any(peak.edge for peak in trends.peaks):
        found.doubts.append(words.not_a_share(terms))
    form = fit_form(_near_peaks(seen), _baselines(sweep)) if len(seen) > 1 else "too few sizes"
    if isinstance(form, str):
        found.doubts.append(
            Doubt(f"no collapse can be fitted ({form})", sweep.finer_grid(sweep.peaks))
        )
        return
    found.adopt(form)
    scaling = fluctuations.hyperscaling(form, sweep.series, d)
    found.estimates["gamma_over_nu"] = scaling.gamma_over_nu
    doubts = form.doubts(terms, sweep.more_trials) or form.critical_doubts(terms, sweep.more_trials)
    larger = words.larger_sizes(sweep.largest.size)
    if form.span("b").high < 0:
        reason = f"β/ν = {stated(form.estimate('b'))} is negative, which no critical point allows"
        doubts.append(Doubt(reason, larger))
    crossing = fluctuations.binder_crossing(form, sweep.series)
    dip = fluctuations.binder_dip([peak.series for peak in seen], form.baseline)
    dips = dip["favours"] == "discontinuous" and trends.share(trends.deepening).value > DEEPENING
    found.evidence["binder"] = dip if dips else crossing
    found.evidence["collapse"] = form.evidence("undecided" if doubts else "continuous")
    found.evidence["hyperscaling"] = scaling.evidence(terms)
    found.doubts += doubts or _fluctuation_doubts(sweep, scaling)
    if dips or trends.shape != "continuous":
        found.doubts.append(Doubt("the trials may be splitting into two states", sweep.more_trials))
    # Hyperscaling that holds only within its error needs the support of the crossing.
    close = abs(span(scaling.total, d).value - 1) < fluctuations.HYPERSCALING
    if not (found.doubts or close or crossing["favours"] == "continuous"):
        found.doubts.append(Doubt("the Binder cumulants do not cross at x_c", larger))


def _fluctuation_doubts(sweep: Sweep, scaling: fluctuations.Hyperscaling) -> list[Doubt]:
    d, larger = sweep.terms.dimension, words.larger_sizes(sweep.largest.size)
    growth, upper, total = (
        span(x, d) for x in (scaling.gamma_over_nu, scaling.upper, scaling.total)
    )
    # The peaks alone can mislead where the grid hardly resolves that of the largest size.
    slows = sweep.trends.slows and upper.value < growth.value - 0.1
    if slows or upper.high < growth.value - 0.08:
        return [Doubt("the growth of χ slows down at the largest sizes, as in a crossover", larger)]
    if not scaling.holds(d):
        reason = (
            f"the exponents break hyperscaling: 2β/ν + γ/ν is {stated(scaling.total)}, not {d:g}"
        )
        advice = f"{larger} If each row is an average over a run, give means with errors instead."
        return [Doubt(reason, advice)]
    if not (growth.low > 0.2 and total.low > 0.6 and total.high < 1.4):
        return [Doubt("the exponents are too uncertain to test", sweep.more_trials)]
    return []


def _near_peaks(peaks: list[Peak]) -> list[Profile]:
    """The points that the scaling form should describe: as far out as the variance is high."""
    variance = peaks[-1].series.variance[0]
    peaked = variance[[0, -1]].max() < 0.5 * variance.max()
    profiles = []
    for peak in peaks:
        series = peak.series
        distance = np.abs(series.x - peak.place[0])
        high = series.variance[0] >= _FLANK * peak.variance[0] * peaked
        reach = max(distance[high].max(initial=0), np.sort(distance)[: FEWEST_POINTS + 2][-1])
        profiles.append(series.profile.only((distance <= reach) & (series.error > 0)))
    return profiles


def _baselines(sweep: Sweep) -> Sides:
    """Trials that pile up against their extreme, as those of |m| do, pin the baseline there."""
    below, above = beside_means([series.profile for series in sweep.series])
    mean, spread = sweep.largest.series.mean[0], sweep.largest.series.spread[0]
    lowest, highest = sweep.extremes
    if mean.min() - lowest < _PILED * spread[mean.argmin()]:
        below = (lowest, lowest)
    if highest - mean.max() < _PILED * spread[mean.argmax()]:
        above = (highest, highest)
    return below, above
