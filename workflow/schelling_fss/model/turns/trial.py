"""The loop of a trial: queue the movers, perhaps stop, and give each its turn in random order."""

from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import NamedTuple

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.judging import segregation
from schelling_fss.model.kernel.lanes import (
    bitmask,
    is_raised,
    load,
    lowest_one,
    prefetch,
    store,
    sum_of_ratios,
    where,
)
from schelling_fss.model.kernel.streams import Stream, start_trial
from schelling_fss.model.kernel.trial import RUNNING, has_plateaued, stop_reason
from schelling_fss.model.point import STOPS
from schelling_fss.model.turns.board import (
    KIND,
    NOWHERE,
    QUEUED,
    RUN,
    VACANT,
    Board,
    are_agents,
    end,
    neighbours_at,
    own_neighbours,
    satisfies,
    site_at,
    unsatisfied,
)
from schelling_fss.model.turns.moving import Watch, fetch_around, move, reported_site
from schelling_fss.model.turns.placing import GroupedPopulation, count_neighbours, place
from schelling_fss.model.turns.primitives import at_least, get, put, rarely
from schelling_fss.model.turns.random_words import RandomWords, below, peek, scaled, three_words

LARGE = 300  # from this size on, a turn would wait for memory

FROZEN = STOPS.index("frozen")


@kernel
def queue_movers(board: Board, queue: np.ndarray, everyone: bool) -> int:
    """Queue all agents or the unsatisfied ones, flag just those as queued, and count them."""
    waiting = 0
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN) & ~QUEUED
        counts = load(board.counts, site, RUN)
        queued = are_agents(cells) if everyone else unsatisfied(board, site, cells, counts)
        store(board.cells, site, where(queued, cells | QUEUED, cells))
        flags = bitmask(queued)
        while flags:
            put(queue, waiting, site + lowest_one(flags))
            waiting += 1
            flags &= flags - uint64(1)
    return waiting


@kernel
def summed_shares(board: Board) -> float:
    """Σ like / occupied over agents, with 1 for an isolated one: the measure behind S."""
    total = 0.0
    for site in range(board.origin, end(board), RUN):
        cells = load(board.cells, site, RUN)
        like, occupied = own_neighbours(board, site, cells, load(board.counts, site, RUN))
        like = where(occupied != 0, like, 1)
        total += sum_of_ratios(where(are_agents(cells), like, 0), at_least(occupied, 1))
    return total


@kernel
def copy_lattice(board: Board, lattices: np.ndarray, start: int) -> None:
    """Write the lattice as 0, 1, 2, … to `lattices[start:]`, overshooting by up to `RUN`."""
    size = board.size
    for row in range(size):
        for column in range(0, size, RUN):
            cells = load(board.cells, site_at(board, row, column), RUN)
            values = where(are_agents(cells), (cells & KIND) + 1, 0)
            store(lattices, start + row * size + column, values)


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


class Schedule(NamedTuple):
    everyone: bool  # all agents are movers
    max_steps: int
    halvings: int  # the lattice is kept at max_steps / 2^n, for n from this down to 0
    moves_only: bool  # leave S out of the history


class Scratch(NamedTuple):
    vacancies: np.ndarray  # their sites at the start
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
def trials_with(method: ModuleType) -> Callable[..., None]:
    """`run_trials`, compiled around the module of one finder."""
    clear, update_vacancy, searches = method.clear, method.update_vacancy, method.SEARCHES
    take_turns = step_with(method)

    def run_trials(
        board: Board,
        finder: tuple,
        rng: RandomWords,
        watch: Watch,
        scratch: Scratch,
        population: GroupedPopulation,
        schedule: Schedule,
        stream: Stream,
        key: np.ndarray,
        halt: np.ndarray,
        first: int,
        results: Results,
    ) -> None:
        """Fill `results` with trials `first`, `first + 1`, …."""
        agents, members, history = population.agents, board.members, results.history
        empty = board.size * board.size - agents
        for index in range(results.outcomes.size):
            start_trial(stream, key, first + index)
            put(rng.left, 0, 0)
            place(board, population, stream, scratch.vacancies, halt)
            count_neighbours(board, scratch.units, halt)
            clear(finder, board)
            for i in range(empty):
                if is_raised(halt):
                    return
                update_vacancy(finder, board, get(scratch.vacancies, i))
            step = moves = moved = waiting = 0
            halvings, slot, value, kept = schedule.halvings, 0, 0.0, 0.0
            each_step = scratch.recent.size or (history.size and not schedule.moves_only)
            length = results.lattices.size // (3 * results.outcomes.size)
            while True:
                if is_raised(halt):
                    return
                if not step or not schedule.everyone:
                    waiting = queue_movers(board, scratch.queue, schedule.everyone)
                keep = step == schedule.max_steps >> halvings
                if each_step or keep:
                    value = segregation(summed_shares(board) / agents, members)
                if keep:
                    copy_lattice(board, results.lattices, (3 * index + slot) * length)
                    results.earlier_segregation[index], kept = kept, value
                    halvings, slot = halvings - 1, 1 - slot
                if history.size:
                    history[step].segregation = np.nan if schedule.moves_only else value
                    history[step].moves = moved
                flat = has_plateaued(scratch.recent, step, value)
                stop = stop_reason(waiting, empty, flat, step == schedule.max_steps)
                # A step without a move is not counted. "frozen" outranks the other stops, so before
                # one of those a step is begun, only to check whether anyone can move.
                if stop == RUNNING or (searches and waiting and empty):
                    moved = take_turns(
                        board, finder, rng, watch, scratch.queue, waiting, stop != RUNNING, halt
                    )
                    if searches and not moved:
                        stop = FROZEN
                if stop != RUNNING:
                    break
                step += 1
                moves += moved
            copy_lattice(board, results.lattices, (3 * index + 2) * length)
            results.earlier[index] = slot
            outcome = results.outcomes[index]
            outcome.segregation = segregation(summed_shares(board) / agents, members)
            if schedule.everyone:
                waiting = queue_movers(board, scratch.queue, False)
            outcome.unsatisfied = waiting / agents
            outcome.steps, outcome.moves, outcome.stop = step, moves, stop

    return entry_point(run_trials)
