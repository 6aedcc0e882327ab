"""Random numbers one at a time, from a supply that the trial's stream makes in bulk."""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import store
from schelling_fss.model.kernel.streams import LOW, WAYS, next_words, resume, suspend
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.turns.primitives import get, put, rarely

SUPPLY = 3 * 16 * WAYS
Throw = tuple[int, int, int]


class Dice(NamedTuple):
    state: np.ndarray  # the stream's generators
    words: np.ndarray  # 32 random bits each, used from the end
    left: np.ndarray  # one number: how many of them are unused


def new_dice(state: np.ndarray) -> Dice:
    return Dice(state, aligned(SUPPLY, np.uint32), np.zeros(1, np.int64))


@kernel
def _refill(state: np.ndarray, words: np.ndarray) -> None:
    generators = resume(state)
    for start in range(0, SUPPLY, 2 * WAYS):
        drawn, generators = next_words(generators)
        store(words, start, drawn)
        store(words, start + WAYS, drawn >> 32)
    suspend(state, generators)


@inline
def _take(dice: Dice, count: int) -> int:
    """Use up this many words of the supply, and return where they begin."""
    left = get(dice.left, 0) - count
    if rarely(left < 0):
        _refill(dice.state, dice.words)
        left = SUPPLY - count
    put(dice.left, 0, left)
    return left


@inline
def throw(dice: Dice) -> Throw:
    """Three uniform numbers below 2³²: enough for most turns."""
    first = _take(dice, 3)
    return get(dice.words, first), get(dice.words, first + 1), get(dice.words, first + 2)


@inline
def next_word(dice: Dice) -> int:
    """One uniform number below 2³²."""
    return get(dice.words, _take(dice, 1))


@inline
def peek(dice: Dice, ahead: int) -> Throw:
    """What the throw after `ahead` others will be; any numbers if that is beyond the supply."""
    left = max(0, get(dice.left, 0) - 3 * (ahead + 1))
    return get(dice.words, left), get(dice.words, left + 1), get(dice.words, left + 2)


@inline
def scaled(dice: Dice, luck: int, bound: int) -> int:
    """Make a thrown number uniform below a bound of at most 2³¹, by Lemire's method."""
    product = luck * bound
    while rarely(product & LOW < bound) and product & LOW < (LOW + 1) % bound:
        product = throw(dice)[0] * bound
    return product >> 32


@inline
def below(dice: Dice, bound: int) -> int:
    """A uniform number below the bound."""
    return scaled(dice, throw(dice)[0], bound)
