"""The paper's closed forms for a random lattice, and its absorbing states by enumeration.

In a random lattice, sites are occupied and typed independently.
"""

from itertools import combinations
from math import comb

import numpy as np


def _binomial(n: int, p: float) -> np.ndarray:
    return np.array([comb(n, i) * p**i * (1 - p) ** (n - i) for i in range(n + 1)])


def occupancy(k: int = 8, density: float = 0.9) -> np.ndarray:
    """p_n = C(k, n) ρⁿ (1 − ρ)^(k − n): the chance of n occupied neighbours, for n = 0 to k."""
    return _binomial(k, density)


def neighbourhoods(k: int, density: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each (same, occupied) with an occupied neighbour, and its chance for equal types."""
    occupied, same = np.tril_indices(k + 1)
    chance = np.concatenate([p * _binomial(n, 0.5) for n, p in enumerate(occupancy(k, density))])
    return same[1:], occupied[1:], chance[1:]


def unsatisfied_share(tolerance: float, k: int = 8, density: float = 0.9) -> float:
    """φ(T) = Σ_n p_n Σ_{j/n < T} C(n, j) 2⁻ⁿ."""
    same, occupied, chance = neighbourhoods(k, density)
    return float(chance[same / occupied < tolerance].sum())


def unsatisfied_given(tolerance: float, occupied: int) -> float:
    """q_n(T) = Σ_{j/n < T} C(n, j) 2⁻ⁿ: the unsatisfied share of agents with n neighbours."""
    return float(_binomial(occupied, 0.5)[np.arange(occupied + 1) / occupied < tolerance].sum())


def unsatisfied_jump(threshold: float, k: int = 8, density: float = 0.9) -> float:
    """Δφ(τ): the share of agents whose satisfaction is exactly τ."""
    same, occupied, chance = neighbourhoods(k, density)
    return float(chance[same / occupied == threshold].sum())


def branching_ratio(tolerance: float, k: int = 8, density: float = 0.9) -> float:
    """R(T): how many like neighbours one departure leaves newly unsatisfied.

    R = (kρ/2) · P[(j + 1)/(n + 1) ≥ T > j/n], over the k − 1 other sites of such a neighbour.
    """
    same, occupied, chance = neighbourhoods(k - 1, density)
    tipped = ((same + 1) / (occupied + 1) >= tolerance) & (same / occupied < tolerance)
    return float(k * density / 2 * chance[tipped].sum())


def reorganisation_volume(tolerance: float, k: int = 8, density: float = 0.9) -> float:
    """V(T) = φ / (1 − R); infinite where cascades do not die out."""
    survival = 1 - branching_ratio(tolerance, k, density)
    return unsatisfied_share(tolerance, k, density) / survival if survival > 0 else np.inf


def predicted_step_weight(
    threshold: float, k: int = 8, density: float = 0.9, *, past: bool = False
) -> float:
    """Δφ(τ) / (1 − R), to which w_τ is proportional. R jumps at τ; `past` takes it after that."""
    tolerance = np.nextafter(threshold, 2) if past else threshold
    return unsatisfied_jump(threshold, k, density) / (1 - branching_ratio(tolerance, k, density))


def heterogeneous_share(
    mean: float, concentration: float, k: int = 8, density: float = 0.9
) -> float:
    """φ_het(μ, κ) = ∫ φ(t) Beta(t; κμ, κ(1 − μ)) dt, which is a sum because φ is a staircase."""
    from scipy import special  # slow to import, and the other closed forms do without it

    same, occupied, chance = neighbourhoods(k, density)
    shape = concentration * mean, concentration * (1 - mean)
    return float(chance @ special.betaincc(*shape, same / occupied))


def highest_absorbing_tolerance(size: int) -> float:
    """The largest T at which some lattice with one vacancy and even types satisfies everyone.

    Translation symmetry fixes the vacancy at site 0. Sizes 3 and 4 are within reach.
    """
    sites = size * size
    type_a = np.array(list(combinations(range(1, sites), (sites - 1) // 2)))
    cells = np.full((len(type_a), sites), 2)
    np.put_along_axis(cells, type_a, 1, axis=1)
    cells[:, 0] = 0
    lattices = cells.reshape(-1, size, size)
    shifts = [(y, x) for y in (-1, 0, 1) for x in (-1, 0, 1) if y or x]
    around = np.stack([np.roll(lattices, shift, axis=(1, 2)) for shift in shifts])
    satisfaction = (around == lattices).sum(0) / (around != 0).sum(0)
    return float(satisfaction.reshape(-1, sites)[:, 1:].min(axis=1).max())
