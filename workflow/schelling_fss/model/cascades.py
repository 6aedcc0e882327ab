"""The avalanche that one displaced agent sets off in a lattice at rest."""

from collections import deque

import numpy as np


def cascade_size(
    lattice: np.ndarray, thresholds: np.ndarray, radius: int, rng: np.random.Generator
) -> int:
    """Move a random agent to a random vacancy, and count the moves that follow, its own included.

    After each move, the unsatisfied neighbours of the old and of the new site join a queue. Each
    is checked again when its turn comes. An agent is never queued by its own move. The count
    stops at the number of agents; it is 0 if there is no vacancy.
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
        cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0
        moves += 1
        touched = around(np.array([source, target])).ravel()
        for site in touched[unsatisfied(touched)]:
            if site != target and site not in queue:
                queue.append(site)
    return moves
