"""A vector of unsigned integers for Numba, so that kernels say which instructions they want.

`load(array, start, 64)` gives 64 lanes. Operators act on all lanes at once and keep the lanes'
width, where plain Numba would widen bytes to 64 bits. A plain integer on the right stands for
itself in every lane. LLVM maps the vectors to whatever the CPU has, with the same results.
Loads and stores are unchecked: arrays carry slack at their ends.

The shuffles at the end, which LLVM does not find by itself, name the x86 instruction where the CPU
has it, and have a portable form with the same result.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils, registry
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

Vector = Any  # how a kernel annotates a value of the Numba type `Lanes`

# The feature, the bytes in a register, and the pattern of the instructions' names.
_X86 = (
    ("avx512bw", 64, "llvm.x86.avx512.{}.512"),
    ("avx2", 32, "llvm.x86.avx2.{}"),
)


class Lanes(types.Type):
    def __init__(self, bits: int, count: int) -> None:
        self.bits, self.count = bits, count
        super().__init__(name=f"Lanes(u{bits} x {count})")

    @property
    def llvm(self) -> ir.VectorType:
        return ir.VectorType(ir.IntType(self.bits), self.count)


@register_model(Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Lanes) -> None:
        super().__init__(manager, lanes, lanes.llvm)


def instruction(result: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """Make a kernel function of `emit(builder, *values)`; `result(*types)` gives its type."""

    def define(emit: Callable[..., Any]) -> Any:
        def stub(*values: Any) -> Any:
            raise TypeError(f"{emit.__name__} exists only in compiled code")

        stub.__name__, stub.__doc__ = emit.__name__, emit.__doc__
        vars(stub)["result"] = result  # where the cache's key finds it
        type_callable(stub)(lambda context: result)

        @lower_builtin(stub, types.VarArg(types.Any))
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return emit(builder, *values)

        return stub

    return define


def call(builder: Any, name: str, result: ir.Type, *values: Any) -> Any:
    """Emit a call to one of LLVM's own functions."""
    kind = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


def pick(builder: Any, vector: Any, lanes: range | list[int], second: Any = None) -> Any:
    """Emit a choice of lanes; those of `second` are numbered after those of `vector`."""
    indices = ir.VectorType(ir.IntType(32), len(lanes))(list(lanes))
    return builder.shuffle_vector(vector, vector if second is None else second, indices)


def _resize(builder: Any, value: Any, wanted: Any) -> Any:
    bits = [getattr(kind, "element", kind).width for kind in (value.type, wanted)]
    return builder.zext(value, wanted) if bits[0] < bits[1] else builder.trunc(value, wanted)


def spread(builder: Any, value: Any, wanted: ir.VectorType) -> Any:
    """`value` as a vector of the wanted type: lanes are resized, an integer is repeated."""
    if isinstance(value.type, ir.VectorType):
        return _resize(builder, value, wanted)
    index = ir.IntType(32)
    first = builder.insert_element(wanted(None), _resize(builder, value, wanted.element), index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, wanted.count)(None))


def _define_operator(symbol: Any, name: str, comparison: bool = False) -> None:
    def result(left: Any, right: Any) -> Lanes | None:
        if isinstance(left, Lanes) and (right == left or isinstance(right, types.Integer)):
            return Lanes(1, left.count) if comparison else left
        return None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        left, right = values[0], spread(builder, values[1], values[0].type)
        if comparison:
            return builder.icmp_unsigned(name, left, right)
        return getattr(builder, name)(left, right)

    type_callable(symbol)(lambda context: result)
    lower_builtin(symbol, Lanes, Lanes)(lower)
    lower_builtin(symbol, Lanes, types.Integer)(lower)


_ARITHMETIC = {
    operator.add: "add",
    operator.sub: "sub",
    operator.mul: "mul",
    operator.mod: "urem",
    operator.and_: "and_",
    operator.or_: "or_",
    operator.xor: "xor",
    operator.lshift: "shl",
    operator.rshift: "lshr",
}
_COMPARISONS = {operator.lt: "<", operator.eq: "==", operator.ne: "!="}
for _symbol, _name in (_ARITHMETIC | _COMPARISONS).items():
    _define_operator(_symbol, _name, comparison=_symbol in _COMPARISONS)


def pointer(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Emit the address of `array[index]`, for an intrinsic whose first arguments are those two."""
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    return builder.gep(data, [context.cast(builder, values[1], signature.args[1], types.intp)])


def _address(context: Any, builder: Any, signature: Any, values: Any, lanes: Lanes) -> Any:
    return builder.bitcast(pointer(context, builder, signature, values), lanes.llvm.as_pointer())


@intrinsic(prefer_literal=True)
def load(typing: Any, array: Any, start: Any, count: Any) -> Any:
    """`array[start:start + count]` as lanes; `count` is a constant."""
    lanes = Lanes(array.dtype.bitwidth, count.literal_value)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values, lanes), align=1)

    return lanes(array, start, count), lower


@intrinsic
def store(typing: Any, array: Any, start: Any, vector: Any) -> Any:
    """Write the lanes to `array[start:]`."""
    lanes = Lanes(array.dtype.bitwidth, vector.count)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _address(context, builder, signature, values, lanes)
        builder.store(_resize(builder, values[2], lanes.llvm), address, align=1)

    return types.void(array, start, vector), lower


@intrinsic
def half_bits(typing: Any, array: Any) -> Any:
    """Half the number of bits of an array's elements, as a constant."""
    bits = array.dtype.bitwidth // 2
    return types.int64(array), lambda context, *_: context.get_constant(types.int64, bits)


@intrinsic
def widen(typing: Any, vector: Any, array: Any) -> Any:
    """The same numbers, in lanes at least as wide as the elements of `array`."""
    lanes = Lanes(max(vector.bits, array.dtype.bitwidth), vector.count)
    return lanes(vector, array), lambda _, builder, __, args: _resize(builder, args[0], lanes.llvm)


@intrinsic
def prefetch(typing: Any, array: Any, index: Any) -> Any:
    """Ask the CPU to fetch `array[index]` into its cache. No index can fault."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = _address(context, builder, signature, values, Lanes(8, 1))
        reading, near, data = (ir.IntType(32)(hint) for hint in (0, 3, 1))
        call(builder, "llvm.prefetch.p0", ir.VoidType(), address, reading, near, data)

    return types.void(array, index), lower


@intrinsic
def is_raised(typing: Any, flag: Any) -> Any:
    """`flag[0] != 0`, read afresh each time, since another thread may write it."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(flag)(context, builder, values[0]).data
        value = builder.load_atomic(data, "monotonic", align=1)
        return builder.icmp_unsigned("!=", value, value.type(0))

    return types.boolean(flag), lower


@instruction(lambda flags, chosen, other: chosen)
def where(builder: Any, flags: Any, chosen: Any, other: Any) -> Any:
    """Lane by lane, `chosen if flag else other`."""
    return builder.select(flags, chosen, spread(builder, other, chosen.type))


@instruction(lambda vector, value: vector)
def full_like(builder: Any, vector: Any, value: Any) -> Any:
    """`value` in every lane."""
    return spread(builder, value, vector.type)


@instruction(lambda vector: vector)
def lane_numbers(builder: Any, vector: Any) -> Any:
    """0, 1, 2, … in lanes like those of `vector`."""
    return vector.type(list(range(vector.type.count)))


@instruction(lambda flags: types.uint64)
def bitmask(builder: Any, flags: Any) -> Any:
    """The results of a comparison as the bits of one integer, lane 0 lowest."""
    return _resize(builder, builder.bitcast(flags, ir.IntType(flags.type.count)), ir.IntType(64))


@instruction(lambda word: Lanes(1, 64))
def flags_of(builder: Any, word: Any) -> Any:
    """The inverse of `bitmask`, for 64 lanes."""
    return builder.bitcast(word, Lanes(1, 64).llvm)


@instruction(lambda vector: Lanes(2 * vector.bits, vector.count))
def doubled(builder: Any, vector: Any) -> Any:
    """The same numbers in lanes of twice the width, where their products fit."""
    return builder.zext(vector, Lanes(2 * vector.type.element.width, vector.type.count).llvm)


@instruction(lambda first, second: Lanes(32, 2 * first.count))
def lower_halves(builder: Any, first: Any, second: Any) -> Any:
    """The lower 32 bits of the words of two vectors, in one."""
    halves = Lanes(32, 2 * first.type.count).llvm
    first, second = builder.bitcast(first, halves), builder.bitcast(second, halves)
    return pick(builder, first, range(0, 2 * halves.count, 2), second)


def _add_up(builder: Any, vector: Any) -> Any:
    name = f"llvm.vector.reduce.add.v{vector.type.count}{vector.type.element}"
    return _resize(builder, call(builder, name, vector.type.element, vector), ir.IntType(64))


@instruction(lambda vector: types.int64)
def total(builder: Any, vector: Any) -> Any:
    """The sum of the lanes, which must fit in one lane."""
    return _add_up(builder, vector)


@instruction(lambda numerators, denominators, scale: types.int64)
def sum_of_scaled_ratios(builder: Any, numerators: Any, denominators: Any, scale: Any) -> Any:
    """Σ round(scale · numerator / denominator), for ratios up to 1 and a scale below 2²⁰.

    Each lane is rounded by IEEE rules and the sum is of integers, so it is the same on any CPU.
    """
    count = numerators.type.count
    integers, floats = ir.VectorType(ir.IntType(32), count), ir.VectorType(ir.FloatType(), count)
    top, bottom, factor = (
        builder.sitofp(spread(builder, value, integers), floats)
        for value in (numerators, denominators, scale)
    )
    scaled = builder.fadd(builder.fmul(builder.fdiv(top, bottom), factor), floats([0.5] * count))
    return _add_up(builder, builder.fptosi(scaled, integers))


@instruction(lambda numerators, denominators: types.float64)
def sum_of_ratios(builder: Any, numerators: Any, denominators: Any) -> Any:
    """Σ numerator / denominator in double precision, added in one fixed order on any CPU."""
    count, index = numerators.type.count, ir.IntType(32)
    top, bottom = (
        builder.sitofp(
            spread(builder, value, ir.VectorType(index, count)),
            ir.VectorType(ir.DoubleType(), count),
        )
        for value in (numerators, denominators)
    )
    sums = builder.fdiv(top, bottom)
    while count := count // 2:
        sums = builder.fadd(*(pick(builder, sums, range(i, i + count)) for i in (0, count)))
    return builder.extract_element(sums, index(0))


@instruction(lambda word: types.int64)
def count_ones(builder: Any, word: Any) -> Any:
    """The number of set bits of a 64-bit word."""
    return builder.ctpop(word)


@instruction(lambda word: types.int64)
def lowest_one(builder: Any, word: Any) -> Any:
    """The position of the lowest set bit of a 64-bit word."""
    return builder.cttz(word, ir.IntType(1)(0))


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
