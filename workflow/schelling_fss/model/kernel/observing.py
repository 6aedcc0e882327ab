"""The order parameters of a grid whose row sums are up to date."""

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import neighbours, window_counts
from schelling_fss.model.kernel.judging import first_bits
from schelling_fss.model.kernel.lanes import bitmask, count_ones, load, sum_of_ratios, where
from schelling_fss.model.kernel.world import SEGMENT, Grid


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
