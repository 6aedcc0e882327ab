"""Passes over the whole board."""

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    load,
    lowest_one,
    store,
    sum_of_ratios,
    where,
)
from schelling_fss.model.turns.board import (
    CALLED,
    RUN,
    Board,
    end,
    halves,
    site_at,
    unsatisfied,
)
from schelling_fss.model.turns.primitives import at_least, put


@inline
def _agents(cells: Vector) -> Vector:
    return (cells >> 2) != 0


@kernel
def call_movers(board: Board, queue: np.ndarray, everyone: bool) -> int:
    """Queue all agents or the unsatisfied ones, flag just those as called, and count them."""
    waiting = 0
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN) & ~CALLED
        counts = load(board.counts, site, RUN)
        called = _agents(cells) if everyone else unsatisfied(board, cells, counts)
        store(board.cells, site, where(called, cells | CALLED, cells))
        flags = bitmask(called)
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
        type_a, type_b = halves(board, load(board.counts, site, RUN))
        like = where(type_a + type_b != 0, where((cells & 1) == 0, type_a, type_b), 1)
        total += sum_of_ratios(where(_agents(cells), like, 0), at_least(type_a + type_b, 1))
    return total


@kernel
def photograph(board: Board, lattices: np.ndarray, start: int) -> None:
    """Write the lattice as 0, 1 and 2 to `lattices[start:]`, overshooting by up to `RUN`."""
    size = board.size
    for row in range(size):
        for column in range(0, size, RUN):
            cells = load(board.cells, site_at(board, row, column), RUN)
            store(lattices, start + row * size + column, where(_agents(cells), (cells & 1) + 1, 0))
