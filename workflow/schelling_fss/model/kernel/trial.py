"""The loop of a trial: judge, perhaps stop, move, update the row sums."""

from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel import moore, wide
from schelling_fss.model.kernel.compiler import inline
from schelling_fss.model.kernel.counting import continue_rows
from schelling_fss.model.kernel.judging import (
    SCALE,
    Criterion,
    interface_density,
    segregation,
    summed_satisfaction,
)
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.listing import list_movers, list_vacancies
from schelling_fss.model.kernel.moving import move
from schelling_fss.model.kernel.placing import Population, place
from schelling_fss.model.kernel.streams import Stream, start_trial
from schelling_fss.model.kernel.world import Grid, Segments, World
from schelling_fss.model.point import PLATEAU_SPREAD

SETTLED, NO_VACANCY, PLATEAU, MAX_STEPS = range(4)  # positions in `point.STOPS`
RUNNING = -1

OUTCOME = np.dtype(
    [(name, "f8") for name in ("segregation", "interface", "unsatisfied")]
    + [(name, "i8") for name in ("steps", "moves", "stop")]
)
HISTORY = np.dtype([("segregation", "f8"), ("moves", "i8")])


class Loop(NamedTuple):
    """What the loop of a trial judges by, when it stops, and which shortcuts it takes."""

    criterion: Criterion
    max_steps: int
    patch_limit: int  # with up to this many movers, patching row sums is cheaper than summing again
    mark_limit: int  # with up to this many, it pays to judge only the stale segments
    moves_only: bool = False  # leave S out of the history: it can cost more than the trial


@inline
def has_plateaued(recent: np.ndarray, step: int, value: float) -> bool:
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
def stop_reason(movers: int, empty: int, flat: bool, capped: bool) -> int:
    if not movers:
        return SETTLED
    if not empty:
        return NO_VACANCY
    if flat:
        return PLATEAU
    return MAX_STEPS if capped else RUNNING


@inline
def judge(
    grid: Grid,
    segments: Segments,
    edges: np.ndarray | None,
    lines: np.ndarray,
    criterion: Criterion,
    patched: bool,
    marked: bool,
) -> tuple[int, int]:
    """Complete the row sums and find the movers: (their number, growth of the shortfall)."""
    if edges is not None:  # noqa: SIM102  (on its own, this test is made by the compiler)
        if grid.radius == 1:
            if not patched:
                moore.sum_rows(grid, edges)
            continue_rows(grid)
            return moore.judge(grid, segments, criterion, not marked)
    if not patched:
        wide.sum_rows(grid, lines)
    continue_rows(grid)
    return wide.judge(grid, segments, criterion, not marked)


def run_trials(
    world: World,
    population: Population,
    loop: Loop,
    stream: Stream,
    key: np.ndarray,
    first: int,
    outcomes: np.ndarray,
    history: np.ndarray,
) -> None:
    """Fill `outcomes` with trials `first`, `first + 1`, ….

    The last trial's lattice stays in `world`, and its steps in `history` unless that is empty.
    """
    grid, segments, lists, edges, lines, recent, halt = world
    agents = population.agents
    members = population.type_a, agents - population.type_a
    sites = grid.size * grid.size
    empty = sites - agents
    shortfall = 0  # always the sum of segments.shortfall
    for segment in range(segments.shortfall.size):
        shortfall += segments.shortfall[segment]
    for index in range(outcomes.size):
        start_trial(stream, key, first + index)
        place(grid.cells, sites, population, stream, halt)
        if is_raised(halt):
            return
        list_vacancies(grid.cells, sites, lists)
        step = moves = moved = 0
        patched = marked = False
        while True:
            movers, growth = judge(grid, segments, edges, lines, loop.criterion, patched, marked)
            shortfall += growth
            if history.size:
                mean = np.nan if loop.moves_only else summed_satisfaction(grid) / agents
                history[step].segregation = segregation(mean, members)
                history[step].moves = moved
            value = segregation((SCALE * agents - shortfall) / (SCALE * agents), members)
            flat = has_plateaued(recent, step, value)
            stop = stop_reason(movers, empty, flat, step == loop.max_steps)
            if stop != RUNNING:
                break
            patched, marked = movers <= loop.patch_limit, movers <= loop.mark_limit
            list_movers(grid.cells, segments, lists)
            move(grid, lists, segments.stale, stream, halt, movers, empty, patched, marked)
            if is_raised(halt):
                return
            step, moves, moved = step + 1, moves + movers, movers
        outcome = outcomes[index]
        outcome.segregation = segregation(summed_satisfaction(grid) / agents, members)
        outcome.interface, outcome.unsatisfied = interface_density(grid), movers / agents
        outcome.steps, outcome.moves, outcome.stop = step, moves, stop
