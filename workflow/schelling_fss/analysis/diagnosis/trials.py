"""The rule for single trials. The trends name a candidate, which must then meet all its tests."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis import fluctuations, means, words
from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.peaks import APART, Peak, find_peak
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS, Profile
from schelling_fss.analysis.diagnosis.scaling_form import Sides, beside_means, fit_form
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.trends import (
    DEEPENING,
    GROWING,
    ONE_STATE,
    TWO_STATES,
    Trends,
)
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes, number, span, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import estimate, with_interval

FEWEST_TRIALS = 10
CONVERGED = 0.08  # of the whole change; χ carries the verdict, so the means may differ this much
_PILED = 2.3  # standard deviations: Gaussian trials reach further from their mean
_FLANK = 0.25  # of the peak variance: how far out the collapse reaches


@dataclass(frozen=True)
class Sweep:
    """One rise or fall, at every size."""

    peaks: list[Peak]
    trends: Trends
    terms: Terms
    grid: np.ndarray  # of the largest size, with any other flank
    values: np.ndarray  # the distinct values of all trials, ascending

    @property
    def extremes(self) -> tuple[float, float]:
        return self.values[0], self.values[-1]

    @property
    def sizes(self) -> list[float]:
        return [peak.size for peak in self.peaks]

    @property
    def series(self) -> list[Series]:
        return [peak.series for peak in self.peaks]

    @property
    def largest(self) -> Peak:
        return self.peaks[-1]

    @property
    def more_trials(self) -> str:
        trials = min(peak.series.trials[peak.top] for peak in self.peaks)
        return words.more_trials(trials, self.largest.size)

    def finer_grid(self, peaks: list[Peak]) -> str:
        """Advice to refine around the steepest interval of the first of these sizes."""
        x, steepest = peaks[0].series.x, peaks[0].series.profile.steepest
        reach = 0 if peaks[0].missed else 1
        low, high = x[max(steepest - reach, 0)], x[min(steepest + 1 + reach, len(x) - 1)]
        return words.finer_grid(self.terms, low, high, [peak.size for peak in peaks])

    def missed(self) -> list[Doubt]:
        missed = [peak for peak in self.peaks if peak.missed]
        if not missed:
            return []
        reason = f"at {at_sizes(p.size for p in missed)} the transition falls between grid points"
        return [Doubt(reason, self.finer_grid(missed))]

    def beyond_grid(self) -> list[Doubt]:
        """A doubt if the variance of the largest size climbs to an end of its grid."""
        series, edge = self.largest.series, self.largest.edge
        steepest = series.profile.steepest / (len(series.x) - 2)
        climbs = series.variance[0, self.largest.top] > 1.5 * np.median(series.variance[0])
        if not (edge and climbs and abs(steepest - (edge > 0)) < 0.3):
            return []
        end = int(np.searchsorted(self.grid, series.x[-1 if edge > 0 else 0]))
        if 0 < end < len(self.grid) - 1:
            reason = f"{self.terms.order} fluctuates most where it turns, between few grid points"
            low, high = self.grid[[end - 1, end + 1]]
            return [Doubt(reason, words.finer_grid(self.terms, low, high, self.sizes))]
        reason = f"{self.terms.order} changes and fluctuates most at an end of the grid"
        return [Doubt(reason, words.wider_grid(self.terms, series.x[0], series.x[-1], edge))]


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
        _as_jump(sweep, found)
    elif trends.share(trends.upper.growth).value > GROWING and not trends.bounded:
        _as_critical(sweep, found)
    else:
        _as_smooth(sweep, found)
    return found


def _as_jump(sweep: Sweep, found: Judgement) -> None:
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
        found.doubts.append(_extensive(terms))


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


def _as_smooth(sweep: Sweep, found: Judgement) -> None:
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


def _as_critical(sweep: Sweep, found: Judgement) -> None:
    trends, terms, d = sweep.trends, sweep.terms, sweep.terms.dimension
    found.candidate = "continuous"
    seen = [peak for peak in sweep.peaks if not peak.missed]
    if curves.too_few_sizes([peak.size for peak in seen or sweep.peaks[:1]]):
        found.doubts += sweep.missed()
    if trends.share(trends.growth).low > 1.3 and not any(peak.edge for peak in trends.peaks):
        found.doubts.append(_extensive(terms))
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


def _extensive(terms: Terms) -> Doubt:
    reason = f"the fluctuations of {terms.order} grow faster than those of any share or density"
    return Doubt(reason, f"If {terms.order} is a total, divide it by L^{terms.dimension:g}.")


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
