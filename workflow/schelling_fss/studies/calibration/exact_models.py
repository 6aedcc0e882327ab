"""Models whose distribution is known exactly, or that are well mixed and quick to run.

A distribution is given as ln of the weight of each count from 0 to N, up to a constant; for a
magnet, of each number of up spins without a field. A model that spreads through a population runs
independent trials side by side, and returns a share of the population for each.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import expit, gammaln, logsumexp, ndtr, softmax, zeta
from scipy.stats import binom

Chance = Callable[[np.ndarray], np.ndarray]


def _log_choose(n: np.ndarray | int, k: np.ndarray) -> np.ndarray:
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(np.maximum(n - k + 1, 0))


def curie_weiss(spins: int, coupling: float) -> np.ndarray:
    """Every pair interacts, with the weight exp(K M² / 2N). It is critical at K = 1."""
    up = np.arange(spins + 1)
    return _log_choose(spins, up) + coupling * (2 * up - spins) ** 2 / (2 * spins)


def ring(spins: int, coupling: float) -> np.ndarray:
    """A closed chain with the weight exp(K Σ s s′). Its correlation length is −1 / ln tanh K."""
    up, domains = np.arange(1, spins)[:, None], np.arange(1, spins // 2 + 1)
    ways = _log_choose(up - 1, domains - 1) + _log_choose(spins - up - 1, domains - 1)
    mixed = logsumexp(np.log(spins / domains) + ways - 4 * coupling * domains, axis=1)
    return np.concatenate([[0], mixed, [0]])


def magnetisations(
    log_weights: np.ndarray, field: float, trials: int, rng: np.random.Generator
) -> np.ndarray:
    """Independent draws of M/N, with the further weight exp(h M)."""
    spins = len(log_weights) - 1
    total = 2 * np.arange(spins + 1) - spins
    return rng.choice(total / spins, trials, p=softmax(log_weights + field * total))


def three_spin_transition() -> float:
    """The K at which a magnet with the weight exp(K N m³) jumps from m = 0 to order."""

    def coupling(m: float) -> float:  # at which m is a stationary point of the free energy
        return np.arctanh(m) / (3 * m**2)

    def gain_of_ordering(m: float) -> float:
        return coupling(m) * m**3 - m * np.arctanh(m) - np.log1p(-(m**2)) / 2

    return coupling(brentq(gain_of_ordering, 0.7, 0.99))


def ground_states(fields: np.ndarray, disorder: float, uniform: float) -> np.ndarray:
    """m of the random-field magnet with the energy −M²/2N − Σ (disorder × field + uniform) s.

    Each row of `fields` is one magnet, in falling order, so the spins that point up come first.
    With Gaussian fields it orders below a disorder of √(2/π), with 1/ν = 1/3 and β/ν = 1/6.
    """
    spins = fields.shape[1]
    total = 2 * np.arange(spins + 1) - spins
    field_on_up = np.pad(fields.cumsum(1), ((0, 0), (1, 0)))
    gain = total**2 / (2 * spins) + uniform * total + 2 * disorder * field_on_up
    return total[gain.argmax(1)] / spins


def schloegl(volume: int, feed: float) -> np.ndarray:
    """The steady chances of 0 to 5V molecules in Schlögl's reactor.

    At a density ρ they appear at the rate feed + 3ρ², and vanish at 3ρ + ρ³. So a feed of 1 is its
    critical point, where ρ is 1.
    """
    density = np.arange(5 * volume + 1) / volume
    births, deaths = feed + 3 * density**2, 3 * density + density**3
    return softmax(np.append(0, np.cumsum(np.log(births[:-1] / deaths[1:]))))


def gas_energy(volume: np.ndarray, pressure: float, temperature: float) -> np.ndarray:
    """G/NkT of van der Waals's gas. The units are those of its critical point."""
    return 3 * (pressure * volume - 3 / volume) / (8 * temperature) - np.log(3 * volume - 1)


def vapour_pressure(temperature: float) -> float:
    """The pressure at which van der Waals's gas condenses, at temperatures of 0.85 to 0.95."""
    liquid, vapour = np.linspace(0.4, 1, 20_000), np.linspace(1, 10, 20_000)

    def gain_of_condensing(pressure: float) -> float:
        lowest = [gas_energy(phase, pressure, temperature).min() for phase in (vapour, liquid)]
        return lowest[0] - lowest[1]

    return brentq(gain_of_condensing, 0.4, 0.9)


def laser(saturation: int, pump: float) -> np.ndarray:
    """The steady chances of 0 to 5N photons in Scully and Lamb's laser. Its threshold is at 1.

    Each of n photons is lost at the rate 1, and one is gained at pump × (n + 1) / (1 + (n + 1)/N).
    """
    photons = np.arange(5 * saturation + 1)
    return softmax(photons * np.log(pump * saturation) - gammaln(saturation + photons + 1))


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
