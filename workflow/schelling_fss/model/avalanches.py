"""The moves that one displaced agent sets off when the paper's rules run on until rest.

Unlike in a `cascades` perturbation, an agent that lands badly moves again.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.streams import Stream, draw_batch, new_stream, seed_key, start_trial
from schelling_fss.model.threads import halt_flag, stop_if_halted

MOVES_PER_PROBE = 20  # on average; it bounds the cost on a lattice that is about to tip


class Town(NamedTuple):
    size: int
    radius: int
    types: np.ndarray
    wanted: np.ndarray  # the threshold of the agent at each site
    counts: np.ndarray  # sites × 2: the agents of each type in the window, centre included
    agents: np.ndarray  # their sites before any probe
    vacancies: np.ndarray
    movers: np.ndarray
    listed: np.ndarray  # a flag a site: is it among the movers?
    journal: np.ndarray  # (source, target, slot among the vacancies) of each move so far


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
    town = _town(lattice, thresholds, radius, largest)
    sizes = np.zeros(largest if town.vacancies.size else 0, np.int64)
    probes = entry_point(_probe)(town, new_stream(), seed_key(seed), halt_flag(), sizes)
    stop_if_halted()
    return sizes[:probes]


def _town(lattice: np.ndarray, thresholds: np.ndarray, radius: int, largest: int) -> Town:
    types = lattice.astype(np.uint8).ravel()
    agents = np.flatnonzero(types)
    return Town(
        size=len(lattice),
        radius=radius,
        types=types,
        wanted=thresholds.astype(float).ravel(),
        counts=np.stack([window_sums(lattice == kind, radius).ravel() for kind in (1, 2)], 1),
        agents=agents,
        vacancies=np.flatnonzero(types == 0),
        movers=np.empty(agents.size, np.int64),
        listed=np.zeros(types.size, np.uint8),
        journal=np.empty((largest + agents.size, 3), np.int64),
    )


def window_sums(flags: np.ndarray, radius: int) -> np.ndarray:
    """How many sites are flagged in the periodic square window of each site, itself included."""
    (height, width), span = flags.shape, range(2 * radius + 1)
    padded = np.pad(flags.astype(np.int32), radius, "wrap")
    rows = reduce(np.add, (padded[shift : shift + height] for shift in span))
    return reduce(np.add, (rows[:, shift : shift + width] for shift in span))


@inline
def _wrap(index: int, size: int) -> int:
    return index + size * (index < 0) - size * (index >= size)


@inline
def _is_unsatisfied(town: Town, site: int) -> bool:
    others = town.counts[site, 0] + town.counts[site, 1] - 1
    if town.types[site] == 0 or others == 0:
        return False
    return (town.counts[site, town.types[site] - 1] - 1) / others < town.wanted[site]


@kernel
def _carry(town: Town, source: int, target: int) -> None:
    kind = town.types[source]
    town.types[target], town.wanted[target], town.types[source] = kind, town.wanted[source], 0
    for centre, change in ((source, -1), (target, 1)):
        y, x = divmod(centre, town.size)
        for row in range(y - town.radius, y + town.radius + 1):
            start = _wrap(row, town.size) * town.size
            for column in range(x - town.radius, x + town.radius + 1):
                town.counts[start + _wrap(column, town.size), kind - 1] += change


@kernel
def _list_around(town: Town, centre: int, waiting: int) -> int:
    """Add the unsatisfied agents of one window to the movers, and return their new number."""
    y, x = divmod(centre, town.size)
    for row in range(y - town.radius, y + town.radius + 1):
        start = _wrap(row, town.size) * town.size
        for column in range(x - town.radius, x + town.radius + 1):
            site = start + _wrap(column, town.size)
            if _is_unsatisfied(town, site) and not town.listed[site]:
                town.movers[waiting], town.listed[site] = site, 1
                waiting += 1
    return waiting


@kernel
def _step(town: Town, stream: Stream, waiting: int, moves: int) -> int:
    """Move the movers in random order, and return how many are unsatisfied afterwards."""
    first = moves
    while waiting:
        for i in range(draw_batch(stream, waiting, town.vacancies.size)):
            pick, slot = stream.first[i], stream.second[i]
            source, target = town.movers[pick], town.vacancies[slot]
            waiting -= 1
            town.movers[pick] = town.movers[waiting]
            town.vacancies[slot], town.listed[source] = source, 0
            town.journal[moves, 0], town.journal[moves, 1] = source, target
            town.journal[moves, 2] = slot
            _carry(town, source, target)
            moves += 1
    for move in range(first, moves):
        waiting = _list_around(town, town.journal[move, 0], waiting)
        waiting = _list_around(town, town.journal[move, 1], waiting)
    return waiting


def _probe(town: Town, stream: Stream, key: np.ndarray, halt: np.ndarray, sizes: np.ndarray) -> int:
    """Fill `sizes`, undoing each probe, and return how many were made."""
    for site in town.agents:
        if _is_unsatisfied(town, site):
            return 0
    largest, allowance = sizes.size, MOVES_PER_PROBE * sizes.size
    for probe in range(sizes.size):
        if allowance <= 0 or is_raised(halt):
            return probe
        start_trial(stream, key, probe)
        draw_batch(stream, 1, town.agents.size)
        town.movers[0] = town.agents[stream.second[0]]
        waiting, moves = 1, 0
        while waiting and moves < largest:
            waiting, moves = _step(town, stream, waiting, moves), moves + waiting
        sizes[probe] = min(moves, largest)
        allowance -= moves
        for i in range(waiting):
            town.listed[town.movers[i]] = 0
        for move in range(moves - 1, -1, -1):
            _carry(town, town.journal[move, 1], town.journal[move, 0])
            town.vacancies[town.journal[move, 2]] = town.journal[move, 1]
    return sizes.size
