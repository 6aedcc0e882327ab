"""The order parameters of a world whose counts are up to date."""

from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.judging import satisfaction_ratios
from schelling_fss.model.kernel.lanes import bitmask, count_ones, load, sum_of_ratios
from schelling_fss.model.kernel.world import SEGMENT, World


@inline
def segregation(mean_satisfaction: float, agents: int, type_a: int) -> float:
    """S = (s̄ − s_rand) / (1 − s_rand) with s_rand = f_A² + f_B²; 0 if there is only one type."""
    unlike = 2 * type_a * (agents - type_a) / (agents * agents)
    return 1 - (1 - mean_satisfaction) / unlike if unlike else 0.0


@kernel
def summed_satisfaction(world: World) -> float:
    """Σ same / occupied over agents, to double precision."""
    total = 0.0
    for site in range(0, world.size * world.size, SEGMENT):
        same, occupied = satisfaction_ratios(world, site)
        total += sum_of_ratios(same, occupied)
    return total


@inline
def _bonds(world: World, first: int, second: int, length: int) -> tuple[int, int]:
    """(unlike, occupied) among the pairs (first + i, second + i) for i below `length`."""
    unlike = occupied = 0
    for i in range(0, length, SEGMENT):
        left, right = load(world.cells, first + i, SEGMENT), load(world.cells, second + i, SEGMENT)
        inside = ~uint64(0) >> uint64(max(0, i + SEGMENT - length))
        both = bitmask(left != 0) & bitmask(right != 0) & inside
        occupied += count_ones(both)
        unlike += count_ones(both & bitmask(((left ^ right) & 1) != 0))
    return unlike, occupied


@kernel
def interface_density(world: World) -> float:
    """The unlike share of occupied horizontal and vertical bonds; 0 if there is none."""
    size = world.size
    unlike = occupied = 0
    for y in range(size):
        row, below = y * size, (y + 1) % size * size
        for pairs in ((row, row + 1, size - 1), (row + size - 1, row, 1), (row, below, size)):
            more_unlike, more_occupied = _bonds(world, *pairs)
            unlike += more_unlike
            occupied += more_occupied
    return unlike / occupied if occupied else 0.0
