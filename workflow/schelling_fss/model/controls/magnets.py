"""Ising magnets whose distribution of the magnetisation has a closed form.

Each function gives ln of the weight of 0 to N up spins without a field, up to a constant.
"""

import numpy as np
from scipy.special import gammaln, logsumexp, softmax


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
