"""The memory of one running trial.

Sites are numbered row by row and judged in *segments* of 64. In the Moore neighbourhood the
segments run on through the ends of rows. In wider ones each row starts a segment, so that
segments lie below each other in *strips*.

A *cell* is 0 for a vacancy. An agent's cell holds its type in bit 0 (set for B), the numerator
of its threshold in the rest of the lower half, and the denominator in the upper half. So one
copy moves an agent with its threshold, and in the Moore neighbourhood a cell is a single byte.

A *row sum* counts the agents within r columns of a site, in its own row: type A in the lower
half, type B in the upper. So one addition sums both types. A window is 2r + 1 row sums high.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.threads import halt_flag

SEGMENT = 64
LINES = 16  # rows that are unrolled at a time
CELL_BITS = 8  # where cells are this small, an entry of a list holds a site and its cell


class Grid(NamedTuple):
    size: int
    radius: int
    cells: np.ndarray
    rows: np.ndarray  # row sums; r rows before its start and after its end continue it periodically


class Segments(NamedTuple):
    """An entry a segment."""

    stale: np.ndarray  # has a move changed one of its windows? Strips are listed one by one.
    unsatisfied: np.ndarray  # a bit a site
    flagged: np.ndarray  # is any of those bits set?
    shortfall: np.ndarray  # Σ (1 − satisfaction) over its agents, in fixed point


class Lists(NamedTuple):
    vacancies: np.ndarray  # the empty sites, in no order
    movers: np.ndarray  # the unsatisfied sites, ascending
    packed: bool  # does a mover's entry hold its cell, in its lowest `CELL_BITS`?
    starts: np.ndarray  # the first site of each segment
    scratch: np.ndarray


class World(NamedTuple):
    grid: Grid
    segments: Segments
    lists: Lists
    edges: np.ndarray | None  # for `moore`, which needs cells and row sums to be bytes
    lines: np.ndarray  # scratch for `wide`
    recent: np.ndarray  # the ring of S values that the plateau rule looks at
    halt: np.ndarray  # once this flag is raised, loops end early and leave nonsense


def allocate(size: int, radius: int, agents: int, cell: np.dtype, plateau_window: int) -> World:
    """Empty memory for trials of this shape; it can serve one trial after another."""
    sites, width = size * size, 2 * radius + 1
    row_sum = np.min_scalar_type(width << width.bit_length())
    if radius == 1:
        starts = np.arange(0, sites, SEGMENT)
    else:
        starts = np.add.outer(np.arange(0, sites, size), np.arange(0, size, SEGMENT)).ravel()
    strips = -(-size // SEGMENT)
    margin = (radius + 1) * size  # a sliding window reads one row ahead
    grid = Grid(size, radius, aligned(sites, cell, size), aligned(sites, row_sum, margin))
    segments = Segments(
        stale=aligned(strips * strips * SEGMENT, np.uint8),
        unsatisfied=aligned(len(starts), np.uint64),
        flagged=aligned(len(starts), np.uint8),
        shortfall=aligned(len(starts), np.int32),
    )
    lists = Lists(
        vacancies=aligned(sites - agents, np.uint32),
        movers=aligned(agents, np.uint32),
        packed=cell == np.uint8 and sites <= 2 ** (32 - CELL_BITS),
        starts=starts.astype(np.uint32),
        scratch=aligned(2 * SEGMENT, np.uint8),
    )
    edges = _edges(size if radius == 1 else 0) if cell == row_sum == np.uint8 else None
    lines = aligned(LINES * (size + width + 2 * SEGMENT), row_sum)
    return World(grid, segments, lists, edges, lines, np.zeros(plateau_window), halt_flag())


def _edges(size: int) -> np.ndarray:
    """For each segment: its sites in the first column as bits, and those in the last."""
    edges = np.zeros((-(-size * size // SEGMENT), 2), np.uint64)
    for side, column in enumerate((0, size - 1)):
        segment, lane = np.divmod(np.arange(size) * size + column, SEGMENT)
        np.bitwise_or.at(edges[:, side], segment, np.uint64(1) << lane.astype(np.uint64))
    return edges.ravel()


def aligned(length: int, dtype: np.dtype | type, margin: int = 0) -> np.ndarray:
    """Zeros that start on a cache line, with slack for vectors that overshoot the end.

    Vectors may also start up to `margin` elements outside, on either side.
    """
    margin = -(-margin // SEGMENT) * SEGMENT + SEGMENT
    memory = np.zeros(length + 3 * SEGMENT + 2 * margin, dtype)
    start = margin + -memory.ctypes.data % 64 // memory.itemsize
    return memory[start : start + length + 2 * SEGMENT]


def encode(numerators: np.ndarray, denominators: np.ndarray, finest: int) -> np.ndarray:
    """Cells of type-A agents with these thresholds, in the narrowest type that holds them.

    Half a cell must hold `finest` too, the largest denominator in the neighbourhood, so that a
    threshold times a count fits in a whole one.
    """
    for cell in (np.uint8, np.uint16, np.uint32, np.uint64):
        half = 4 * np.dtype(cell).itemsize
        if numerators.max() < 2 ** (half - 1) and finest < 2**half:
            break
    return (numerators << 1 | denominators << half).astype(cell)


def decode_types(cells: np.ndarray) -> np.ndarray:
    """0 for a vacancy, 1 for type A and 2 for type B."""
    return (cells != 0).astype(np.uint8) + (cells & 1).astype(np.uint8)


def decode_thresholds(cells: np.ndarray) -> np.ndarray:
    """The threshold in each cell; 0 for a vacancy."""
    half = 4 * cells.itemsize
    return ((cells & (2**half - 1)) >> 1) / np.maximum(cells >> half, 1)
