"""The finder for `random` and `logit`: a mover is offered one vacancy, drawn from a list."""

import math
from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import (
    NOWHERE,
    Board,
    count_without,
    is_narrow,
    new_table,
    next_entry,
    satisfies,
    share,
)
from schelling_fss.model.turns.dice import Dice, Throw, scaled
from schelling_fss.model.turns.primitives import get, put, rarely

SEARCHES = False
BRACKET_BITS = 9
BRACKETS = 2**BRACKET_BITS
SAFETY = 1e-9  # far more than the rounding errors in which CPUs differ
LN_2 = 0.6931471805599453

# With u uniform, an offer is taken if log(u / (1 − u)) < β Δu. The upper bits of u put the left
# side in a bracket between two of these edges, and that nearly always decides.
_EDGES = np.log(np.arange(1, BRACKETS) / np.arange(BRACKETS - 1, 0, -1))
_BRACKETS = np.stack([[-math.inf, *_EDGES - SAFETY], [*_EDGES + SAFETY, math.inf]], 1).ravel()


class Lottery(NamedTuple):
    vacancies: np.ndarray  # the empty sites, in no order
    logit: bool
    linear: bool
    rationality: float
    brackets: np.ndarray
    utilities: np.ndarray  # the linear ones, by count and kind


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Lottery:
    logit, linear = point.destination == "logit", point.utility == "linear"
    return Lottery(
        vacancies,
        logit,
        linear,
        point.rationality or 0.0,
        _BRACKETS,
        new_table(board, point, float),
    )


@inline
def _linear_utility(board: Board, count: int, kind: int) -> float:
    like, total = share(board, count, kind)
    return like / total


@inline
def clear(lottery: Lottery, board: Board) -> None:
    """Fill the table of utilities. Dealing has filled the list."""
    entry = 0
    while lottery.linear and entry < lottery.utilities.size:
        lottery.utilities[uint64(entry)] = _linear_utility(board, entry >> 1, entry & 1)
        entry = next_entry(lottery.utilities, entry)


@inline
def notice(lottery: Lottery, board: Board, site: int) -> None:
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
def _gain(lottery: Lottery, board: Board, here: int, there: int, cell: int) -> float:
    """Δu of a move between sites with these counts."""
    kind = cell & 1
    if not lottery.linear:
        return 1.0 * (int(satisfies(board, there, cell)) - int(satisfies(board, here, cell)))
    if is_narrow(board):
        utilities = lottery.utilities
        return utilities[uint64(2 * there + kind)] - utilities[uint64(2 * here + kind)]
    return _linear_utility(board, there, kind) - _linear_utility(board, here, kind)


@inline
def _accepts(lottery: Lottery, luck: int, exponent: float) -> bool:
    bracket = 2 * (luck >> (32 - BRACKET_BITS))
    if exponent < lottery.brackets[uint64(bracket)]:
        return False
    if rarely(exponent <= lottery.brackets[uint64(bracket + 1)]):
        return luck + 0.5 < logistic(exponent) * 2.0**32
    return True


@inline
def foresee(lottery: Lottery, board: Board, luck: Throw, source: int) -> int:
    """Where the agent at `source` will probably look."""
    return get(lottery.vacancies, luck[1] * lottery.vacancies.size >> 32)


@inline
def choose(lottery: Lottery, board: Board, dice: Dice, luck: Throw, source: int) -> int:
    """Where the agent at `source` goes. The list then holds its old site instead."""
    slot = scaled(dice, luck[1], lottery.vacancies.size)
    target = get(lottery.vacancies, slot)
    if lottery.logit:
        cell = get(board.cells, source)
        here, there = get(board.counts, source), count_without(board, target, source, cell & 1)
        gain = _gain(lottery, board, here, there, cell)
        if not _accepts(lottery, luck[2], lottery.rationality * gain):
            return NOWHERE
    put(lottery.vacancies, slot, source)
    return target
