"""What this engine needs beyond `kernel`: a few machine operations, and single random numbers."""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import call, instruction, pointer, spread, store
from schelling_fss.model.kernel.streams import LOW, WAYS, next_words, resume, suspend
from schelling_fss.model.kernel.world import aligned

SUPPLY = 3 * 16 * WAYS
ThreeWords = tuple[int, int, int]


@intrinsic
def get(typing: Any, array: Any, index: Any) -> Any:
    """`array[index]` as an int64, without the test for a negative index."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        value = builder.load(pointer(context, builder, signature, values))
        return context.cast(builder, value, array.dtype, types.int64)

    return types.int64(array, index), lower


@intrinsic
def put(typing: Any, array: Any, index: Any, value: Any) -> Any:
    """`array[index] = value`, without the test for a negative index."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cast = context.cast(builder, values[2], value, array.dtype)
        builder.store(cast, pointer(context, builder, signature, values))

    return types.void(array, index, value), lower


@intrinsic
def load_like(typing: Any, array: Any, start: Any, vector: Any) -> Any:
    """`load`, with as many lanes as this vector has."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = pointer(context, builder, signature, values)
        return builder.load(builder.bitcast(first, vector.llvm.as_pointer()), align=1)

    return vector(array, start, vector), lower


@instruction(lambda condition: types.boolean)
def rarely(builder: Any, condition: Any) -> Any:
    """A bool, with a hint that the registers are better spent on its being false."""
    return call(builder, "llvm.expect.i1", condition.type, condition, condition.type(0))


@instruction(lambda vector: types.int64)
def smallest(builder: Any, vector: Any) -> Any:
    """The least of the lanes."""
    name = f"llvm.vector.reduce.umin.v{vector.type.count}{vector.type.element}"
    return builder.zext(call(builder, name, vector.type.element, vector), ir.IntType(64))


@instruction(lambda vector, bound: vector)
def at_least(builder: Any, vector: Any, bound: Any) -> Any:
    """Lane by lane, the larger of the two."""
    bound = spread(builder, bound, vector.type)
    return builder.select(builder.icmp_unsigned("<", vector, bound), bound, vector)


@instruction(lambda vector, bound: vector)
def at_most(builder: Any, vector: Any, bound: Any) -> Any:
    """Lane by lane, the smaller of the two."""
    bound = spread(builder, bound, vector.type)
    return builder.select(builder.icmp_unsigned("<", vector, bound), vector, bound)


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
