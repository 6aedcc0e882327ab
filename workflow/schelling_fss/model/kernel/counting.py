"""Keep `world.counts` right: by a full recount, or by patching the windows that a move touched."""

from numpy import int64, uint32, uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    Vector,
    full_like,
    half_bits,
    lane_numbers,
    load,
    store,
    where,
    widen,
)
from schelling_fss.model.kernel.world import SEGMENT, World

PATCH = 16  # lanes in one update of a window's row


@inline
def wrap(index: int, size: int) -> int:
    """`index % size` for an index less than one period out of range."""
    return index + size if index < 0 else index - size if index >= size else index


@kernel
def recount(world: World) -> None:
    """Window sums are separable: sum along rows, then slide a running sum down the columns."""
    stride = world.rows.size // world.size
    _unroll_rows(world, stride)
    _sum_along_rows(world, stride)
    _sum_down_columns(world, stride)


@inline
def _units(world: World, site: int) -> Vector:
    """What each cell of a segment adds to a row sum."""
    cells = widen(load(world.cells, site, SEGMENT), world.rows)
    type_a = full_like(cells, 1)
    units = where((cells & 1) == 0, type_a, 1 << half_bits(world.rows))
    return where(cells != 0, units, 0)


@inline
def _copy_units(world: World, site: int, length: int, to: int) -> None:
    for x in range(0, length, SEGMENT):
        store(world.rows, to + x, _units(world, site + x))


@inline
def _unroll_rows(world: World, stride: int) -> None:
    """Give each row r wrapped sites on either side. Each copy overwrites the last's overshoot."""
    size, radius = world.size, world.radius
    for y in range(size):
        _copy_units(world, (y + 1) * size - radius, radius, y * stride)
        _copy_units(world, y * size, size, y * stride + radius)
        _copy_units(world, y * size, radius, y * stride + radius + size)


@inline
def _sum_along_rows(world: World, stride: int) -> None:
    """Replace entry x by the sum of entries x to x + 2r, which is centred on column x."""
    rows = world.rows
    for y in range(world.size):
        for start in range(y * stride, y * stride + world.size, SEGMENT):
            total = load(rows, start, SEGMENT)
            for shift in range(start + 1, start + 2 * world.radius, 2):
                total = total + load(rows, shift, SEGMENT) + load(rows, shift + 1, SEGMENT)
            store(rows, start, total)


@inline
def _row_sums(world: World, start: int) -> Vector:
    """A segment of row sums, repacked as counts. Row sums are smaller, so they pack tighter."""
    half, sums = half_bits(world.rows), widen(load(world.rows, start, SEGMENT), world.counts)
    return (sums & ((1 << half) - 1)) + ((sums >> half) << half_bits(world.counts))


@inline
def _sum_down_columns(world: World, stride: int) -> None:
    size, radius = world.size, world.radius
    for x in range(0, size, SEGMENT):
        total = _row_sums(world, x)
        for y in range(1, radius + 1):
            total = total + _row_sums(world, y * stride + x)
            total = total + _row_sums(world, (size - y) * stride + x)
        store(world.running, x, total)
    for y in range(size):
        entering = wrap(y + radius + 1, size) * stride
        leaving = wrap(y - radius, size) * stride
        for x in range(0, size, SEGMENT):
            total = load(world.running, x, SEGMENT)
            store(world.counts, y * size + x, total)
            change = _row_sums(world, entering + x) - _row_sums(world, leaving + x)
            store(world.running, x, total + change)


@inline
def patch_window(world: World, site: int, change: int) -> None:
    """Add `change` to every count in the window of a site, and mark those segments stale."""
    size, width = world.size, 2 * world.radius + 1
    y = int64(uint32(site) // uint32(size))
    top, left = wrap(y - world.radius, size), wrap(site - y * size - world.radius, size)
    x, remaining = left, width
    while remaining:
        length = min(remaining, PATCH, size - x)
        _patch_columns(world, top * size + x, length, change)
        x, remaining = wrap(x + length, size), remaining - length


@inline
def _patch_columns(world: World, corner: int, length: int, change: int) -> None:
    """Update a strip of the window: `length` columns that do not wrap, on all its rows."""
    like = load(world.counts, 0, PATCH)
    changes = where(lane_numbers(like) < length, full_like(like, change), 0)
    start, sites = corner, world.size * world.size
    for _ in range(2 * world.radius + 1):
        store(world.counts, start, load(world.counts, start, PATCH) + changes)
        world.stale[uint64(start) // uint64(SEGMENT)] = 1
        world.stale[uint64(start + length - 1) // uint64(SEGMENT)] = 1
        start += world.size
        start = start - sites if start >= sites else start
