"""What `moore` and `wide` share in judging.

Every unsatisfied agent moves. So whoever is unsatisfied after a step has either just arrived or
seen a neighbour come or go: only stale segments can hold movers. Judging those alone gives the
same movers as judging all, and hence the same trajectory.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import bitmask, count_ones, full_like, load, store
from schelling_fss.model.kernel.world import SEGMENT, Segments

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
