"""The pieces from which the reasons are put together."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from schelling_fss.analysis.diagnosis.result import Evidence, Verdict
from schelling_fss.analysis.estimates import Estimate


class Terms(NamedTuple):
    """What the user calls things, and the dimension."""

    control: str
    order: str
    dimension: float


class Doubt(NamedTuple):
    """What stands in the way of a verdict, and what would remove it."""

    reason: str
    advice: str


class Span(NamedTuple):
    """An estimate to compare with. A missing one is NaN, so that no comparison holds."""

    value: float
    low: float
    high: float


def span(estimate: Estimate, unit: float = 1) -> Span:
    parts = estimate["value"], estimate["low"], estimate["high"]
    return Span(*(math.nan if part is None else part / unit for part in parts))


def number(value: float, precision: float = 0) -> str:
    """`value` to two digits of `precision`, or else to three digits."""
    if math.isnan(value):
        return "undefined"
    text = f"{value:.3g}"
    if precision > 0:
        decimals = 1 - math.floor(math.log10(precision))
        value = round(value, decimals) + 0.0  # adding 0.0 drops the sign of a zero
        plain = decimals <= 9 and abs(value) < 1e9
        text = f"{value:.{max(decimals, 0)}f}" if plain else f"{value:.12g}"
    return text.replace("-", "−")


def stated(estimate: Estimate) -> str:
    """An estimate as "value [low, high]"."""
    value, low, high = span(estimate)
    if math.isnan(value):
        return "(not measured)"
    precision = max(high - low, 1e-9 * abs(value))
    return "{} [{}, {}]".format(*(number(part, precision) for part in (value, low, high)))


def size_name(size: float) -> str:
    return f"{size:.10g}"


def at_sizes(sizes: Iterable[float]) -> str:
    """Such as "L = 8, 16 and 32"."""
    *others, last = map(size_name, sizes)
    return f"L = {', '.join(others)} and {last}" if others else f"L = {last}"


def evidence(
    title: str,
    favours: Verdict,
    sentence: str,
    estimates: dict[str, Estimate],
    quantity: str = "",
    by_size: Iterable[tuple[float, Estimate]] = (),
) -> Evidence:
    return {
        "title": title,
        "favours": favours,
        "sentence": sentence,
        "estimates": estimates,
        "quantity": quantity,
        "by_size": {size_name(size): estimate for size, estimate in by_size},
    }


def larger_sizes(largest: float) -> str:
    return f"Add larger sizes, such as {at_sizes([2 * largest, 4 * largest])}."


def more_trials(trials: float, largest: float) -> str:
    """Four times the trials halve every interval."""
    return (
        f"Run about {max(100, 4 * round(trials))} trials at each point near the transition, "
        f"or add {at_sizes([2 * largest])}."
    )


def finer_grid(terms: Terms, low: float, high: float, sizes: Iterable[float]) -> str:
    ends = " and ".join(number(end, (high - low) / 5) for end in (low, high))
    return f"Add about ten values of {terms.control} between {ends} at {at_sizes(sizes)}."


def wider_grid(terms: Terms, low: float, high: float, side: int) -> str:
    """`side` is −1 for below the grid, +1 for above it, and 0 for both."""
    below, above = (number(end, (high - low) / 5) for end in (low, high))
    where = {-1: f"below {below}", 1: f"above {above}", 0: f"below {below} and above {above}"}
    return f"Extend the grid of {terms.control} {where[side]}."


def not_a_share(terms: Terms) -> Doubt:
    reason = f"the fluctuations of {terms.order} grow faster than those of any share or density"
    return Doubt(reason, f"If {terms.order} is a total, divide it by L^{terms.dimension:g}.")
