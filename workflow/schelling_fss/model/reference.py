"""The specification: the Schelling model in plain NumPy. The compiled engine is tested against it.

A lattice is an L × L array with 0 for a vacancy, 1 for type A and 2 for type B.
"""

import numpy as np

from schelling_fss.model.point import PLATEAU_SPREAD, Point


def satisfaction(lattice: np.ndarray, radius: int) -> np.ndarray:
    """The like share of each site's occupied neighbours; 1 if it has none."""
    same, occupied = np.zeros(lattice.shape), np.zeros(lattice.shape)
    for shift in np.ndindex(2 * radius + 1, 2 * radius + 1):
        if shift != (radius, radius):
            neighbour = np.roll(lattice, np.subtract(shift, radius), axis=(0, 1))
            same += neighbour == lattice
            occupied += neighbour != 0
    return np.where(occupied > 0, same / np.maximum(occupied, 1), 1.0)


def unsatisfied(lattice: np.ndarray, satisfied: np.ndarray, thresholds: np.ndarray) -> np.ndarray:
    """The sites that move next. IEEE division rounds correctly, so 3/10 is not below 0.3."""
    return np.flatnonzero((lattice != 0) & (satisfied < thresholds))


def segregation(lattice: np.ndarray, satisfied: np.ndarray) -> float:
    """S = (s̄ − s_rand) / (1 − s_rand) with s_rand = f_A² + f_B²; 0 if there is only one type."""
    share = np.mean(lattice[lattice != 0] == 1)
    chance = share**2 + (1 - share) ** 2
    return float((satisfied[lattice != 0].mean() - chance) / (1 - chance)) if chance < 1 else 0.0


def interface_density(lattice: np.ndarray) -> float:
    """The unlike share of occupied horizontal and vertical bonds; 0 if there is none."""
    products = np.stack([lattice * np.roll(lattice, 1, axis) for axis in (0, 1)])
    return float(np.sum(products == 2) / max(1, np.sum(products != 0)))


def start(point: Point, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """A uniformly shuffled lattice, and a threshold for each site."""
    shape, mean = (point.size, point.size), point.tolerance
    numbers = [point.type_a, point.agents - point.type_a, point.size**2 - point.agents]
    lattice = rng.permutation(np.repeat([1, 2, 0], numbers)).reshape(shape)
    if point.concentration and 0 < mean < 1:
        kappa = point.concentration
        return lattice, rng.beta(kappa * mean, kappa * (1 - mean), shape)
    return lattice, np.clip(rng.normal(mean, point.noise, shape), 0, 1)


def move(
    lattice: np.ndarray, thresholds: np.ndarray, movers: np.ndarray, rng: np.random.Generator
) -> None:
    """One step: each mover in random order, unchecked, takes its threshold to a random vacancy."""
    cells, wanted = lattice.reshape(-1), thresholds.reshape(-1)
    vacancies = np.flatnonzero(cells == 0)
    for source in rng.permutation(movers):
        slot = rng.integers(len(vacancies))
        target, vacancies[slot] = vacancies[slot], source
        cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0


def run_trial(point: Point, rng: np.random.Generator) -> dict[str, float | str]:
    """One trial, with the columns of `simulate`."""
    lattice, thresholds = start(point, rng)
    window, history, moves, stop = point.plateau_window, [], 0, ""
    while not stop:
        satisfied = satisfaction(lattice, point.radius)
        movers = unsatisfied(lattice, satisfied, thresholds)
        history.append(segregation(lattice, satisfied))
        steps = len(history) - 1
        if not len(movers):
            stop = "settled"
        elif lattice.all():
            stop = "no_vacancy"
        elif 0 < window <= steps and np.std(history[-window:]) < PLATEAU_SPREAD:
            stop = "plateau"
        elif steps == point.max_steps:
            stop = "max_steps"
        else:
            move(lattice, thresholds, movers, rng)
            moves += len(movers)
    return {
        "segregation": history[-1],
        "interface": interface_density(lattice),
        "steps": steps,
        "moves": moves,
        "stop": stop,
    }
