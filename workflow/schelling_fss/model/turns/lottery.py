"""The finder for `random` and `logit`: a mover is offered one vacancy, drawn from a list."""

import math
from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import NOWHERE, Board, count_without, satisfies, share
from schelling_fss.model.turns.dice import Dice, below, roll
from schelling_fss.model.turns.scalars import get, put

BRACKET_BITS = 9
BRACKETS = 2**BRACKET_BITS
SAFETY = 1e-9  # far more than the rounding errors in which CPUs differ
LN_2 = 0.6931471805599453

# With u uniform, an offer is taken if log(u / (1 − u)) < β Δu. The upper bits of u put the left
# side between two of these edges, and that nearly always decides.
_INNER_EDGES = np.log(np.arange(1, BRACKETS) / np.arange(BRACKETS - 1, 0, -1))
_EDGES = np.concatenate([[-math.inf], _INNER_EDGES, [math.inf]])


class Lottery(NamedTuple):
    vacancies: np.ndarray  # the empty sites, in no order
    logit: bool
    linear: bool
    rationality: float
    edges: np.ndarray


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Lottery:
    logit, linear = point.destination == "logit", point.utility == "linear"
    return Lottery(vacancies, logit, linear, point.rationality or 0.0, _EDGES)


@inline
def clear(lottery: Lottery) -> None:
    """Nothing to do: dealing has filled the list."""


@inline
def notice(lottery: Lottery, board: Board, site: int, kind: int) -> None:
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
def _utility(lottery: Lottery, board: Board, count: int, cell: int) -> float:
    if lottery.linear:
        like, total = share(board, count, cell & 1)
        return like / total
    return 1.0 * satisfies(board, count, cell)


@inline
def _accepts(lottery: Lottery, dice: Dice, gain: float) -> bool:
    luck = roll(dice)
    bracket = np.uint64(luck >> (32 - BRACKET_BITS))
    if gain < lottery.edges[bracket] - SAFETY:
        return False
    if gain > lottery.edges[bracket + np.uint64(1)] + SAFETY:
        return True
    return luck + 0.5 < logistic(gain) * 2.0**32


@inline
def choose(lottery: Lottery, board: Board, dice: Dice, source: int) -> int:
    """Where the agent at `source` goes. The list then holds its old site instead."""
    slot = below(dice, lottery.vacancies.size)
    target = get(lottery.vacancies, slot)
    if lottery.logit:
        cell = get(board.cells, source)
        here = _utility(lottery, board, get(board.counts, source), cell)
        there = _utility(lottery, board, count_without(board, target, source, cell & 1), cell)
        if not _accepts(lottery, dice, lottery.rationality * (there - here)):
            return NOWHERE
    put(lottery.vacancies, slot, source)
    return target
