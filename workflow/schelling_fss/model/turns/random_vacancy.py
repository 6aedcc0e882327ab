"""destination="random" or "logit": a mover is offered one vacancy, drawn from a list."""

import math
from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import (
    KIND,
    NOWHERE,
    TABLE_ROW,
    Board,
    Neighbours,
    is_narrow,
    neighbours_at,
    neighbours_without,
    satisfies,
    share,
    table_entry,
    table_size,
)
from schelling_fss.model.turns.primitives import get, put, rarely
from schelling_fss.model.turns.random_words import RandomWords, ThreeWords, scaled

SEARCHES = False
BRACKET_BITS = 9
BRACKETS = 2**BRACKET_BITS
SAFETY = 1e-9  # far more than the rounding errors in which CPUs differ
LN_2 = 0.6931471805599453

# With u uniform, an offer is taken if log(u / (1 − u)) < β Δu. The upper bits of u put the left
# side in a bracket between two of these edges, and that nearly always decides.
_EDGES = np.log(np.arange(1, BRACKETS) / np.arange(BRACKETS - 1, 0, -1))
_BRACKETS = np.stack([[-math.inf, *_EDGES - SAFETY], [*_EDGES + SAFETY, math.inf]], 1).ravel()


class Offers(NamedTuple):
    vacancies: np.ndarray  # the empty sites, in no order
    logit: bool
    linear: bool
    rationality: float
    brackets: np.ndarray
    utilities: np.ndarray  # the linear ones, by the neighbours


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Offers:
    logit, linear = point.destination == "logit", point.utility == "linear"
    return Offers(
        vacancies,
        logit,
        linear,
        point.rationality or 0.0,
        _BRACKETS,
        np.zeros(table_size(board, point)),
    )


@inline
def _linear_utility(board: Board, around: Neighbours) -> float:
    like, total = share(board, around)
    return like / total


@inline
def clear(offers: Offers, board: Board) -> None:
    """Fill the table of utilities. Placing the agents has listed the vacancies."""
    for occupied in range(offers.utilities.size // TABLE_ROW if offers.linear else 0):
        for like in range(occupied + 1):
            around = like, occupied
            offers.utilities[uint64(table_entry(around))] = _linear_utility(board, around)


@inline
def update_vacancy(offers: Offers, board: Board, site: int) -> None:
    """Nothing to do: `choose` keeps the list right."""


@kernel
def logistic(x: float) -> float:
    """1 / (1 + exp(−x)) from sums and products alone, which round alike on every CPU."""
    halvings = int(min(abs(x), 64.0) / LN_2)
    rest = halvings * LN_2 - min(abs(x), 64.0)
    odds = 1.0
    for order in range(18, 0, -1):
        odds = 1 + odds * rest / order
    for _ in range(halvings):
        odds /= 2
    return 1 / (1 + odds) if x > 0 else odds / (1 + odds)


@inline
def _gain(offers: Offers, board: Board, here: Neighbours, there: Neighbours, cell: int) -> float:
    """Δu of a move between sites with these neighbours."""
    if not offers.linear:
        return 1.0 * (int(satisfies(board, there, cell)) - int(satisfies(board, here, cell)))
    if is_narrow(board):
        utilities = offers.utilities
        return utilities[uint64(table_entry(there))] - utilities[uint64(table_entry(here))]
    return _linear_utility(board, there) - _linear_utility(board, here)


@inline
def _accepts(offers: Offers, drawn: int, exponent: float) -> bool:
    bracket = 2 * (drawn >> (32 - BRACKET_BITS))
    if exponent < offers.brackets[uint64(bracket)]:
        return False
    if rarely(exponent <= offers.brackets[uint64(bracket + 1)]):
        return drawn + 0.5 < logistic(exponent) * 2.0**32
    return True


@inline
def guess_target(offers: Offers, board: Board, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` will probably look."""
    return get(offers.vacancies, drawn[1] * offers.vacancies.size >> 32)


@inline
def choose(offers: Offers, board: Board, rng: RandomWords, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` goes. The list then holds its old site instead."""
    slot = scaled(rng, drawn[1], offers.vacancies.size)
    target = get(offers.vacancies, slot)
    if offers.logit:
        cell = get(board.cells, source)
        here = neighbours_at(board, source, cell & KIND)
        there = neighbours_without(board, target, source, cell & KIND)
        gain = _gain(offers, board, here, there, cell)
        if not _accepts(offers, drawn[2], offers.rationality * gain):
            return NOWHERE
    put(offers.vacancies, slot, source)
    return target
