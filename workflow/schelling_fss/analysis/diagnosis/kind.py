"""The second question: a critical point or a jump?

A critical point needs a collapse with possible exponents. A jump needs two states that grow more
distinct, or a step of fixed height that narrows as L^(−d). Evidence for both leaves the kind open.
"""

from dataclasses import replace

import numpy as np

from schelling_fss.analysis.diagnosis import shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import MORE_OF_ALL, Doubt, Need
from schelling_fss.analysis.diagnosis.existence import Answer
from schelling_fss.analysis.diagnosis.result import at_sizes, evidence, stated
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm, fit_form
from schelling_fss.analysis.diagnosis.series import span
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.results import Evidence, Verdict
from schelling_fss.estimates import Span


def classify(sweep: Sweep, answer: Answer) -> Answer:
    """The answer that found a transition, with its kind."""
    if doubt := sweep.as_a_total:
        return replace(answer, doubt=doubt)
    tests = {"bimodality": _of_distribution(sweep)} if sweep.shows_states else {}
    states, form = tests["bimodality"]["favours"] if tests else "undecided", answer.form
    # A jump fits any baseline, and may feign a b > 0. So the inner one is not tried on a jump.
    is_critical = "continuous" in (states, _vote(sweep, form)) or keeps_its_height(sweep, form)
    if is_critical or not (form or _may_part(sweep)):
        form = _recentred(sweep, answer.place, form)
    if form:
        tests["collapse"] = _of_collapse(sweep, form)
    answer = replace(answer, form=form, evidence=answer.evidence | tests)
    if {states, _vote(sweep, form)} - {"undecided"} == {"discontinuous"}:
        return replace(answer, verdict="discontinuous")
    doubt = _fluctuates(sweep, form) or _like_bkt(sweep, answer.place, form)
    doubt = doubt or _against_critical_point(sweep, form, states)
    return replace(answer, verdict="undecided" if doubt else "continuous", doubt=doubt)


def _against_critical_point(
    sweep: Sweep, form: ScalingForm | None, states: Verdict
) -> Doubt | None:
    """The first thing that a critical point needs and lacks, or the rival that it does not beat."""
    if not form:
        return Doubt("the curves do not collapse", MORE_OF_ALL)
    if _vote(sweep, form) == "discontinuous":
        reason = "the collapse is that of a jump, but the spread of the trials shrinks"
        return Doubt(reason, MORE_OF_ALL, rival="jump")
    if states == "discontinuous" or (_may_part(sweep) and not sweep.has_kink):
        reason = "the curves collapse, but the trials may form two states that part as at a jump"
        return Doubt(reason, MORE_OF_ALL, rival="jump")
    largest = sweep.series[-1]
    leaps = sweep.bend.is_step or shapes.leaps(largest).max() > limit.NOTICEABLE * np.ptp(largest.y)
    stays_finite = sweep.steepness.margin(limit.FAST_GROWTH) < -limit.CLEARLY and not leaps
    shrinks = (states == "continuous" or stays_finite) and form.height.value > limit.SHRINKS
    as_jump = form.narrowing.value > limit.JUMP_A and form.height.low < limit.JUMP_SHRINKS
    if (as_jump or not shrinks) and _vote(sweep, form) != "continuous":
        remedy = "" if sweep.trial_series else "Single trials may tell them apart."
        if sweep.hides_choice:
            remedy = "Errors or single trials may tell, or for a ratio `observable` set to ratio."
        elif sweep.observable == "ratio":
            remedy = "An observable that measures how much order there is would tell them apart."
        reason = "the exponents of the collapse fit both a critical point and a jump"
        return Doubt(reason, MORE_OF_ALL, remedy, "jump")
    if max(form.narrowing.low, form.height.low) > 1:
        return Doubt("no critical point has the exponents of the collapse", MORE_OF_ALL)
    if not form.is_stable:
        return Doubt("the exponents change when the smallest size is dropped", ("larger sizes",))
    if len(sweep.grid) < limit.ENOUGH_POINTS:
        return Doubt(f"{len(sweep.grid)} grid points could hide a jump", ("finer grid",))
    return None if states == "continuous" else _like_stiffness(sweep, form)


def keeps_its_height(sweep: Sweep, form: ScalingForm | None) -> bool:
    """Whether the curves sharpen as those of a ratio do: at a fixed height, and not as a jump."""
    if not form or _may_part(sweep) or _may_wander(sweep, form):
        return False
    feigned = limit.SHRINKS * (2 if sweep.crossings else 1)
    return abs(form.height.value) < feigned and form.narrowing.value < limit.JUMP_A


def _recentred(sweep: Sweep, place: Span, form: ScalingForm | None) -> ScalingForm | None:
    """The collapse about a baseline inside the curve, if it loses height and fits better."""
    if sweep.observable != "order_parameter" or not sweep.crossings:
        return form
    inner = fit_form(sweep, place, inner_baseline=True)
    if not inner or inner.height.value > limit.WANDERING:  # it would fade faster than noise
        return form
    is_better = not form or inner.broad.quality < form.broad.quality
    return inner if is_better and inner.height.low > limit.SHRINKS else form


def _separation(sweep: Sweep) -> Span:
    """How well two states are told apart: at the largest size, or the last two if that is surer."""
    last_two = np.array([peak.separation for peak in sweep.peaks[-2:]])
    return max(span(last_two[-1]), span(last_two.mean(0)), key=lambda found: found.low)


def _may_part(sweep: Sweep) -> bool:
    """Whether the trials form two states that do not clearly grow less distinct with L."""
    has_two = sweep.shows_states and _separation(sweep).value > limit.TWO_STATES
    return has_two and sweep.of_peaks(lambda peak: peak.separation).margin(0) > -limit.CLEARLY


def _of_distribution(sweep: Sweep) -> Evidence:
    """At a jump the trials fall into two states that part, with a gap that stays. At a critical
    point their distribution keeps its shape, even if that has two peaks, and shrinks as L^(−β/ν).
    """
    trend, separation = sweep.of_peaks(lambda peak: peak.separation), _separation(sweep)
    gap = sweep.of_peaks(lambda peak: peak.gap).exponent()
    shrinking = span(-gap)
    one_state, two_states = separation.value < limit.TWO_STATES, separation.low > limit.TWO_STATES
    part = two_states and (trend.margin(limit.SHRINKS) > limit.CLEARLY or shrinking.high < 0)
    part |= separation.low > 2 * limit.TWO_STATES and trend.margin(0) > 0  # so far out it is noisy
    steepens = sweep.steepness.margin(limit.GROWTH) > limit.CLEARLY / 2 or sweep.bend.is_step
    vote: Verdict = "undecided"
    if shrinking.low > 0 and shrinking.value > limit.SHRINKS and not _may_part(sweep):
        vote = "continuous"
    elif part and steepens and -limit.FAST_GROWTH < shrinking.value < limit.JUMP_SHRINKS:
        vote = "discontinuous"
    states = "one state" if one_state else "two states" if two_states else "one state or two"
    exponent, method = span(sweep.dimension * gap), "the gap over the blur"
    return evidence(
        "Two states",
        f"The trials form {states}{' that grow more distinct' if part else ''}: their separation "
        f"goes from {stated(span(trend.values[0]))} to {stated(separation)}, against 2.8 for a "
        f"Gaussian. Their spread goes with L to the power {stated(exponent)}; at a jump it is 0.",
        {"Exponent of the gap": exponent.estimate("least squares on ln L")},
        vote,
        quantity="Separation",
        by_size={peak.size: span(peak.separation).estimate(method) for peak in sweep.peaks},
    )


def _vote(sweep: Sweep, form: ScalingForm | None) -> Verdict:
    """The kind that the exponents of a collapse show by themselves."""
    if not form:
        return "undecided"
    a, b = form.narrowing, form.height
    if b.low > limit.SHRINKS_FAST and not (sweep.bend.is_step and form.widened("b").low <= 0):
        return "continuous"
    if a.low > limit.JUMP_A and b.value < limit.JUMP_SHRINKS:
        return "discontinuous"
    # A jump whose place varies between trials collapses with a near d/2 and a small b.
    if sweep.observable == "ratio":
        is_critical = not _may_wander(sweep, form)
    elif sweep.shows_states or sweep.observable == "susceptibility":
        far_apart = _may_part(sweep) and _separation(sweep).low > 2 * limit.TWO_STATES
        is_critical = b.low > limit.SHRINKS and not far_apart
    else:  # beside a critical point the order still fluctuates, and beside a jump it may vanish
        is_critical = b.low > limit.SHRINKS and not _vanishes(sweep, form)
    return "continuous" if is_critical and a.high < limit.CRITICAL_A else "undecided"


def _vanishes(sweep: Sweep, form: ScalingForm) -> bool:
    """Whether y all but reaches its baseline beside the transition."""
    curves = [*form.series, sweep.series[0]]
    floor = min(np.abs(one.y - form.baseline).min() / np.ptp(one.y) for one in curves)
    return floor <= 2 * limit.NEGLIGIBLE


def _may_wander(sweep: Sweep, form: ScalingForm) -> bool:
    """Whether a step narrows as N^(−1/2), and has the errors of a choice between two values."""
    y, error = sweep.series[-1].y, sweep.series[-1].error
    binomial = (y - y.min()) * (y.max() - y)
    varies = np.ptp(error) > 0 and np.ptp(binomial) > 0
    is_choice = varies and np.corrcoef(binomial, error**2)[0, 1] > limit.BINOMIAL
    narrowing = form.widened("a").over(sweep.dimension)
    return (
        bool(sweep.yes_or_no or sweep.hides_choice or is_choice)
        and narrowing.high > limit.WANDERING
    )


def _of_collapse(sweep: Sweep, form: ScalingForm) -> Evidence:
    quality = Span(form.collapse.quality, *form.collapse.intervals["quality"])
    return evidence(
        "Collapse",
        f"Rescaled with a = 1/ν = {stated(form.widened('a'))} and b = {stated(form.widened('b'))}, "
        f"the curves of {at_sizes(one.size for one in form.series)} agree. At a jump a is "
        f"{sweep.dimension:g}, or half that if its place varies from trial to trial, and the "
        "height stays the same.",
        {name: form.estimate(name) for name in ("x_c", "a", "b")}
        | {"Quality": quality.estimate("reduced χ²")},
        _vote(sweep, form),
    )


def _fluctuates(sweep: Sweep, form: ScalingForm | None) -> Doubt | None:
    """A doubt if the order falls as L^(−d/2) even at the ordered end. Then even a jump shrinks."""
    baseline, largest = form.baseline if form else 0.0, sweep.series[-1]
    ends = np.abs(largest.at(sweep.grid[[0, -1]])[0] - baseline)
    if sweep.observable != "order_parameter" or ends.max() < limit.NOTICEABLE * np.ptp(largest.y):
        return None
    growth = sweep.order_near(sweep.grid[0 if ends[0] > ends[1] else -1], baseline).late
    if not (-growth.high > limit.FAST_GROWTH and -growth.low > limit.WANDERING):
        return None
    reason = f"on the ordered side too, {sweep.terms.order} falls with L as a fluctuation does"
    remedy = "Judge an observable that stays finite as L grows, or go further into that side."
    return Doubt(reason, (), remedy)


def _like_stiffness(sweep: Sweep, form: ScalingForm) -> Doubt | None:
    """A doubt if y falls to 0 with 1/ν < 1, as a stiffness seems to at a BKT transition."""
    could_be = sweep.shows_states if sweep.trial_series else sweep.observable == "order_parameter"
    is_slow = sweep.dimension == 2 and form.narrowing.value < limit.WANDERING
    if not (could_be and is_slow and _vanishes(sweep, form)):
        return None
    first, last = np.abs(sweep.series[-1].y[[0, -1]] - form.baseline)
    reason = f"{sweep.terms.order} sharpens slowly and falls to 0, as a BKT stiffness does"
    remedy = "A stiffness needs `observable` set to ratio. Otherwise single trials may tell."
    return Doubt(reason, ("larger sizes", "lower x" if first > last else "higher x"), remedy, "bkt")


def _like_bkt(sweep: Sweep, place: Span, form: ScalingForm | None) -> Doubt | None:
    """A doubt if the order still falls as a power of L a width away from the transition, and more
    slowly than at x_c. That is the mark of a BKT transition, in two dimensions at most.
    """
    if sweep.observable == "ratio" or sweep.dimension > 2:
        return None
    x_c, width = form.collapse.x_c if form else place.value, sweep.widths[sweep.steepness.middle]
    at_x_c = form.height.value if form else limit.SHRINKS_FAST
    # Beside a critical point χ stops growing, so there the same growth as at x_c is slow already.
    slow = at_x_c * limit.CRITICAL_PHASE ** (-1 if sweep.observable == "susceptibility" else 1)
    below, above = np.clip([x_c - width, x_c + width], *sweep.grid[[0, -1]])
    sides: dict[Need, float] = {"lower x": below, "higher x": above}
    for side, x in sides.items():
        order = sweep.order_near(x, form.baseline if form else 0.0)
        early, late = -order.exponent(slice(2))[0], span(-order.exponent(slice(1, None)))
        is_power = limit.CRITICAL_PHASE * late.value < early < late.high / limit.CRITICAL_PHASE
        is_slow = late.low > limit.NEGLIGIBLE / 2 and late.value < slow
        if is_power and is_slow and abs(x - x_c) > width / limit.LONE:
            reason = "the order keeps falling as a power of L, as below a BKT transition"
            remedy = "If it does so further into the ordered side too, there is no 1/ν to fit."
            return Doubt(reason, ("larger sizes", side), remedy, "bkt")
    return None
