"""The lattice of one running trial, and what an agent makes of a site.

The lattice lies inside a wall 2r sites thick, so that a window is always a plain rectangle of
memory. A *site* is an index into that memory.

A *cell* is 0 for a vacancy and 1 for the wall. From its lowest bit up, an agent's cell holds its
*kind* (0 for group A, 1 for B, …) in three bits, the flag `QUEUED`, and the numerator and the
denominator of its threshold, in equally many bits.

`counts` holds the neighbours of each site, itself left out: group A in the lower half of a word,
and all other agents in the upper. With two groups that says it all. With more, a further *plane*
of `counts` follows for each group, with the number of neighbours from that group. A move then
updates two planes, however many groups there are.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import Vector, half_bits, where
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.point import Point
from schelling_fss.model.thresholds import neighbours
from schelling_fss.model.turns.primitives import at_least, get, load_like, rarely

VACANT, WALL = 0, 1
KIND, QUEUED, THRESHOLD_SHIFT = 7, 8, 4  # the layout of an agent's cell
NOWHERE = -1
RUN = 32  # sites that one vector covers in a pass over the board
STRIP = 8  # columns of a window that one vector covers
DIFFERENCES = 2**12
RECIPROCAL_BITS = 47  # enough to divide any site by any stride exactly
TABLE_ROW = 64  # more than the neighbours of a site on a narrow board

Neighbours = tuple[int, int]  # how many are like a given agent, and how many are agents at all


class Board(NamedTuple):
    size: int
    radius: int
    stride: int  # from a site to the one below
    reciprocal: int  # of the stride, in fixed point
    origin: int  # the site in row 0 and column 0
    period: int  # the distance after which the lattice repeats; too far to matter if it is open
    reach: int  # the largest Manhattan distance to a neighbour
    least_total: int  # a share's denominator is raised to this; 0/0 then counts as 1
    members: tuple[int, ...]  # the agents of each group; the compiler knows how many groups
    plane: int  # the distance between two planes of `counts`
    cells: np.ndarray
    counts: np.ndarray
    maybe_near: np.ndarray  # by the lower bits of the difference of two sites
    stencil: np.ndarray  # all ones at a window's neighbours: strip by strip, then row by row


def new_board(point: Point, word: np.dtype) -> Board:
    """An empty board whose cells and counts are of type `word`."""
    size, radius = point.size, point.radius
    stride = size + 2 * radius
    origin = 2 * radius * (stride + 1)
    reach = radius if point.neighbourhood == "diamond" else 2 * radius
    least_total = int(point.isolated == "unsatisfied")
    if point.share_of == "sites":
        least_total = point.neighbours
    cells = aligned(size * stride + 2 * origin, word)
    cells[:] = WALL
    planes = 1 if point.groups == 2 else 1 + point.groups
    return Board(
        size=size,
        radius=radius,
        stride=stride,
        reciprocal=2**RECIPROCAL_BITS // stride + 1,
        origin=origin,
        period=size if point.boundary == "periodic" else 2 * size,
        reach=reach,
        least_total=least_total,
        members=point.members,
        plane=cells.size,
        cells=cells,
        counts=aligned(planes * cells.size, word),
        maybe_near=_maybe_near(point, stride),
        stencil=_stencil(radius, reach, word),
    )


def _maybe_near(point: Point, stride: int) -> np.ndarray:
    steps = np.arange(-point.radius, point.radius + 1)
    if point.boundary == "periodic":
        steps = np.append(steps, steps - point.size * np.sign(steps))
    flags = np.full(DIFFERENCES, len(steps) ** 2 > DIFFERENCES, np.uint8)
    if not flags[0]:
        flags[(steps[:, None] * stride + steps) % DIFFERENCES] = 1
    return flags


def _stencil(radius: int, reach: int, word: np.dtype) -> np.ndarray:
    width = 2 * radius + 1
    across = np.abs(np.arange(width + -width % STRIP) - radius)
    distance = across[:width, None] + across
    inside = (distance > 0) & (distance <= reach) & (across <= radius)
    strips = inside.reshape(width, -1, STRIP).swapaxes(0, 1).ravel()
    return strips.astype(word) * np.iinfo(word).max


def encode(numerators: np.ndarray, denominators: np.ndarray, radius: int) -> np.ndarray:
    """Cells of kind 0 with these thresholds, in the narrowest word that also holds the counts."""
    largest = max(neighbours(radius), denominators.max())
    bits = next(bits for bits in (16, 32, 64) if largest < 2 ** (bits // 2 - 2))
    return ((numerators | denominators << bits // 2 - 2) << THRESHOLD_SHIFT).astype(f"uint{bits}")


@inline
def threshold(board: Board, cell: int | Vector) -> tuple[int | Vector, int | Vector]:
    """The numerator and the denominator in a cell, or in a vector of cells."""
    bits = half_bits(board.cells) - 2
    return (cell >> THRESHOLD_SHIFT) & ((1 << bits) - 1), cell >> (THRESHOLD_SHIFT + bits)


@inline
def are_agents(cells: Vector) -> Vector:
    return (cells >> THRESHOLD_SHIFT) != 0


@inline
def groups(board: Board) -> int:
    return len(board.members)


@inline
def plane_of(board: Board, kind: int) -> int:
    """Where the counts of one kind begin, if there are more than two."""
    return (1 + kind) * board.plane


@inline
def unit(board: Board, kind: int) -> int:
    """What an agent adds to the first plane of counts around it."""
    return 1 << (half_bits(board.counts) * min(kind, 1))


@inline
def _halves(board: Board, count: int | Vector) -> tuple[int | Vector, int | Vector]:
    half = half_bits(board.counts)
    return count & ((1 << half) - 1), count >> half


@inline
def coordinates(board: Board, site: int) -> tuple[int, int]:
    """A site's row and column."""
    row = (site - board.origin) * board.reciprocal >> RECIPROCAL_BITS
    return row, site - board.origin - row * board.stride


@inline
def site_at(board: Board, row: int, column: int) -> int:
    return board.origin + row * board.stride + column


@inline
def end(board: Board) -> int:
    """The site after the last row."""
    return site_at(board, board.size, 0)


@inline
def may_be_near(board: Board, site: int, other: int) -> bool:
    """True for all neighbours, and for few other pairs."""
    return get(board.maybe_near, (site - other) & (DIFFERENCES - 1)) != 0


@inline
def _are_neighbours(board: Board, site: int, other: int) -> bool:
    row, column = coordinates(board, site)
    other_row, other_column = coordinates(board, other)
    down, across = abs(row - other_row), abs(column - other_column)
    down, across = min(down, board.period - down), min(across, board.period - across)
    return max(down, across) <= board.radius and down + across <= board.reach


@inline
def neighbours_at(board: Board, site: int, kind: int) -> Neighbours:
    """The neighbours that an agent of this kind has, or would have, at a site."""
    first, others = _halves(board, get(board.counts, site))
    if groups(board) == 2:
        return others if kind else first, first + others
    return get(board.counts, plane_of(board, kind) + site), first + others


@inline
def neighbours_without(board: Board, site: int, mover: int, kind: int) -> Neighbours:
    """`neighbours_at`, once the agent at `mover`, of this kind, is lifted off the lattice."""
    like, occupied = neighbours_at(board, site, kind)
    if rarely(may_be_near(board, site, mover)) and _are_neighbours(board, site, mover):
        return like - 1, occupied - 1
    return like, occupied


@inline
def own_neighbours(board: Board, site: int, cells: Vector, counts: Vector) -> tuple[Vector, Vector]:
    """`neighbours_at` for the agents in `cells`, which start at `site`, with their `counts`."""
    first, others = _halves(board, counts)
    like = where((cells & KIND) == 0, first, others)
    for kind in range(1, groups(board) if groups(board) > 2 else 0):
        own = load_like(board.counts, plane_of(board, kind) + site, cells)
        like = where((cells & KIND) == kind, own, like)
    return like, first + others


@inline
def share(board: Board, around: Neighbours) -> tuple[int, int]:
    """The like share among these neighbours, as a fraction."""
    like, total = around[0], max(around[1], board.least_total)
    return (like, total) if total else (1, 1)


@inline
def satisfies(board: Board, around: Neighbours, cell: int) -> bool:
    """like / total ≥ p / q, cross-multiplied so that ties are exact."""
    numerator, denominator = threshold(board, cell)
    return around[0] * denominator >= max(around[1], board.least_total) * numerator


@inline
def unsatisfied(board: Board, site: int, cells: Vector, counts: Vector) -> Vector:
    """Flags for the unsatisfied agents: `satisfies`, negated, for many sites at once."""
    like, occupied = own_neighbours(board, site, cells, counts)
    numerators, denominators = threshold(board, cells)
    return like * denominators < at_least(occupied, board.least_total) * numerators


@inline
def is_narrow(board: Board) -> bool:
    """Is r ≤ 3, so that a window is one tile and counts can index a table? The compiler knows."""
    return half_bits(board.counts) == 8


def table_size(board: Board, point: Point) -> int:
    """The length of a table with an entry for any neighbours; 0 unless the board is narrow."""
    return (point.neighbours + 1) * TABLE_ROW if board.counts.itemsize == 2 else 0


@inline
def table_entry(around: Neighbours) -> int:
    return around[1] * TABLE_ROW + around[0]
