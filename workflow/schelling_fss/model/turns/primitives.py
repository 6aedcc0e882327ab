"""The few machine operations that this engine needs beyond `kernel.lanes`.

All that this module holds counts towards the key of the cache.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from schelling_fss.model.kernel.lanes import call, instruction, pointer, spread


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
