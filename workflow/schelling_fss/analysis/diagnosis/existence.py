"""The first question: is there a transition, and where?

There is one if the sizes differ and some measure of sharpness keeps growing with L. There is none
if the sizes converge, no measure grows, and the data were precise enough to show it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.diagnosis import shapes, sharpening, words
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import MORE_OF_ALL, Doubt, Need
from schelling_fss.analysis.diagnosis.intervals import span
from schelling_fss.analysis.diagnosis.sharpening import Trend
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.words import Evidence, at_sizes, stated
from schelling_fss.analysis.estimates import Span


class Measure(NamedTuple):
    name: str
    trend: Trend
    least: float  # the exponent that it must exceed
    sharpens: bool


@dataclass(frozen=True)
class Existence:
    transition: bool | None
    place: Span  # of the transition, or of the steepest part of the curve
    method: str  # of the place
    doubt: Doubt | None  # why `transition` is None
    evidence: dict[str, Evidence]


def ask(sweep: Sweep) -> Existence:
    measures = _measures(sweep)
    sharpens = any(measure.sharpens for measure in measures.values())
    is_kink = (sharpens or sweep.bend.is_corner) and sweep.has_kink
    place, method = _at_bend(sweep) if is_kink else _at_steepest(sweep)
    doubt = _against_transition(sweep, place) if sharpens else _against_smooth(sweep, measures)
    evidence = {key: _evidence(measure) for key, measure in measures.items()}
    evidence["convergence"] = _convergence(sweep)
    return Existence(None if doubt else sharpens, place, method, doubt, evidence)


def _measures(sweep: Sweep) -> dict[str, Measure]:
    """The ways in which a curve can sharpen with L, and whether this one does.

    A jump or an infinite slope shows in the slope, and a kink in the bend. An order parameter that
    dies away on one side shows in the tail. The peak of χ counts only if it narrows too, since
    noise of measurement or a wrong dimension make it grow as a whole.
    """

    def measure(name: str, trend: Trend, least: float, too_sharp: bool, valid: bool) -> Measure:
        return Measure(name, trend, least, valid and trend.sharpens(least, too_sharp))

    bend, differs = sweep.bend, sweep.comparison.differs
    shifts = [shapes.shift(one, sweep.curves[-1], sweep.grid) for one in sweep.curves]
    bends = sharpening.of_bends(sweep.curves, shifts, bend, sweep.dimension)
    tails = sharpening.of_tails(sweep.curves, shifts, sweep.grid, sweep.dimension)
    measures = {
        "sharpening": measure(
            "steepest slope", sweep.steepness, limit.GROWTH, bend.too_sharp, differs
        ),
        "bend": measure("sharpest bend", bends, limit.GROWTH, bend.is_corner, differs),
        "tail": measure("tail's share of the change", tails, limit.FAST_GROWTH, False, differs),
    }
    if sweep.susceptibility and sweep.narrowness:
        differs |= sweep.observable == "susceptibility"
        narrows = differs and sweep.narrowness.margin(0) > limit.CLEARLY
        measures["susceptibility"] = measure(
            "peak of χ", sweep.susceptibility, limit.FAST_GROWTH, bend.too_sharp, narrows
        )
    return measures


def _at_bend(sweep: Sweep) -> tuple[Span, str]:
    place, reach = sweep.bend.place, limit.MARGIN * sweep.bend.spacing
    method = f"the sharpest bend of the largest size, ± {limit.MARGIN} times its resolution"
    return Span(place, place - reach, place + reach), method


def _at_steepest(sweep: Sweep) -> tuple[Span, str]:
    """The place of the transition as the steepest point of the largest size, and its method.

    If the width shrinks as a power of L, so does the distance that is still to drift.
    """
    last, sizes = sweep.slopes[-1], sweep.sizes
    least = limit.WANDERING if sweep.bend.is_step else limit.FAST_GROWTH  # the grid caps a step
    exponent = sweep.dimension * np.fmax(sweep.steepness.late.value, least)
    ends = [last.place]
    for other in (0, sweep.steepness.middle) if sweep.comparison.differs else ():
        shift = last.place - sweep.slopes[other].place
        ends.append(
            last.place + limit.MARGIN * shift / ((sizes[-1] / sizes[other]) ** exponent - 1)
        )
    method = (
        f"the steepest stretch of the largest size, ± its length, and {limit.MARGIN} times the "
        "drift that its shift from smaller sizes extrapolates to"
    )
    return Span(last.place, min(ends) - last.stretch, max(ends) + last.stretch), method


def _against_transition(sweep: Sweep, place: Span) -> Doubt | None:
    if beyond := _beyond_grid(sweep, place.value):
        return Doubt("the curve sharpens at an end of the grid", beyond)
    if sweep.susceptibility and sweep.susceptibility.slows and not sweep.bend.too_sharp:
        reason = "the growth of χ slows down at the largest sizes, as it does in a crossover"
        return Doubt(reason, ("larger sizes", "finer grid"))
    return None


def _against_smooth(sweep: Sweep, measures: dict[str, Measure]) -> Doubt | None:
    order, steepness = sweep.terms.order, sweep.steepness
    if sweep.bend.too_sharp:
        remedy = "If it stays as sharp at every size on any grid, it is built into the rules."
        return Doubt(
            f"{order} has a corner or step that these data do not resolve", MORE_OF_ALL, remedy
        )
    if len(sweep.grid) < limit.ENOUGH_POINTS:
        return Doubt(
            f"{len(sweep.grid)} values of {sweep.terms.control} could hide a kink", MORE_OF_ALL
        )
    more = MORE_OF_ALL + _beyond_grid(sweep, sweep.slopes[-1].place)
    differs = sweep.comparison.differs
    if differs and not sweep.comparison.fades(sweep.dimension):
        return Doubt(f"the mean of {order} still changes with size", more)
    for name, trend, least, _ in (measures[key] for key in ("sharpening", "bend", "tail")):
        # A bend or a tail that grew may only seem to have stopped, as the grid cannot follow it.
        grew = (
            differs and trend.creeps if trend is steepness else trend.margin(least) > limit.CLEARLY
        )
        if grew or (differs and trend.seems_to_sharpen(least)):
            return Doubt(f"the {name} changes with size, but not clearly as at a transition", more)
    if sweep.susceptibility and sweep.susceptibility.creeps and not sweep.scatter_is_noise:
        remedy = (
            f"Check `dimension`. If {order} is like an energy, whose χ grows slowly even at a "
            "critical point, measure an order parameter instead."
        )
        reason = "the peak of χ grows with size, but does not clearly grow and narrow as a power"
        return sweep.as_a_total or Doubt(reason, more, remedy)
    margin = min(steepness.margin(limit.FAST_GROWTH, start) for start in (0, steepness.middle))
    if margin > -limit.CLEARLY or not (sweep.comparison.is_precise or sweep.never_orders):
        return Doubt("the noise could hide a sharpening", ("larger sizes", "more trials"))
    return None


def _beyond_grid(sweep: Sweep, place: float) -> tuple[Need, ...]:
    x = sweep.series[-1].x
    return ("lower x",) if place < x[1] else ("higher x",) if place > x[-2] else ()


def _convergence(sweep: Sweep) -> Evidence:
    comparison = sweep.comparison
    found = "differ" if comparison.differs else "agree within their errors"
    means = "means" if sweep.curves is sweep.series else "means, each divided by its height,"
    gap = span(np.sqrt(np.mean(comparison.late**2, axis=1)) / comparison.change)
    method = "root mean square difference of the middle and the largest size, over the whole change"
    return words.evidence(
        "Convergence of the mean",
        f"Over the whole grid, the {means} at {at_sizes(sweep.sizes)} {found}.",
        {"Difference of the largest sizes": gap._replace(low=max(gap.low, 0)).estimate(method)},
        "undecided" if comparison.differs else "smooth",
    )


def _evidence(measure: Measure) -> Evidence:
    name, trend, least, sharpens = measure
    values = [span(row) for row in trend.values]
    first, last = (f"{stated(values[i])} at {at_sizes([trend.sizes[i]])}" for i in (0, -1))
    bounded = trend.margin(least) < -limit.CLEARLY
    reading = "It shows no sharpening." if bounded else "That is no clear sharpening."
    exponent = span(trend.dimension * trend.exponent() * (-1 if trend.falls else 1))
    title = name[0].upper() + name[1:]
    return words.evidence(
        title,
        f"The {name} goes from {first} to {last}. "
        + ("So the curve keeps sharpening." if sharpens else reading),
        {"Exponent": exponent.estimate("least squares on ln L", "a value is not positive")},
        "smooth" if bounded else "undecided",
        sharpens,
        title,
        zip(trend.sizes, (value.estimate(f"the {name}") for value in values), strict=True),
    )
