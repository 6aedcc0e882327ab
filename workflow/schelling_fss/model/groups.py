"""The groups that agents belong to: their shares, their numbers and their own tolerances."""

import math
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from itertools import accumulate, pairwise

from schelling_fss.model.checks import floor_share, real

MAX_GROUPS = 8
LATTICE_VALUES = f"0 (empty) and the numbers of the groups, 1 to {MAX_GROUPS}"
_ROUNDING = 1e-9  # by which shares may miss a sum of 1
_NO_VALUE = ("null", "none", "~")


def checked_shares(given: object) -> tuple[float, ...]:
    """The shares of 2 to 8 groups, which must add up to 1."""
    shares = tuple(real("shares", entry, 0, 1) for entry in _entries("shares", given))
    if abs(math.fsum(shares) - 1) > _ROUNDING:
        raise ValueError(
            f'shares must add up to 1, not {math.fsum(shares):.10g}; a third can be written "1/3"'
        )
    return shares


def checked_tolerances(given: object) -> tuple[float | None, ...]:
    """For each of 2 to 8 groups, a tolerance or None."""
    return tuple(
        None if str(entry).lower() in _NO_VALUE else real("group_tolerances", entry, 0, 1)
        for entry in _entries("group_tolerances", given)
    )


def _entries(name: str, given: object) -> list[object]:
    """The entries of a sequence, or of a text as `as_text` writes it."""
    if isinstance(given, str):
        given = given.strip("[]()").replace(",", " ").split()
    if not isinstance(given, Iterable) or isinstance(given, Mapping | Set | bytes):
        raise TypeError(f"{name} must be a list with an entry for each group, not {given!r}")
    entries = list(given)
    if any(isinstance(entry, list | tuple) for entry in entries):
        raise ValueError(f"{name} cannot be swept: give one list, with an entry for each group")
    if not 2 <= len(entries) <= MAX_GROUPS:
        raise ValueError(
            f"{name} must have an entry for each of 2 to {MAX_GROUPS} groups, not {len(entries)}"
        )
    return entries


def as_text(entries: Iterable[float | None]) -> str:
    """One value for a column of a table, such as "null, 1/3, 0.5". Seeds depend on this form."""
    return ", ".join("null" if entry is None else _shortest(entry) for entry in entries)


def _shortest(value: float) -> str:
    fraction = Fraction(value).limit_denominator(1000)
    return str(fraction) if float(fraction) == value != round(value, 9) else repr(value)


def split(shares: Iterable[float], agents: int) -> tuple[int, ...]:
    """How many agents each group has. The first n together have ⌊their shares · agents⌋."""
    *totals, _ = accumulate(Fraction(share).limit_denominator(10**9) for share in shares)
    bounds = [floor_share(min(float(total), 1), agents) for total in totals]
    return tuple(high - low for low, high in pairwise([0, *bounds, agents]))
