"""The verdicts, and the pieces from which their reasons are put together."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypedDict, get_args

from schelling_fss.analysis.estimates import Estimate, Span, size_name
from schelling_fss.analysis.notation import interval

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


def stated(found: Span) -> str:
    """A value with its interval, such as "0.27 [0.25, 0.30]"."""
    return interval(found.estimate(""), absent="(not measured)")


def at_sizes(sizes: Iterable[float]) -> str:
    """Sizes in words, such as "L = 8, 16 and 32"."""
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
