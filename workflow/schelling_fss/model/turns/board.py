"""The lattice of one running trial, and what an agent makes of a site.

The lattice lies inside a wall 2r sites thick, so that a window is always a plain rectangle of
memory. A *site* is an index into that memory.

A *cell* is 0 for a vacancy and 1 for the wall. An agent's cell holds its *kind* in bit 0 (set for
B), the flag `CALLED` in bit 1, the numerator of its threshold in the rest of the lower half, and
the denominator in the upper half.

A *count* packs the neighbours of a site, itself left out: type A in the lower half, B in the upper.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.lanes import Vector, half_bits, where
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.point import Point
from schelling_fss.model.spectrum import neighbours
from schelling_fss.model.turns.primitives import at_least, get, rarely

VACANT, WALL, CALLED = 0, 1, 2
NOWHERE = -1
RUN = 32  # sites that one vector covers in a pass over the board
STRIP = 8  # columns of a window that one vector covers
DIFFERENCES = 2**12
RECIPROCAL_BITS = 47  # enough to divide any site by any stride exactly


class Board(NamedTuple):
    size: int
    radius: int
    stride: int  # from a site to the one below
    reciprocal: int  # of the stride, in fixed point
    origin: int  # the site in row 0 and column 0
    period: int  # the distance after which the lattice repeats; too far to matter if it is open
    reach: int  # the largest Manhattan distance to a neighbour
    least_total: int  # a share's denominator is raised to this; 0/0 then counts as 1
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
    return Board(
        size=size,
        radius=radius,
        stride=stride,
        reciprocal=2**RECIPROCAL_BITS // stride + 1,
        origin=origin,
        period=size if point.boundary == "periodic" else 2 * size,
        reach=reach,
        least_total=least_total,
        cells=cells,
        counts=aligned(size * stride + 2 * origin, word),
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
    """Type-A cells with these thresholds, in the narrowest word that also holds the counts."""
    largest = max(neighbours(radius), denominators.max())
    bits = next(bits for bits in (16, 32, 64) if largest < 2 ** (bits // 2 - 2))
    return (numerators << 2 | denominators << bits // 2).astype(f"uint{bits}")


@inline
def halves(board: Board, word: int | Vector) -> tuple[int | Vector, int | Vector]:
    """The lower and upper half of a cell or count, or of a vector of them."""
    half = half_bits(board.cells)
    return word & ((1 << half) - 1), word >> half


@inline
def unit(board: Board, kind: int) -> int:
    """What an agent adds to the counts around it."""
    return 1 << (half_bits(board.counts) * kind)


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
def count_without(board: Board, site: int, mover: int, kind: int) -> int:
    """The count at a site, once the agent at `mover` has been lifted off the lattice."""
    count = get(board.counts, site)
    if rarely(may_be_near(board, site, mover)) and _are_neighbours(board, site, mover):
        count -= unit(board, kind)
    return count


@inline
def _like_and_total(board: Board, count: int, kind: int) -> tuple[int, int]:
    type_a, type_b = halves(board, count)
    return type_b if kind else type_a, max(type_a + type_b, board.least_total)


@inline
def share(board: Board, count: int, kind: int) -> tuple[int, int]:
    """The like share that an agent of this kind has with this count, as a fraction."""
    like, total = _like_and_total(board, count, kind)
    return (like, total) if total else (1, 1)


@inline
def satisfies(board: Board, count: int, cell: int) -> bool:
    """like / total ≥ p / q, cross-multiplied so that ties are exact."""
    like, total = _like_and_total(board, count, cell & 1)
    lower, denominator = halves(board, cell)
    return like * denominator >= total * (lower >> 2)


@inline
def is_narrow(board: Board) -> bool:
    """Is r ≤ 3, so that a window is one tile and counts can index a table? The compiler knows."""
    return half_bits(board.counts) == 8


def new_table(board: Board, point: Point, dtype: type) -> np.ndarray:
    """Room for a value at 2 · count + kind, on a narrow board."""
    return np.zeros(2 * (point.neighbours << 8) + 2 if board.counts.itemsize == 2 else 0, dtype)


@inline
def next_entry(table: np.ndarray, entry: int) -> int:
    """The next index of such a table whose count can occur."""
    type_b, type_a = divmod((entry + 1) >> 1, 256)
    return entry + 1 if type_a + type_b <= table.size >> 9 else (type_b + 1) << 9


@inline
def unsatisfied(board: Board, cells: Vector, counts: Vector) -> Vector:
    """Flags for the unsatisfied agents: `satisfies`, negated, for many sites at once."""
    type_a, type_b = halves(board, counts)
    lower, denominators = halves(board, cells)
    like = where((cells & 1) == 0, type_a, type_b)
    return like * denominators < at_least(type_a + type_b, board.least_total) * (lower >> 2)
