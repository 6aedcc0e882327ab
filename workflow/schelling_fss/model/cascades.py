"""The avalanche that one displaced agent sets off in a lattice at rest."""

from collections import deque

import numpy as np


def cascade_size(
    lattice: np.ndarray, thresholds: np.ndarray, radius: int, rng: np.random.Generator
) -> int:
    """Move a random agent to a random vacancy, and count the moves that follow, its own included.

    Neighbours of the old or the new site whom a move has made unsatisfied join a queue, and each
    is checked again when its turn comes. An agent that lands badly stays. The count stops at the
    number of agents; it is 0 if there is no vacancy.
    """
    size, cells, wanted = len(lattice), lattice.ravel().copy(), thresholds.ravel().copy()
    agents, vacancies = np.flatnonzero(cells), np.flatnonzero(cells == 0)
    if not vacancies.size:
        return 0
    span = range(-radius, radius + 1)
    dy, dx = np.array([(y, x) for y in span for x in span if y or x]).T

    def around(sites: np.ndarray) -> np.ndarray:
        y, x = np.divmod(sites[:, None], size)
        return (y + dy) % size * size + (x + dx) % size

    def unsatisfied(sites: np.ndarray) -> np.ndarray:
        own, others = cells[sites], cells[around(sites)]
        same, occupied = (others == own[:, None]).sum(1), (others != 0).sum(1)
        return (own != 0) & (occupied > 0) & (same / np.maximum(occupied, 1) < wanted[sites])

    queue, moves = deque([agents[rng.integers(agents.size)]]), 0
    while queue and moves < agents.size:
        source = queue.popleft()
        if moves and not unsatisfied(np.array([source]))[0]:
            continue
        slot = rng.integers(vacancies.size)
        target, vacancies[slot] = vacancies[slot], source
        touched = np.setdiff1d(around(np.array([source, target])), [source, target])
        content = touched[~unsatisfied(touched)]
        cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0
        queue.extend(content[unsatisfied(content)])
        moves += 1
    return moves
