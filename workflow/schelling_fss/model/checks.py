"""Argument checks whose messages name the argument."""

import math
from fractions import Fraction
from numbers import Integral, Real

from schelling_fss.hints import hint

DECIMALS = 12  # any further ones may be a rounding error


def as_meant(number: object) -> str:
    """A number as it prints. A NumPy float32 just above a simple fraction means that fraction."""
    if getattr(number, "dtype", None) == "float32" and math.isfinite(printed := float(str(number))):
        simple = Fraction(printed).limit_denominator(200)
        if 0 < printed - simple < 1e-6 * simple:
            return str(simple)
    return str(number)


def whole(name: str, value: object, low: int, high: int) -> int:
    """`value` as an int from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not low <= int(value) <= high:
        raise ValueError(f"{name} must be from {low:,} to {high:,}, not {value}")
    return int(value)


def real(name: str, value: object, low: float, high: float, above: bool = False) -> float:
    """A number, or a text such as "2/7", as a float up to `high` and from or above `low`."""
    if isinstance(value, bool) or not isinstance(value, Real | str):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        is_plain = type(value) is float and math.isfinite(value)
        number = float(value if is_plain else Fraction(as_meant(value)))
    except (ValueError, ZeroDivisionError, OverflowError):
        raise ValueError(f"{name} must be a finite number, not {value!r}") from None
    if not low <= number <= high and round(number, DECIMALS) in (low, high):
        number = round(number, DECIMALS)
    if not low <= number <= high or (above and number == low):
        span = f"above {low:g} and at most" if above else f"from {low:g} to"
        percent = f"; for {number:g}%, write {number / 100:g}" if high == 1 < number <= 100 else ""
        raise ValueError(f"{name} must be {span} {high:g}, not {value}{percent}")
    return number + 0.0  # no negative zero: it would get a seed of its own


def one_of(name: str, value: object, choices: tuple[str, ...]) -> str:
    """`value`, which must be among the choices."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(
            f"{name} must be one of {', '.join(choices)}, not {value!r}{hint(value, choices)}"
        )
    return str(value)


def flag(name: str, value: object) -> bool:
    """`value` as a bool. NumPy's bool counts; 0, 1 and texts do not."""
    if isinstance(value, str) or str(value) not in ("True", "False"):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def floor_share(share: float, total: int) -> int:
    """floor(share · total), exact where floats are not: 0.57 of 100 is 57."""
    count = math.floor(share * total) + 1
    while count / total > share:
        count -= 1
    return count
