"""One step: each mover, in random order, takes a random vacancy and leaves one."""

import numpy as np
from numpy import int64, uint64

from schelling_fss.model.kernel import moore, wide
from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.counting import patch_row
from schelling_fss.model.kernel.lanes import half_bits, is_raised, prefetch
from schelling_fss.model.kernel.streams import Stream, draw_batch
from schelling_fss.model.kernel.world import CELL_BITS, Grid, Lists

NEAR_SITES = 2**18  # up to this many sites, the lattice and its lists stay in the CPU's cache
AHEAD = 24  # how many moves before its use an entry is fetched


@inline
def _exchange(
    movers: np.ndarray, vacancies: np.ndarray, last: uint64, pick: int, slot: int
) -> tuple[uint64, uint64]:
    """Take a mover and a vacancy from their lists. The mover's entry becomes a vacancy's.

    Picking from the agents who still wait is the Fisher–Yates shuffle, done on the way.
    """
    mover, vacancy = movers[pick], vacancies[slot]
    movers[pick], vacancies[slot] = movers[last], mover
    return uint64(mover), uint64(vacancy)


@inline
def _move_quickly(
    cells: np.ndarray, lists: Lists, stream: Stream, waiting: int, count: int
) -> None:
    """A batch of moves in the commonest case: packed entries, all in cache, nothing to patch."""
    last = uint64(waiting)
    for i in range(uint64(count)):
        last -= uint64(1)
        mover, vacancy = _exchange(
            lists.movers, lists.vacancies, last, stream.first[i], stream.second[i]
        )
        cells[vacancy >> uint64(CELL_BITS)] = mover  # only its lowest bits fit


@inline
def _move_and_note(
    cells: np.ndarray, lists: Lists, stream: Stream, waiting: int, count: int
) -> None:
    """A batch of moves in any case. Their sources and targets take the place of the draws.

    The lists and the lattice have a loop each, so that memory can be fetched ahead of its use.
    """
    cell_bits = uint64(CELL_BITS if lists.packed else 0)
    sources, targets = stream.first, stream.second
    for i in range(uint64(count)):
        prefetch(lists.movers, stream.first[i + uint64(AHEAD)])
        prefetch(lists.vacancies, stream.second[i + uint64(AHEAD)])
        last = uint64(waiting - 1) - i
        mover, vacancy = _exchange(
            lists.movers, lists.vacancies, last, stream.first[i], stream.second[i]
        )
        sources[i], targets[i] = mover, vacancy >> cell_bits
        prefetch(cells, targets[i])
    for i in range(uint64(count)):
        source = uint64(sources[i])
        if lists.packed:
            cells[targets[i]], sources[i] = source, source >> cell_bits
        else:
            cells[targets[i]], cells[source] = cells[source], 0


@kernel
def _patch(grid: Grid, stale: np.ndarray, stream: Stream, count: int, mark: bool) -> None:
    """Bring the row sums up to date with a batch of moves."""
    for i in range(uint64(count)):
        prefetch(grid.rows, stream.first[i + uint64(AHEAD)])
        prefetch(grid.rows, stream.second[i + uint64(AHEAD)])
        source, target = int64(stream.first[i]), int64(stream.second[i])
        unit = 1 << (half_bits(grid.rows) * int64(grid.cells[uint64(target)] & 1))
        patch_row(grid, source, -unit)
        patch_row(grid, target, unit)
    if mark:
        for sites in (stream.first, stream.second):
            for i in range(uint64(count)):
                if grid.radius == 1:
                    moore.mark_stale(grid.size, stale, int64(sites[i]))
                else:
                    wide.mark_stale(grid.size, grid.radius, stale, int64(sites[i]))


@kernel
def move(
    grid: Grid,
    lists: Lists,
    stale: np.ndarray,
    stream: Stream,
    halt: np.ndarray,
    movers: int,
    empty: int,
    patch: bool,
    mark: bool,
) -> None:
    """Move the listed agents. `patch` keeps the row sums right, and `mark` the stale flags too."""
    while movers and not is_raised(halt):
        count = draw_batch(stream, movers, empty)
        if lists.packed and grid.cells.size <= NEAR_SITES and not patch:
            _move_quickly(grid.cells, lists, stream, movers, count)
        else:
            _move_and_note(grid.cells, lists, stream, movers, count)
        if patch:
            _patch(grid, stale, stream, count, mark)
        movers -= count
