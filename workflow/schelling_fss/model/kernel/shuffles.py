"""Operations on vectors that LLVM does not find by itself.

Each names the x86 instruction where the CPU has it, and has a portable form with the same result.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import registry
from numba.extending import intrinsic

from schelling_fss.model.kernel.lanes import Lanes, call, pick

# The feature, the bytes in a register, and the pattern of the instructions' names.
_X86 = (
    ("avx512bw", 64, "llvm.x86.avx512.{}.512"),
    ("avx2", 32, "llvm.x86.avx2.{}"),
)


def cpu_has(feature: str) -> bool:
    """Whether the CPU that Numba compiles for has this feature, by LLVM's name for it."""
    # By way of the module: as a global, `cpu_target` would put its address into the cache's key.
    _, _, features = registry.cpu_target.target_context.codegen().magic_tuple()
    return f"+{feature}" in features.split(",")


def _x86() -> tuple[int, str] | None:
    return next(((width, name) for feature, width, name in _X86 if cpu_has(feature)), None)


def _by_register(builder: Any, width: int, emit: Callable[..., Any], *vectors: Any) -> Any:
    """Apply `emit` to `width` lanes of the vectors at a time, and join its results."""
    parts = [
        emit(*(pick(builder, vector, range(start, start + width)) for vector in vectors))
        for start in range(0, 64, width)
    ]
    while len(parts) > 1:
        both = range(2 * parts[0].type.count)
        parts = [pick(builder, parts[i], both, parts[i + 1]) for i in range(0, len(parts), 2)]
    return parts[0]


def _lane_by_lane(builder: Any, entries: Any, indices: Any) -> Any:
    """The portable form of `entries[index]` in each lane."""
    found = entries.type(None)
    for lane in map(ir.IntType(32), range(indices.type.count)):
        entry = builder.extract_element(entries, builder.extract_element(indices, lane))
        found = builder.insert_element(found, entry, lane)
    return found


@intrinsic
def look_up(typing: Any, table: Any, indices: Any) -> Any:
    """`table[index]` in each lane, from a table of 16 bytes. Other indices give any entry, or 0."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        width, name = _x86() or (16, "")
        entries = pick(builder, values[0], [lane % 16 for lane in range(width)])

        def emit(part: Any) -> Any:
            if name:
                return call(builder, name.format("pshuf.b"), part.type, entries, part)
            return _lane_by_lane(builder, entries, builder.and_(part, part.type([15] * 16)))

        return _by_register(builder, width, emit, values[1])

    return indices(table, indices), lower


@intrinsic
def paired_products(typing: Any, left: Any, right: Any) -> Any:
    """The products of bytes below 128, added two by two into 32 lanes of 16 bits."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        width, name = _x86() or (64, "")
        sums = Lanes(16, width // 2).llvm

        def emit(*parts: Any) -> Any:
            if name:
                return call(
                    builder,
                    name.format("pmaddubs.w" if width > 32 else "pmadd.ub.sw"),
                    sums,
                    *parts,
                )
            products = builder.mul(*(builder.zext(part, Lanes(16, 64).llvm) for part in parts))
            return builder.add(*(pick(builder, products, range(i, 64, 2)) for i in (0, 1)))

        return _by_register(builder, width, emit, *values)

    return Lanes(16, 32)(left, right), lower


@intrinsic
def compress(typing: Any, vector: Any, bits: Any) -> Any:
    """The lanes whose bits are set, moved up to the front; then zeros."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        name = f"llvm.experimental.vector.compress.v{vector.count}i{vector.bits}"
        chosen = builder.trunc(values[1], ir.IntType(vector.count))
        flags = builder.bitcast(chosen, Lanes(1, vector.count).llvm)
        return call(builder, name, vector.llvm, values[0], flags, vector.llvm(None))

    return vector(vector, types.uint64), lower


@intrinsic
def permute(typing: Any, vector: Any, indices: Any) -> Any:
    """`vector[index]` in each of eight lanes."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if cpu_has("avx2") and vector.bits == 32:
            return call(builder, "llvm.x86.avx2.permd", vector.llvm, *values)
        return _lane_by_lane(builder, *values)

    return vector(vector, indices), lower
