"""The bonds of a periodic lattice, and the union–find that joins sites along them."""

import numpy as np

from schelling_fss.model.kernel.compiler import inline


def lattice_bonds(size: int, dimension: int) -> np.ndarray:
    """A row of two sites for each bond of the periodic hypercubic lattice."""
    sites = np.arange(size**dimension, dtype=np.uint32).reshape((size,) * dimension)
    ahead = np.stack([np.roll(sites, -1, axis).ravel() for axis in range(dimension)], axis=1)
    return np.column_stack([sites.ravel().repeat(dimension), ahead.ravel()])


@inline
def root(parents: np.ndarray, site: np.uint32) -> np.uint32:
    """The site that stands for the cluster. The path to it is halved on the way."""
    while parents[site] != site:
        parents[site] = parents[parents[site]]
        site = parents[site]
    return site
