"""destination="nearest": find the closest satisfying vacancy, by branch and bound in a tree.

A *block* holds 8 × 8 entries for one kind. At level 0 they are the `ranks` of the vacancies' like
shares. Above, each is an upper bound on the ranks in one block of the level below. Bounds are
raised at once, but lowered only when a search finds them too high.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import (
    Vector,
    bitmask,
    full_like,
    lane_numbers,
    load,
    lowest_one,
    store,
    where,
)
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import KIND, NOWHERE, Board, coordinates, groups, site_at
from schelling_fss.model.turns.primitives import at_least, at_most, get, put, smallest
from schelling_fss.model.turns.random_words import RandomWords, ThreeWords, below
from schelling_fss.model.turns.ranks import (
    Ranking,
    least_rank,
    new_ranking,
    share_rank,
    tabulate,
    would_satisfy,
)

SEARCHES = True
BLOCK = 64
FAR = 2**16 - 1


class Tree(NamedTuple):
    ranking: Ranking
    starts: np.ndarray  # where each level begins in `entries`; the last is a single block
    widths: np.ndarray  # each level's number of blocks in a row
    entries: np.ndarray
    distances: np.ndarray  # a block a level: how far the entries that await a visit are


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Tree:
    widths = [-(-point.size // 8)]
    while widths[-1] > 1:
        widths.append(-(-widths[-1] // 8))
    ends = np.cumsum([0] + [point.groups * BLOCK * width**2 for width in widths])
    return Tree(
        ranking=new_ranking(point, board, cells),
        starts=ends[:-1],
        widths=np.array(widths),
        entries=aligned(ends[-1], np.uint16),
        distances=aligned(BLOCK * len(widths), np.uint16),
    )


@inline
def clear(tree: Tree, board: Board) -> None:
    tabulate(tree.ranking, board)
    for i in range(tree.entries.size):
        put(tree.entries, i, 0)


@inline
def _entry(tree: Tree, board: Board, level: int, row: int, column: int, kind: int) -> int:
    """The index of an entry, whose row and column count in units of 8^level sites."""
    block = (row >> 3) * get(tree.widths, level) + (column >> 3)
    start = get(tree.starts, level) + (groups(board) * block + kind) * BLOCK
    return start + (row & 7) * 8 + (column & 7)


@inline
def update_vacancy(tree: Tree, board: Board, site: int) -> None:
    """Note the ranks of a vacancy, and raise the bounds above it."""
    row, column = coordinates(board, site)
    for kind in range(groups(board)):
        value = share_rank(tree.ranking, board, site, kind)
        put(tree.entries, _entry(tree, board, 0, row, column, kind), value)
        for level in range(1, tree.widths.size):
            entry = _entry(tree, board, level, row >> 3 * level, column >> 3 * level, kind)
            if get(tree.entries, entry) >= value:
                break
            put(tree.entries, entry, value)


@inline
def _gaps(board: Board, position: int, spans: Vector, level: int) -> Vector:
    """Along one axis, the distance from a position to each of these spans of 8^level sites."""
    first = spans << 3 * level
    last = at_most(first + ((1 << 3 * level) - 1), board.size - 1)
    direct = at_least(first, position) - at_most(last, position)
    farthest = at_least(
        at_least(last, position) - position, full_like(first, position) - at_most(first, position)
    )
    return at_most(direct, full_like(first, board.period) - farthest)


@inline
def guess_target(tree: Tree, board: Board, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` will probably look."""
    return source


@inline
def choose(tree: Tree, board: Board, rng: RandomWords, drawn: ThreeWords, source: int) -> int:
    """Visit the entries of a high enough rank, nearest first, until the rest are too far."""
    cell = get(board.cells, source)
    kind, wanted = cell & KIND, least_rank(tree.ranking, board, cell)
    home_row, home_column = coordinates(board, source)
    top = tree.widths.size - 1
    level, row, column, entering = top, 0, 0, True  # row and column are those of a block
    chosen, best, ties = NOWHERE, FAR - 1, 0
    while level <= top:
        distances = load(tree.distances, level * BLOCK, BLOCK)
        lanes = lane_numbers(distances)
        if entering:
            bounds = load(
                tree.entries, _entry(tree, board, level, 8 * row, 8 * column, kind), BLOCK
            )
            down = _gaps(board, home_row, (lanes >> 3) + 8 * row, level)
            across = _gaps(board, home_column, (lanes & 7) + 8 * column, level)
            distances = where(bounds < wanted, full_like(lanes, FAR), down + across)
            if level < top and not bitmask(distances != FAR):
                highest = FAR - smallest(bounds ^ FAR)
                put(tree.entries, _entry(tree, board, level + 1, row, column, kind), highest)
        distance = smallest(distances)
        entering = False
        if distance > best:
            level, row, column = level + 1, row >> 3, column >> 3
            continue
        lane = lowest_one(bitmask(distances == distance))
        store(tree.distances, level * BLOCK, where(lanes != lane, distances, FAR))
        inner_row, inner_column = 8 * row + (lane >> 3), 8 * column + (lane & 7)
        if level:
            level, row, column, entering = level - 1, inner_row, inner_column, True
        elif would_satisfy(board, site_at(board, inner_row, inner_column), source, cell):
            ties = ties + 1 if distance == best else 1
            best = distance
            if not below(rng, ties):
                chosen = site_at(board, inner_row, inner_column)
    if chosen != NOWHERE:
        row, column = coordinates(board, chosen)
        for kind in range(groups(board)):
            put(tree.entries, _entry(tree, board, 0, row, column, kind), 0)
    return chosen
