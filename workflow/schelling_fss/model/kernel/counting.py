"""Row sums, and the counts of whole windows that follow from them."""

import numpy as np
from numpy import int64, uint32

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import (
    Vector,
    full_like,
    half_bits,
    lane_numbers,
    load,
    store,
    where,
)
from schelling_fss.model.kernel.world import SEGMENT, Grid

PATCH = 16  # lanes in one update


@inline
def units(cells: Vector, rows: np.ndarray) -> Vector:
    """What each cell adds to a row sum."""
    unit = where((cells & 1) == 0, full_like(load(rows, 0, SEGMENT), 1), 1 << half_bits(rows))
    return where(cells != 0, unit, 0)


@inline
def by_type(rows: np.ndarray, site: int) -> tuple[Vector, Vector]:
    """A segment of row sums, unpacked into the numbers of A and of B."""
    half, sums = half_bits(rows), load(rows, site, SEGMENT)
    return sums & ((1 << half) - 1), sums >> half


@inline
def window_counts(grid: Grid, site: int) -> tuple[Vector, Vector]:
    """The numbers of A and of B in the windows of 64 sites, centres included."""
    type_a = type_b = full_like(load(grid.rows, site, SEGMENT), 0)
    for row in range(-grid.radius, grid.radius + 1):
        more_a, more_b = by_type(grid.rows, site + row * grid.size)
        type_a, type_b = type_a + more_a, type_b + more_b
    return type_a, type_b


@inline
def neighbours(cells: Vector, type_a: Vector, type_b: Vector) -> tuple[Vector, Vector]:
    """Each agent's unlike and occupied neighbours. A vacancy has no unlike ones."""
    unlike = where((cells & 1) == 0, type_b, type_a)
    return where(cells != 0, unlike, 0), type_a + type_b - 1


@inline
def continue_rows(grid: Grid) -> None:
    """Copy the last r rows of sums before the first, and the first r after the last."""
    rows, sites = grid.rows, grid.size * grid.size
    for offset in range(0, grid.radius * grid.size, SEGMENT):  # outwards, as is the overshoot
        store(rows, -offset - SEGMENT, load(rows, sites - offset - SEGMENT, SEGMENT))
        store(rows, sites + offset, load(rows, offset, SEGMENT))


@inline
def wrap(index: int, size: int) -> int:
    """`index % size` for an index less than one period out of range."""
    return index + size if index < 0 else index - size if index >= size else index


@inline
def coordinates(site: int, size: int) -> tuple[int, int]:
    """The row and the column of a site."""
    row = int64(uint32(site) // uint32(size))
    return row, site - row * size  # type: ignore[return-value]


@inline
def _add(rows: np.ndarray, start: int, length: int, change: int) -> None:
    sums = load(rows, start, PATCH)
    store(rows, start, sums + where(lane_numbers(sums) < length, full_like(sums, change), 0))


@inline
def patch_row(grid: Grid, site: int, change: int) -> None:
    """Add `change` to the 2r + 1 row sums that count a site."""
    _, column = coordinates(site, grid.size)
    x, remaining = column - grid.radius, 2 * grid.radius + 1
    if (remaining <= PATCH) & (x >= 0) & (x + remaining <= grid.size):  # one piece, as a rule
        _add(grid.rows, site - grid.radius, remaining, change)
        return
    x = wrap(x, grid.size)
    while remaining:
        length = min(remaining, PATCH, grid.size - x)
        _add(grid.rows, site - column + x, length, change)
        x, remaining = wrap(x + length, grid.size), remaining - length
