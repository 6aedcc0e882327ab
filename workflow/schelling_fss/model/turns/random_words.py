"""Random numbers one at a time, from a supply that the trial's stream makes in bulk."""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import store
from schelling_fss.model.kernel.streams import LOW, WAYS, next_words, resume, suspend
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.turns.primitives import get, put, rarely

SUPPLY = 3 * 16 * WAYS
ThreeWords = tuple[int, int, int]


class RandomWords(NamedTuple):
    state: np.ndarray  # the stream's generators
    words: np.ndarray  # 32 random bits each, used from the end
    left: np.ndarray  # one number: how many of them are unused


def new_random_words(state: np.ndarray) -> RandomWords:
    return RandomWords(state, aligned(SUPPLY, np.uint32), np.zeros(1, np.int64))


@kernel
def _refill(state: np.ndarray, words: np.ndarray) -> None:
    generators = resume(state)
    for start in range(0, SUPPLY, 2 * WAYS):
        drawn, generators = next_words(generators)
        store(words, start, drawn)
        store(words, start + WAYS, drawn >> 32)
    suspend(state, generators)


@inline
def _take(rng: RandomWords, count: int) -> int:
    """Use up this many words of the supply, and return where they begin."""
    left = get(rng.left, 0) - count
    if rarely(left < 0):
        _refill(rng.state, rng.words)
        left = SUPPLY - count
    put(rng.left, 0, left)
    return left


@inline
def three_words(rng: RandomWords) -> ThreeWords:
    """Three uniform numbers below 2³²: enough for most turns."""
    first = _take(rng, 3)
    return get(rng.words, first), get(rng.words, first + 1), get(rng.words, first + 2)


@inline
def next_word(rng: RandomWords) -> int:
    """One uniform number below 2³²."""
    return get(rng.words, _take(rng, 1))


@inline
def peek(rng: RandomWords, ahead: int) -> ThreeWords:
    """What `three_words` will give after `ahead` other calls; any numbers if the supply ends."""
    left = max(0, get(rng.left, 0) - 3 * (ahead + 1))
    return get(rng.words, left), get(rng.words, left + 1), get(rng.words, left + 2)


@inline
def scaled(rng: RandomWords, drawn: int, bound: int) -> int:
    """Make a random word uniform below a bound of at most 2³¹, by Lemire's method."""
    product = drawn * bound
    while rarely(product & LOW < bound) and product & LOW < (LOW + 1) % bound:
        product = three_words(rng)[0] * bound
    return product >> 32


@inline
def below(rng: RandomWords, bound: int) -> int:
    """A uniform number below the bound."""
    return scaled(rng, three_words(rng)[0], bound)
