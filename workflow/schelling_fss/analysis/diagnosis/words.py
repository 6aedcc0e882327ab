"""The verdicts, and the pieces from which their reasons are put together."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypedDict, get_args

from schelling_fss.analysis.diagnosis.intervals import Span
from schelling_fss.analysis.estimates import Estimate, size_name

Verdict = Literal["continuous", "discontinuous", "smooth", "undecided"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Evidence(TypedDict):
    """One test. It `favours` "undecided" if it points to no one verdict."""

    title: str
    favours: Verdict
    transition: bool  # whether it shows that there is one, of whatever kind
    sentence: str
    estimates: dict[str, Estimate]  # by a label for display
    quantity: str  # what `by_size` holds; empty if the test has no number for each size
    by_size: dict[str, Estimate]


class Terms(NamedTuple):
    """What the user calls things, and the dimension."""

    control: str
    order: str
    dimension: float


def number(value: float, precision: float = 0) -> str:
    """`value` to two digits of `precision`, or else to three digits."""
    if math.isnan(value):
        return "undefined"
    text = f"{value + 0.0:.3g}"  # adding 0.0 drops the sign of a zero
    if precision > 0:
        decimals = 1 - math.floor(math.log10(precision))
        value = round(value, decimals) + 0.0
        plain = decimals <= 9 and abs(value) < 1e9
        text = f"{value:.{max(decimals, 0)}f}" if plain else f"{value:.12g}"
    return text.replace("-", "−")


def stated(found: Span) -> str:
    """Such as "0.27 [0.25, 0.30]"."""
    if math.isnan(sum(found)):
        return "(not measured)"
    precision = max(found.high - found.low, 1e-9 * abs(found.value))
    return "{} [{}, {}]".format(*(number(part, precision) for part in found))


def at_sizes(sizes: Iterable[float]) -> str:
    """Such as "L = 8, 16 and 32"."""
    *others, last = map(size_name, sizes)
    return f"L = {', '.join(others)} and {last}" if others else f"L = {last}"


def evidence(
    title: str,
    sentence: str,
    estimates: dict[str, Estimate],
    favours: Verdict = "undecided",
    transition: bool = False,
    quantity: str = "",
    by_size: Iterable[tuple[float, Estimate]] = (),
) -> Evidence:
    return {
        "title": title,
        "favours": favours,
        "transition": transition,
        "sentence": sentence,
        "estimates": estimates,
        "quantity": quantity,
        "by_size": {size_name(size): estimate for size, estimate in by_size},
    }
