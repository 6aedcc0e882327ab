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
    KIND,
    TABLE_ROW,
    Board,
    Neighbours,
    groups,
    is_narrow,
    neighbours_at,
    neighbours_without,
    satisfies,
    share,
    table_entry,
    table_size,
    threshold,
)
from schelling_fss.model.turns.primitives import get, put

FINEST = 2**16 - 2  # k² steps tell all shares apart, so this does for k up to 255


class Scale(NamedTuple):
    """With personal thresholds, a share s has the grade 1 + ⌊s · steps⌋. With one threshold for
    each group, `steps` is 0, and the grade is 1 if it is met. Anything else has the grade 0."""

    steps: int
    shared: np.ndarray  # for each kind, a cell with that one threshold
    table: np.ndarray  # the grades of vacancies, by their neighbours and then by kind


def new_scale(point: Point, board: Board, cells: np.ndarray) -> Scale:
    """The scale for a population with these cells."""
    steps = min(point.neighbours**2, FINEST) if len(cells) > point.groups else 0
    return Scale(steps, cells, np.zeros(table_size(board, point) * point.groups, np.uint16))


@inline
def _grade_of(scale: Scale, board: Board, around: Neighbours, kind: int) -> int:
    if not scale.steps:
        return int(satisfies(board, around, get(scale.shared, kind)))
    like, total = share(board, around)
    return 1 + like * scale.steps // total


@inline
def tabulate(scale: Scale, board: Board) -> None:
    for occupied in range(scale.table.size // (TABLE_ROW * groups(board))):
        for like in range(occupied + 1):
            for kind in range(groups(board)):
                entry = table_entry((like, occupied)) * groups(board) + kind
                put(scale.table, entry, _grade_of(scale, board, (like, occupied), kind))


@inline
def grade(scale: Scale, board: Board, site: int, kind: int) -> int:
    """The grade of a vacancy."""
    around = neighbours_at(board, site, kind)
    if is_narrow(board):
        return get(scale.table, table_entry(around) * groups(board) + kind)
    return _grade_of(scale, board, around, kind)


@inline
def demand(scale: Scale, board: Board, cell: int) -> int:
    if not scale.steps:
        return 1
    numerator, denominator = threshold(board, cell)
    return 1 + numerator * scale.steps // denominator


@inline
def suits(board: Board, site: int, mover: int, cell: int) -> bool:
    """Would the agent at `mover` be satisfied at this vacancy?"""
    return satisfies(board, neighbours_without(board, site, mover, cell & KIND), cell)
