"""Turn flags into lists of sites. Packed entries take their agents off the lattice."""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.judging import first_bits, take_flags
from schelling_fss.model.kernel.lanes import (
    bitmask,
    count_ones,
    flags_of,
    full_like,
    lane_numbers,
    load,
    lowest_one,
    store,
    where,
    widen,
)
from schelling_fss.model.kernel.shuffles import (
    compress,
    compresses_quickly,
    permute,
    permutes_quickly,
)
from schelling_fss.model.kernel.world import SEGMENT, SITE_BITS, Lists, Segments

ENTRIES = 16  # in one vector
FEW = 2  # up to this many sites of a segment are listed faster one by one
# For each byte, eight positions: those of its set bits come first.
_SET_BITS = np.array(
    [sorted(range(8), key=lambda bit: ~byte >> bit & 1) for byte in range(256)], np.uint8
).ravel()


@inline
def _append(
    cells: np.ndarray, lists: Lists, to: np.ndarray, end: int, start: int, bits: uint64
) -> int:
    """Append `start + i` for each set bit i, and return the list's length."""
    if compresses_quickly() and lists.packed and cells.itemsize == 1:
        segment, flags, scratch = load(cells, start, SEGMENT), flags_of(bits), lists.scratch
        store(cells, start, where(flags, full_like(segment, 0), segment))
        store(scratch, 0, compress(lane_numbers(segment), flags))
        store(scratch, SEGMENT, compress(segment, flags))
        for i in range(0, count_ones(bits), ENTRIES):
            sites = widen(load(scratch, i, ENTRIES), to) + start
            lifted = widen(load(scratch, SEGMENT + i, ENTRIES), to)
            store(to, end + i, sites | (lifted << SITE_BITS))
        return end + count_ones(bits)
    if permutes_quickly() and lists.packed and cells.itemsize == 1 and count_ones(bits) > FEW:
        for i in range(0, SEGMENT, 8):
            chosen, lifted = (bits >> uint64(i)) & uint64(255), widen(load(cells, start + i, 8), to)
            entries = (lane_numbers(lifted) + (start + i)) | (lifted << SITE_BITS)
            store(to, end, permute(entries, widen(load(_SET_BITS, chosen * uint64(8), 8), to)))
            end += count_ones(chosen)
        segment = load(cells, start, SEGMENT)
        store(cells, start, where(flags_of(bits), full_like(segment, 0), segment))
        return end
    while bits:
        entry = site = uint64(start + lowest_one(bits))
        if lists.packed:
            entry |= uint64(cells[site]) << uint64(SITE_BITS)
            cells[site] = 0
        to[uint64(end)] = entry
        end += 1
        bits &= bits - uint64(1)
    return end


@kernel
def list_movers(cells: np.ndarray, segments: Segments, lists: Lists) -> None:
    """Fill `lists.movers` from the latest judgement."""
    listed = 0
    for first in range(0, lists.starts.size, SEGMENT):
        pending = take_flags(segments.flagged, first)
        while pending:
            segment = uint64(first + lowest_one(pending))
            pending &= pending - uint64(1)
            start, bits = np.int64(lists.starts[segment]), segments.unsatisfied[segment]
            listed = _append(cells, lists, lists.movers, listed, start, bits)


@kernel
def list_vacancies(cells: np.ndarray, sites: int, lists: Lists) -> None:
    listed = 0
    for start in range(0, sites, SEGMENT):
        bits = bitmask(load(cells, start, SEGMENT) == 0) & first_bits(sites - start)
        listed = _append(cells, lists, lists.vacancies, listed, start, bits)
