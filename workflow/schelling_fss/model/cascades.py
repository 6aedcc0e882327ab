"""The paper's cascade: the moves that one displaced agent sets off in a lattice at rest."""

from collections import deque

import numpy as np

from schelling_fss.model.spatial import window_sums
from schelling_fss.model.threads import stop_if_halted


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
