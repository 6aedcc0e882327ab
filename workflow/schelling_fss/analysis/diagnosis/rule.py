"""The two questions in turn, and the estimates that their answers support."""

from dataclasses import replace

import numpy as np

from schelling_fss.analysis.diagnosis import kind, shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt
from schelling_fss.analysis.diagnosis.existence import Answer, has_transition, of_crossings
from schelling_fss.analysis.diagnosis.result import Terms, at_sizes, evidence, stated
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.series import Series, hull, span
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.results import Verdict
from schelling_fss.estimates import Estimate, Observable, Span


def judge(
    series: list[Series],
    terms: Terms,
    given: Observable | None,
    yes_or_no: bool,
    rough_errors: bool,
) -> Answer:
    """`series` has enough points and trials at each size. `given` None guesses the observable."""
    observable = given or ("ratio" if yes_or_no else "order_parameter")
    sweep = Sweep(series, terms, observable, yes_or_no, rough_errors and given != "ratio")
    if doubt := _untestable(sweep):
        return Answer(doubt, sweep.observable)
    if not given and sweep.grows and shapes.is_peaked(series[-1]):
        sweep = replace(sweep, observable="susceptibility")
    if not given and yes_or_no and sweep.comparison.one_sided:  # such as survival
        sweep = replace(sweep, observable="order_parameter")
    answer = _answer(sweep)
    if given or not answer.doubt or sweep.observable != "order_parameter":
        return answer
    if kind.keeps_its_height(sweep, answer.form):
        return _answer(replace(sweep, observable="ratio"))
    if sweep.crossings and not (answer.form and answer.transition):
        as_ratio = _answer(replace(sweep, observable="ratio"))
        return as_ratio if as_ratio.transition else answer
    return answer


def _answer(sweep: Sweep) -> Answer:
    answer, factor = has_transition(sweep), sweep.sizes[-1] / sweep.sizes[0]
    if factor < limit.LEAST_SPAN and not (answer.transition and answer.crossings):
        doubt = Doubt(f"the sizes span only a factor of {factor:.2f}", ("larger sizes",))
        return Answer(doubt, sweep.observable)
    if answer.verdict == "smooth":
        estimates = answer.estimates | _growth_of_chi(sweep)
        return replace(answer, estimates=estimates, notes=_on_smooth(sweep))
    if answer.transition:
        answer = kind.classify(sweep, answer)
    if answer.verdict == "discontinuous":
        return _with_jump(answer, sweep)
    if answer.verdict == "continuous" and answer.form:
        return _with_collapse(answer, sweep, answer.form)
    if answer.transition and answer.doubt and answer.doubt.rival == "bkt":
        # No power law describes a BKT transition, and a collapse would place it too far out.
        method = "the steepest stretch of the largest size; the interval reaches to the ordered end"
        end = sweep.grid[0 if "lower x" in answer.doubt.needs else -1]
        place = hull(answer.place, Span(end, end, end)).estimate(method)
        tests = {key: test for key, test in answer.evidence.items() if key != "collapse"}
        return replace(answer, estimates={"x_c": place}, evidence=tests)
    if answer.transition and answer.form:
        method = answer.estimates["x_c"]["method"] + "; the interval holds that of the collapse"
        place = hull(answer.place, answer.form.widened("x_c")).estimate(method)
        return replace(answer, estimates={"x_c": place})
    return answer


def _untestable(sweep: Sweep) -> Doubt | None:
    sizes, largest, terms = sweep.sizes, sweep.series[-1], sweep.terms
    margin = limit.BY_CHANCE * largest.error + 1e-12 * np.abs(largest.y).max()
    if (largest.y - margin).max() <= (largest.y + margin).min():
        reason = f"{terms.order} does not change along {terms.control} by more than its noise"
        signs = f"If {terms.order} orders with either sign, give its distance from the centre."
        remedy = signs if sweep.trial_series else ""
        return Doubt(reason, ("lower x", "higher x", "more trials"), remedy)
    if len(sizes) < limit.FEWEST_SIZES:
        return Doubt(f"a trend with size takes three sizes, and only {at_sizes(sizes)} can be used")
    if len(sweep.grid) < limit.FEWEST_POINTS:
        return Doubt("the grids of the sizes hardly overlap", ("finer grid",))
    if not all(np.ptp(one.y) for one in sweep.series):
        return Doubt(f"{terms.order} does not change at all at some size", ("lower x", "higher x"))
    trials = min((np.median(one.effective_trials) for one in sweep.trial_series), default=np.inf)
    if trials < limit.ENOUGH_TRIALS - 0.5:
        return Doubt(f"{trials:.0f} independent trials a point do not show the errors well")
    return None


def _with_collapse(answer: Answer, sweep: Sweep, form: ScalingForm) -> Answer:
    """Hyperscaling and the Binder cumulant are shown, but have no say: the one fails above the
    upper critical dimension, and the other needs a known zero.
    """
    estimates = {name: form.estimate(name) for name in ("x_c", "a", "b")}
    tests, crossings, d = dict(answer.evidence), answer.crossings, sweep.dimension
    if not sweep.has_kink:  # beside a kink, χ may peak far from x_c
        estimates |= _growth_of_chi(sweep, 2 * form.ordinary_bias("b"))
    if "gamma_over_nu" in estimates and sweep.shows_states:
        total = Span(*(2 * np.array(form.widened("b")) + Span.of(estimates["gamma_over_nu"])))
        doubt = f"misses d = {d:g}. Doubt the exponents, unless hyperscaling is known to fail here"
        reading = f"agrees with d = {d:g}" if total.holds(d) else doubt
        favours: Verdict = "continuous" if total.holds(d) else "undecided"
        sentence = f"2β/ν + γ/ν is {stated(total)}, which {reading}."
        tests["hyperscaling"] = evidence("Hyperscaling", sentence, {}, favours)
    if sweep.shows_states:
        crossings = shapes.crossings([one.cumulant(form.baseline) for one in sweep.trial_series])
        tests["crossings"] = of_crossings(crossings, "the Binder cumulant", False)
    return replace(answer, estimates=estimates, evidence=tests, crossings=crossings)


def _with_jump(answer: Answer, sweep: Sweep) -> Answer:
    estimates, notes = answer.estimates | _growth_of_chi(sweep), []
    if answer.form:
        estimates["a"] = answer.form.estimate("a")
    if answer.form and answer.form.narrowing.high < limit.JUMP_A:
        notes.append(
            f"The jump narrows more slowly than L^−{sweep.dimension:g}, so its place varies from "
            "trial to trial. That is the mark of disorder or of a hybrid transition, whose "
            "critical side is not tested."
        )
    return replace(answer, estimates=estimates, notes=notes)


def _growth_of_chi(sweep: Sweep, bias: float = 0) -> dict[str, Estimate]:
    """The estimate of γ/ν, from the growth of the peak of χ; none if the data have no χ."""
    peaks, d = sweep.susceptibility, sweep.dimension
    if not peaks or sweep.observable == "ratio" or sweep.yes_or_no:
        return {}
    value, low, high = hull(span(peaks.exponent()), peaks.late)
    bias = max(bias, limit.JUMP_SHRINKS * d)
    method = (
        "least squares of ln(the peak of χ) on ln L; the 95% bootstrap interval also holds that "
        "of the larger sizes alone, and is widened for corrections to scaling"
    )
    return {"gamma_over_nu": Span(d * value, d * low - bias, d * high + bias).estimate(method)}


def _on_smooth(sweep: Sweep) -> list[str]:
    order, largest = sweep.terms.order, sweep.series[-1]
    if sweep.never_orders:
        return [f"{order} does not order anywhere on this grid: its whole change fades as L grows."]
    steps = np.count_nonzero(shapes.leaps(largest) > np.ptp(largest.y) * limit.NOTICEABLE / 2)
    if steps >= 2:
        return [
            f"The curve is a staircase: {order} has {steps} steps between grid points, which do "
            "not change with size. Rules that act in steps cause that, and nothing collective."
        ]
    if sweep.scatter_is_noise and not sweep.yes_or_no:
        return ["The trials scatter alike at every point, so that was taken for measurement noise."]
    return []
