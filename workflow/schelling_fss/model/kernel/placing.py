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
HAND = 16  # cards that are dealt at once
FEW_LEVELS = 32  # up to this many thresholds, comparing with all is quicker than a search


class Population(NamedTuple):
    """Who is placed, and the distribution of their thresholds."""

    agents: int
    type_a: int
    cells: np.ndarray  # a type-A cell for each possible threshold, ascending
    cumulative: np.ndarray  # quantiles below cumulative[i] get cells[i] or an earlier one
    guide: np.ndarray  # where to start the search, by the upper bits of the quantile
    initial: np.ndarray  # 0, 1 or 2 for each site; empty for a random start


@inline
def _deal(cards: np.ndarray, count: int, agents: int, type_a: int) -> tuple[int, int]:
    """Replace each card by 0, 1 or 2, and return how many agents and how many A are left to deal.

    A card below the number of A left is an A; else one below the number of agents left is a B.
    Within a hand these numbers fall by less than its length, which seldom matters to any card.
    """
    for first in range(0, count, HAND):
        hand = load(cards, first, HAND)
        latest = hand + lane_numbers(hand)
        occupied, is_a = bitmask(hand < agents), bitmask(hand < type_a)
        clear = (occupied == bitmask(latest < agents)) & (is_a == bitmask(latest < type_a))
        if clear and first + HAND <= count:
            kinds = where(hand < type_a, full_like(hand, 1), 2)
            store(cards, first, where(hand < agents, kinds, 0))
            agents -= count_ones(occupied)
            type_a -= count_ones(is_a)
            continue
        for i in range(uint64(first), uint64(min(first + HAND, count))):
            one_agent, one_a = int64(cards[i] < agents), int64(cards[i] < type_a)
            cards[i] = 2 * one_agent - one_a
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
    """The type-A cells of a hand of quantiles."""
    cells = full_like(widen(quantiles, population.cells), population.cells[0])
    for level in range(uint64(1), uint64(population.cells.size)):
        below = quantiles < population.cumulative[level - uint64(1)]
        cells = where(below, cells, population.cells[level])
    return cells


@kernel
def place(
    cells: np.ndarray, sites: int, population: Population, stream: Stream, halt: np.ndarray
) -> None:
    """Deal A, B or a vacancy to each site in turn, in proportion to what is left to deal.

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
            left = _deal(kinds, count, *left)
        if levels > FEW_LEVELS:
            for i in range(uint64(count)):
                cells[uint64(site) + i] = _search_levels(population, quantiles[i])
        for first in range(0, count, HAND):
            kind = load(kinds, first, HAND)
            agents = widen(kind, cells) - 1
            if levels > FEW_LEVELS:
                agents = agents + widen(load(cells, site + first, HAND), kinds)
            else:
                agents = agents + _scan_levels(population, load(quantiles, first, HAND))
            agents = where(lane_numbers(kind) < count - first, agents, 0)
            store(cells, site + first, where(kind != 0, agents, 0))
        site += count
