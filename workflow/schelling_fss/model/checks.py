"""Argument checks whose messages name the argument."""

import math
from fractions import Fraction
from numbers import Integral, Real
from typing import Any


def whole(name: str, value: Any, low: int, high: int) -> int:
    """`value` as an int from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not low <= int(value) <= high:
        raise ValueError(f"{name} must be from {low:,} to {high:,}, not {value}")
    return int(value)


def real(name: str, value: Any, low: float, high: float, above: bool = False) -> float:
    """A number, or a text such as "2/7", as a float up to `high` and from or above `low`."""
    if isinstance(value, bool) or not isinstance(value, Real | str):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        # A NumPy float32 means the decimal that it prints as.
        number = float(Fraction(str(value)))
    except (ValueError, ZeroDivisionError, OverflowError):
        raise ValueError(f"{name} must be a finite number, not {value!r}") from None
    if not low <= number <= high or (above and number == low):
        span = f"above {low:g} and at most" if above else f"from {low:g} to"
        raise ValueError(f"{name} must be {span} {high:g}, not {value}")
    return number + 0.0  # no negative zero: it would get a seed of its own


def floor_share(share: float, total: int) -> int:
    """floor(share · total), exact where floats are not: 0.57 of 100 is 57."""
    count = math.floor(share * total) + 1
    while count / total > share:
        count -= 1
    return count
