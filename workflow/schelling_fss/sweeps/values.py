"""Config values as people type them: `1e-3`, `2/7`, `"50"`, one value for a list, or a range."""

import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, PlainValidator

from schelling_fss.checks import as_meant, hint
from schelling_fss.model.point import checked_shares, checked_tolerances

MAX_VALUES = 2000  # in one list or range
COMMA_HINT = "write decimals with a point, as in 0.3, and several values as [0.3, 0.4]"
_RANGE_KEYS = ("start", "stop", "points", "step")


def fraction(value: Any) -> Fraction:
    """A number, exactly as it was written."""
    text = re.sub(r"\s*/\s*", "/", as_meant(value).strip()).replace("−", "-")
    if isinstance(value, str) and "," in text:
        raise ValueError(f"{value!r} has a comma: {COMMA_HINT}")
    try:
        if re.search(r"[eE][+-]?\d{3}", text):  # too large for a float, and slow to expand
            raise ValueError
        return Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise ValueError(
            f"needs a number, not {'nothing' if value is None else repr(value)}"
        ) from None


def _whole(value: Any) -> int:
    number = fraction(value)
    if number.denominator != 1:
        raise ValueError(f"needs a whole number, not {value}")
    return int(number)


def unknown_key(key: Any, known: Any) -> str:
    """A message for a key that is not among `known`, with the likeliest fix."""
    if re.fullmatch(r"\d+", str(key)):
        return f"unknown key {key}; if it comes from a decimal comma, {COMMA_HINT}"
    return f"unknown key {key!r}" + (hint(key, known) or f"; the keys are {', '.join(known)}")


def _range(limits: Mapping) -> list[Fraction]:
    """Evenly spaced values, in exact arithmetic so that 0.3 is not 0.30000000000000004."""
    for key in limits:
        if key not in _RANGE_KEYS:
            raise ValueError(unknown_key(key, _RANGE_KEYS))
    spacing = "points" if limits.get("step") is None else "step"
    if absent := [key for key in ("start", "stop", spacing) if limits.get(key) is None]:
        raise ValueError(
            f"a range needs start, stop, and points or step; it lacks {' and '.join(absent)}"
        )
    start, stop = fraction(limits["start"]), fraction(limits["stop"])
    if start >= stop:
        raise ValueError(f"start ({limits['start']}) must be below stop ({limits['stop']})")
    if spacing == "step":
        if limits.get("points") is not None:
            raise ValueError("a range takes points or step, not both; set one of them to null")
        step = fraction(limits["step"])
        if not (stop - start) / MAX_VALUES < step <= stop - start:
            raise ValueError(f"step {limits['step']} does not give 2 to {MAX_VALUES:,} values")
        return [start + step * i for i in range((stop - start) // step + 1)]
    points = _whole(limits["points"])
    if not 2 <= points <= MAX_VALUES:
        raise ValueError(f"points must be from 2 to {MAX_VALUES:,}, not {points}")
    return [start + (stop - start) * i / (points - 1) for i in range(points)]


def _several(value: Any) -> list:
    if isinstance(value, Mapping):
        return _range(value)
    values = (
        list(value) if isinstance(value, Collection) and not isinstance(value, str) else [value]
    )
    if not values:
        raise ValueError("the list is empty; give at least one value")
    if len(values) > MAX_VALUES:
        raise ValueError(f"{len(values):,} values are more than the limit of {MAX_VALUES:,}")
    return values


def _ascending(values: list) -> list:
    """Order and repeats carry no meaning, so they must not change a fingerprint."""
    return sorted(set(values), key=lambda value: (value is not None, value))


def optional(value: Any) -> Any:
    """`--config` passes null as text."""
    return None if isinstance(value, str) and value.lower() in ("null", "none", "~") else value


def _by_group(check: Callable[[object], tuple], value: Any) -> list | None:
    try:
        return None if optional(value) is None else list(check(value))
    except (TypeError, ValueError) as error:
        raise ValueError(str(error).partition(" ")[2]) from None  # the key is named anyway


Number = Annotated[float, BeforeValidator(lambda value: float(fraction(value)))]
Whole = Annotated[int, BeforeValidator(_whole)]
Numbers = Annotated[list[Number], BeforeValidator(_several), AfterValidator(_ascending)]
Wholes = Annotated[list[Whole], BeforeValidator(_several), AfterValidator(_ascending)]
OptionalNumbers = Annotated[
    list[Annotated[Number | None, BeforeValidator(optional)]],
    BeforeValidator(_several),
    AfterValidator(_ascending),
]
# An entry for each group, in their order.
Shares = Annotated[Any, PlainValidator(lambda value: _by_group(checked_shares, value))]
GroupTolerances = Annotated[Any, PlainValidator(lambda value: _by_group(checked_tolerances, value))]
Name = Annotated[str | None, BeforeValidator(optional)]
Names = Annotated[
    list[str],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    AfterValidator(_ascending),
]


def whole_or_table(value: Any) -> int | dict[int, int]:
    """One whole number, or a table of them with whole keys."""
    if isinstance(value, Mapping):
        return {_whole(key): _whole(item) for key, item in value.items()}
    return _whole(value)


def name_or_table(value: Any) -> str | dict[int, float] | None:
    """The name of an experiment, or a table of numbers with whole keys."""
    if isinstance(value, Mapping):
        return {_whole(key): float(fraction(item)) for key, item in value.items()}
    if value is None or isinstance(value, str):
        return optional(value)
    raise ValueError(f"needs an experiment's name or a table of radius: tolerance, not {value!r}")
