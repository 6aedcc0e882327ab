"""Which tolerances have an absorbing state, by enumeration of a tiny Moore lattice."""

from itertools import combinations

import numpy as np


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
