"""One step: the agents who have been called take their turns in random order."""

from collections.abc import Callable
from types import ModuleType

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import is_raised, prefetch
from schelling_fss.model.turns.board import (
    CALLED,
    KIND,
    NOWHERE,
    VACANT,
    Board,
    neighbours_at,
    satisfies,
)
from schelling_fss.model.turns.dice import Dice, below, peek, scaled, throw
from schelling_fss.model.turns.moving import Watch, fetch_around, move, reported_site
from schelling_fss.model.turns.primitives import get, put, rarely

LARGE = 300  # from this size on, a turn would wait for memory


@inline
def _call(board: Board, dice: Dice, queue: np.ndarray, site: int, done: int, waiting: int) -> int:
    """Call an agent in the middle of a step; 1 if its turn is still to come, else 0.

    A satisfied agent's turn changes nothing, so `sequential` calls an agent only once it is
    unsatisfied. Its place in the random order is drawn then: each gap between the turns of those
    already called is equally likely.
    """
    put(board.cells, site, get(board.cells, site) | CALLED)
    put(queue, waiting, site)
    return int(below(dice, done + waiting + 1) >= done)


def step_with(method: ModuleType) -> Callable[..., int]:
    """`take_turns`, compiled around the module of one finder."""
    notice, foresee, choose = method.notice, method.foresee, method.choose
    searches = method.SEARCHES

    @inline
    def fetch_ahead(board: Board, finder: tuple, dice: Dice, queue: np.ndarray, left: int) -> None:
        """Guess the next three turns, and fetch for each what the guess before has made known."""
        prefetch(queue, peek(dice, 3)[0] * (left - 3) >> 32)
        fetch_around(board, get(queue, peek(dice, 2)[0] * (left - 2) >> 32))
        luck = peek(dice, 1)
        source = get(queue, luck[0] * (left - 1) >> 32)
        fetch_around(board, foresee(finder, board, luck, source))

    @kernel
    def take_turns(
        board: Board,
        finder: tuple,
        dice: Dice,
        watch: Watch,
        queue: np.ndarray,
        waiting: int,
        rehearsal: bool,
        halt: np.ndarray,
    ) -> int:
        """The number of moves. A rehearsal ends before the first, and spoils the finder.

        If all agents are movers, the queue ends up holding their sites again.
        """
        watch = Watch(watch.agents, searches, watch.tiles)  # a constant for the compiler
        moves = done = 0
        while waiting and not is_raised(halt):
            if rarely(board.size >= LARGE) and waiting > 3:
                fetch_ahead(board, finder, dice, queue, waiting)
            luck = throw(dice)
            pick = scaled(dice, luck[0], waiting)
            source = get(queue, pick)
            waiting -= 1
            done += 1
            put(queue, pick, get(queue, waiting))
            put(queue, waiting, source)
            cell = get(board.cells, source)
            if watch.agents and satisfies(board, neighbours_at(board, source, cell & KIND), cell):
                continue
            target = choose(finder, board, dice, luck, source)
            if target == NOWHERE:
                continue
            moves += 1
            if rehearsal:
                break
            put(queue, waiting, target)
            used = move(board, watch, source, target)
            notice(finder, board, source)
            for tile in range(0, used if searches or watch.agents else 0, 2):
                flags = get(watch.tiles, tile + 1)
                while flags:
                    site = reported_site(board, get(watch.tiles, tile), flags)
                    flags &= flags - 1
                    if searches and get(board.cells, site) == VACANT:
                        notice(finder, board, site)
                    elif not get(board.cells, site) & CALLED:
                        to_come = _call(board, dice, queue, site, done, waiting)
                        waiting += to_come
                        done += 1 - to_come
        return moves

    return take_turns
