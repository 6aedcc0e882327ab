"""How good a site is for each kind of agent, as a small number that finders can sort by.

Only a vacancy whose grade is at least an agent's *demand* can satisfy it. The converse may fail,
chiefly near the agent, whose own presence counts in the grade. Lifting an agent never raises the
like share of a site, so finders miss nothing if they check each candidate with `suits`.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import (
    Board,
    count_without,
    halves,
    is_narrow,
    new_table,
    next_entry,
    satisfies,
    share,
)
from schelling_fss.model.turns.primitives import get, put

FINEST = 2**16 - 2  # k² steps tell all shares apart, so this does for k up to 255


class Scale(NamedTuple):
    """With personal thresholds, a share s has the grade 1 + ⌊s · steps⌋. With one threshold for
    all, `steps` is 0, and the grade is 1 if it is met. Anything else has the grade 0."""

    steps: int
    shared: int  # a type-A cell with that one threshold
    table: np.ndarray  # the grades of vacancies, by count and kind


def new_scale(point: Point, board: Board, cells: np.ndarray) -> Scale:
    """The scale for a population with these cells."""
    steps = min(point.neighbours**2, FINEST) if len(cells) > 1 else 0
    return Scale(steps, int(cells[0]), new_table(board, point, np.uint16))


@inline
def _grade_of(scale: Scale, board: Board, count: int, kind: int) -> int:
    if not scale.steps:
        return int(satisfies(board, count, scale.shared + kind))
    like, total = share(board, count, kind)
    return 1 + like * scale.steps // total


@inline
def tabulate(scale: Scale, board: Board) -> None:
    entry = 0
    while entry < scale.table.size:
        put(scale.table, entry, _grade_of(scale, board, entry >> 1, entry & 1))
        entry = next_entry(scale.table, entry)


@inline
def grade(scale: Scale, board: Board, site: int, kind: int) -> int:
    """The grade of a vacancy."""
    if is_narrow(board):
        return get(scale.table, 2 * get(board.counts, site) + kind)
    return _grade_of(scale, board, get(board.counts, site), kind)


@inline
def demand(scale: Scale, board: Board, cell: int) -> int:
    if not scale.steps:
        return 1
    lower, denominator = halves(board, cell)
    return 1 + (lower >> 2) * scale.steps // denominator


@inline
def suits(board: Board, site: int, mover: int, cell: int) -> bool:
    """Would the agent at `mover` be satisfied at this vacancy?"""
    return satisfies(board, count_without(board, site, mover, cell & 1), cell)
