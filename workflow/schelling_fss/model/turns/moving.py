"""Carry out a move: patch the counts of two windows, and report the sites that need a look."""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import Vector, bitmask, load, lowest_one, prefetch, store
from schelling_fss.model.turns.board import (
    KIND,
    QUEUED,
    STRIP,
    VACANT,
    Board,
    coordinates,
    groups,
    is_narrow,
    plane_of,
    unit,
    unsatisfied,
)
from schelling_fss.model.turns.primitives import get, put, rarely


class Watch(NamedTuple):
    """Which sites of the two windows a move reports. A site may be reported twice."""

    agents: bool  # those that are unsatisfied and are not yet in the queue
    vacancies: bool  # those whose shares change
    tiles: np.ndarray  # in pairs: the corner of a tile of 8 × 8 sites, and a bit for each report


@inline
def _changes_share(board: Board, others: Vector, kind: int) -> Vector:
    """May one more agent of this kind change the shares of sites that have these counts?"""
    always = board.least_total > 1 or groups(board) > 2
    unlike = -1 if always else (unit(board, 1) - 1) * unit(board, 1 - kind)
    return ((others & unlike) != 0) | (others == 0)


@inline
def _patch_tile(
    board: Board, watch: Watch, site: int, part: int, rows: int, kind: int, sign: int
) -> uint64:
    """Patch the rows from `site` down by the stencil from `part` on, and return the reports."""
    change, flags, bit = sign * unit(board, kind), uint64(0), 0
    while True:
        inside, before = load(board.stencil, part + bit, STRIP), load(board.counts, site, STRIP)
        counts = before + (inside & change)
        store(board.counts, site, counts)
        if groups(board) > 2:
            own = plane_of(board, kind) + site
            store(board.counts, own, load(board.counts, own, STRIP) + (inside & sign))
        cells = load(board.cells, site, STRIP)
        if watch.agents:
            unqueued = (cells & QUEUED) == 0
            flags |= bitmask(unsatisfied(board, site, cells, counts) & unqueued) << uint64(bit)
        if watch.vacancies:
            changed = _changes_share(board, before if sign > 0 else counts, kind) & (inside != 0)
            flags |= bitmask(changed & (cells == VACANT)) << uint64(bit)
        site += board.stride
        bit += STRIP
        if bit == rows * STRIP:
            return flags


@inline
def _patch_window(board: Board, watch: Watch, centre: int, kind: int, sign: int, used: int) -> int:
    """Add or remove an agent, tile by tile. `used` is the length of `watch.tiles` so far."""
    width, origin = 2 * board.radius + 1, centre - board.radius * (board.stride + 1)
    tiled = 1 if is_narrow(board) else width  # the compiler then drops both loops
    for column in range(0, tiled, STRIP):
        for row in range(0, tiled, STRIP):
            corner, part = origin + row * board.stride + column, column * width + row * STRIP
            rows = width if is_narrow(board) else min(STRIP, width - row)
            put(watch.tiles, used, corner)
            put(watch.tiles, used + 1, _patch_tile(board, watch, corner, part, rows, kind, sign))
            used += 2
    return used


@inline
def _to_image(board: Board, position: int) -> int:
    """The shift to where a row or column reappears within r of the other edge; 0 if nowhere."""
    if position < board.radius:
        return board.size
    return -board.size if position >= board.size - board.radius else 0


@inline
def _patch_around(board: Board, watch: Watch, site: int, kind: int, sign: int, used: int) -> int:
    """What a window loses to the wall of a periodic lattice, the windows of its images add."""
    if board.period == board.size:
        row, column = coordinates(board, site)
        down, across = _to_image(board, row) * board.stride, _to_image(board, column)
        if rarely(down | across != 0):
            shifts = down + across, down, across
            for image in range(3 if down and across else 1):
                used = _patch_window(board, watch, site + shifts[image], kind, sign, used)
    return _patch_window(board, watch, site, kind, sign, used)


@inline
def fetch_around(board: Board, site: int) -> None:
    """Ask the CPU for the memory that a move from or to this site touches first."""
    for row in (site - board.stride, site, site + board.stride):
        prefetch(board.cells, row)
        prefetch(board.counts, row)


@inline
def move(board: Board, watch: Watch, source: int, target: int) -> int:
    """Move an agent, and return how much of `watch.tiles` then holds reports."""
    cell = get(board.cells, source)
    used = _patch_around(board, watch, source, cell & KIND, -1, 0)
    used = _patch_around(board, watch, target, cell & KIND, 1, used)
    # Last, since a vector that overlaps a fresh scalar store must wait for it.
    put(board.cells, source, VACANT)
    put(board.cells, target, cell)
    return used


@inline
def reported_site(board: Board, corner: int, flags: int) -> int:
    """The site of the lowest of a tile's flags."""
    lane = lowest_one(flags)
    return corner + (lane >> 3) * board.stride + (lane & 7)
