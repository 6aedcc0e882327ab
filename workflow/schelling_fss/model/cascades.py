"""The moves that one displaced agent sets off in a lattice at rest.

In the paper's *cascade*, an agent that lands badly stays. In an *avalanche* the paper's rules run
on until rest, so it moves again.
"""

from collections import deque
from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.counting import wrap
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.streams import Stream, draw_batch, new_stream, seed_key, start_trial
from schelling_fss.model.spatial import window_sums
from schelling_fss.model.threads import halt_flag, stop_if_halted

MOVES_PER_PROBE = 20  # on average; it bounds the cost on a lattice that is about to tip


def cascade_size(
    lattice: np.ndarray, thresholds: np.ndarray, radius: int, rng: np.random.Generator
) -> int:
    """Move a random agent to a random vacancy, and count the moves that follow, its own included.

    Neighbours of the old or the new site whom a move has made unsatisfied join a queue, and each
    is checked again when its turn comes. An agent that lands badly stays. The count stops at the
    number of agents; it is 0 if there is no vacancy.
    """
    size, cells, wanted = len(lattice), lattice.ravel().copy(), thresholds.ravel().copy()
    agents, vacancies = np.flatnonzero(cells != 0), np.flatnonzero(cells == 0)
    if not vacancies.size:
        return 0
    span = range(-radius, radius + 1)
    dy, dx = np.array([(y, x) for y in span for x in span if y or x]).T
    groups = (lattice == kind for kind in (1, 2))
    counts = np.stack([(window_sums(group, radius) - group).ravel() for group in groups])

    def around(site: int) -> np.ndarray:
        y, x = divmod(site, size)
        return (y + dy) % size * size + (x + dx) % size

    def unsatisfied(sites: np.ndarray) -> np.ndarray:
        own, (type_a, type_b) = cells[sites], counts[:, sites]
        same, occupied = np.where(own == 1, type_a, type_b), type_a + type_b
        return (own != 0) & (occupied > 0) & (same / np.maximum(occupied, 1) < wanted[sites])

    queue, moves = deque([agents[rng.integers(agents.size)]]), 0
    while queue and moves < agents.size:
        stop_if_halted()
        source = queue.popleft()
        if moves and not unsatisfied(np.array([source]))[0]:
            continue
        slot = rng.integers(vacancies.size)
        target, vacancies[slot] = vacancies[slot], source
        left, reached = around(source), around(target)
        touched = np.array(sorted({*left.tolist(), *reached.tolist()} - {source, target}))
        content = touched[~unsatisfied(touched)]
        cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0
        counts[cells[target] - 1, left] -= 1
        counts[cells[target] - 1, reached] += 1
        queue.extend(content[unsatisfied(content)])
        moves += 1
    return moves


class State(NamedTuple):
    size: int
    radius: int
    types: np.ndarray
    wanted: np.ndarray  # the threshold of the agent at each site
    counts: np.ndarray  # sites × 2: the agents of each type in the window, centre included
    agents: np.ndarray  # their sites before any probe
    vacancies: np.ndarray
    movers: np.ndarray
    listed: np.ndarray  # a flag a site: is it among the movers?
    move_log: np.ndarray  # (source, target, slot among the vacancies) of each move so far


def largest_avalanche(size: int) -> int:
    """Where counting stops. An avalanche of 1% of the sites is on its way to tip the lattice."""
    return max(100, size**2 // 100)


def avalanche_sizes(
    lattice: np.ndarray, thresholds: np.ndarray, radius: int, seed: int
) -> np.ndarray:
    """Probe by probe, move a random agent to a random vacancy and count the moves until rest.

    The first move counts, and every probe starts from the given lattice. There are as many probes
    as `largest_avalanche`, or fewer if they use up their share of moves. There are none if the
    lattice has no vacancy or is not at rest.
    """
    largest = largest_avalanche(len(lattice))
    state = _new_state(lattice, thresholds, radius, largest)
    sizes = np.zeros(largest if state.vacancies.size else 0, np.int64)
    probes = entry_point(_probe)(state, new_stream(), seed_key(seed), halt_flag(), sizes)
    stop_if_halted()
    return sizes[:probes]


def _new_state(lattice: np.ndarray, thresholds: np.ndarray, radius: int, largest: int) -> State:
    types = lattice.astype(np.uint8).ravel()
    agents = np.flatnonzero(types)
    return State(
        size=len(lattice),
        radius=radius,
        types=types,
        wanted=thresholds.astype(float).ravel(),
        counts=np.stack([window_sums(lattice == kind, radius).ravel() for kind in (1, 2)], 1),
        agents=agents,
        vacancies=np.flatnonzero(types == 0),
        movers=np.empty(agents.size, np.int64),
        listed=np.zeros(types.size, np.uint8),
        move_log=np.empty((largest + agents.size, 3), np.int64),
    )


@inline
def _is_unsatisfied(state: State, site: int) -> bool:
    others = state.counts[site, 0] + state.counts[site, 1] - 1
    if state.types[site] == 0 or others == 0:
        return False
    return (state.counts[site, state.types[site] - 1] - 1) / others < state.wanted[site]


@kernel
def _move(state: State, source: int, target: int) -> None:
    kind = state.types[source]
    state.types[target], state.wanted[target], state.types[source] = kind, state.wanted[source], 0
    for centre, change in ((source, -1), (target, 1)):
        y, x = divmod(centre, state.size)
        for row in range(y - state.radius, y + state.radius + 1):
            start = wrap(row, state.size) * state.size
            for column in range(x - state.radius, x + state.radius + 1):
                state.counts[start + wrap(column, state.size), kind - 1] += change


@kernel
def _list_around(state: State, centre: int, waiting: int) -> int:
    """Add the unsatisfied agents of one window to the movers, and return their new number."""
    y, x = divmod(centre, state.size)
    for row in range(y - state.radius, y + state.radius + 1):
        start = wrap(row, state.size) * state.size
        for column in range(x - state.radius, x + state.radius + 1):
            site = start + wrap(column, state.size)
            if _is_unsatisfied(state, site) and not state.listed[site]:
                state.movers[waiting], state.listed[site] = site, 1
                waiting += 1
    return waiting


@kernel
def _step(state: State, stream: Stream, waiting: int, moves: int) -> int:
    """Move the movers in random order, and return how many are unsatisfied afterwards."""
    first = moves
    while waiting:
        for i in range(draw_batch(stream, waiting, state.vacancies.size)):
            pick, slot = stream.first[i], stream.second[i]
            source, target = state.movers[pick], state.vacancies[slot]
            waiting -= 1
            state.movers[pick] = state.movers[waiting]
            state.vacancies[slot], state.listed[source] = source, 0
            state.move_log[moves, 0], state.move_log[moves, 1] = source, target
            state.move_log[moves, 2] = slot
            _move(state, source, target)
            moves += 1
    for move in range(first, moves):
        waiting = _list_around(state, state.move_log[move, 0], waiting)
        waiting = _list_around(state, state.move_log[move, 1], waiting)
    return waiting


def _probe(
    state: State, stream: Stream, key: np.ndarray, halt: np.ndarray, sizes: np.ndarray
) -> int:
    """Fill `sizes`, undoing each probe, and return how many were made."""
    for site in state.agents:
        if _is_unsatisfied(state, site):
            return 0
    largest, allowance = sizes.size, MOVES_PER_PROBE * sizes.size
    for probe in range(sizes.size):
        if allowance <= 0 or is_raised(halt):
            return probe
        start_trial(stream, key, probe)
        draw_batch(stream, 1, state.agents.size)
        state.movers[0] = state.agents[stream.second[0]]
        waiting, moves = 1, 0
        while waiting and moves < largest:
            waiting, moves = _step(state, stream, waiting, moves), moves + waiting
        sizes[probe] = min(moves, largest)
        allowance -= moves
        for i in range(waiting):
            state.listed[state.movers[i]] = 0
        for move in range(moves - 1, -1, -1):
            _move(state, state.move_log[move, 1], state.move_log[move, 0])
            state.vacancies[state.move_log[move, 2]] = state.move_log[move, 1]
    return sizes.size
