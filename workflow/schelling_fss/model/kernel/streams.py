"""Random numbers: eight SFC64 generators side by side, and unbiased bounded draws from them."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint32, uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    full_like,
    lane_numbers,
    load,
    lower_halves,
    store,
)
from schelling_fss.model.kernel.world import aligned

WAYS = 8
DRAWS_AT_ONCE = 256  # draws are made this many at a time, ahead of their use
LOW = 2**32 - 1  # the lower half of a word

Generators = tuple[Vector, Vector, Vector, Vector]


class Stream(NamedTuple):
    state: np.ndarray  # the words a, b, c and the counter, each for all generators
    first: np.ndarray  # the latest batch of draws
    second: np.ndarray


def new_stream() -> Stream:
    """Memory for a stream, which `start_trial` seeds."""
    return Stream(
        aligned(4 * WAYS, uint64),
        aligned(DRAWS_AT_ONCE, np.uint32),
        aligned(DRAWS_AT_ONCE, np.uint32),
    )


def seed_key(seed: int) -> np.ndarray:
    """Well-mixed words from which the streams of all trials are derived."""
    return np.random.SeedSequence(seed).generate_state(3 * WAYS, uint64)


@inline
def resume(state: np.ndarray) -> Generators:
    a, b = load(state, 0, WAYS), load(state, WAYS, WAYS)
    return a, b, load(state, 2 * WAYS, WAYS), load(state, 3 * WAYS, WAYS)


@inline
def suspend(state: np.ndarray, generators: Generators) -> None:
    for i in range(4):
        store(state, i * WAYS, generators[i])


@inline
def next_words(generators: Generators) -> tuple[Vector, Generators]:
    """One step of each generator, word for word as in `numpy.random.SFC64`."""
    a, b, c, counter = generators
    words = a + b + counter
    return words, (b ^ (b >> 11), c + (c << 3), ((c << 24) ^ (c >> 40)) + words, counter + 1)


@inline
def _mix(word: uint64) -> uint64:
    """The SplitMix64 finaliser: a bijection that spreads each bit over the word."""
    word = (word ^ (word >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> uint64(27))) * uint64(0x94D049BB133111EB)
    return word ^ (word >> uint64(31))


@kernel
def start_trial(stream: Stream, key: np.ndarray, trial: int) -> None:
    """Seed the stream of one trial. SFC64's counter keeps different seeds apart for 2⁶⁴ draws."""
    for i in range(3 * WAYS):
        stream.state[i] = _mix(key[i] + uint64(trial) * uint64(0x9E3779B97F4A7C15))
    for i in range(3 * WAYS, 4 * WAYS):
        stream.state[i] = 1
    generators = resume(stream.state)
    for _ in range(12):
        generators = next_words(generators)[1]
    suspend(stream.state, generators)


@inline
def _cutoff(bound: int) -> int:
    """2³² mod `bound`. On many CPUs a division of 32 bits is several times as fast as one of 64."""
    return int64(uint32(-bound) % uint32(bound))  # type: ignore[return-value]


@inline
def _is_biased(halves: np.ndarray, start: int, remaining: int, bound: int) -> bool:
    """Lemire's rejection test, on the lower halves of the first and the second products."""
    for lane in range(min(WAYS, remaining)):  # lanes past the last pick are not used
        if halves[start + lane] < _cutoff(remaining - lane):
            return True
    return bitmask(load(halves, start + WAYS, WAYS) < _cutoff(bound)) != 0


@kernel
def draw_batch(stream: Stream, remaining: int, bound: int) -> int:
    """Draw for the next few of `remaining` picks, and return for how many.

    `first[i]` is uniform below `remaining − i`, and `second[i]` below `bound`. Each is half a
    word times its bound, shifted down. If any lane would be biased, all lanes are drawn again.
    """
    count, done = min(remaining, DRAWS_AT_ONCE), 0
    generators = resume(stream.state)
    fixed, safe = full_like(generators[0], bound), max(remaining, _cutoff(bound))
    shrinking = full_like(fixed, remaining) - lane_numbers(fixed)
    while done < count:
        words, generators = next_words(generators)
        first, second = (words >> 32) * (shrinking & LOW), (words & LOW) * (fixed & LOW)
        # A lower half that reaches `safe` passes the test, which mostly spares its division.
        halves = lower_halves(first, second)
        if bitmask(halves < safe):
            store(stream.first, done, halves)
            store(stream.second, done, shrinking)  # else LLVM prepares this rare test in each round
            if _is_biased(stream.first, done, int(stream.second[done]), bound):
                continue
        store(stream.first, done, first >> 32)
        store(stream.second, done, second >> 32)
        shrinking = shrinking - WAYS
        done += WAYS
    suspend(stream.state, generators)
    return count
