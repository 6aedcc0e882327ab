"""Find the unsatisfied agents from the counts, a segment at a time, and list them in order.

Every unsatisfied agent moves. So whoever is unsatisfied after a step has either just arrived or
seen a neighbour come or go: only stale segments can hold movers. Judging those alone gives the
same list as judging all, and hence the same trajectory.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    count_ones,
    full_like,
    half_bits,
    load,
    lowest_one,
    store,
    sum_of_scaled_ratios,
    where,
    widen,
)
from schelling_fss.model.kernel.world import SEGMENT, World

# Satisfaction is summed in these units. 840 is a multiple of 1 to 8, so Moore sums are exact;
# elsewhere each term is within 10⁻⁶, which only the plateau rule sees.
SCALE = 840 * 1024

# Row b starts with the positions of the set bits of the byte b.
_SET_BITS = (
    np.argsort(~np.arange(256)[:, None] >> np.arange(8) & 1, kind="stable").astype("u1").ravel()
)


class Standard(NamedTuple):
    """What agents are judged by."""

    numerator: int
    denominator: int  # 0: each cell carries its own threshold
    track_satisfaction: bool


@inline
def _neighbourhoods(world: World, site: int) -> tuple[Vector, Vector, Vector]:
    """A segment's cells, like neighbours and occupied neighbours; both are 0 at a vacancy."""
    half = half_bits(world.counts)
    cells, counts = load(world.cells, site, SEGMENT), load(world.counts, site, SEGMENT)
    type_a, type_b = counts & ((1 << half) - 1), counts >> half
    same = where((cells & 1) == 0, type_a, type_b) - 1
    return cells, where(cells != 0, same, 0), where(cells != 0, type_a + type_b - 1, 0)


@inline
def _unsatisfied(world: World, standard: Standard, site: int) -> uint64:
    """A bit a site: same / occupied < p / q, cross-multiplied so that ties are exact."""
    cells, same, occupied = _neighbourhoods(world, site)
    if standard.denominator:
        return bitmask(same * standard.denominator < occupied * standard.numerator)
    half = half_bits(world.cells)
    numerators = widen((cells & ((1 << half) - 1)) >> 1, world.counts)
    denominators = widen(cells >> half, world.counts)
    wanted = widen(occupied, world.cells) * numerators
    return bitmask(widen(same, world.cells) * denominators < wanted)


@inline
def satisfaction_ratios(world: World, site: int) -> tuple[Vector, Vector]:
    """A segment's satisfactions as fractions: 1/1 for an isolated agent, 0/1 for a vacancy."""
    cells, same, occupied = _neighbourhoods(world, site)
    present = where(cells != 0, full_like(same, 1), 0)
    return where(occupied == 0, present, same), where(occupied != 0, occupied, 1)


@inline
def _list_movers(world: World, listed: int, site: int, flags: uint64) -> int:
    """Append the flagged sites, eight flags at a time and without a branch on any of them."""
    base = full_like(load(world.movers, 0, 8), site)
    for first in range(0, SEGMENT, 8):
        byte = (flags >> uint64(first)) & uint64(255)
        offsets = widen(load(_SET_BITS, byte * uint64(8), 8), world.movers)
        store(world.movers, listed, offsets + base + first)
        listed += count_ones(byte)
    return listed


@inline
def _judge(world: World, standard: Standard, segment: int, listed: int) -> tuple[int, int]:
    """The new length of the list of movers, and the change in summed satisfaction."""
    site, change = segment * SEGMENT, 0
    flags = _unsatisfied(world, standard, site)
    if standard.track_satisfaction:
        same, occupied = satisfaction_ratios(world, site)
        total = sum_of_scaled_ratios(same, occupied, SCALE)
        change = total - world.satisfaction[uint64(segment)]
        world.satisfaction[uint64(segment)] = total
    if flags:
        listed = _list_movers(world, listed, site, flags)
    return listed, change


@kernel
def judge(world: World, standard: Standard, everywhere: bool) -> tuple[int, int]:
    """Judge all segments, or the stale ones: (movers, change in summed satisfaction)."""
    segments = (world.size * world.size + SEGMENT - 1) // SEGMENT
    listed = total_change = 0
    for first in range(0, segments, SEGMENT):
        stale = load(world.stale, first, SEGMENT)
        store(world.stale, first, full_like(stale, 0))
        pending = bitmask(stale != 0)
        if everywhere:
            pending = ~uint64(0) >> uint64(max(0, first + SEGMENT - segments))
        while pending:
            listed, change = _judge(world, standard, first + lowest_one(pending), listed)
            total_change += change
            pending &= pending - uint64(1)
    return listed, total_change
