"""The finder for `satisfying`: vacancies lie on a shelf for each kind and grade.

Shelves are numbered from the best grade down, so an agent's candidates are on the first few. A
Fenwick tree of the shelves' lengths counts them and finds the n-th, however rare they are.
Shelves hold *slots* of the list of vacancies, so a move between like sites disturbs none of them.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import prefetch
from schelling_fss.model.kernel.streams import LOW
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import KIND, NOWHERE, Board, groups, may_be_near
from schelling_fss.model.turns.dice import Dice, Throw, below, scaled, throw
from schelling_fss.model.turns.grades import Scale, demand, grade, new_scale, suits, tabulate
from schelling_fss.model.turns.primitives import get, put, rarely

SEARCHES = True

# A shelf's entry in `Shelves.table`. Its number is 1 for the best grade; 0 means no shelf.
START, LENGTH, ROOM, SUBTOTAL = range(4)
# A slot's entry in `Shelves.places`, for one kind.
SHELF, POSITION = range(2)
USED, LIMIT = range(2)


class Shelves(NamedTuple):
    scale: Scale
    vacancies: np.ndarray  # the site in each slot
    slots: np.ndarray  # the slot of each empty site
    table: np.ndarray
    places: np.ndarray
    store: np.ndarray  # the shelves' slots; one half is in use, and the other is for repacking
    extent: np.ndarray  # the first free index of `store`, and the end of the half in use


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Shelves:
    scale = new_scale(point, board, cells)
    return Shelves(
        scale=scale,
        vacancies=vacancies,
        slots=np.zeros(board.cells.size, np.uint32),
        table=np.zeros(4 * point.groups * (scale.steps + 2), np.int64),
        places=np.zeros(2 * point.groups * vacancies.size, np.uint32),
        # Packed tightly, the shelves of G groups take GV. One that then doubles takes 2V more.
        store=np.zeros(2 * (3 * point.groups * vacancies.size + scale.steps + 16), np.uint32),
        extent=np.zeros(2, np.int64),
    )


@inline
def clear(shelves: Shelves, board: Board) -> None:
    tabulate(shelves.scale, board)
    for i in range(shelves.table.size):
        put(shelves.table, i, 0)
    for i in range(shelves.places.size):
        put(shelves.places, i, 0)
    for slot in range(shelves.vacancies.size):
        put(shelves.slots, get(shelves.vacancies, slot), slot)
    put(shelves.extent, USED, 0)
    put(shelves.extent, LIMIT, shelves.store.size // 2)


@inline
def _entry(board: Board, shelf: int, kind: int) -> int:
    return 4 * (groups(board) * shelf + kind)


@inline
def _place(board: Board, slot: int, kind: int) -> int:
    return 2 * (groups(board) * slot + kind)


@inline
def _rehouse(
    table: np.ndarray, store: np.ndarray, extent: np.ndarray, entry: int, room: int
) -> None:
    old, new = get(table, entry + START), get(extent, USED)
    for i in range(get(table, entry + LENGTH)):
        put(store, new + i, get(store, old + i))
    put(table, entry + START, new)
    put(table, entry + ROOM, room)
    put(extent, USED, new + room)


@kernel
def _enlarge(table: np.ndarray, store: np.ndarray, extent: np.ndarray, entry: int) -> None:
    """Double a shelf's room. If the half in use is full, first pack all shelves into the other."""
    room, half = 2 * get(table, entry + LENGTH) + 1, store.size // 2
    if get(extent, USED) + room > get(extent, LIMIT):
        put(extent, USED, get(extent, LIMIT) % store.size)
        put(extent, LIMIT, get(extent, USED) + half)
        for other in range(0, table.size, 4):
            _rehouse(table, store, extent, other, get(table, other + LENGTH))
    _rehouse(table, store, extent, entry, room)


@inline
def _lengthen(shelves: Shelves, board: Board, shelf: int, kind: int, change: int) -> None:
    table = shelves.table
    length = _entry(board, shelf, kind) + LENGTH
    put(table, length, get(table, length) + change)
    while shelf <= shelves.scale.steps + 1:
        index = _entry(board, shelf, kind) + SUBTOTAL
        put(table, index, get(table, index) + change)
        shelf += shelf & -shelf


@inline
def _take_off(shelves: Shelves, board: Board, slot: int, kind: int, shelf: int) -> None:
    """The shelf's last slot fills the gap."""
    _lengthen(shelves, board, shelf, kind, -1)
    entry = _entry(board, shelf, kind)
    start = get(shelves.table, entry + START)
    last = get(shelves.store, start + get(shelves.table, entry + LENGTH))
    position = get(shelves.places, _place(board, slot, kind) + POSITION)
    put(shelves.store, start + position, last)
    put(shelves.places, _place(board, last, kind) + POSITION, position)


@inline
def _put_on(shelves: Shelves, board: Board, slot: int, kind: int, shelf: int) -> None:
    entry = _entry(board, shelf, kind)
    position = get(shelves.table, entry + LENGTH)
    if rarely(position == get(shelves.table, entry + ROOM)):
        _enlarge(shelves.table, shelves.store, shelves.extent, entry)
    put(shelves.store, get(shelves.table, entry + START) + position, slot)
    put(shelves.places, _place(board, slot, kind) + POSITION, position)
    _lengthen(shelves, board, shelf, kind, 1)


@inline
def _shelf_of(shelves: Shelves, level: int) -> int:
    return shelves.scale.steps + 2 - level if level else 0


@inline
def notice(shelves: Shelves, board: Board, site: int) -> None:
    """Put a vacancy on the shelves where it belongs."""
    slot = get(shelves.slots, site)
    for kind in range(groups(board)):
        old = get(shelves.places, _place(board, slot, kind) + SHELF)
        new = _shelf_of(shelves, grade(shelves.scale, board, site, kind))
        if rarely(new != old):
            put(shelves.places, _place(board, slot, kind) + SHELF, new)
            if old:
                _take_off(shelves, board, slot, kind, old)
            if new:
                _put_on(shelves, board, slot, kind, new)


@inline
def _count_up_to(shelves: Shelves, board: Board, shelf: int, kind: int) -> int:
    count = 0
    while shelf:
        count += get(shelves.table, _entry(board, shelf, kind) + SUBTOTAL)
        shelf &= shelf - 1
    return count


@inline
def _nth(shelves: Shelves, board: Board, n: int, last: int, kind: int) -> int:
    """The n-th slot on the shelves up to `last`, counting from 0."""
    passed, stride = 0, 1
    while 2 * stride < last:
        stride *= 2
    while stride and last > 1:
        if passed + stride < last:
            subtotal = get(shelves.table, _entry(board, passed + stride, kind) + SUBTOTAL)
            if subtotal <= n:
                passed += stride
                n -= subtotal
        stride >>= 1
    return get(shelves.store, get(shelves.table, _entry(board, passed + 1, kind) + START) + n)


@inline
def _search(shelves: Shelves, board: Board, dice: Dice, luck: int, source: int) -> int:
    """Draw candidates until one suits. After as many draws as there are candidates, try each."""
    cell = get(board.cells, source)
    last = _shelf_of(shelves, demand(shelves.scale, board, cell))
    candidates = _count_up_to(shelves, board, last, cell & KIND)
    chosen, suitable = NOWHERE, 0
    for attempt in range(-candidates, candidates):
        n = scaled(dice, luck, candidates) if attempt < 0 else attempt
        slot = _nth(shelves, board, n, last, cell & KIND)
        if suits(board, get(shelves.vacancies, slot), source, cell):
            if attempt < 0:
                return slot
            suitable += 1
            if not below(dice, suitable):
                chosen = slot
        luck = throw(dice)[0]
    return chosen


@inline
def foresee(shelves: Shelves, board: Board, luck: Throw, source: int) -> int:
    """Where the agent at `source` will probably look, if each group has one threshold."""
    entry = _entry(board, 1, get(board.cells, source) & KIND)
    position = luck[1] * get(shelves.table, entry + LENGTH) >> 32
    slot = get(shelves.store, get(shelves.table, entry + START) + position)
    target = get(shelves.vacancies, slot)
    prefetch(shelves.places, _place(board, slot, 0))
    for shift in (-board.stride, 0, board.stride):
        prefetch(shelves.slots, source + shift)
        prefetch(shelves.slots, target + shift)
    return target


@inline
def _first_draw(shelves: Shelves, board: Board, luck: int, source: int) -> int:
    """The slot that `_search` would give, in the usual case that it is plain; else NOWHERE.

    With one threshold a group, each has one shelf, and all on it suit a mover who is not near.
    """
    entry = _entry(board, 1, get(board.cells, source) & KIND)
    length = get(shelves.table, entry + LENGTH)
    if shelves.scale.steps or rarely(not length or luck * length & LOW < length):
        return NOWHERE
    slot = get(shelves.store, get(shelves.table, entry + START) + (luck * length >> 32))
    return NOWHERE if rarely(may_be_near(board, get(shelves.vacancies, slot), source)) else slot


@inline
def choose(shelves: Shelves, board: Board, dice: Dice, luck: Throw, source: int) -> int:
    """Where the agent at `source` goes. Its old site takes over the slot of that vacancy."""
    slot = _first_draw(shelves, board, luck[1], source)
    if rarely(slot == NOWHERE):
        slot = _search(shelves, board, dice, luck[1], source)
        if slot == NOWHERE:
            return NOWHERE
    target = get(shelves.vacancies, slot)
    put(shelves.vacancies, slot, source)
    put(shelves.slots, source, slot)
    return target
