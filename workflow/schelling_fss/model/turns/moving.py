"""Carry out a move: patch the counts of two windows, and report the sites that need a look."""

from typing import NamedTuple

import numpy as np
from numpy import int64, uint64

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import bitmask, count_ones, load, store, widen
from schelling_fss.model.turns.board import (
    CALLED,
    STRIP,
    VACANT,
    Board,
    coordinates,
    unit,
    unsatisfied,
)
from schelling_fss.model.turns.scalars import get, put

# Row b starts with the positions of the set bits of the byte b.
_SET_LANES = np.array(
    [sorted(range(STRIP), key=lambda lane: not byte >> lane & 1) for byte in range(256)], np.uint8
).ravel()


class Watch(NamedTuple):
    """Which sites of the two windows a move reports."""

    agents: bool  # those that are unsatisfied and have not been called
    vacancies: bool
    reported: np.ndarray  # room for the sites; one may appear twice


@inline
def _patch_window(board: Board, watch: Watch, centre: int, change: int, reports: int) -> int:
    width = 2 * board.radius + 1
    corner, part = centre - board.radius * (board.stride + 1), 0
    for top in range(corner, corner + width, STRIP):
        site = top
        for _ in range(width):
            inside = load(board.stencil, part, STRIP)
            counts = load(board.counts, site, STRIP) + (inside & change)
            store(board.counts, site, counts)
            if watch.agents or watch.vacancies:
                cells, flags = load(board.cells, site, STRIP), uint64(0)
                if watch.agents:
                    flags |= bitmask(unsatisfied(board, cells, counts) & ((cells & CALLED) == 0))
                if watch.vacancies:
                    flags |= bitmask(cells == VACANT)
                flags &= bitmask(inside != 0)
                lanes = widen(load(_SET_LANES, int64(flags) * STRIP, STRIP), watch.reported)
                store(watch.reported, reports, lanes + site)
                reports += count_ones(flags)
            site += board.stride
            part += STRIP
    return reports


@inline
def _to_image(board: Board, position: int) -> int:
    """The shift to where a row or column reappears within r of the other edge; 0 if nowhere."""
    if position < board.radius:
        return board.size
    return -board.size if position >= board.size - board.radius else 0


@inline
def _patch_around(board: Board, watch: Watch, site: int, change: int, reports: int) -> int:
    """What a window loses to the wall of a periodic lattice, the windows of its images add."""
    down = across = 0
    if board.period == board.size:
        row, column = coordinates(board, site)
        down, across = _to_image(board, row) * board.stride, _to_image(board, column)
    centre = site + down + across
    while True:
        reports = _patch_window(board, watch, centre, change, reports)
        if centre == site:
            return reports
        if centre == site + down:
            centre += across - down
        elif across:
            centre -= across


@inline
def move(board: Board, watch: Watch, source: int, target: int) -> int:
    """Move an agent, and return how many sites `watch.reported` then holds."""
    cell = get(board.cells, source)
    put(board.cells, source, VACANT)
    put(board.cells, target, cell)
    change = unit(board, cell & 1)
    reports = _patch_around(board, watch, source, -change, 0)
    return _patch_around(board, watch, target, change, reports)
