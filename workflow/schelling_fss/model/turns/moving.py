"""Carry out a move: patch the counts of two windows, and report the sites that need a look."""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import Vector, bitmask, load, lowest_one, store
from schelling_fss.model.turns.board import (
    CALLED,
    STRIP,
    VACANT,
    Board,
    coordinates,
    unit,
    unsatisfied,
)
from schelling_fss.model.turns.primitives import get, put, rarely


class Watch(NamedTuple):
    """Which sites of the two windows a move reports. A site may be reported twice."""

    agents: bool  # those that are unsatisfied and have not been called
    vacancies: bool  # those whose shares change, and the site that the mover leaves
    tiles: np.ndarray  # in pairs: the corner of a tile of 8 × 8 sites, and a bit for each report


@inline
def _changes_share(board: Board, others: Vector, kind: int) -> Vector:
    """Does one more agent of this kind change the shares of sites that have these counts?"""
    unlike = -1 if board.least_total > 1 else (unit(board, 1) - 1) * unit(board, 1 - kind)
    return ((others & unlike) != 0) | (others == 0)


@inline
def _patch_window(board: Board, watch: Watch, centre: int, kind: int, sign: int, used: int) -> int:
    """Add or remove an agent, tile by tile. `used` is the length of `watch.tiles` so far."""
    change, origin = sign * unit(board, kind), centre - board.radius * (board.stride + 1)
    part = tile = 0
    while True:
        site = corner = origin + get(board.tiling, tile)
        last, flags, bit = get(board.tiling, tile + 1), uint64(0), uint64(0)
        while True:
            inside, before = load(board.stencil, part, STRIP), load(board.counts, site, STRIP)
            counts = before + (inside & change)
            store(board.counts, site, counts)
            if watch.agents:
                cells = load(board.cells, site, STRIP)
                flags |= bitmask(unsatisfied(board, cells, counts) & ((cells & CALLED) == 0)) << bit
            if watch.vacancies:
                vacant = (load(board.cells, site, STRIP) == VACANT) & (inside != 0)
                others = before if sign > 0 else counts
                flags |= bitmask(vacant & _changes_share(board, others, kind)) << bit
            site += board.stride
            bit += uint64(STRIP)
            part += STRIP
            if part == last:
                break
        if watch.agents or watch.vacancies:
            put(watch.tiles, used, corner)
            put(watch.tiles, used + 1, flags)
            used += 2
        tile += 2
        if tile == board.tiling.size:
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
    down = across = 0
    if board.period == board.size:
        row, column = coordinates(board, site)
        down, across = _to_image(board, row) * board.stride, _to_image(board, column)
    image_down, image_across = down, across
    while True:
        used = _patch_window(board, watch, site + image_down + image_across, kind, sign, used)
        if not rarely(image_down | image_across != 0):
            return used
        if image_across:
            image_across = 0
        else:
            image_down, image_across = 0, across


@inline
def move(board: Board, watch: Watch, source: int, target: int) -> int:
    """Move an agent, and return how much of `watch.tiles` then holds reports."""
    cell, used = get(board.cells, source), 0
    if watch.vacancies:
        put(watch.tiles, 0, source)
        put(watch.tiles, 1, 1)
        used = 2
    used = _patch_around(board, watch, source, cell & 1, -1, used)
    used = _patch_around(board, watch, target, cell & 1, 1, used)
    # Last, since a vector that overlaps a fresh scalar store must wait for it.
    put(board.cells, source, VACANT)
    put(board.cells, target, cell)
    return used


@inline
def reported_site(board: Board, corner: int, flags: int) -> int:
    """The site of the lowest of a tile's flags."""
    lane = lowest_one(flags)
    return corner + (lane >> 3) * board.stride + (lane & 7)
