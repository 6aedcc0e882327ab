"""The first question: is there a transition, and where?

There is one if the curves keep sharpening at a place that settles, or if a ratio's sizes cross at
one place. There is none if the sizes converge, and the data were precise enough to show otherwise.
"""

from dataclasses import dataclass, field

import numpy as np

from schelling_fss.analysis.diagnosis import shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import MORE_OF_ALL, Doubt, Need
from schelling_fss.analysis.diagnosis.result import at_sizes, evidence, stated
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm, fit_form
from schelling_fss.analysis.diagnosis.series import UNKNOWN, span, standard_error
from schelling_fss.analysis.diagnosis.sweep import Sweep, Trend, half_of
from schelling_fss.analysis.results import Evidence, Verdict
from schelling_fss.estimates import Estimate, Observable, Span, number


@dataclass(frozen=True)
class Answer:
    doubt: Doubt | None  # why the verdict is undecided
    observable: Observable = "order_parameter"
    place: Span = UNKNOWN  # where more data would help, even if nothing is claimed of it
    verdict: Verdict = "undecided"
    transition: bool | None = None
    form: ScalingForm | None = None  # the collapse, if there is a good one
    estimates: dict[str, Estimate] = field(default_factory=dict)
    evidence: dict[str, Evidence] = field(default_factory=dict)
    crossings: list[shapes.Crossing] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def has_transition(sweep: Sweep) -> Answer:
    """The answer to the first question. A transition is left undecided, with no doubt yet."""
    is_ratio, bend = sweep.observable == "ratio", sweep.bend
    crosses = is_ratio and _crossings_converge(sweep)
    place, method = _locate(sweep, crosses)
    tests = {
        "sharpening": _test("steepest slope", sweep.steepness, limit.GROWTH, bend.too_sharp, sweep),
        "bend": _test("sharpest bend", sweep.curvature, limit.GROWTH, bend.is_corner, sweep),
    }
    if chi := sweep.susceptibility:
        tests["susceptibility"] = _test("peak of χ", chi, limit.FAST_GROWTH, bend.too_sharp, sweep)
    sharpens = any(test["transition"] for test in tests.values())
    form = fit_form(sweep, place) if sweep.differs else None
    transition, doubt = False, _against_smooth(sweep)
    if sharpens or (doubt and (crosses or (form and _beats_offset(sweep)))):
        steepens = tests["sharpening"]["transition"]
        transition, doubt = True, _against_transition(sweep, place, form, steepens, crosses)
    elif doubt:
        doubt = _slides(sweep, None) or doubt
    elif form:
        doubt = Doubt("the sizes converge, yet they collapse as at a critical point", MORE_OF_ALL)

    found = "differ" if sweep.comparison.differs else "agree within their errors"
    means = "means" if sweep.curves is sweep.series else "means, each divided by its height,"
    sentence = f"Over the whole grid, the {means} at {at_sizes(sweep.sizes)} {found}."
    favours: Verdict = "undecided" if sweep.comparison.differs else "smooth"
    tests["convergence"] = evidence("Convergence of the mean", sentence, {}, favours)
    if is_ratio:
        tests["crossings"] = of_crossings(sweep.crossings, sweep.terms.order, crosses)
    return Answer(
        doubt,
        sweep.observable,
        place,
        verdict="undecided" if doubt or transition else "smooth",
        transition=None if doubt else transition,
        form=form,
        estimates={} if doubt else {"x_c": place.estimate(method)},
        evidence=tests,
        crossings=sweep.crossings if is_ratio else [],
    )


def _beats_offset(sweep: Sweep) -> bool:
    """A fixed curve with an offset that fades can collapse too, but it grows no corner."""
    grows_corner = sweep.bend.is_corner and sweep.curvature.margin(limit.GROWTH) > limit.CLEARLY / 2
    return grows_corner or not sweep.comparison.fades(sweep.dimension)


def _test(name: str, trend: Trend, least: float, too_sharp: bool, sweep: Sweep) -> Evidence:
    """Whether a measure of sharpness keeps outgrowing L^(least × d)."""
    sharpens = sweep.differs and trend.sharpens(least, too_sharp)
    values = dict(zip(trend.sizes, map(span, trend.values), strict=True))
    first, last = (f"{stated(values[L])} at {at_sizes([L])}" for L in (min(values), max(values)))
    bounded = trend.margin(least) < -limit.CLEARLY
    reading = "It shows no sharpening." if bounded else "That is no clear sharpening."
    exponent, title = span(trend.dimension * trend.exponent()), name[0].upper() + name[1:]
    return evidence(
        title,
        f"The {name} goes from {first} to {last}. {'It keeps growing.' if sharpens else reading}",
        {"Exponent": exponent.estimate("least squares on ln L", "a value is not positive")},
        "smooth" if bounded else "undecided",
        sharpens,
        title,
        {size: value.estimate(f"the {name}") for size, value in values.items()},
    )


def of_crossings(crossings: list[shapes.Crossing], name: str, converge: bool) -> Evidence:
    places = [f"at {stated(span(one.place))} for {at_sizes(one.sizes)}" for one in crossings[-3:]]
    found = f"cross {'; '.join(places)}" if places else "do not clearly cross"
    drift = {"Drift": _drift(crossings).estimate(shapes.CROSSING)} if crossings[1:] else {}
    return evidence("Crossings", f"The curves of {name} {found}.", drift, transition=converge)


def _drift(crossings: list[shapes.Crossing]) -> Span:
    """From the middle crossing to the last; 0 for a single one."""
    return span(crossings[-1].place - crossings[(len(crossings) - 1) // 2].place)


def _crossings_converge(sweep: Sweep) -> bool:
    """Whether the largest size crosses another, and the crossings drift by less than its width."""
    if not sweep.crossings or sweep.crossings[-1].sizes[1] != sweep.sizes[-1]:
        return False
    _, low, high = _drift(sweep.crossings)
    return bool(max(low, -high) < sweep.widths[-1])


def _locate(sweep: Sweep, crosses: bool) -> tuple[Span, str]:
    """The place of the transition without a collapse, and its method."""
    if crosses:
        place, low, high = span(sweep.crossings[-1].place)
        reach = max(limit.MARGIN * abs(_drift(sweep.crossings).value), sweep.series[-1].step(place))
        method = f"the last crossing of two sizes, ± {limit.MARGIN} times its drift or a grid step"
        return Span(place, low - reach, high + reach), method
    if sweep.has_kink and sweep.differs:
        place, reach = sweep.bend.place, limit.MARGIN * sweep.bend.spacing
        method = f"the sharpest bend of the largest size, ± {limit.MARGIN} times its resolution"
        return Span(place, place - reach, place + reach), method
    # If the width shrinks as a power of L, so does the drift; but walls shift it as 1/L.
    last, sizes = sweep.slopes[-1], sweep.sizes
    least = limit.WANDERING if sweep.bend.is_step else limit.FAST_GROWTH  # the grid caps a step
    exponent = min(sweep.dimension * np.fmax(sweep.steepness.late.value, least), 1)
    peak = sweep.series[-1].x[np.abs(sweep.series[-1].y).argmax()]
    ends = [last.place, peak] if sweep.observable == "susceptibility" else [last.place]
    for other in (0, sweep.steepness.middle) if sweep.differs else ():
        shift = limit.MARGIN * (last.place - sweep.slopes[other].place)
        ends.append(last.place + shift / ((sizes[-1] / sizes[other]) ** exponent - 1))
    method = (
        f"the steepest stretch of the largest size, ± its length, and {limit.MARGIN} times the "
        "drift that its shift from smaller sizes extrapolates to"
    )
    return Span(last.place, min(ends) - last.stretch, max(ends) + last.stretch), method


def _against_transition(
    sweep: Sweep, place: Span, form: ScalingForm | None, steepens: bool, crosses: bool
) -> Doubt | None:
    """The first rival that the signs of a transition do not beat."""
    if sweep.observable == "ratio" and not crosses:
        return _no_crossing(sweep)
    if beyond := _beyond_grid(sweep, place.value):
        return Doubt("the curve sharpens at an end of the grid", beyond)
    if not _crossings_converge(sweep) and (doubt := _slides(sweep, form)):
        return doubt
    if (sweep.susceptibility or sweep.steepness).slows and not sweep.bend.too_sharp:
        reason = "the sharpening slows down at the largest sizes, as it does in a crossover"
        return Doubt(reason, ("larger sizes", "finer grid"), rival="offset")
    if form or (steepens and (sweep.steepness.outgrows_offset or sweep.bend.is_step)):
        return None
    reason = "the sizes differ, but one fixed curve with an offset that fades could do that too"
    return Doubt(reason, _more_of_all(sweep), rival="offset")


def _no_crossing(sweep: Sweep) -> Doubt:
    """Why a ratio that sharpens shows no critical point."""
    if sweep.crossings:
        return Doubt("the crossings of the sizes do not converge", MORE_OF_ALL, rival="sliding")
    gap = sweep.comparison.early + sweep.comparison.late
    noise = limit.CLEARLY * standard_error(gap) + limit.NEGLIGIBLE * sweep.comparison.change
    if sweep.dimension > 2 or (np.abs(gap[0]) > noise).all():
        reason = "the sizes do not clearly cross, as they must at a critical point"
        return Doubt(reason, MORE_OF_ALL, rival="sliding")
    reason = "the sizes seem to merge, not cross, as at a BKT transition or a drifting threshold"
    return Doubt(reason, MORE_OF_ALL, "If better data still merge, there is no 1/ν to fit.", "bkt")


def _slides(sweep: Sweep, form: ScalingForm | None) -> Doubt | None:
    """A doubt if the curves move along x with L, and nothing shows that they come to rest.

    They do if they pivot about a point, narrow as a jump does, or settle faster than (ln L)^−2.
    A drifting threshold collapses too, so a collapse must lose height or outrun N^−0.6.
    """
    middle = sweep.steepness.middle
    three = [sweep.curves[i] for i in (half_of(sweep.sizes, middle), middle, -1)]
    small, medium, large = (shapes.passages(one, three[-1]) for one in three)
    early, late = (medium - small)[:, 1], (large - medium)[:, 1]
    wide, narrow = np.ptp(medium[0]), np.ptp(large[0])
    moves = abs(late[0]) - limit.CLEARLY * standard_error(late) > limit.NOTICEABLE * wide
    at_jump = (three[1].size / three[2].size) ** (limit.CRITICAL_A * sweep.dimension)
    if not moves or abs(late[0]) < (wide - narrow) / 2 or narrow < at_jump * wide:
        return None
    logarithmic = np.diff(np.log([max(one.size, 2 + i) for i, one in enumerate(three)]) ** -2)
    if span(np.sign(late[0]) * (early * logarithmic[1] / logarithmic[0] - late)).low > 0:
        return None
    shrinks = form and form.height.low > 0 and form.height.value > 2 * limit.SHRINKS
    if shrinks or (form and form.narrowing.value > limit.WANDERING + limit.GROWTH):
        return None
    places = ", ".join(number(one[0, 1], abs(late[0])) for one in (small, medium, large))
    reason = (
        f"the curves slide along {sweep.terms.control} and are not seen to stop: at "
        f"{at_sizes(one.size for one in three)} they are half way at {places}"
    )
    return Doubt(reason, ("larger sizes", "lower x" if late[0] < 0 else "higher x"), "", "sliding")


def _against_smooth(sweep: Sweep) -> Doubt | None:
    order, steepness, more = sweep.terms.order, sweep.steepness, _more_of_all(sweep)
    if sweep.bend.too_sharp:
        remedy = "If it stays as sharp at every size on any grid, it is built into the rules."
        return Doubt(f"{order} has a corner or step that the data do not resolve", more, remedy)
    if len(sweep.grid) < limit.ENOUGH_POINTS:
        return Doubt(f"{len(sweep.grid)} values of {sweep.terms.control} could hide a kink", more)
    differs = sweep.comparison.differs
    if differs and not sweep.comparison.fades(sweep.dimension):
        return Doubt(f"the mean of {order} still changes with size", more)
    # A bend that grew may only seem to have stopped, as the grid cannot follow it.
    grew = sweep.curvature.margin(limit.GROWTH) > limit.CLEARLY or (differs and steepness.creeps)
    if grew or (differs and (steepness.seems_to_sharpen or sweep.curvature.seems_to_sharpen)):
        return Doubt("the slope or the bend grows with L, but not clearly as at a transition", more)
    if sweep.susceptibility and sweep.susceptibility.creeps and not sweep.scatter_is_noise:
        remedy = (
            f"Check `dimension`. If {order} is like an energy, whose χ grows slowly even at a "
            "critical point, measure an order parameter instead."
        )
        reason = "the peak of χ grows with size, though the mean does not clearly sharpen"
        return sweep.as_a_total or Doubt(reason, more, remedy)
    margin = min(steepness.margin(limit.FAST_GROWTH, start) for start in (0, steepness.middle))
    if margin > -limit.CLEARLY or not (sweep.comparison.is_precise or sweep.never_orders):
        return Doubt("the noise could hide a sharpening", ("larger sizes", "more trials"))
    return None


def _more_of_all(sweep: Sweep) -> tuple[Need, ...]:
    """Also beyond an end of the grid at which the largest size is steepest or fluctuates most."""
    noisiest = sweep.series[-1].x[sweep.series[-1].error.argmax()]
    ends = _beyond_grid(sweep, noisiest) if sweep.trial_series else ()
    return MORE_OF_ALL + _beyond_grid(sweep, sweep.slopes[-1].place) + ends


def _beyond_grid(sweep: Sweep, place: float) -> tuple[Need, ...]:
    x = sweep.series[-1].x
    return ("lower x",) if place < x[1] else ("higher x",) if place > x[-2] else ()
