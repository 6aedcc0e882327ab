"""destination="satisfying": draw uniformly among the vacancies that would satisfy the mover.

Vacancies lie in a bucket for each kind of agent and each rank of the like share. Buckets are
numbered from the highest rank down, so an agent's candidates are in the first few. A Fenwick tree
of the buckets' lengths counts them and finds the n-th, however rare they are. Buckets hold *slots*
of the list of vacancies, so a move between like sites disturbs none of them.
"""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import prefetch
from schelling_fss.model.kernel.streams import LOW
from schelling_fss.model.point import Point
from schelling_fss.model.turns.board import KIND, NOWHERE, Board, groups, may_be_near
from schelling_fss.model.turns.primitives import get, put, rarely
from schelling_fss.model.turns.random_words import (
    RandomWords,
    ThreeWords,
    below,
    scaled,
    three_words,
)
from schelling_fss.model.turns.ranks import (
    Ranking,
    least_rank,
    new_ranking,
    share_rank,
    tabulate,
    would_satisfy,
)

SEARCHES = True

# A bucket's entry in `Buckets.table`. Its number is 1 for the highest rank; 0 means no bucket.
START, LENGTH, ROOM, SUBTOTAL = range(4)
# A slot's entry in `Buckets.places`, for one kind.
BUCKET, POSITION = range(2)
USED, LIMIT = range(2)


class Buckets(NamedTuple):
    ranking: Ranking
    vacancies: np.ndarray  # the site in each slot
    slots: np.ndarray  # the slot of each empty site
    table: np.ndarray
    places: np.ndarray
    store: np.ndarray  # the buckets' slots; one half is in use, and the other is for repacking
    extent: np.ndarray  # the first free index of `store`, and the end of the half in use


def new_finder(point: Point, vacancies: np.ndarray, board: Board, cells: np.ndarray) -> Buckets:
    ranking = new_ranking(point, board, cells)
    return Buckets(
        ranking=ranking,
        vacancies=vacancies,
        slots=np.zeros(board.cells.size, np.uint32),
        table=np.zeros(4 * point.groups * (ranking.steps + 2), np.int64),
        places=np.zeros(2 * point.groups * vacancies.size, np.uint32),
        # Packed tightly, the buckets of G groups take GV. One that then doubles takes 2V more.
        store=np.zeros(2 * (3 * point.groups * vacancies.size + ranking.steps + 16), np.uint32),
        extent=np.zeros(2, np.int64),
    )


@inline
def clear(buckets: Buckets, board: Board) -> None:
    tabulate(buckets.ranking, board)
    for i in range(buckets.table.size):
        put(buckets.table, i, 0)
    for i in range(buckets.places.size):
        put(buckets.places, i, 0)
    for slot in range(buckets.vacancies.size):
        put(buckets.slots, get(buckets.vacancies, slot), slot)
    put(buckets.extent, USED, 0)
    put(buckets.extent, LIMIT, buckets.store.size // 2)


@inline
def _entry(board: Board, bucket: int, kind: int) -> int:
    return 4 * (groups(board) * bucket + kind)


@inline
def _place(board: Board, slot: int, kind: int) -> int:
    return 2 * (groups(board) * slot + kind)


@inline
def _relocate(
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
    """Double a bucket's room. If the half in use is full, first pack all buckets into the other."""
    room, half = 2 * get(table, entry + LENGTH) + 1, store.size // 2
    if get(extent, USED) + room > get(extent, LIMIT):
        put(extent, USED, get(extent, LIMIT) % store.size)
        put(extent, LIMIT, get(extent, USED) + half)
        for other in range(0, table.size, 4):
            _relocate(table, store, extent, other, get(table, other + LENGTH))
    _relocate(table, store, extent, entry, room)


@inline
def _lengthen(buckets: Buckets, board: Board, bucket: int, kind: int, change: int) -> None:
    table = buckets.table
    length = _entry(board, bucket, kind) + LENGTH
    put(table, length, get(table, length) + change)
    while bucket <= buckets.ranking.steps + 1:
        index = _entry(board, bucket, kind) + SUBTOTAL
        put(table, index, get(table, index) + change)
        bucket += bucket & -bucket


@inline
def _remove(buckets: Buckets, board: Board, slot: int, kind: int, bucket: int) -> None:
    """The bucket's last slot fills the gap."""
    _lengthen(buckets, board, bucket, kind, -1)
    entry = _entry(board, bucket, kind)
    start = get(buckets.table, entry + START)
    last = get(buckets.store, start + get(buckets.table, entry + LENGTH))
    position = get(buckets.places, _place(board, slot, kind) + POSITION)
    put(buckets.store, start + position, last)
    put(buckets.places, _place(board, last, kind) + POSITION, position)


@inline
def _insert(buckets: Buckets, board: Board, slot: int, kind: int, bucket: int) -> None:
    entry = _entry(board, bucket, kind)
    position = get(buckets.table, entry + LENGTH)
    if rarely(position == get(buckets.table, entry + ROOM)):
        _enlarge(buckets.table, buckets.store, buckets.extent, entry)
    put(buckets.store, get(buckets.table, entry + START) + position, slot)
    put(buckets.places, _place(board, slot, kind) + POSITION, position)
    _lengthen(buckets, board, bucket, kind, 1)


@inline
def _bucket_of(buckets: Buckets, level: int) -> int:
    return buckets.ranking.steps + 2 - level if level else 0


@inline
def update_vacancy(buckets: Buckets, board: Board, site: int) -> None:
    """Put a vacancy in the buckets where it belongs."""
    slot = get(buckets.slots, site)
    for kind in range(groups(board)):
        old = get(buckets.places, _place(board, slot, kind) + BUCKET)
        new = _bucket_of(buckets, share_rank(buckets.ranking, board, site, kind))
        if rarely(new != old):
            put(buckets.places, _place(board, slot, kind) + BUCKET, new)
            if old:
                _remove(buckets, board, slot, kind, old)
            if new:
                _insert(buckets, board, slot, kind, new)


@inline
def _count_up_to(buckets: Buckets, board: Board, bucket: int, kind: int) -> int:
    count = 0
    while bucket:
        count += get(buckets.table, _entry(board, bucket, kind) + SUBTOTAL)
        bucket &= bucket - 1
    return count


@inline
def _nth(buckets: Buckets, board: Board, n: int, last: int, kind: int) -> int:
    """The n-th slot in the buckets up to `last`, counting from 0."""
    passed, stride = 0, 1
    while 2 * stride < last:
        stride *= 2
    while stride and last > 1:
        if passed + stride < last:
            subtotal = get(buckets.table, _entry(board, passed + stride, kind) + SUBTOTAL)
            if subtotal <= n:
                passed += stride
                n -= subtotal
        stride >>= 1
    return get(buckets.store, get(buckets.table, _entry(board, passed + 1, kind) + START) + n)


@inline
def _search(buckets: Buckets, board: Board, rng: RandomWords, drawn: int, source: int) -> int:
    """Draw candidates until one satisfies. After as many draws as there are, try each in turn."""
    cell = get(board.cells, source)
    last = _bucket_of(buckets, least_rank(buckets.ranking, board, cell))
    candidates = _count_up_to(buckets, board, last, cell & KIND)
    chosen, suitable = NOWHERE, 0
    for attempt in range(-candidates, candidates):
        n = scaled(rng, drawn, candidates) if attempt < 0 else attempt
        slot = _nth(buckets, board, n, last, cell & KIND)
        if would_satisfy(board, get(buckets.vacancies, slot), source, cell):
            if attempt < 0:
                return slot
            suitable += 1
            if not below(rng, suitable):
                chosen = slot
        drawn = three_words(rng)[0]
    return chosen


@inline
def guess_target(buckets: Buckets, board: Board, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` will probably look, if each group has one threshold."""
    entry = _entry(board, 1, get(board.cells, source) & KIND)
    position = drawn[1] * get(buckets.table, entry + LENGTH) >> 32
    slot = get(buckets.store, get(buckets.table, entry + START) + position)
    target = get(buckets.vacancies, slot)
    prefetch(buckets.places, _place(board, slot, 0))
    for shift in (-board.stride, 0, board.stride):
        prefetch(buckets.slots, source + shift)
        prefetch(buckets.slots, target + shift)
    return target


@inline
def _first_draw(buckets: Buckets, board: Board, drawn: int, source: int) -> int:
    """The slot that `_search` would give, in the usual case that it is plain; else NOWHERE.

    With one threshold a group, each has one bucket, and all in it suit a mover who is not near.
    """
    entry = _entry(board, 1, get(board.cells, source) & KIND)
    length = get(buckets.table, entry + LENGTH)
    if buckets.ranking.steps or rarely(not length or drawn * length & LOW < length):
        return NOWHERE
    slot = get(buckets.store, get(buckets.table, entry + START) + (drawn * length >> 32))
    return NOWHERE if rarely(may_be_near(board, get(buckets.vacancies, slot), source)) else slot


@inline
def choose(buckets: Buckets, board: Board, rng: RandomWords, drawn: ThreeWords, source: int) -> int:
    """Where the agent at `source` goes. Its old site takes over the slot of that vacancy."""
    slot = _first_draw(buckets, board, drawn[1], source)
    if rarely(slot == NOWHERE):
        slot = _search(buckets, board, rng, drawn[1], source)
        if slot == NOWHERE:
            return NOWHERE
    target = get(buckets.vacancies, slot)
    put(buckets.vacancies, slot, source)
    put(buckets.slots, source, slot)
    return target
