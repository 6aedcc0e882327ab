"""Our word for what a user wrote: in another spelling, or as another framework calls it."""

import inspect
import re
from collections.abc import Callable, Collection, Iterable
from difflib import get_close_matches
from functools import wraps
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
