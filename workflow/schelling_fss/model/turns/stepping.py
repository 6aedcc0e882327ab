"""One step: the queued agents take their turns in random order."""

from collections.abc import Callable
from types import ModuleType

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel
from schelling_fss.model.kernel.lanes import is_raised, prefetch
from schelling_fss.model.turns.board import (
    KIND,
    NOWHERE,
    QUEUED,
    VACANT,
    Board,
    neighbours_at,
    satisfies,
)
from schelling_fss.model.turns.moving import Watch, fetch_around, move, reported_site
from schelling_fss.model.turns.primitives import get, put, rarely
from schelling_fss.model.turns.random_words import RandomWords, below, peek, scaled, three_words

LARGE = 300  # from this size on, a turn would wait for memory


@inline
def _enqueue(
    board: Board, rng: RandomWords, queue: np.ndarray, site: int, done: int, waiting: int
) -> int:
    """Queue an agent in the middle of a step; 1 if its turn is still to come, else 0.

    A satisfied agent's turn changes nothing, so `sequential` queues an agent only once it is
    unsatisfied. Its place in the random order is drawn then: each gap between the turns of those
    already queued is equally likely.
    """
    put(board.cells, site, get(board.cells, site) | QUEUED)
    put(queue, waiting, site)
    return int(below(rng, done + waiting + 1) >= done)


def step_with(method: ModuleType) -> Callable[..., int]:
    """`take_turns`, compiled around the module of one finder."""
    update_vacancy, guess_target, choose = method.update_vacancy, method.guess_target, method.choose
    searches = method.SEARCHES

    @inline
    def fetch_ahead(
        board: Board, finder: tuple, rng: RandomWords, queue: np.ndarray, left: int
    ) -> None:
        """Guess the next three turns, and fetch for each what the guess before has made known."""
        prefetch(queue, peek(rng, 3)[0] * (left - 3) >> 32)
        fetch_around(board, get(queue, peek(rng, 2)[0] * (left - 2) >> 32))
        drawn = peek(rng, 1)
        source = get(queue, drawn[0] * (left - 1) >> 32)
        fetch_around(board, guess_target(finder, board, drawn, source))

    @kernel
    def take_turns(
        board: Board,
        finder: tuple,
        rng: RandomWords,
        watch: Watch,
        queue: np.ndarray,
        waiting: int,
        only_check: bool,
        halt: np.ndarray,
    ) -> int:
        """Give each queued agent its turn, and return the number of moves.

        With `only_check`, it returns 1 as soon as an agent finds a destination, and moves nobody.
        The finder has then booked that move, so the trial must end.
        If all agents are movers, the queue ends up holding their sites again.
        """
        watch = Watch(watch.agents, searches, watch.tiles)  # a constant for the compiler
        moves = done = 0
        while waiting and not is_raised(halt):
            if rarely(board.size >= LARGE) and waiting > 3:
                fetch_ahead(board, finder, rng, queue, waiting)
            drawn = three_words(rng)
            pick = scaled(rng, drawn[0], waiting)
            source = get(queue, pick)
            waiting -= 1
            done += 1
            put(queue, pick, get(queue, waiting))
            put(queue, waiting, source)
            cell = get(board.cells, source)
            if watch.agents and satisfies(board, neighbours_at(board, source, cell & KIND), cell):
                continue
            target = choose(finder, board, rng, drawn, source)
            if target == NOWHERE:
                continue
            moves += 1
            if only_check:
                break
            put(queue, waiting, target)
            used = move(board, watch, source, target)
            update_vacancy(finder, board, source)
            for tile in range(0, used if searches or watch.agents else 0, 2):
                flags = get(watch.tiles, tile + 1)
                while flags:
                    site = reported_site(board, get(watch.tiles, tile), flags)
                    flags &= flags - 1
                    if searches and get(board.cells, site) == VACANT:
                        update_vacancy(finder, board, site)
                    elif not get(board.cells, site) & QUEUED:
                        to_come = _enqueue(board, rng, queue, site, done, waiting)
                        waiting += to_come
                        done += 1 - to_come
        return moves

    return take_turns
