"""What `moore` and `wide` share in judging the agents, and the order parameters of the grid.

Every unsatisfied agent moves. So whoever is unsatisfied after a step has either just arrived or
seen a neighbour come or go: only stale segments can hold movers. Judging those alone gives the
same movers as judging all, and hence the same trajectory.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import neighbours, window_counts
from schelling_fss.model.kernel.lanes import (
    bitmask,
    count_ones,
    full_like,
    load,
    store,
    sum_of_ratios,
    where,
)
from schelling_fss.model.kernel.world import SEGMENT, Grid, Segments

# Satisfaction is summed in these units. 840 is a multiple of 1 to 8, so Moore sums are exact;
# elsewhere each term is within 10⁻⁶, which only the plateau rule sees.
SCALE = 840 * 1024


class Criterion(NamedTuple):
    """What agents are judged by."""

    numerator: int  # the common threshold, for cells that are too narrow to hold it
    denominator: int
    track_satisfaction: bool


@inline
def first_bits(count: int) -> uint64:
    """A word whose lowest `count` bits are set: at least one, and at most all."""
    return ~uint64(0) >> uint64(max(0, SEGMENT - count))


@inline
def take_flags(flags: np.ndarray, first: int) -> uint64:
    """Clear 64 flags, and return them as bits."""
    taken = load(flags, first, SEGMENT)
    store(flags, first, full_like(taken, 0))
    return bitmask(taken != 0)


@inline
def note_movers(segments: Segments, segment: int, unsatisfied: uint64) -> int:
    """Record a segment's movers, without a branch, and return their number."""
    segments.unsatisfied[uint64(segment)] = unsatisfied
    segments.flagged[uint64(segment)] = unsatisfied != 0
    return count_ones(unsatisfied)


@inline
def note_shortfall(segments: Segments, segment: int, shortfall: int) -> int:
    """Record a segment's shortfall, and return by how much it grew."""
    growth = shortfall - segments.shortfall[uint64(segment)]
    segments.shortfall[uint64(segment)] = shortfall
    return growth


@inline
def segregation(mean_satisfaction: float, members: tuple[int, ...]) -> float:
    """S = (s̄ − s_rand) / (1 − s_rand) with s_rand = Σ f²; 0 if there is only one group."""
    agents = squares = 0
    for count in members:
        agents += count
        squares += count * count
    unlike = (agents * agents - squares) / (agents * agents)
    return 1 - (1 - mean_satisfaction) / unlike if unlike else 0.0


@kernel
def summed_satisfaction(grid: Grid) -> float:
    """Σ same / occupied over agents, to double precision."""
    total = 0.0
    for site in range(0, grid.size * grid.size, SEGMENT):
        cells = load(grid.cells, site, SEGMENT)
        unlike, occupied = neighbours(cells, *window_counts(grid, site))
        occupied = where(unlike != 0, occupied, 1)  # so that an isolated agent has 1/1
        total += sum_of_ratios(where(cells != 0, occupied - unlike, 0), occupied)
    return total


@inline
def _bonds(grid: Grid, first: int, second: int, length: int) -> tuple[int, int]:
    """(unlike, occupied) among the pairs (first + i, second + i) for i below `length`."""
    unlike = occupied = 0
    for i in range(0, length, SEGMENT):
        left, right = load(grid.cells, first + i, SEGMENT), load(grid.cells, second + i, SEGMENT)
        inside = first_bits(length - i)
        both = bitmask(left != 0) & bitmask(right != 0) & inside
        occupied += count_ones(both)
        unlike += count_ones(both & bitmask(((left ^ right) & 1) != 0))
    return unlike, occupied


@kernel
def interface_density(grid: Grid) -> float:
    """The unlike share of occupied horizontal and vertical bonds; 0 if there is none."""
    size = grid.size
    unlike = occupied = 0
    for y in range(size):
        row, below = y * size, (y + 1) % size * size
        for pairs in ((row, row + 1, size - 1), (row + size - 1, row, 1), (row, below, size)):
            more_unlike, more_occupied = _bonds(grid, *pairs)
            unlike += more_unlike
            occupied += more_occupied
    return unlike / occupied if occupied else 0.0
