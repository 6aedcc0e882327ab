"""Count and judge in neighbourhoods wider than Moore's.

Judging slides a window down a strip: one row of sums enters and one leaves, whatever r is.
The windows' counts stay in registers, so a move has to patch two rows and not two windows.
"""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import (
    PATCH,
    by_type,
    coordinates,
    neighbours,
    units,
    window_counts,
    wrap,
)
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
    count_ones,
    doubled,
    full_like,
    half_bits,
    lane_numbers,
    load,
    lowest_one,
    prefetch,
    store,
    sum_of_scaled_ratios,
    where,
    widen,
)
from schelling_fss.model.kernel.world import LINES, SEGMENT, Grid, Segments

_ONES_THEN_ZEROS = np.repeat(np.array([1, 0], np.uint8), SEGMENT)


@kernel
def sum_rows(grid: Grid, lines: np.ndarray) -> None:
    """Fill `grid.rows`, by way of lines that continue each row by r sites on either side.

    Each store overwrites the overshoot of the one before.
    """
    size, radius = grid.size, grid.radius
    stride = (size + 2 * radius) // SEGMENT * SEGMENT + 2 * SEGMENT
    for top in range(0, size, LINES):
        height = min(LINES, size - top)
        for line in range(height):
            row, to = (top + line) * size, line * stride
            for site, length in ((row + size - radius, radius), (row, size), (row, radius)):
                for x in range(0, length, SEGMENT):
                    store(lines, to + x, units(load(grid.cells, site + x, SEGMENT), lines))
                to += length
        for line in range(height):
            for x in range(0, size, SEGMENT):
                start = line * stride + x
                sums = load(lines, start, SEGMENT)
                for shift in range(start + 1, start + 2 * radius, 2):
                    sums = sums + load(lines, shift, SEGMENT) + load(lines, shift + 1, SEGMENT)
                store(grid.rows, (top + line) * size + x, sums)


@inline
def mark_stale(size: int, radius: int, stale: np.ndarray, site: int) -> None:
    """Mark the segments that the window of a site overlaps."""
    row, column = coordinates(site, size)
    height = (size + SEGMENT - 1) // SEGMENT * SEGMENT
    x, columns = wrap(column - radius, size), 2 * radius + 1
    while columns > 0:
        y, rows = wrap(row - radius, size), 2 * radius + 1
        while rows:
            length, start = min(rows, PATCH, size - y), x // SEGMENT * height + y
            marks = load(stale, start, PATCH)
            store(stale, start, where(lane_numbers(marks) < length, full_like(marks, 1), marks))
            y, rows = wrap(y + length, size), rows - length
        width = min(SEGMENT - x % SEGMENT, size - x)
        x, columns = wrap(x + width, size), columns - width


@inline
def _unsatisfied(
    grid: Grid, criterion: Criterion, cells: Vector, unlike: Vector, occupied: Vector
) -> uint64:
    """A bit a site: unlike / occupied > 1 − p / q, cross-multiplied so that ties are exact."""
    if half_bits(grid.cells) == 4:  # a byte has no room for a threshold
        bearable = doubled(occupied) * (criterion.denominator - criterion.numerator)
        return bitmask(bearable < doubled(unlike) * criterion.denominator)
    half, own = half_bits(grid.cells), widen(cells, grid.rows)
    p, q = (own & ((1 << half) - 1)) >> 1, own >> half
    return bitmask(widen(occupied, grid.cells) * (q - p) < widen(unlike, grid.cells) * q)


@inline
def _shortfall(unlike: Vector, occupied: Vector) -> int:
    """Σ unlike / occupied, in units of `SCALE`."""
    occupied = where(unlike != 0, occupied, 1)
    return SEGMENT * SCALE - sum_of_scaled_ratios(occupied - unlike, occupied, SCALE)


@inline
def _leading_lanes(rows: np.ndarray, count: int) -> Vector:
    """Lanes like row sums, with all bits set in the first `count`.

    It comes from a table: without AVX-512, LLVM would rebuild a vector of flags for each row.
    """
    ones = widen(load(_ONES_THEN_ZEROS, max(0, SEGMENT - count), SEGMENT), rows)
    return full_like(ones, 0) - ones


@kernel
def judge(
    grid: Grid, segments: Segments, criterion: Criterion, everywhere: bool
) -> tuple[int, int]:
    """Judge all segments, or the stale ones: (movers, growth of the summed shortfall).

    It takes squares of 64 × 64 sites in turn, and in each the runs of stale segments.
    """
    size, reach = grid.size, grid.radius * grid.size
    strips = (size + SEGMENT - 1) // SEGMENT
    movers = growth = 0
    for top in range(0, size, SEGMENT):
        for strip in range(strips):
            pending = take_flags(segments.stale, strip * strips * SEGMENT + top)
            if everywhere:
                pending = first_bits(size - top)
            inside = _leading_lanes(grid.rows, size - strip * SEGMENT)
            while pending:
                y = top + lowest_one(pending)
                later = pending & ((pending | (pending - uint64(1))) + uint64(1))
                run, pending = count_ones(pending ^ later), later
                site, segment = y * size + strip * SEGMENT, y * strips + strip
                type_a, type_b = window_counts(grid, site)
                for _ in range(run):
                    prefetch(grid.cells, site + SEGMENT)
                    prefetch(grid.rows, site + reach + SEGMENT)
                    cells = load(grid.cells, site, SEGMENT)
                    unlike, occupied = neighbours(cells, type_a, type_b)
                    unlike = unlike & inside
                    unsatisfied = _unsatisfied(grid, criterion, cells, unlike, occupied)
                    movers += note_movers(segments, segment, unsatisfied)
                    if criterion.track_satisfaction:
                        growth += note_shortfall(segments, segment, _shortfall(unlike, occupied))
                    leaving = by_type(grid.rows, site - reach)
                    site, segment = site + size, segment + strips
                    entering = by_type(grid.rows, site + reach)
                    type_a = type_a + entering[0] - leaving[0]
                    type_b = type_b + entering[1] - leaving[1]
    return movers, growth
