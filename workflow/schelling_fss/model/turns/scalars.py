"""Array access and small vector operations that this engine needs beyond `kernel.lanes`."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import Vector, full_like, where


def _pointer(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.gep(data, [context.cast(builder, values[1], signature.args[1], types.intp)])


@intrinsic
def get(typing: Any, array: Any, index: Any) -> Any:
    """`array[index]` as an int64, without the test for a negative index."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        value = builder.load(_pointer(context, builder, signature, values))
        return context.cast(builder, value, array.dtype, types.int64)

    return types.int64(array, index), lower


@intrinsic
def put(typing: Any, array: Any, index: Any, value: Any) -> Any:
    """`array[index] = value`, without the test for a negative index."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cast = context.cast(builder, values[2], value, array.dtype)
        builder.store(cast, _pointer(context, builder, signature, values))

    return types.void(array, index, value), lower


@intrinsic
def smallest(typing: Any, vector: Any) -> Any:
    """The least of the lanes."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        name = f"llvm.vector.reduce.umin.v{vector.count}i{vector.bits}"
        kind = cgutils.ir.FunctionType(vector.llvm.element, [vector.llvm])
        least = builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)
        return builder.zext(least, cgutils.ir.IntType(64))

    return types.int64(vector), lower


@inline
def at_least(vector: Vector, bound: Vector | int) -> Vector:
    """Lane by lane, the larger of the two."""
    return where(vector < bound, full_like(vector, bound), vector)


@inline
def at_most(vector: Vector, bound: Vector | int) -> Vector:
    """Lane by lane, the smaller of the two."""
    return where(vector < bound, vector, bound)
