"""Set up a trial: deal the agents onto the board, and count everyone's neighbours."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from schelling_fss.model import thresholds
from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import full_like, is_raised, load, store
from schelling_fss.model.kernel.streams import Stream, draw_batch
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import RUN, Board, encode, end, site_at, unit
from schelling_fss.model.turns.primitives import get, put

QUANTILES = 2**32 - 1  # each agent draws one of these, and its threshold follows from it


class Deck(NamedTuple):
    """Who is dealt."""

    agents: int
    type_a: int
    cells: np.ndarray  # a type-A cell for each threshold that can be drawn, ascending
    lowest: np.ndarray  # the lowest quantile that gives each of them
    initial: np.ndarray  # 0, 1 or 2 for each site; empty for a random start


@lru_cache(maxsize=4)
def new_deck(point: Point) -> Deck:
    if thresholds.is_uniform(point):
        fraction = thresholds.next_fraction(point.tolerance, point.neighbours)
        numerators, denominators = np.array(fraction)[:, None]
        shares = np.ones(1)
    else:
        numerators, denominators = thresholds.levels(point.radius)
        shares = thresholds.share_up_to(point, numerators / denominators)
    edges = np.rint(np.append(0, shares) * QUANTILES).astype(np.uint32)
    possible = edges[1:] > edges[:-1]
    cells = encode(numerators, denominators, point.radius)[possible]
    initial = np.frombuffer(point.initial or b"", np.uint8)
    return Deck(point.agents, point.type_a, cells, edges[:-1][possible], initial)


@inline
def _cell_at(deck: Deck, quantile: int) -> int:
    level, span = 0, deck.cells.size
    while span > 1:
        half = span >> 1
        level += half * (get(deck.lowest, level + half) <= quantile)
        span -= half
    return get(deck.cells, level)


@kernel
def deal(
    board: Board,
    deck: Deck,
    stream: Stream,
    vacancies: np.ndarray,
    units: np.ndarray,
    halt: np.ndarray,
) -> None:
    """Fill the cells, the list of vacancies, and `units`: what each site adds to a count.

    The draws are those of the paper's engine, so one seed starts all rule sets alike.
    """
    sites, agents, type_a = board.size * board.size, deck.agents, deck.type_a
    site, column, dealt, empty = board.origin, 0, 0, 0
    while dealt < sites and not is_raised(halt):
        for i in range(draw_batch(stream, sites - dealt, QUANTILES)):
            card = get(stream.first, i)
            present, kind = int(card < agents), int(card >= type_a)
            if deck.initial.size:
                present, kind = int(get(deck.initial, dealt) != 0), get(deck.initial, dealt) >> 1
            put(board.cells, site, (_cell_at(deck, get(stream.second, i)) + kind) * present)
            put(units, site, unit(board, kind) * present)
            put(vacancies, empty, site)  # kept only if the next line counts it
            empty += 1 - present
            agents -= present
            type_a -= 1 - kind
            site, column, dealt = site + 1, column + 1, dealt + 1
            if column == board.size:
                site, column = site + board.stride - board.size, 0


@inline
def _repeat_beyond_edges(board: Board, units: np.ndarray) -> None:
    size, radius = board.size, board.radius
    for row in range(-radius, size + radius):
        start, original = site_at(board, row, 0), site_at(board, (row + size) % size, 0)
        for column in range(-radius, size + radius):
            wrapped = column + size * (int(column < 0) - int(column >= size))
            put(units, start + column, get(units, original + wrapped))


@kernel
def count_neighbours(board: Board, units: np.ndarray, halt: np.ndarray) -> None:
    """Sum `units` over the neighbours of every site."""
    radius = board.radius
    if board.period == board.size:
        _repeat_beyond_edges(board, units)
    for site in range(board.origin, end(board), RUN):
        if is_raised(halt):
            return
        own = load(units, site, RUN)
        total = full_like(own, 0) - own
        for down in range(-radius, radius + 1):
            across = min(radius, board.reach - abs(down))
            centre = site + down * board.stride
            for neighbour in range(centre - across, centre + across + 1):
                total = total + load(units, neighbour, RUN)
        store(board.counts, site, total)
