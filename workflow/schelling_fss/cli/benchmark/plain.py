"""A yardstick: the other rule sets, compiled as they would first be written.

It keeps neighbour counts, shuffles all agents each step, and scans the vacancies when it must.
"""

# ruff: noqa: NPY002 (in compiled code, `np.random` is the generator of Numba)
import numba
import numpy as np

from schelling_fss.model import reference
from schelling_fss.model.point import LONGEST_STRIDE, Point

DESTINATIONS = ("random", "satisfying", "nearest", "logit", "walk")  # those that it knows
RANDOM, SATISFYING, NEAREST, LOGIT, WALK = range(len(DESTINATIONS))
BLIND_TRIES = 20  # before a scan for a satisfying vacancy


def run_trial(point: Point, seed: int) -> tuple[np.ndarray, int]:
    """The final lattice and the number of moves.

    It knows square windows, satisfied loners, one threshold and linear utility, and `nearest` only
    with an open boundary.
    """
    lattice = reference.start(point, np.random.default_rng(seed))[0]
    numbers = np.arange(1, lattice.size + 1).reshape(lattice.shape)
    span = range(-point.radius, point.radius + 1)
    seen = [reference.shifted(numbers, y, x, point.boundary) for y in span for x in span if y or x]
    neighbours = np.stack(seen, -1).reshape(lattice.size, -1) - 1  # −1 beyond an open edge
    rules = (
        point.tolerance,
        point.share_of == "sites",
        point.movers == "all",
        point.update == "listed",
        DESTINATIONS.index(point.destination),
        point.rationality or 0.0,
    )
    return lattice, _run(lattice.ravel(), neighbours, point.size, point.max_steps, rules, seed)


@numba.njit
def _count(counts: np.ndarray, neighbours: np.ndarray, site: int, kind: int, change: int) -> None:
    for i in range(neighbours.shape[1]):
        counts[neighbours[site, i], kind] += change
        counts[neighbours[site, i], -1] += change  # all groups together


@numba.njit
def _share(counts: np.ndarray, site: int, kind: int, whole: int) -> float:
    total = whole or counts[site, -1]
    return counts[site, kind] / total if total else 1.0


@numba.njit
def _walk(cells: np.ndarray, size: int, home: int) -> int:
    row, column = home // size + 0.5, home % size + 0.5
    while True:
        angle, length = 2 * np.pi * np.random.random(), LONGEST_STRIDE * np.random.random()
        row, column = row + length * np.sin(angle), column + length * np.cos(angle)
        site = int(np.floor(row)) % size * size + int(np.floor(column)) % size
        if site == home or not cells[site]:
            return site


@numba.njit
def _run(
    cells: np.ndarray, neighbours: np.ndarray, size: int, steps: int, rules: tuple, seed: int
) -> int:
    np.random.seed(seed)
    tolerance, of_sites, everyone, listed, destination, rationality = rules
    whole = neighbours.shape[1] * of_sites
    agents, vacancies = np.flatnonzero(cells), np.flatnonzero(cells == 0)
    counts = np.zeros((cells.size + 1, cells.max() + 1), np.int32)
    for site in agents:
        _count(counts, neighbours, site, cells[site] - 1, 1)
    moves, listed_as_content = 0, np.zeros(agents.size, np.bool_)
    for _ in range(steps):
        earlier = moves
        np.random.shuffle(agents)
        for agent, home in enumerate(agents[: agents.size * listed]):
            listed_as_content[agent] = _share(counts, home, cells[home] - 1, whole) >= tolerance
        for agent, home in enumerate(agents):
            if listed_as_content[agent]:
                continue
            kind = cells[home] - 1
            here = 0.0 if listed else _share(counts, home, kind, whole)
            if here >= tolerance and not (everyone or listed):
                continue
            _count(counts, neighbours, home, kind, -1)
            slot = -1
            if destination == WALK:  # it needs no list of vacancies, so one slot serves
                vacancies[0] = _walk(cells, size, home)
                slot = 0 if vacancies[0] != home else -1
            for _ in range((1, BLIND_TRIES, 0, 1, 0)[destination]):
                slot = np.random.randint(vacancies.size)
                if destination == RANDOM:
                    break
                there = _share(counts, vacancies[slot], kind, whole)
                if destination == LOGIT:
                    chance = 1 / (1 + np.exp(rationality * (here - there)))
                    if np.random.random() < chance:
                        break
                elif there >= tolerance:
                    break
                slot = -1
            if slot < 0 and destination in (SATISFYING, NEAREST):
                best = np.inf
                for other, site in enumerate(vacancies):
                    if _share(counts, site, kind, whole) >= tolerance:
                        gap = abs(site // size - home // size) + abs(site % size - home % size)
                        rank = float(gap) if destination == NEAREST else 0.0
                        if rank < best:
                            rank += np.random.random()
                        if rank < best:
                            slot, best = other, rank
            if slot >= 0:
                agents[agent], vacancies[slot] = vacancies[slot], home
                cells[agents[agent]], cells[home] = kind + 1, 0
                moves += 1
            _count(counts, neighbours, agents[agent], kind, 1)
        if moves == earlier and destination != LOGIT:
            break
    return moves
