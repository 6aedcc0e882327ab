"""Like shares as small whole numbers, or *ranks*, by which vacancies can be sorted.

A vacancy can satisfy an agent only if its rank is at least the agent's `least_rank`. That is not
always enough, chiefly near the agent, whose own presence counts in the rank. Lifting an agent never
raises the like share of a site, so a finder that checks with `would_satisfy` misses nothing.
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


class Ranking(NamedTuple):
    """With personal thresholds, a share s has the rank 1 + ⌊s · steps⌋. With one threshold for
    each group, `steps` is 0, and the rank is 1 if that is met, or else 0."""

    steps: int
    shared: np.ndarray  # for each kind, a cell with that one threshold
    table: np.ndarray  # the ranks of vacancies, by their neighbours and then by kind


def new_ranking(point: Point, board: Board, cells: np.ndarray) -> Ranking:
    """The ranking for a population with these cells."""
    steps = min(point.neighbours**2, FINEST) if len(cells) > point.groups else 0
    return Ranking(steps, cells, np.zeros(table_size(board, point) * point.groups, np.uint16))


@inline
def _rank_of(ranking: Ranking, board: Board, around: Neighbours, kind: int) -> int:
    if not ranking.steps:
        return int(satisfies(board, around, get(ranking.shared, kind)))
    like, total = share(board, around)
    return 1 + like * ranking.steps // total


@inline
def tabulate(ranking: Ranking, board: Board) -> None:
    for occupied in range(ranking.table.size // (TABLE_ROW * groups(board))):
        for like in range(occupied + 1):
            for kind in range(groups(board)):
                entry = table_entry((like, occupied)) * groups(board) + kind
                put(ranking.table, entry, _rank_of(ranking, board, (like, occupied), kind))


@inline
def share_rank(ranking: Ranking, board: Board, site: int, kind: int) -> int:
    """The rank of a vacancy, for an agent of this kind."""
    around = neighbours_at(board, site, kind)
    if is_narrow(board):
        return get(ranking.table, table_entry(around) * groups(board) + kind)
    return _rank_of(ranking, board, around, kind)


@inline
def least_rank(ranking: Ranking, board: Board, cell: int) -> int:
    if not ranking.steps:
        return 1
    numerator, denominator = threshold(board, cell)
    return 1 + numerator * ranking.steps // denominator


@inline
def would_satisfy(board: Board, site: int, mover: int, cell: int) -> bool:
    """Would the agent at `mover` be satisfied at this vacancy?"""
    return satisfies(board, neighbours_without(board, site, mover, cell & KIND), cell)
