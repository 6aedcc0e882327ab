"""Checks of a user's arguments. A message names the argument, and what was likely meant."""

import inspect
import math
import re
from collections.abc import Callable, Collection, Iterable
from difflib import get_close_matches
from fractions import Fraction
from functools import wraps
from numbers import Integral, Real
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# Ours, each with the words of NetLogo, Mesa, Agents.jl and the textbooks.
_SYNONYMS = {
    "diamond": "vonneumann neumann manhattan neighbors4",
    "square": "moore chebyshev neighbors",
    "periodic": "torus toroidal wrap wrapped true",
    "open": "box bounded closed fixed false",
    "boundary": "torus periodic wrap",
    "neighbourhood": "moore metric neighbors",
    "tolerance tolerances": "homophily threshold thresholds similarwanted t",
    "size sizes": "width height griddims l",
    "trials": "iterations repetitions replicates runs samples",
    "fraction_a": "minoritypc minority",
    "shares": "groups fractions proportions races",
    "unsatisfied": "unhappy percentunhappy happy pcthappy",
    "like_pairs": "similar percentsimilar",
    "max_steps": "steps ticks timelimit",
    "radius radii": "radius r",
    "threads": "cores processes numberprocesses njobs workers",
    "points": "num n count",
    "stop": "end to max",
    "start": "from min",
}

DECIMALS = 12  # any further ones may be a rounding error


def closest(word: object, known: Iterable[str]) -> str | None:
    """The one of the `known` words that was most likely meant, if any."""
    ours = {_plain(each): each for each in known}
    for names, theirs in _SYNONYMS.items():
        found = [ours[name] for name in map(_plain, names.split()) if name in ours]
        if found and _plain(word) in theirs.split():
            return found[0]
    close = get_close_matches(_plain(word), ours, 1)
    return ours[close[0]] if close else None


def hint(word: object, known: Iterable[str]) -> str:
    """The end of a message, such as "; did you mean 'diamond'?"; empty if no word is close."""
    meant = closest(word, known)
    return f"; did you mean {meant!r}?" if meant else ""


def refuse_unknown(names: Iterable[str], known: Collection[str]) -> None:
    """Raise the `TypeError` of an unknown keyword argument, with a hint."""
    for name in names:
        if name not in known:
            raise TypeError(f"there is no argument {name!r}{hint(name, known)}")


def with_hints(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Let a function answer an unknown keyword argument with a hint."""
    known = inspect.signature(function).parameters

    @wraps(function)
    def checked(*arguments: Arguments.args, **named: Arguments.kwargs) -> Returned:
        refuse_unknown(named, known)
        return function(*arguments, **named)

    return checked


def _plain(word: object) -> str:
    return re.sub(r"[\W_]", "", str(word).lower())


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
