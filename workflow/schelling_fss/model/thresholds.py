"""Thresholds as fractions that integer arithmetic compares exactly.

The satisfaction spectrum F_k holds every fraction j/n with 0 ≤ j ≤ n ≤ k.

Satisfaction only takes values in the spectrum F_k. So raising a threshold to the next element of
F_k changes no comparison, and a distribution of thresholds is a distribution over F_k.
A float stands for the fraction that rounds to it: 0.3 is 3/10, and 2 / 7 is 2/7.
"""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from schelling_fss.model.point import Point

# Past this radius F_k has over 10⁶ elements, and personal thresholds use a uniform grid.
LARGEST_EXACT_RADIUS = 20
GRID = 2**20


def neighbours(radius: int) -> int:
    """k = (2r + 1)² − 1, the number of sites within Chebyshev distance r."""
    return (2 * radius + 1) ** 2 - 1


def fractions(k: int) -> tuple[np.ndarray, np.ndarray]:
    """Numerators and denominators of F_k in lowest terms, in ascending order of the fraction."""
    denominators, numerators = np.tril_indices(k + 1)
    reduced = np.gcd(numerators, denominators) == 1
    numerators, denominators = numerators[reduced], denominators[reduced]
    order = np.argsort(numerators / denominators)
    return numerators[order], denominators[order]


def spectrum(k: int) -> np.ndarray:
    """F_k as ascending floats."""
    numerators, denominators = fractions(k)
    return numerators / denominators


def next_fraction(tolerance: float, k: int) -> tuple[int, int]:
    """The smallest p/q in F_k that is not below the tolerance."""
    p, q = Fraction(tolerance).limit_denominator(k).as_integer_ratio()
    if p / q >= tolerance:
        return p, q
    # Its successor p'/q' in the Farey sequence has p'q − pq' = 1 and the largest q' ≤ k.
    denominator = k - (k + pow(p, -1, q)) % q
    return (1 + p * denominator) // q, denominator


def is_uniform(point: Point, tolerance: float) -> bool:
    """Is this tolerance everyone's threshold? A Beta distribution with mean 0 or 1 has no width."""
    return not point.noise and (point.concentration is None or tolerance in (0, 1))


@lru_cache(maxsize=8)
def levels(radius: int) -> tuple[np.ndarray, np.ndarray]:
    """Numerators and denominators of the values that a personal threshold is raised to."""
    if radius <= LARGEST_EXACT_RADIUS:
        return fractions(neighbours(radius))
    return np.arange(GRID + 1), np.full(GRID + 1, GRID)


def share_up_to(point: Point, mean: float, values: np.ndarray) -> np.ndarray:
    """The share of the personal thresholds around this mean that are at most each value."""
    from scipy import special  # slow to import, and uniform thresholds do without

    concentration = point.concentration
    if concentration is None:
        shares = special.ndtr((values - mean) / point.noise)
    else:
        shares = special.betainc(concentration * mean, concentration * (1 - mean), values)
    return np.maximum.accumulate(np.where(values < 1, shares, 1.0))
