"""Passes over the whole board."""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import kernel
from schelling_fss.model.kernel.lanes import (
    bitmask,
    load,
    lowest_one,
    store,
    sum_of_ratios,
    where,
)
from schelling_fss.model.turns.board import (
    KIND,
    QUEUED,
    RUN,
    Board,
    are_agents,
    end,
    own_neighbours,
    site_at,
    unsatisfied,
)
from schelling_fss.model.turns.primitives import at_least, put


@kernel
def queue_movers(board: Board, queue: np.ndarray, everyone: bool) -> int:
    """Queue all agents or the unsatisfied ones, flag just those as queued, and count them."""
    waiting = 0
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN) & ~QUEUED
        counts = load(board.counts, site, RUN)
        queued = are_agents(cells) if everyone else unsatisfied(board, site, cells, counts)
        store(board.cells, site, where(queued, cells | QUEUED, cells))
        flags = bitmask(queued)
        while flags:
            put(queue, waiting, site + lowest_one(flags))
            waiting += 1
            flags &= flags - uint64(1)
    return waiting


@kernel
def summed_shares(board: Board) -> float:
    """Σ like / occupied over agents, with 1 for an isolated one: the measure behind S."""
    total = 0.0
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN)
        like, occupied = own_neighbours(board, site, cells, load(board.counts, site, RUN))
        like = where(occupied != 0, like, 1)
        total += sum_of_ratios(where(are_agents(cells), like, 0), at_least(occupied, 1))
    return total


@kernel
def copy_lattice(board: Board, lattices: np.ndarray, start: int) -> None:
    """Write the lattice as 0, 1, 2, … to `lattices[start:]`, overshooting by up to `RUN`."""
    size = board.size
    for row in range(size):
        for column in range(0, size, RUN):
            cells = load(board.cells, site_at(board, row, column), RUN)
            values = where(are_agents(cells), (cells & KIND) + 1, 0)
            store(lattices, start + row * size + column, values)
