"""The satisfaction spectrum F_k: every fraction j/n with 0 ≤ j ≤ n ≤ k."""

import numpy as np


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
