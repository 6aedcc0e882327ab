"""The two questions in turn, and the estimates that their answers support."""

from dataclasses import dataclass, field, replace

import numpy as np

from schelling_fss.analysis.diagnosis import existence, fluctuations, kind, ordered_side, shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt
from schelling_fss.analysis.diagnosis.intervals import UNKNOWN, hull
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.words import Evidence, Terms, Verdict, at_sizes
from schelling_fss.analysis.estimates import Estimate, Span
from schelling_fss.analysis.observables import Observable


@dataclass(frozen=True)
class Answer:
    verdict: Verdict
    transition: bool | None
    observable: Observable
    doubt: Doubt | None = None
    place: Span = UNKNOWN  # where more data would help, even if nothing is claimed of it
    estimates: dict[str, Estimate] = field(default_factory=dict)
    form: ScalingForm | None = None
    evidence: dict[str, Evidence] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def judge(
    series: list[Series], terms: Terms, observable: Observable | None, yes_or_no: bool
) -> Answer:
    """`series` has enough points and trials at each size. None guesses the observable."""
    sweep = Sweep(
        series, terms, observable or ("ratio" if yes_or_no else "order_parameter"), yes_or_no
    )
    if doubt := _untestable(sweep):
        return Answer("undecided", None, sweep.observable, doubt, _where_it_changes(series[-1]))
    if not observable and sweep.grows and shapes.is_peaked(series[-1]):
        sweep = replace(sweep, observable="susceptibility")
    if not observable and yes_or_no and sweep.comparison.one_sided:  # such as survival
        sweep = replace(sweep, observable="order_parameter")
    first = existence.ask(sweep)
    answer = Answer(
        "undecided",
        first.transition,
        sweep.observable,
        first.doubt,
        first.place,
        evidence=first.evidence,
    )
    if first.transition is None:
        return answer
    if not first.transition:
        estimates = {"x_c": first.place.estimate(first.method)} | fluctuations.growth_of_chi(sweep)
        return replace(answer, verdict="smooth", estimates=estimates, notes=_on_smooth(sweep))

    second = kind.ask(sweep, first.place)
    if not observable and second.doubt and kind.looks_like_a_ratio(sweep, second.form):
        sweep, second = kind.ask_as_a_ratio(sweep, first.place)
    answer = replace(
        answer,
        verdict=second.verdict,
        observable=sweep.observable,
        doubt=second.doubt,
        estimates={"x_c": first.place.estimate(first.method)},
        evidence=first.evidence | second.evidence,
    )
    if second.verdict == "discontinuous":
        return _with_jump(answer, sweep, second.form)
    if (end := ordered_side.critical_end(sweep, second.form)) is not None:
        return _with_critical_phase(answer, end, terms)
    if second.form and (second.verdict == "continuous" or sweep.observable == "ratio"):
        return _with_collapse(answer, sweep, second.form)
    return answer


def _untestable(sweep: Sweep) -> Doubt | None:
    sizes, largest, terms = sweep.sizes, sweep.series[-1], sweep.terms
    margin = limit.BY_CHANCE * largest.error + 1e-12 * np.abs(largest.y).max()
    if (largest.y - margin).max() <= (largest.y + margin).min():
        reason = f"{terms.order} does not change along {terms.control} by more than its noise"
        remedy = f"If {terms.order} orders with either sign, give its distance from the centre."
        return Doubt(
            reason, ("lower x", "higher x", "more trials"), remedy * bool(sweep.trial_series)
        )
    if len(sizes) < limit.FEWEST_SIZES:
        return Doubt(f"a trend with size takes three sizes, and only {at_sizes(sizes)} can be used")
    if sizes[-1] < limit.LEAST_SPAN * sizes[0]:
        return Doubt(
            f"the sizes span only a factor of {sizes[-1] / sizes[0]:.2f}", ("larger sizes",)
        )
    if len(sweep.grid) < limit.FEWEST_POINTS:
        return Doubt("the grids of the sizes hardly overlap", ("finer grid",))
    if not all(np.ptp(one.y) for one in sweep.series):
        return Doubt(f"{terms.order} does not change at all at some size", ("lower x", "higher x"))
    trials = min((np.median(one.effective_trials) for one in sweep.trial_series), default=np.inf)
    if trials < limit.ENOUGH_TRIALS - 0.5:
        return Doubt(
            f"{trials:.0f} independent trials a point do not show how large the errors are"
        )
    return None


def _where_it_changes(series: Series) -> Span:
    if not np.ptp(series.y):
        return UNKNOWN
    slope = shapes.steepest(series, np.ptp(series.y) / 2)
    return Span(slope.place, slope.place - slope.stretch, slope.place + slope.stretch)


def _with_collapse(answer: Answer, sweep: Sweep, form: ScalingForm) -> Answer:
    estimates = {"x_c": form.estimate("x_c")}
    evidence = dict(answer.evidence)
    if answer.verdict == "continuous":
        estimates |= {name: form.estimate(name) for name in "ab"}
        diverges = "susceptibility" in evidence and evidence["susceptibility"]["transition"]
        if diverges or "kink" not in evidence:  # beside a kink, χ may peak far from x_c
            estimates |= fluctuations.growth_of_chi(sweep, form)
    if "gamma_over_nu" in estimates and sweep.observable == "order_parameter":
        evidence["hyperscaling"] = fluctuations.hyperscaling(
            form.widened("b"), estimates["gamma_over_nu"], sweep.dimension
        )
    evidence |= fluctuations.binder_crossing(sweep, form)
    return replace(answer, estimates=estimates, form=form, evidence=evidence)


def _with_jump(answer: Answer, sweep: Sweep, form: ScalingForm | None) -> Answer:
    estimates = (
        answer.estimates
        | fluctuations.growth_of_chi(sweep)
        | ({"a": form.estimate("a")} if form else {})
    )
    notes = []
    if form and form.shares()[0].high < limit.JUMP_A:
        notes.append(
            f"The jump narrows more slowly than L^−{sweep.dimension:g}, so its place varies from "
            "trial to trial. That is the mark of disorder or of a hybrid transition, whose "
            "critical side is not tested. Explosive percolation looks the same, though its gap "
            "closes in the end."
        )
    evidence = answer.evidence | fluctuations.binder_dip(sweep)
    return replace(answer, estimates=estimates, evidence=evidence, notes=notes)


def _with_critical_phase(answer: Answer, end: float, terms: Terms) -> Answer:
    """The answer without exponents, and with a hint at a BKT transition.

    No power law describes a BKT transition, and a collapse would place it too far out.
    """
    method = "the steepest stretch of the largest size; the interval reaches to the ordered end"
    note = (
        f"{terms.order} keeps falling with L far into the ordered side. That hints at a critical "
        "phase, as below a BKT transition, which has no finite ν and may lie well beyond the "
        "steepest part of the curve."
    )
    place = hull(answer.place, Span(end, end, end))
    evidence = {key: test for key, test in answer.evidence.items() if key != "collapse"}
    return replace(
        answer, estimates={"x_c": place.estimate(method)}, evidence=evidence, notes=[note]
    )


def _on_smooth(sweep: Sweep) -> list[str]:
    order, largest = sweep.terms.order, sweep.series[-1]
    if sweep.never_orders:
        return [f"{order} does not order anywhere on this grid: its whole change fades as L grows."]
    steps = np.count_nonzero(shapes.leaps(largest) > np.ptp(largest.y) * limit.NOTICEABLE / 2)
    if steps >= 2:
        return [
            f"The curve is a staircase: {order} has {steps} steps between grid points, which do "
            "not change with size. Rules that act in steps cause that, so smooth here means that "
            "nothing collective is seen, not that the curve has no steps."
        ]
    if sweep.scatter_is_noise and not sweep.yes_or_no:
        return [
            f"The scatter of the trials is the same all along {sweep.terms.control}, so it was "
            "taken for measurement noise."
        ]
    return []
