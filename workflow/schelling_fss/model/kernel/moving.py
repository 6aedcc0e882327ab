"""Place the agents, and move them. These are the only users of random numbers."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import patch_window
from schelling_fss.model.kernel.lanes import half_bits
from schelling_fss.model.kernel.streams import Stream, draw_pair
from schelling_fss.model.kernel.world import World

QUANTILES = 2**32  # each agent draws one of these, and its threshold follows from it
GUIDE_SHIFT = 20


class Population(NamedTuple):
    """Who is placed, and the distribution of their thresholds."""

    agents: int
    type_a: int
    cells: np.ndarray  # a type-A cell for each possible threshold, ascending
    cumulative: np.ndarray  # quantiles below cumulative[i] get cells[i] or an earlier one
    guide: np.ndarray  # where to start the search, by the upper bits of the quantile


@kernel
def place(world: World, population: Population, stream: Stream) -> Stream:
    """Deal A, B or a vacancy to each site in turn, in proportion to what is left to deal.

    That is a uniform shuffle which walks through memory in order. Each site uses one draw
    whatever the thresholds are, so the stream does not depend on the tolerance.
    """
    sites = uint64(world.size * world.size)
    agents_left, type_a_left = uint64(population.agents), uint64(population.type_a)
    empty = uint64(0)
    for site in range(sites):
        card, quantile, stream = draw_pair(stream, sites - site, uint64(QUANTILES))
        level = uint64(population.guide[quantile >> uint64(GUIDE_SHIFT)])
        while quantile >= population.cumulative[level]:
            level += uint64(1)
        occupied, type_a = uint64(card < agents_left), uint64(card < type_a_left)
        world.cells[site] = (population.cells[level] + uint64(1) - type_a) * occupied
        world.vacancies[empty] = site  # kept only if the next line counts it
        empty += uint64(1) - occupied
        agents_left -= occupied
        type_a_left -= type_a
    return stream


@inline
def _move_one(
    world: World, waiting: uint64, empty: uint64, stream: Stream
) -> tuple[int, int, int, Stream]:
    """Move a random waiting agent to a random vacancy: (source, target, its cell, stream).

    Picking from those who still wait is the Fisher–Yates shuffle, done on the way.
    """
    pick, slot, stream = draw_pair(stream, waiting, empty)
    source, target = world.movers[pick], world.vacancies[slot]
    cell = world.cells[source]
    world.movers[pick] = world.movers[waiting - uint64(1)]
    world.vacancies[slot] = source
    world.cells[target] = cell
    world.cells[source] = 0
    return int64(source), int64(target), int64(cell), stream


@kernel
def move_all(world: World, movers: int, empty: int, stream: Stream) -> Stream:
    """One step. The counts are left for `recount`."""
    waiting = uint64(movers)
    while waiting:
        stream = _move_one(world, waiting, uint64(empty), stream)[3]
        waiting -= uint64(1)
    return stream


@kernel
def move_and_patch(world: World, movers: int, empty: int, stream: Stream) -> Stream:
    """The same step, with the counts kept right move by move."""
    for waiting in range(movers, 0, -1):
        source, target, cell, stream = _move_one(world, uint64(waiting), uint64(empty), stream)
        unit = 1 << (half_bits(world.counts) * (cell & 1))
        patch_window(world, source, -unit)
        patch_window(world, target, unit)
    return stream
