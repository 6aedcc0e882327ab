"""Things that spread through a well-mixed population of N: infections, habits and genes.

Each function runs independent trials side by side, and returns a share of the population for each.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtr

Chance = Callable[[np.ndarray], np.ndarray]


def generations(
    people: int, chance: Chance, steps: int, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """All start active. In each step, each is active with the `chance` of the last step's share."""
    share = np.ones(trials)
    for _ in range(steps):
        share = rng.binomial(people, chance(share)) / people
    return share


def outbreak(
    people: int, cases: int, reproduction: float, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """The share that a Reed–Frost epidemic ever reaches. Its threshold is a `reproduction` of 1."""
    infectious, susceptible = np.full(trials, cases), np.full(trials, people - cases)
    while infectious.any():
        infectious = rng.binomial(susceptible, -np.expm1(-reproduction * infectious / people))
        susceptible -= infectious
    return 1 - susceptible / people


def crowd(
    people: int, mean: float, spread: float, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """Granovetter's crowd: each joins once the share who have joined reaches a normal threshold."""
    joined, reached = np.zeros(trials, int), np.zeros(trials)
    while True:
        reachable = ndtr((joined / people - mean) / spread)
        joining = rng.binomial(people - joined, (reachable - reached) / (1 - reached))
        if not joining.any():
            return joined / people
        joined, reached = joined + joining, reachable
