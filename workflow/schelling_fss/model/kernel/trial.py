"""The loop of a trial: judge, perhaps stop, move, update the counts."""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.counting import recount
from schelling_fss.model.kernel.judging import SCALE, Standard, judge
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.moving import Population, move, place
from schelling_fss.model.kernel.observing import (
    interface_density,
    segregation,
    summed_satisfaction,
)
from schelling_fss.model.kernel.streams import Stream, start_trial
from schelling_fss.model.kernel.world import World
from schelling_fss.model.point import PLATEAU_SPREAD

SETTLED, NO_VACANCY, PLATEAU, MAX_STEPS = range(4)  # positions in `point.STOPS`
RUNNING = -1

OUTCOME = np.dtype(
    [("segregation", "f8"), ("interface", "f8"), ("steps", "i8"), ("moves", "i8"), ("stop", "i8")]
)
HISTORY = np.dtype([("segregation", "f8"), ("moves", "i8")])


class Rules(NamedTuple):
    standard: Standard
    max_steps: int
    patch_limit: int  # with up to this many movers, patching is cheaper than a recount
    moves_only: bool = False  # leave S out of the history: it can cost more than the trial


@inline
def _has_plateaued(recent: np.ndarray, step: int, value: float) -> bool:
    """Note this step's S, and say whether S has been flat over the whole window."""
    window = recent.size
    if not window:
        return False
    recent[step % window] = value
    if step < window:
        return False
    total = squares = 0.0
    for i in range(window):
        total += recent[i] - value
        squares += (recent[i] - value) * (recent[i] - value)
    return squares * window - total * total < (PLATEAU_SPREAD * window) ** 2


@inline
def _stop_reason(movers: int, empty: int, flat: bool, capped: bool) -> int:
    if not movers:
        return SETTLED
    if not empty:
        return NO_VACANCY
    if flat:
        return PLATEAU
    return MAX_STEPS if capped else RUNNING


def run_trials(
    world: World,
    population: Population,
    rules: Rules,
    stream: Stream,
    key: np.ndarray,
    first: int,
    outcomes: np.ndarray,
    history: np.ndarray,
) -> None:
    """Fill `outcomes` with trials `first`, `first + 1`, ….

    The last trial's lattice stays in `world`, and its steps in `history` unless that is empty.
    """
    agents, type_a = population.agents, population.type_a
    empty = world.size * world.size - agents
    satisfaction = 0  # always the sum of world.satisfaction
    for segment in range(world.satisfaction.size):
        satisfaction += world.satisfaction[segment]
    for index in range(outcomes.size):
        start_trial(stream, key, first + index)
        place(world, population, stream)
        step = moves = movers = 0
        full_update = True
        while True:
            if is_raised(world.halt):
                return
            if full_update:
                recount(world)
            if history.size:
                mean = np.nan if rules.moves_only else summed_satisfaction(world) / agents
                history[step].segregation = segregation(mean, agents, type_a)
                history[step].moves = movers
            movers, change = judge(world, rules.standard, full_update)
            satisfaction += change
            value = segregation(satisfaction / (SCALE * agents), agents, type_a)
            flat = _has_plateaued(world.recent, step, value)
            stop = _stop_reason(movers, empty, flat, step == rules.max_steps)
            if stop != RUNNING:
                break
            full_update = movers > rules.patch_limit
            move(world, movers, empty, stream, not full_update)
            step += 1
            moves += movers
        outcome = outcomes[index]
        outcome.segregation = segregation(summed_satisfaction(world) / agents, agents, type_a)
        outcome.interface = interface_density(world)
        outcome.steps, outcome.moves, outcome.stop = step, moves, stop
