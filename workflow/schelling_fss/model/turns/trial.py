"""The loop of a trial: queue the movers, perhaps stop, and let them take their turns."""

from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import entry_point
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.observing import segregation
from schelling_fss.model.kernel.streams import Stream, start_trial
from schelling_fss.model.kernel.trial import RUNNING, has_plateaued, stop_reason
from schelling_fss.model.point import STOPS
from schelling_fss.model.turns.board import Board
from schelling_fss.model.turns.moving import Watch
from schelling_fss.model.turns.passes import copy_lattice, queue_movers, summed_shares
from schelling_fss.model.turns.placing import GroupedPopulation, count_neighbours, place
from schelling_fss.model.turns.primitives import get, put
from schelling_fss.model.turns.random_words import RandomWords
from schelling_fss.model.turns.stepping import step_with

FROZEN = STOPS.index("frozen")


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
