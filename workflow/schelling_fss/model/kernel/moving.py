"""Place the agents, and move them. These are the only users of random numbers."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import patch_window
from schelling_fss.model.kernel.lanes import half_bits, is_raised
from schelling_fss.model.kernel.streams import Stream, draw_batch
from schelling_fss.model.kernel.world import World

QUANTILES = 2**32 - 1  # each agent draws one of these, and its threshold follows from it
GUIDE_SHIFT = 20


class Population(NamedTuple):
    """Who is placed, and the distribution of their thresholds."""

    agents: int
    type_a: int
    cells: np.ndarray  # a type-A cell for each possible threshold, ascending
    cumulative: np.ndarray  # quantiles below cumulative[i] get cells[i] or an earlier one
    guide: np.ndarray  # where to start the search, by the upper bits of the quantile
    initial: np.ndarray  # 0, 1 or 2 for each site; empty for a random start


@inline
def _cell_at(population: Population, quantile: uint64) -> uint64:
    level = uint64(population.guide[quantile >> uint64(GUIDE_SHIFT)])
    while quantile >= population.cumulative[level]:
        level += uint64(1)
    return uint64(population.cells[level])


@kernel
def place(world: World, population: Population, stream: Stream) -> None:
    """Deal A, B or a vacancy to each site in turn, in proportion to what is left to deal.

    That is a uniform shuffle which walks through memory in order. Each site uses the same draws
    whatever the thresholds are, so the stream does not depend on the tolerance.
    """
    sites = world.size * world.size
    agents_left, type_a_left = uint64(population.agents), uint64(population.type_a)
    site = empty = uint64(0)
    only_cell, personal = uint64(population.cells[0]), population.cells.size > 1
    while int64(site) < sites and not is_raised(world.halt):
        for i in range(uint64(draw_batch(stream, sites - int64(site), QUANTILES))):
            card = uint64(stream.first[i])
            occupied, type_a = uint64(card < agents_left), uint64(card < type_a_left)
            if population.initial.size:
                kind = population.initial[site]
                occupied, type_a = uint64(kind != 0), uint64(kind == 1)
            cell = _cell_at(population, uint64(stream.second[i])) if personal else only_cell
            world.cells[site] = (cell + uint64(1) - type_a) * occupied
            world.vacancies[empty] = site  # kept only if the next line counts it
            empty += uint64(1) - occupied
            agents_left -= occupied
            type_a_left -= type_a
            site += uint64(1)


@inline
def _plan_moves(world: World, waiting: int, empty: int, stream: Stream) -> uint64:
    """Turn a batch of draws into sources and targets, in place, and return their number.

    Picking from the agents who still wait is the Fisher–Yates shuffle, done on the way.
    """
    count = uint64(draw_batch(stream, waiting, empty))
    for i in range(count):
        pick, slot = stream.first[i], stream.second[i]
        source, target = world.movers[pick], world.vacancies[slot]
        world.movers[pick] = world.movers[uint64(waiting - 1) - i]
        world.vacancies[slot] = source
        stream.first[i], stream.second[i] = source, target
    return count


@kernel
def move(world: World, movers: int, empty: int, stream: Stream, patch: bool) -> None:
    """One step. With `patch`, the counts are kept right; without, they await `recount`.

    Planning and carrying out are separate loops, so that no load waits for another's address
    and the CPU can overlap the cache misses of a large lattice.
    """
    sources, targets = stream.first, stream.second
    while movers and not is_raised(world.halt):
        count = _plan_moves(world, movers, empty, stream)
        movers -= int(int64(count))
        for i in range(count):
            source = sources[i]
            world.cells[targets[i]] = world.cells[source]
            world.cells[source] = 0
        if patch:
            for i in range(count):
                unit = 1 << (half_bits(world.counts) * int64(world.cells[targets[i]] & 1))
                patch_window(world, int64(sources[i]), -unit)
                patch_window(world, int64(targets[i]), unit)
