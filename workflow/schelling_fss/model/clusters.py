"""The bonds of a periodic lattice, and the union–find that joins sites along them."""

import numpy as np

from schelling_fss.model.kernel.compiler import inline, kernel


def lattice_bonds(size: int, dimension: int) -> np.ndarray:
    """A row of two sites for each bond of the periodic hypercubic lattice."""
    sites = np.arange(size**dimension, dtype=np.uint32).reshape((size,) * dimension)
    ahead = np.stack([np.roll(sites, -1, axis).ravel() for axis in range(dimension)], axis=1)
    return np.column_stack([sites.ravel().repeat(dimension), ahead.ravel()])


@inline
def root(parents: np.ndarray, site: np.uint32) -> np.uint32:
    """The site that stands for the cluster. The path to it is halved on the way."""
    site = parents[site]  # most paths end here, so the loop is then easy to predict
    while parents[site] != site:
        parents[site] = parents[parents[site]]
        site = parents[site]
    return site


@inline
def _flatten(parents: np.ndarray, sites: int) -> None:
    """Make each site's parent its root. One pass does it, as no parent lies after its child."""
    for site in range(np.uint64(sites)):
        parents[site] = parents[parents[site]]


@kernel
def bind_like_neighbours(
    bonds: np.ndarray,
    colours: np.ndarray,
    draws: np.ndarray,
    binding: int,
    bound: np.ndarray,
    parents: np.ndarray,
) -> None:
    """Swendsen and Wang's clusters: a bond binds like sites if its draw is below `binding`.

    Afterwards `parents` holds the lowest site of each site's cluster. `bound` is scratch memory,
    with an entry for each bond.
    """
    for site in range(np.uint64(colours.size)):
        parents[site] = site
    count = np.uint64(0)
    # The binding bonds are listed without a branch, which the CPU would mispredict.
    for bond in range(np.uint64(len(bonds))):
        alike = colours[bonds[bond, 0]] == colours[bonds[bond, 1]]
        bound[count] = bond
        count += np.uint64(alike & (draws[bond] < binding))
    # Each site first joins one earlier neighbour. That leaves few bonds for the slower search.
    for i in range(count):
        first, second = bonds[bound[i], 0], bonds[bound[i], 1]
        parents[max(first, second)] = min(first, second)
    _flatten(parents, colours.size)
    left = np.uint64(0)
    for i in range(count):
        bond = bound[left] = bound[i]
        left += np.uint64(parents[bonds[bond, 0]] != parents[bonds[bond, 1]])
    for i in range(left):
        first, second = root(parents, bonds[bound[i], 0]), root(parents, bonds[bound[i], 1])
        parents[max(first, second)] = min(first, second)
    _flatten(parents, colours.size)
