"""The loop of a trial: call the movers, perhaps stop, and let them take their turns."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.lanes import is_raised, prefetch
from schelling_fss.model.kernel.observing import segregation
from schelling_fss.model.kernel.streams import Stream, start_trial
from schelling_fss.model.kernel.trial import RUNNING, has_plateaued, stop_reason
from schelling_fss.model.point import STOPS
from schelling_fss.model.turns.board import CALLED, NOWHERE, VACANT, Board, satisfies
from schelling_fss.model.turns.dealing import Deck, count_neighbours, deal
from schelling_fss.model.turns.dice import Dice, below, peek, scaled, throw
from schelling_fss.model.turns.moving import Watch, fetch_around, move, reported_site
from schelling_fss.model.turns.primitives import get, put, rarely
from schelling_fss.model.turns.sweeps import (
    call_movers,
    photograph,
    summed_shares,
)

FROZEN = STOPS.index("frozen")
LARGE = 300  # from this size on, a turn would wait for memory


class Schedule(NamedTuple):
    everyone: bool  # all agents are movers
    max_steps: int
    halvings: int  # the lattice is kept at max_steps / 2^n, for n from this down to 0
    moves_only: bool  # leave S out of the history


class Scratch(NamedTuple):
    vacancies: np.ndarray  # as dealt
    units: np.ndarray
    queue: np.ndarray  # the agents who wait for their turn, in no order
    recent: np.ndarray  # the ring of S values that the plateau rule looks at


class Results(NamedTuple):
    """A row a trial. The earlier state is at half of the cap, or between a quarter and a half of
    a trial that the plateau rule stops."""

    outcomes: np.ndarray
    earlier_segregation: np.ndarray
    lattices: np.ndarray  # three to a row, each with slack: two earlier ones and the final one
    earlier: np.ndarray  # which of the first two is the earlier state
    history: np.ndarray  # of the last trial; empty unless asked for


@cache
def compile_for(clear: Any, notice: Any, foresee: Any, choose: Any, searches: bool) -> Any:
    """`run_trials` around one finder. One that `searches` may find no place for a mover."""

    @inline
    def fetch_ahead(board: Board, finder: Any, dice: Dice, queue: np.ndarray, waiting: int) -> None:
        """Guess the next three turns, and fetch for each what the guess before has made known."""
        prefetch(queue, peek(dice, 3)[0] * (waiting - 3) >> 32)
        fetch_around(board, get(queue, peek(dice, 2)[0] * (waiting - 2) >> 32))
        luck = peek(dice, 1)
        source = get(queue, luck[0] * (waiting - 1) >> 32)
        fetch_around(board, foresee(finder, board, luck, source))

    @kernel
    def take_turns(
        board: Board,
        finder: Any,
        dice: Dice,
        watch: Watch,
        queue: np.ndarray,
        waiting: int,
        rehearsal: bool,
        halt: np.ndarray,
    ) -> int:
        """One step, and its number of moves. A rehearsal ends before the first move, and gives 1.

        A satisfied agent's turn changes nothing, so `sequential` calls an agent only once it is
        unsatisfied. Its place in the random order is drawn then: each gap between the turns of
        those already called is equally likely, and if that gap is past, it has had its turn.
        """
        watch = Watch(watch.agents, searches, watch.tiles)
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
            if watch.agents and satisfies(
                board, get(board.counts, source), get(board.cells, source)
            ):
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
                    cell = get(board.cells, site)
                    if searches and cell == VACANT:
                        notice(finder, board, site)
                    elif not cell & CALLED:
                        put(board.cells, site, cell | CALLED)
                        to_come = int(below(dice, done + waiting + 1) >= done)
                        put(queue, waiting, site)
                        waiting += to_come
                        done += 1 - to_come
        return moves

    def run_trials(
        board: Board,
        finder: Any,
        dice: Dice,
        watch: Watch,
        scratch: Scratch,
        deck: Deck,
        schedule: Schedule,
        stream: Stream,
        key: np.ndarray,
        halt: np.ndarray,
        first: int,
        results: Results,
    ) -> None:
        """Fill `results` with trials `first`, `first + 1`, …."""
        agents, type_a, history = deck.agents, deck.type_a, results.history
        empty = board.size * board.size - agents
        for index in range(results.outcomes.size):
            start_trial(stream, key, first + index)
            put(dice.left, 0, 0)
            deal(board, deck, stream, scratch.vacancies, scratch.units, halt)
            count_neighbours(board, scratch.units, halt)
            clear(finder, board)
            for i in range(empty):
                if is_raised(halt):
                    return
                notice(finder, board, get(scratch.vacancies, i))
            step = moves = moved = waiting = 0
            halvings, slot, value, kept = schedule.halvings, 0, 0.0, 0.0
            each_step = scratch.recent.size or (history.size and not schedule.moves_only)
            length = results.lattices.size // (3 * results.outcomes.size)
            while True:
                if is_raised(halt):
                    return
                if not step or not schedule.everyone:
                    waiting = call_movers(board, scratch.queue, schedule.everyone)
                keep = step == schedule.max_steps >> halvings
                if each_step or keep:
                    value = segregation(summed_shares(board) / agents, agents, type_a)
                if keep:
                    photograph(board, results.lattices, (3 * index + slot) * length)
                    results.earlier_segregation[index], kept = kept, value
                    halvings, slot = halvings - 1, 1 - slot
                if history.size:
                    history[step].segregation = np.nan if schedule.moves_only else value
                    history[step].moves = moved
                flat = has_plateaued(scratch.recent, step, value)
                stop = stop_reason(waiting, empty, flat, step == schedule.max_steps)
                if stop == RUNNING or (searches and waiting and empty):
                    moved = take_turns(
                        board, finder, dice, watch, scratch.queue, waiting, stop != RUNNING, halt
                    )
                    if searches and not moved:
                        stop = FROZEN
                if stop != RUNNING:
                    break
                step += 1
                moves += moved
            photograph(board, results.lattices, (3 * index + 2) * length)
            results.earlier[index] = slot
            outcome = results.outcomes[index]
            outcome.segregation = segregation(summed_shares(board) / agents, agents, type_a)
            outcome.steps, outcome.moves, outcome.stop = step, moves, stop

    return entry_point(run_trials)
