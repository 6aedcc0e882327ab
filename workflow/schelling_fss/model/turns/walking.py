"""destination="walk", as in NetLogo: a mover strides at random until it is on an empty site.

A walker's position along each axis is a whole number of 2⁻⁴⁸ sides of the lattice. So it wraps
around the torus by dropping the higher bits, and no rounding can differ between CPUs. A stride is
one random word: 12 bits choose among 4,096 evenly spaced directions, and 20 bits give the length.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.point import LONGEST_STRIDE, MOST_STRIDES, Point
from schelling_fss.model.turns.board import NOWHERE, VACANT, Board, coordinates, site_at
from schelling_fss.model.turns.primitives import get, put
from schelling_fss.model.turns.random_words import RandomWords, ThreeWords, below, next_word

SEARCHES = False
POSITION_BITS, LENGTH_BITS = 48, 20
CIRCUMFERENCE = 2**POSITION_BITS
DIRECTIONS = 2 ** (32 - LENGTH_BITS)


class Walks(NamedTuple):
    strides: np.ndarray  # for each direction, how far down and across a unit of length goes
    half_site: int  # in units of position
    vacancies: np.ndarray  # the empty sites, in no order, for a walk that finds none
    slots: np.ndarray  # where each empty site is in that list


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Walks:
    slots = np.zeros(board.cells.size, np.uint32)
    return Walks(_strides(point.size), CIRCUMFERENCE // (2 * point.size), vacancies, slots)


@lru_cache(maxsize=8)
def _strides(size: int) -> np.ndarray:
    """Sines are rounded to 20 bits, which hides the last bits in which libraries differ."""
    angles = (2 * math.pi * (direction + 0.5) / DIRECTIONS for direction in range(DIRECTIONS))
    unit = [round(part(angle) * 2**20) for angle in angles for part in (math.sin, math.cos)]
    scaled = np.array(unit) * LONGEST_STRIDE * (CIRCUMFERENCE >> (LENGTH_BITS + 20))
    return np.rint(scaled / size).astype(np.int32)


@inline
def clear(walks: Walks, board: Board) -> None:
    for slot in range(walks.vacancies.size):
        put(walks.slots, get(walks.vacancies, slot), slot)


@inline
def update_vacancy(walks: Walks, board: Board, site: int) -> None:
    """Nothing to do: `choose` keeps the list right."""


@inline
def guess_target(walks: Walks, board: Board, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` will probably look."""
    return source


@inline
def _walk(walks: Walks, board: Board, rng: RandomWords, source: int) -> int:
    """The empty site at which the walk ends. The mover's own site counts as empty."""
    row, column = coordinates(board, source)
    down, across = (2 * row + 1) * walks.half_site, (2 * column + 1) * walks.half_site
    for _ in range(MOST_STRIDES):
        word = next_word(rng)
        direction, length = word >> LENGTH_BITS, word & (2**LENGTH_BITS - 1)
        down = (down + length * get(walks.strides, 2 * direction)) & (CIRCUMFERENCE - 1)
        across = (across + length * get(walks.strides, 2 * direction + 1)) & (CIRCUMFERENCE - 1)
        row, column = down * board.size >> POSITION_BITS, across * board.size >> POSITION_BITS
        site = site_at(board, row, column)
        if get(board.cells, site) == VACANT or site == source:
            return site
    slot = below(rng, walks.vacancies.size + 1)
    return get(walks.vacancies, slot) if slot < walks.vacancies.size else source


@inline
def choose(walks: Walks, board: Board, rng: RandomWords, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` goes. Its old site takes over the slot of that vacancy."""
    target = _walk(walks, board, rng, source)
    if target == source:
        return NOWHERE
    slot = get(walks.slots, target)
    put(walks.vacancies, slot, source)
    put(walks.slots, source, slot)
    return target
