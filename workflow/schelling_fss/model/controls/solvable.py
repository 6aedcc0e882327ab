"""Models with an exact distribution, given as ln of the weight of each count from 0 to N."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import gammaln, zeta


def blume_capel(spins: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Spins of −1, 0 and 1: every possible sum M, count Q of non-zero spins, and ln of its ways.

    When all pairs interact, a state has the weight exp(K M² / 2N − Δ Q).
    """
    up, occupied = np.triu_indices(spins + 1)
    ways = -gammaln(up + 1) - gammaln(occupied - up + 1) - gammaln(spins - occupied + 1)
    return 2 * up - occupied, occupied, ways


def blume_capel_transition(cost: float) -> float:
    """The coupling K at which that magnet orders, for Δ = `cost`. It jumps if Δ > ln 4."""
    unstable = 1 + np.exp(cost) / 2
    if cost <= np.log(4):
        return float(unstable)

    def gain_of_ordering(coupling: float) -> float:
        def free_energy(m: float) -> float:
            return coupling * m**2 / 2 - np.log1p(2 * np.exp(-cost) * np.cosh(coupling * m))

        return free_energy(0) - minimize_scalar(free_energy, bounds=(0.5, 1), method="bounded").fun

    return brentq(gain_of_ordering, 3, unstable)


def pinning(length: int, tail: float) -> np.ndarray:
    """The contacts of a polymer that is fixed to a wall at both ends, as in Poland and Scheraga.

    A loop of length l has the probability l^(−tail) / ζ(tail). With a reward exp(x) a contact, the
    polymer binds at x = 0: by a jump if tail > 2, or else with 1/ν = tail − 1 and β/ν = 2 − tail.
    """
    loops = np.append(0, np.arange(1.0, length + 1) ** -tail / zeta(tail))
    ends, weights = np.eye(1, length + 1)[0], [0.0]
    for _ in range(length):
        ends = np.convolve(ends, loops)[: length + 1]
        weights.append(ends[-1])
    with np.errstate(divide="ignore"):
        return np.log(weights)


def hard_core_ring(sites: int) -> np.ndarray:
    """The particles on a ring of which no two neighbouring sites are occupied."""
    count = np.arange(sites // 2 + 1)
    ways = gammaln(sites - count) - gammaln(count + 1) - gammaln(sites - 2 * count + 1)
    return np.append(ways, np.full(sites - sites // 2, -np.inf))


def blocked_cars(
    sites: int, density: float, in_step: bool, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """The share of a ring road that holds a car with another just ahead, in the steady state.

    If the cars move `in_step` (rule 184), none is blocked up to a density of 1/2. If they move one
    at a time, every arrangement is equally likely.
    """
    cars = rng.binomial(sites, density, trials).clip(1, sites - 1)
    free = np.minimum(cars, sites - cars)
    if not in_step:
        free = rng.hypergeometric(cars, sites - cars - 1, sites - cars)
    return (cars - free) / sites
