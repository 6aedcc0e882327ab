"""Models whose distribution follows from a recursion or from independent parts."""

import numpy as np
from scipy.special import expit
from scipy.stats import binom


def diamond_crossing(side: int, p: float) -> float:
    """The chance that open bonds join the ends of a diamond lattice, whose side is a power of 2.

    Each doubling replaces a bond by two paths of two bonds. The threshold is (√5 − 1)/2.
    """
    for _ in range(side.bit_length() - 1):
        p = 1 - (1 - p**2) ** 2
    return p


def survival(generations: int, children: float) -> float:
    """The chance that a family lasts so long, if each member has a Poisson number of children."""
    chance = 1.0
    for _ in range(generations):
        chance = -np.expm1(-children * chance)
    return chance


def deepest_debt(bets: int, losing: float) -> np.ndarray:
    """The chances that a gambler's deepest debt is 0 to N stakes, by the reflection principle."""
    debt = np.arange(bets + 1)
    ends_there = binom.sf((bets + debt - 1) // 2, bets, losing)
    # The logarithm of the chance of fewer than k losses, which would underflow as a number.
    fewer = np.logaddexp.accumulate(np.append(-np.inf, binom.logpmf(debt, bets, losing)))
    recovers = np.exp(debt * np.log(losing / (1 - losing)) + fewer[(bets - debt + 1) // 2])
    return np.clip(-np.diff(ends_there + recovers, append=0), 0, 1)


def fermions(
    sites: int, potential: float, temperature: float, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """The density of free fermions on a ring, with the levels −cos k and a chemical potential."""
    levels = -np.cos(2 * np.pi * np.arange(sites) / sites)
    return (rng.random((trials, sites)) < expit((potential - levels) / temperature)).mean(1)
