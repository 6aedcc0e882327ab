"""The specification: every rule set, written plainly. The compiled engines are tested against it.

A lattice is an L × L array with 0 for a vacancy, and 1, 2, … for the groups A, B, …. A site is an
index into the flattened lattice. IEEE division rounds correctly, so 3/10 is not below 0.3.
"""

import numpy as np
from scipy.special import expit

from schelling_fss.model.point import LONGEST_STRIDE, MOST_STRIDES, PLATEAU_SPREAD, Point
from schelling_fss.model.rules import DESTINATIONS


def shifted(grid: np.ndarray, down: int, across: int, boundary: str) -> np.ndarray:
    """What each site sees at this offset. Beyond an open edge it sees 0."""
    seen = np.roll(grid, (-down, -across), axis=(0, 1))
    if boundary == "open":
        positions = np.arange(len(grid))
        seen[(positions + down) // len(grid) != 0, :] = 0
        seen[:, (positions + across) // len(grid) != 0] = 0
    return seen


def like_and_occupied(
    lattice: np.ndarray, kind: np.ndarray | int, radius: int, neighbourhood: str, boundary: str
) -> tuple[np.ndarray, np.ndarray]:
    """For each site, how many of its neighbours are of this kind, and how many are agents."""
    like, occupied = np.zeros(lattice.shape), np.zeros(lattice.shape)
    for down in range(-radius, radius + 1):
        reach = radius if neighbourhood == "square" else radius - abs(down)
        for across in range(-reach, reach + 1):
            if down or across:
                neighbour = shifted(lattice, down, across, boundary)
                like += neighbour == kind
                occupied += neighbour != 0
    return like, occupied


def shares(lattice: np.ndarray, kind: np.ndarray | int, point: Point) -> np.ndarray:
    """The like share by which an agent of this kind judges each site."""
    window = point.radius, point.neighbourhood, point.boundary
    like, occupied = like_and_occupied(lattice, kind, *window)
    if point.share_of == "sites":
        return like / point.neighbours
    return np.where(occupied > 0, like / np.maximum(occupied, 1), point.isolated == "satisfied")


def satisfaction(
    lattice: np.ndarray, radius: int, neighbourhood: str = "square", boundary: str = "periodic"
) -> np.ndarray:
    """The share behind S, under any rules: like over occupied neighbours, or 1 without any."""
    like, occupied = like_and_occupied(lattice, lattice, radius, neighbourhood, boundary)
    return np.where(occupied > 0, like / np.maximum(occupied, 1), 1.0)


def unsatisfied(lattice: np.ndarray, share: np.ndarray, thresholds: np.ndarray) -> np.ndarray:
    """The sites of the agents whose share is below their threshold."""
    return np.flatnonzero((lattice != 0) & (share < thresholds))


def segregation(lattice: np.ndarray, satisfied: np.ndarray) -> float:
    """S = (s̄ − s_rand) / (1 − s_rand) with s_rand = Σ f²; 0 if there is only one group."""
    fractions = np.bincount(lattice[lattice != 0]) / np.count_nonzero(lattice)
    chance = np.sum(fractions**2)
    return float((satisfied[lattice != 0].mean() - chance) / (1 - chance)) if chance < 1 else 0.0


def interface_density(lattice: np.ndarray, boundary: str = "periodic") -> float:
    """The unlike share of occupied horizontal and vertical bonds; 0 if there is none."""
    others = np.stack([shifted(lattice, *bond, boundary) for bond in ((0, 1), (1, 0))])
    occupied = (lattice != 0) & (others != 0)
    return float(np.sum(occupied & (lattice != others)) / max(1, np.sum(occupied)))


def start(point: Point, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """The given lattice or a uniformly shuffled one, and a threshold for each site."""
    shape = point.size, point.size
    numbers = [*point.members, point.size**2 - point.agents]
    lattice = rng.permutation(np.repeat([*range(1, point.groups + 1), 0], numbers)).reshape(shape)
    if point.initial:
        lattice = np.reshape(list(point.initial), shape)
    drawn = {mean: draw_thresholds(mean, point, rng) for mean in dict.fromkeys(point.tolerances)}
    groups = [lattice == group for group in range(1, point.groups + 1)]
    return lattice, np.select(groups, [drawn[mean] for mean in point.tolerances])


def draw_thresholds(mean: float, point: Point, rng: np.random.Generator) -> np.ndarray:
    """A threshold for each site, spread around this tolerance."""
    shape, kappa = (point.size, point.size), point.concentration
    if kappa and 0 < mean < 1:
        return rng.beta(kappa * mean, kappa * (1 - mean), shape)
    return np.clip(rng.normal(mean, point.noise, shape), 0, 1)


def walk(lattice: np.ndarray, source: int, rng: np.random.Generator) -> int:
    """The site at which the mover's random walk over the torus ends. It may be its own."""
    size = len(lattice)
    empty = lattice.ravel() == 0
    empty[source] = True
    position = np.add(divmod(source, size), 0.5)
    for _ in range(MOST_STRIDES):
        angle, length = rng.uniform(0, 2 * np.pi), rng.uniform(0, LONGEST_STRIDE)
        position += length * np.array([np.sin(angle), np.cos(angle)])
        row, column = np.floor(position).astype(int) % size
        if empty[row * size + column]:
            return row * size + column
    return rng.choice(np.flatnonzero(empty))


def chances(
    lattice: np.ndarray, threshold: float, source: int, vacancies: np.ndarray, point: Point
) -> np.ndarray:
    """The probability that the mover at `source` goes to each vacancy. Otherwise it stays."""
    lifted = lattice.copy()
    lifted.flat[source] = 0
    share = shares(lifted, lattice.flat[source], point).ravel()
    if point.destination == "logit":
        utility = share if point.utility == "linear" else 1.0 * (share >= threshold)
        return expit(point.rationality * (utility[vacancies] - utility[source])) / len(vacancies)
    eligible = share[vacancies] >= threshold
    if point.destination == "nearest" and eligible.any():
        gaps = np.abs(np.transpose(divmod(vacancies, point.size)) - divmod(source, point.size))
        if point.boundary == "periodic":
            gaps = np.minimum(gaps, point.size - gaps)
        eligible &= gaps.sum(1) == gaps.sum(1)[eligible].min()
    return eligible / max(1, eligible.sum())


def wanting(lattice: np.ndarray, thresholds: np.ndarray, point: Point) -> np.ndarray:
    """The sites of the agents who would move as things stand."""
    if point.movers == "all":
        return np.flatnonzero(lattice)
    return unsatisfied(lattice, shares(lattice, lattice, point), thresholds)


def is_frozen(lattice: np.ndarray, thresholds: np.ndarray, point: Point) -> bool:
    """Does no vacancy satisfy any of those who would move, where they need one that does?"""
    vacancies = np.flatnonzero(lattice == 0)
    return DESTINATIONS[point.destination].searches and not any(
        chances(lattice, thresholds.flat[source], source, vacancies, point).any()
        for source in wanting(lattice, thresholds, point)
    )


def step(
    lattice: np.ndarray, thresholds: np.ndarray, point: Point, rng: np.random.Generator
) -> int:
    """Turns in random order; returns the number of moves. A threshold travels with its agent."""
    listed = point.update == "listed"
    agents = wanting(lattice, thresholds, point) if listed else np.flatnonzero(lattice)
    cells, wanted = lattice.reshape(-1), thresholds.reshape(-1)
    vacancies, moves = np.flatnonzero(cells == 0), 0
    for source in rng.permutation(agents):
        if not listed and source not in wanting(lattice, thresholds, point):
            continue
        if point.destination == "random":
            slot = int(rng.integers(len(vacancies)))
        elif point.destination == "walk":
            slot = [*vacancies, source].index(walk(lattice, source, rng))
        else:
            odds = chances(lattice, wanted[source], source, vacancies, point)
            slot = int(np.searchsorted(odds.cumsum(), rng.random(), side="right"))
        if slot < len(vacancies):
            target, vacancies[slot] = vacancies[slot], source
            cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0
            moves += 1
    return moves


def stop_reason(
    lattice: np.ndarray, thresholds: np.ndarray, history: list[float], point: Point
) -> str | None:
    """Why a trial ends here, if it does. `history` holds S from step 0 on."""
    steps, window = len(history) - 1, point.plateau_window
    if not len(wanting(lattice, thresholds, point)):
        return "settled"
    if lattice.all():
        return "no_vacancy"
    if is_frozen(lattice, thresholds, point):
        return "frozen"
    if 0 < window <= steps and np.std(history[-window:]) < PLATEAU_SPREAD:
        return "plateau"
    return "max_steps" if steps == point.max_steps else None


def run_trial(point: Point, rng: np.random.Generator) -> dict[str, float | str]:
    """One trial, with the columns of `simulate`."""
    lattice, thresholds = start(point, rng)
    history, moves = [], 0
    while True:
        satisfied = satisfaction(lattice, point.radius, point.neighbourhood, point.boundary)
        history.append(segregation(lattice, satisfied))
        if stop := stop_reason(lattice, thresholds, history, point):
            return {
                "segregation": history[-1],
                "interface": interface_density(lattice, point.boundary),
                "steps": len(history) - 1,
                "moves": moves,
                "stop": stop,
            }
        moves += step(lattice, thresholds, point, rng)
