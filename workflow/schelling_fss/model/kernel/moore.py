"""Count and judge in the Moore neighbourhood, where everything fits in a byte.

The lattice is treated as one long row, so no lane is wasted whatever L is. With at most eight
neighbours, tables of 16 entries replace multiplication and division.
"""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import coordinates, neighbours, units, wrap
from schelling_fss.model.kernel.judging import (
    SCALE,
    Criterion,
    first_bits,
    note_movers,
    note_shortfall,
    take_flags,
)
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    flags_of,
    load,
    look_up,
    lowest_one,
    paired_products,
    store,
    total,
    where,
)
from schelling_fss.model.kernel.world import SEGMENT, Grid, Segments


def _table(at_zero: int, from_one_to_eight: np.ndarray) -> np.ndarray:
    return np.array([at_zero, *from_one_to_eight, *[0] * 7]).astype(np.uint8)


# ABOVE[n] − BELOW[d] is a byte that orders the fractions n/d of F_8 as they are ordered, ties
# included: 200 + 31 log₂(n/d), rounded, and at most 93 for n = 0.
_LOGARITHMS = np.rint(31 * np.log2(np.arange(1, 9)))
ABOVE, BELOW = _table(93, (200 + _LOGARITHMS) % 256), _table(0, _LOGARITHMS)

# 840 / d = 8 · _EIGHTS[d] + _ONES[d]
_EIGHTS, _ONES = (_table(0, part) for part in np.divmod(840 // np.arange(1, 9), 8))


@kernel
def sum_rows(grid: Grid, edges: np.ndarray) -> None:
    """Fill `grid.rows`. In the first and last column, one neighbour is at the row's other end."""
    cells, rows, size = grid.cells, grid.rows, grid.size
    for segment in range((size * size + SEGMENT - 1) // SEGMENT):
        site = segment * SEGMENT
        first, last = flags_of(edges[2 * segment]), flags_of(edges[2 * segment + 1])
        left = where(first, load(cells, site + size - 1, SEGMENT), load(cells, site - 1, SEGMENT))
        right = where(last, load(cells, site - size + 1, SEGMENT), load(cells, site + 1, SEGMENT))
        centre = load(cells, site, SEGMENT)
        store(rows, site, units(left, rows) + units(centre, rows) + units(right, rows))


@inline
def mark_stale(size: int, stale: np.ndarray, site: int) -> None:
    """Mark the segments that hold the site and its neighbours."""
    y, x = coordinates(site, size)
    for row in (wrap(y - 1, size), y, wrap(y + 1, size)):
        for column in (wrap(x - 1, size), x, wrap(x + 1, size)):
            stale[uint64(row * size + column) // uint64(SEGMENT)] = 1


@inline
def _rank(numerators: Vector, denominators: Vector) -> Vector:
    return look_up(load(ABOVE, 0, 16), numerators) - look_up(load(BELOW, 0, 16), denominators)


@inline
def _shortfall(unlike: Vector, occupied: Vector) -> int:
    """Σ unlike / occupied, in units of `SCALE`."""
    eights = paired_products(unlike, look_up(load(_EIGHTS, 0, 16), occupied))
    ones = paired_products(unlike, look_up(load(_ONES, 0, 16), occupied))
    return total((eights << 3) + ones) * (SCALE // 840)


@kernel
def judge(
    grid: Grid, segments: Segments, criterion: Criterion, everywhere: bool
) -> tuple[int, int]:
    """Judge all segments, or the stale ones: (movers, growth of the summed shortfall)."""
    rows, size = grid.rows, grid.size
    count = (size * size + SEGMENT - 1) // SEGMENT
    movers = growth = 0
    for first in range(0, count, SEGMENT):
        pending = take_flags(segments.stale, first)
        if everywhere:
            pending = first_bits(count - first)
        while pending:
            segment = first + lowest_one(pending)
            pending &= pending - uint64(1)
            site = segment * SEGMENT
            counts = load(rows, site - size, SEGMENT) + load(rows, site + size, SEGMENT)
            counts = counts + load(rows, site, SEGMENT)
            cells = load(grid.cells, site, SEGMENT)
            unlike, occupied = neighbours(cells, counts & 15, counts >> 4)
            p, q = (cells >> 1) & 7, cells >> 4
            unsatisfied = bitmask(_rank(q - p, q) < _rank(unlike, occupied))
            movers += note_movers(segments, segment, unsatisfied)
            if criterion.track_satisfaction:
                growth += note_shortfall(segments, segment, _shortfall(unlike, occupied))
    return movers, growth
