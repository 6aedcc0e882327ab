"""The second question: does the observable jump, or does its step shrink to nothing as L grows?

A slope that stays finite settles it. Otherwise the distribution of the trials and the collapse of
the means each have a vote, and a kind needs one vote for it and none against.
"""

from dataclasses import dataclass, replace

import numpy as np

from schelling_fss.analysis.diagnosis import ordered_side, shapes, words
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import MORE_OF_ALL, Doubt
from schelling_fss.analysis.diagnosis.intervals import UNKNOWN, span
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm, fit_form
from schelling_fss.analysis.diagnosis.sharpening import Trend
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.words import Evidence, Verdict, at_sizes, stated
from schelling_fss.analysis.estimates import Span


@dataclass(frozen=True)
class Kind:
    verdict: Verdict
    doubt: Doubt | None  # why it is undecided
    form: ScalingForm | None  # the collapse, if there is a good one
    evidence: dict[str, Evidence]


def ask(sweep: Sweep, place: Span) -> Kind:
    if doubt := sweep.as_a_total:
        return Kind("undecided", doubt, None, {})
    form = fit_form(sweep, place)
    evidence = {}
    if _slope_stays_finite(sweep):
        sentence = "The slope grows too slowly for a jump."
        evidence["kink"] = words.evidence("No jump", sentence, {}, "continuous")
    if sweep.shows_states:
        evidence["bimodality"] = _of_distribution(sweep)
    if form:
        evidence["collapse"] = _of_collapse(sweep, form)
    votes = {test["favours"] for test in evidence.values()} - {"undecided"}
    if votes == {"continuous"} and len(sweep.grid) < limit.ENOUGH_POINTS:
        reason = f"{len(sweep.grid)} values of {sweep.terms.control} could hide a jump"
        return Kind("undecided", Doubt(reason, ("finer grid",)), form, evidence)
    if votes == {"continuous"} and ordered_side.fades(sweep, form):
        reason = f"on the ordered side too, {sweep.terms.order} falls with L as a fluctuation does"
        remedy = "Judge an observable that stays finite as L grows, or go further into that side."
        return Kind("undecided", Doubt(reason, (), remedy), form, evidence)
    if votes == {"continuous"}:
        return _recentred(Kind("continuous", None, form, evidence), sweep, place)
    if votes == {"discontinuous"}:
        return Kind("discontinuous", None, form, evidence)
    return Kind("undecided", _why_open(sweep, form, bool(votes)), form, evidence)


def looks_like_a_ratio(sweep: Sweep, form: ScalingForm | None) -> bool:
    """Whether means sharpen at a fixed height, more slowly than a jump and without its errors."""
    if not form or sweep.bend.is_step:
        return False
    if not sweep.yes_or_no and (sweep.trial_series or _errors_peak(sweep)):
        return False
    a, b = form.shares()
    return a.high < limit.CRITICAL_A and abs(b.value) < limit.SHRINKS


def ask_as_a_ratio(sweep: Sweep, place: Span) -> tuple[Sweep, Kind]:
    """Ask for the kind again, with the observable taken for a ratio.

    The means of an order parameter that runs through its critical value look like a ratio too. They
    get the same verdict, but keep their own exponents if those fit better.
    """
    as_ratio = replace(sweep, observable="ratio")
    found = ask(as_ratio, place)
    if found.verdict == "continuous" and found.form:
        through = _recentred(replace(found, form=None), sweep, place)
        if through.form and through.form.broad.quality < found.form.broad.quality:
            return sweep, through
    return as_ratio, found


def _recentred(critical: Kind, sweep: Sweep, place: Span) -> Kind:
    """Refit a critical collapse about a baseline inside the curve, and keep the better fit.

    If the data allow both baselines, the intervals hold both.

    It is tried only once the kind is known, since a jump fits any baseline, and may feign a b > 0.
    """
    if sweep.observable != "order_parameter":
        return critical
    inner = fit_form(sweep, place, inner_baseline=True)
    if not inner or inner.shares()[1].value > limit.WANDERING:  # it would fade faster than noise
        return critical
    form = critical.form
    rival: ScalingForm | None = inner
    is_better = not form or form.broad.quality > limit.FAIR_QUALITY * inner.broad.quality
    if is_better and _of_collapse(sweep, inner)["favours"] == "continuous":
        form, rival = inner, form
    if not form:
        return critical
    if rival and rival.broad.quality <= limit.FAIR_QUALITY * max(form.broad.quality, 1):
        form = replace(form, rival=rival)
    evidence = critical.evidence | {"collapse": _of_collapse(sweep, form)}
    return replace(critical, form=form, evidence=evidence)


def _slope_stays_finite(sweep: Sweep) -> bool:
    """Whether the slope grows too slowly for a jump, and not just because the grid is coarse."""
    largest = sweep.series[-1]
    return (
        sweep.observable == "order_parameter"
        and sweep.steepness.margin(limit.FAST_GROWTH) < -limit.CLEARLY
        and not sweep.bend.is_step
        and shapes.leaps(largest).max() < limit.NOTICEABLE * np.ptp(largest.y)
    )


def _separation(sweep: Sweep) -> Span:
    """How well two states are told apart: at the largest size, or the last two if that is surer."""
    if not sweep.shows_states:
        return UNKNOWN
    last_two = np.array([peak.separation for peak in sweep.peaks[-2:]])
    return max(span(last_two[-1]), span(last_two.mean(0)), key=lambda found: found.low)


def _of_distribution(sweep: Sweep) -> Evidence:
    """The vote of the distribution of the trials.

    At a jump the trials fall into two states whose gap stays open. At a critical point the
    distribution keeps its shape, and shrinks as L^(−β/ν).
    """
    sizes, d = [peak.size for peak in sweep.peaks], sweep.dimension
    gaps = Trend(sizes, np.array([peak.gap for peak in sweep.peaks]), d, falls=True)
    separation, shrinking = _separation(sweep), span(gaps.exponent())
    one_state, two_states = separation.value < limit.TWO_STATES, separation.low > limit.TWO_STATES
    steepens = sweep.steepness.margin(limit.GROWTH) > limit.CLEARLY or sweep.bend.is_step
    vote: Verdict = "undecided"
    if shrinking.low > (0 if one_state else limit.SHRINKS_FAST):
        vote = "continuous"
    elif two_states and steepens and -limit.FAST_GROWTH < shrinking.value < limit.JUMP_SHRINKS:
        vote = "discontinuous"
    states = "one state" if one_state else "two states" if two_states else "one state or two"
    exponent, method = span(-d * gaps.exponent()), "the gap between two states over their blur"
    return words.evidence(
        "Two states",
        f"The trials form {states}: their separation is {stated(separation)}, against 2.8 for a "
        f"Gaussian. Their spread goes with L to the power {stated(exponent)}; at a jump it is 0.",
        {"Exponent of the gap": exponent.estimate("least squares on ln L")},
        vote,
        quantity="Separation",
        by_size=[(peak.size, span(peak.separation).estimate(method)) for peak in sweep.peaks],
    )


def _of_collapse(sweep: Sweep, form: ScalingForm) -> Evidence:
    """The vote of the exponents of the collapse.

    A jump keeps its height, and narrows as L^(−d) unless its place varies between trials.
    """
    a, b = form.shares()
    if sweep.observable == "susceptibility":  # the β/ν that hyperscaling gives
        b = Span(*((1 + part) / 2 for part in b))
    vote: Verdict = "undecided"
    if b.low > limit.SHRINKS_FAST and not (sweep.bend.is_step and form.widened("b").low <= 0):
        vote = "continuous"
    elif a.low > limit.JUMP_A and b.value < limit.JUMP_SHRINKS:
        vote = "discontinuous"
    elif a.high < limit.CRITICAL_A and not _may_be_a_wandering_jump(sweep, form):
        vote = "continuous" if sweep.observable == "ratio" or b.low > limit.SHRINKS else vote
    quality = Span(form.collapse.quality, *form.collapse.intervals["quality"])
    height = "0" if sweep.observable == "ratio" else stated(form.widened("b"))
    return words.evidence(
        "Collapse",
        f"Rescaled with a = 1/ν = {stated(form.widened('a'))} and b = {height}, "
        f"the curves of {at_sizes(sweep.sizes)} agree. At a jump a is {sweep.dimension:g}, or "
        "half that if its place varies from trial to trial, and the height stays the same.",
        {name: form.estimate(name) for name in ("x_c", "a", "b")}
        | {"Quality": quality.estimate("reduced χ²")},
        vote,
    )


def _may_be_a_wandering_jump(sweep: Sweep, form: ScalingForm) -> bool:
    """Whether the data allow a jump whose place varies from trial to trial.

    Such a jump, as at a hybrid transition, collapses with a near d/2 and a small b.
    """
    if sweep.observable == "ratio":
        a, _ = form.shares()
        return (sweep.yes_or_no or _errors_peak(sweep)) and a.high > limit.WANDERING
    if np.isfinite(separation := _separation(sweep).value):
        return separation > limit.TWO_STATES
    # Beside a critical point the order still fluctuates. Beside a jump it may vanish outright.
    floors = (np.abs(one.y - form.baseline).min() / np.ptp(one.y) for one in form.series)
    return sweep.observable == "order_parameter" and min(floors) < 2 * limit.NEGLIGIBLE


def _errors_peak(sweep: Sweep) -> bool:
    """Whether the error peaks far above that at either end, as it does for trials in two states."""
    error = sweep.series[-1].error
    return bool(error.max() > limit.ERROR_PEAK * max(error[0], error[-1]))


def _why_open(sweep: Sweep, form: ScalingForm | None, votes_differ: bool) -> Doubt:
    if votes_differ:
        return Doubt("the trials and the collapse point to different kinds", MORE_OF_ALL)
    if not form:
        return Doubt("the curves do not collapse", MORE_OF_ALL)
    reason = "the exponents of the collapse fit both a critical point and a weak or hybrid jump"
    if sweep.observable == "ratio":
        remedy = "An observable that measures how much order there is would tell them apart."
        return Doubt(reason, MORE_OF_ALL, remedy)
    if sweep.trial_series:
        return Doubt(reason, MORE_OF_ALL)
    remedy = (
        "Give the single trials, whose distribution tells them apart; or, if "
        f"{sweep.terms.order} is a probability or a Binder ratio, set `observable` to ratio."
    )
    return Doubt(reason, MORE_OF_ALL, remedy)
