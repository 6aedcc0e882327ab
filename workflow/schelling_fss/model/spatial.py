"""Spatial statistics of a periodic lattice with 0 for a vacancy, 1 for type A and 2 for B."""

from functools import lru_cache

import numpy as np

LARGEST_WINDOW = 12  # D(r) is measured for r = 1 to this, as far as the window fits
SHELLS_PER_OCTAVE = 4


def dissimilarity(lattice: np.ndarray) -> np.ndarray:
    """D(r) = mean over agents of |p(r) − f_A|, for r = 1, 2, ….

    p(r) is the type-A share of the agents within Chebyshev distance r, the centre included.
    A summed-area table gives each window from four entries, whatever its area.
    """
    size, occupied = len(lattice), lattice != 0
    reach = min(LARGEST_WINDOW, (size - 1) // 2)
    wrapped = np.pad(lattice, (reach + 1, reach), mode="wrap")
    table = np.stack([wrapped == 1, wrapped != 0]).cumsum(1).cumsum(2)
    share = (lattice == 1).sum() / occupied.sum()
    profile = np.empty(reach)
    for r in range(1, reach + 1):
        low, high = slice(reach - r, reach - r + size), slice(reach + r + 1, reach + r + 1 + size)
        type_a, agents = (
            table[:, high, high] - table[:, low, high] - table[:, high, low] + table[:, low, low]
        )
        profile[r - 1] = np.abs(type_a[occupied] / agents[occupied] - share).mean()
    return profile


def permute_types(lattice: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The null model: the same occupied sites, with the types shuffled among them."""
    shuffled = lattice.copy()
    shuffled[lattice != 0] = rng.permutation(lattice[lattice != 0])
    return shuffled


def structure_factor(lattice: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """|Σ σ(x) exp(−ik·x)|² / L², with σ = +1 for A, −1 for B and 0 for a vacancy, in shells of k.

    Returns each shell's root-mean-square lattice wave number, k̂² = 4 sin²(k_x/2) + 4 sin²(k_y/2),
    its number of modes and its mean power. The conserved mode k = 0 is left out.
    """
    shell, weight, wavenumbers, modes = _shells(len(lattice))
    amplitude = np.fft.rfft2(np.array([0.0, 1.0, -1.0])[lattice], norm="ortho").ravel()[1:]
    power = amplitude.real**2 + amplitude.imag**2
    return wavenumbers, modes, np.bincount(shell, weight * power) / modes


@lru_cache(maxsize=1)
def _shells(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    along = 4 * np.sin(np.pi * np.arange(size) / size) ** 2
    columns = np.arange(size // 2 + 1)
    squared = (along[:, None] + along[columns]).ravel()[1:]
    # The real transform holds one of each pair ±k, except in the columns that mirror themselves.
    weight = np.tile(np.where(2 * columns % size == 0, 1.0, 2.0), size)[1:]
    steps = np.rint(SHELLS_PER_OCTAVE * np.log2(squared / along[1]) / 2).astype(int)
    shell = (np.cumsum(np.bincount(steps) > 0) - 1)[steps]
    modes = np.bincount(shell, weight)
    return shell, weight, np.sqrt(np.bincount(shell, weight * squared) / modes), modes
