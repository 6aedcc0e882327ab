"""Turn flags into lists of sites. Packed entries take their agents off the lattice."""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.judging import first_bits, take_flags
from schelling_fss.model.kernel.lanes import (
    bitmask,
    compress,
    count_ones,
    cpu_has,
    flags_of,
    full_like,
    lane_numbers,
    load,
    lowest_one,
    permute,
    store,
    where,
    widen,
)
from schelling_fss.model.kernel.world import CELL_BITS, SEGMENT, Lists, Segments

ENTRIES = 16  # in one vector
# For each byte, eight positions: those of its set bits come first.
_SET_BITS = np.array(
    [sorted(range(8), key=lambda bit: ~byte >> bit & 1) for byte in range(256)], np.uint8
).ravel()


@inline
def _compress_cells(
    cells: np.ndarray, scratch: np.ndarray, to: np.ndarray, end: int, start: int, bits: uint64
) -> None:
    """Choose among a segment's cells all at once, and make entries of the chosen ones."""
    segment = load(cells, start, SEGMENT)
    store(scratch, 0, compress(lane_numbers(segment), bits))
    store(scratch, SEGMENT, compress(segment, bits))
    for i in range(0, count_ones(bits), ENTRIES):
        sites = widen(load(scratch, i, ENTRIES), to) + start
        store(to, end + i, (sites << CELL_BITS) | widen(load(scratch, SEGMENT + i, ENTRIES), to))


@inline
def _compress_entries(
    cells: np.ndarray, scratch: np.ndarray, to: np.ndarray, end: int, start: int, bits: uint64
) -> None:
    """Make entries of all cells, and choose among sixteen at a time."""
    sites = (lane_numbers(widen(load(cells, start, ENTRIES), to)) + start) << CELL_BITS
    for i in (0, 16, 32, 48):  # LLVM would not unroll a range
        chosen = (bits >> uint64(i)) & uint64(2**ENTRIES - 1)
        entries = (sites + (i << CELL_BITS)) | widen(load(cells, start + i, ENTRIES), to)
        store(to, end, compress(entries, chosen))
        end += count_ones(chosen)


@inline
def _permute_entries(
    cells: np.ndarray, scratch: np.ndarray, to: np.ndarray, end: int, start: int, bits: uint64
) -> None:
    """Make entries of all cells, and choose among eight at a time, by a table."""
    sites = (lane_numbers(widen(load(cells, start, 8), to)) + start) << CELL_BITS
    for i in range(0, SEGMENT, 8):
        chosen = (bits >> uint64(i)) & uint64(255)
        entries = (sites + (i << CELL_BITS)) | widen(load(cells, start + i, 8), to)
        store(to, end, permute(entries, widen(load(_SET_BITS, chosen * uint64(8), 8), to)))
        end += count_ones(chosen)


# The quickest of the three on this CPU, and up to how many sites are listed faster one by one.
if cpu_has("avx512vbmi2"):
    _write_entries, FEW = _compress_cells, 0
elif cpu_has("avx512f"):
    _write_entries, FEW = _compress_entries, 0
else:
    _write_entries, FEW = _permute_entries, 2 if cpu_has("avx2") else SEGMENT


@inline
def _append(
    cells: np.ndarray, lists: Lists, to: np.ndarray, end: int, start: int, bits: uint64
) -> int:
    """Append `start + i` for each set bit i, and return the list's length."""
    if lists.packed and cells.itemsize == 1 and count_ones(bits) > FEW:
        segment = load(cells, start, SEGMENT)
        _write_entries(cells, lists.scratch, to, end, start, bits)
        store(cells, start, where(flags_of(bits), full_like(segment, 0), segment))
        return end + count_ones(bits)
    while bits:
        entry = site = uint64(start + lowest_one(bits))
        if lists.packed:
            entry = (site << uint64(CELL_BITS)) | uint64(cells[site])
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
