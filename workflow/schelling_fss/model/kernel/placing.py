"""Put the agents on the lattice, each with its threshold."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    count_ones,
    full_like,
    is_raised,
    lane_numbers,
    load,
    store,
    where,
    widen,
)
from schelling_fss.model.kernel.streams import Stream, draw_batch

QUANTILES = 2**32 - 1  # each agent draws one of these, and its threshold follows from it
GUIDE_SHIFT = 20
LANES = 16  # sites that one vector covers
FEW_LEVELS = 32  # up to this many thresholds, comparing with all is quicker than a search


class Population(NamedTuple):
    """How many agents are to be placed, and the distribution of their thresholds."""

    agents: int
    type_a: int
    cells: np.ndarray  # a type-A cell for each possible threshold, ascending
    cumulative: np.ndarray  # quantiles below cumulative[i] get cells[i] or an earlier one
    guide: np.ndarray  # where to start the search, by the upper bits of the quantile
    initial: np.ndarray  # 0, 1 or 2 for each site; empty for a random start


@inline
def _assign_kinds(draws: np.ndarray, count: int, agents: int, type_a: int) -> tuple[int, int]:
    """Replace each draw by 0, 1 or 2, and return how many agents and how many A are left.

    A draw below the number of A left gives an A; else one below the number of agents left, a B.
    Within a vector these numbers fall by less than its length, which seldom matters to any draw.
    """
    for first in range(0, count, LANES):
        vector = load(draws, first, LANES)
        latest = vector + lane_numbers(vector)
        occupied, is_a = bitmask(vector < agents), bitmask(vector < type_a)
        clear = (occupied == bitmask(latest < agents)) & (is_a == bitmask(latest < type_a))
        if clear and first + LANES <= count:
            kinds = where(vector < type_a, full_like(vector, 1), 2)
            store(draws, first, where(vector < agents, kinds, 0))
            agents -= count_ones(occupied)
            type_a -= count_ones(is_a)
            continue
        for i in range(uint64(first), uint64(min(first + LANES, count))):
            one_agent, one_a = int64(draws[i] < agents), int64(draws[i] < type_a)
            draws[i] = 2 * one_agent - one_a
            agents -= one_agent  # type: ignore[assignment]
            type_a -= one_a  # type: ignore[assignment]
    return agents, type_a


@inline
def _search_levels(population: Population, quantile: int) -> int:
    """The type-A cell of one quantile."""
    level = uint64(population.guide[quantile >> GUIDE_SHIFT])
    while quantile >= population.cumulative[level]:
        level += uint64(1)
    return population.cells[level]


@inline
def _scan_levels(population: Population, quantiles: Vector) -> Vector:
    """The type-A cells of a vector of quantiles."""
    cells = full_like(widen(quantiles, population.cells), population.cells[0])
    for level in range(uint64(1), uint64(population.cells.size)):
        below = quantiles < population.cumulative[level - uint64(1)]
        cells = where(below, cells, population.cells[level])
    return cells


@kernel
def place(
    cells: np.ndarray, sites: int, population: Population, stream: Stream, halt: np.ndarray
) -> None:
    """Give each site in turn an A, a B or a vacancy, in proportion to how many of each are left.

    That is a uniform shuffle which walks through memory in order. Each site uses the same draws
    whatever the thresholds are, so the stream does not depend on the tolerance.
    """
    kinds, quantiles = stream.first, stream.second
    levels = population.cells.size
    site, left = 0, (population.agents, population.type_a)
    while site < sites and not is_raised(halt):
        count = draw_batch(stream, sites - site, QUANTILES)
        if population.initial.size:
            for i in range(uint64(count)):
                kinds[i] = population.initial[uint64(site) + i]
        else:
            left = _assign_kinds(kinds, count, *left)
        if levels > FEW_LEVELS:
            for i in range(uint64(count)):
                cells[uint64(site) + i] = _search_levels(population, quantiles[i])
        for first in range(0, count, LANES):
            kind = load(kinds, first, LANES)
            agents = widen(kind, cells) - 1
            if levels > FEW_LEVELS:
                agents = agents + widen(load(cells, site + first, LANES), kinds)
            else:
                agents = agents + _scan_levels(population, load(quantiles, first, LANES))
            agents = where(lane_numbers(kind) < count - first, agents, 0)
            store(cells, site + first, where(kind != 0, agents, 0))
        site += count
