"""Percolation. One run serves a whole grid, as bonds open in turn."""

from bisect import bisect_left

import numpy as np
from scipy import ndimage

from schelling_fss.model.clusters import lattice_bonds, root
from schelling_fss.model.kernel.compiler import entry_point


def _grow(
    bonds: np.ndarray,
    opened: np.ndarray,
    parents: np.ndarray,
    members: np.ndarray,
    largest: np.ndarray,
) -> None:
    record, bond = 1, 0
    for point in range(largest.size):
        while bond < opened[point]:
            first, second = root(parents, bonds[bond, 0]), root(parents, bonds[bond, 1])
            if members[first] < members[second]:
                first, second = second, first
            if first != second:
                parents[second] = first
                members[first] += members[second]
                record = max(record, members[first])
            bond += 1
        largest[point] = record


def largest_clusters(sites: int, bonds: np.ndarray, opened: np.ndarray) -> np.ndarray:
    """The sites in the largest cluster when the first `opened[i]` bonds are open, for each i."""
    largest = np.empty(len(opened), np.int64)
    memory = np.arange(sites, dtype=np.uint32), np.ones(sites, np.int64)
    entry_point(_grow)(bonds, opened, *memory, largest)
    return largest


def site_percolation(
    size: int, dimension: int, grid: np.ndarray, runs: int, rng: np.random.Generator
) -> np.ndarray:
    """Runs × grid points: the share of a periodic lattice in its largest occupied cluster.

    `grid` holds ascending probabilities that a site is occupied.
    """
    return _largest_shares(size**dimension, lattice_bonds(size, dimension), grid, runs, rng)


def hex_clusters(size: int, grid: np.ndarray, runs: int, rng: np.random.Generator) -> np.ndarray:
    """`site_percolation` on a Hex board: a rhombus of the triangular lattice, with open edges."""
    site = np.arange(size**2, dtype=np.uint32).reshape(size, size)
    pairs = [(site[1:], site[:-1]), (site[:, 1:], site[:, :-1]), (site[1:, 1:], site[:-1, :-1])]
    bonds = np.concatenate([np.column_stack([a.ravel(), b.ravel()]) for a, b in pairs])
    return _largest_shares(size**2, bonds, grid, runs, rng)


def hex_crossings(size: int, grid: np.ndarray, runs: int, rng: np.random.Generator) -> np.ndarray:
    """Runs × grid points: 1 if a cluster joins the top and bottom of a Hex board, and else 0."""

    def first_crossing(board: np.ndarray) -> int:
        def crosses(chance: float) -> bool:
            labels = ndimage.label(board < chance, [[1, 1, 0], [1, 1, 1], [0, 1, 1]])[0]
            return bool(set(labels[0].tolist()) & set(labels[-1].tolist()) - {0})

        return bisect_left(grid, True, key=crosses)

    firsts = np.array([first_crossing(rng.random((size, size))) for _ in range(runs)])
    return 1.0 * (np.arange(len(grid)) >= firsts[:, None])


def directed_percolation(
    size: int, steps: int, grid: np.ndarray, runs: int, rng: np.random.Generator
) -> np.ndarray:
    """Runs × grid points: the wet share of a ring that began wet, after bonds passed it on.

    Each site keeps the least probability of a bond at which it would be wet.
    """
    wet_from = np.zeros((size, runs), np.float32)
    for _ in range(steps):
        straight, slanted = np.maximum(wet_from, rng.random((2, size, runs), np.float32))
        wet_from = np.minimum(straight, np.roll(slanted, 1, axis=0))
    return np.column_stack([(wet_from < chance).mean(0) for chance in grid])


def _largest_shares(
    sites: int, bonds: np.ndarray, grid: np.ndarray, runs: int, rng: np.random.Generator
) -> np.ndarray:
    shares = np.empty((runs, len(grid)))
    chances = np.diff(grid, prepend=0, append=1)
    points = np.arange(len(chances), dtype=np.uint16)
    for run in range(runs):
        occupied_from = rng.permutation(points.repeat(rng.multinomial(sites, chances)))
        open_from = np.maximum(occupied_from[bonds[:, 0]], occupied_from[bonds[:, 1]])
        opened = np.bincount(open_from, minlength=len(chances)).cumsum()[:-1]
        in_turn = bonds.take(np.argsort(open_from, kind="stable"), axis=0)
        largest = largest_clusters(sites, in_turn, opened)
        shares[run] = largest * (occupied_from.min() <= points[:-1]) / sites
    return shares


def random_graph(nodes: int, grid: np.ndarray, runs: int, rng: np.random.Generator) -> np.ndarray:
    """Runs × grid points: the share of an Erdős–Rényi graph in its largest component.

    `grid` holds ascending mean degrees. The transition lies at 1.
    """
    shares = np.empty((runs, len(grid)))
    for run in range(runs):
        opened = rng.poisson(np.diff(grid, prepend=0) * nodes / 2).cumsum()
        bonds = rng.integers(nodes, size=(opened[-1], 2), dtype=np.uint32)
        shares[run] = largest_clusters(nodes, bonds, opened) / nodes
    return shares
