"""Percolation and the Potts model on periodic lattices, compiled.

One run of percolation serves a whole grid, as bonds open in turn.

The q-state Potts model is run by Swendsen–Wang updates. A state has the weight
exp(K × like bonds + h × sites of colour 0). On the square lattice the transition lies at
K = ln(1 + √q), and is continuous up to q = 4. The Ising model is q = 2, K = 2/T.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from schelling_fss.model.ising import bind_like_neighbours, lattice_bonds, root
from schelling_fss.model.kernel.compiler import entry_point

_DRAWS_AT_ONCE = 2**17
_WORD = 2**32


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


class Chain(NamedTuple):
    """An entry for each sweep."""

    like_bonds: np.ndarray
    order: np.ndarray  # (q × share − 1) / (q − 1) of the commonest colour; in a field, of colour 0


def _sweeps(
    bonds: np.ndarray,
    colours: np.ndarray,
    parents: np.ndarray,
    members: np.ndarray,
    bound: np.ndarray,
    favoured: np.ndarray,
    draws: np.ndarray,
    binding: int,
    like_bonds: np.ndarray,
    census: np.ndarray,
) -> None:
    sites, others = colours.size, np.uint32(census.shape[1] - 1)
    for sweep in range(like_bonds.size):
        bind_like_neighbours(bonds, colours, draws[sweep, sites:], binding, bound, parents)
        members[:] = 0
        for site in range(sites):
            members[parents[site]] += 1
        for site in range(sites):  # every site draws a colour, and takes that of its root
            draw, chance = draws[sweep, site], favoured[members[site]]
            colours[site] = (1 + draw % others) * (draw >= chance)
            colours[site] = colours[parents[site]]
            census[sweep, colours[site]] += 1
        like = 0
        for bond in range(len(bonds)):
            like += colours[bonds[bond, 0]] == colours[bonds[bond, 1]]
        like_bonds[sweep] = like


@dataclass(frozen=True)
class Potts:
    states: int
    size: int
    dimension: int = 2
    field: float = 0.0

    def chain(self, coupling: float, sweeps: int, hot: bool, rng: np.random.Generator) -> Chain:
        """One Markov chain, from random colours if `hot`, or else from a single colour."""
        q, sites = self.states, self.size**self.dimension
        bonds = lattice_bonds(self.size, self.dimension)
        colours = rng.integers(q if hot else 1, size=sites, dtype=np.uint8)
        memory = [np.empty(length, np.uint32) for length in (sites, sites, len(bonds))]
        # The chance that a cluster of n sites takes colour 0, in units of a draw.
        favoured = _WORD / (1 + (q - 1) * np.exp(-self.field * np.arange(sites + 1)))
        binding = round(-math.expm1(-coupling) * _WORD)
        like_bonds, census = np.empty(sweeps, np.int32), np.zeros((sweeps, q), np.int32)
        batch = max(1, _DRAWS_AT_ONCE // (sites + len(bonds)))
        for start in range(0, sweeps, batch):
            results = like_bonds[start : start + batch], census[start : start + batch]
            draws = rng.integers(_WORD, size=(len(results[0]), sites + len(bonds)), dtype=np.uint32)
            entry_point(_sweeps)(bonds, colours, *memory, favoured, draws, binding, *results)
        share = (census[:, 0] if self.field else census.max(1)) / sites
        return Chain(like_bonds, (q * share - 1) / (q - 1))


class Ensemble:
    """Chains at several couplings, merged by the multiple-histogram method.

    It yields independent draws at any coupling that the chains surround.
    """

    def __init__(self, couplings: list[float], chains: list[Chain]) -> None:
        like_bonds, order = (np.concatenate(column) for column in zip(*chains, strict=True))
        self._order = order[np.argsort(like_bonds, kind="stable")]
        self._levels, self._counts = np.unique(like_bonds, return_counts=True)
        exponents = np.outer(couplings, self._levels)
        lengths = np.log([len(chain.order) for chain in chains])[:, None]
        # ln Z at each coupling starts from the integral of d ln Z / dK = ⟨like bonds⟩.
        means = np.array([chain.like_bonds.mean() for chain in chains])
        log_z = np.append(0, np.cumsum(np.diff(couplings) * (means[1:] + means[:-1]) / 2))
        change = np.inf
        while change > 1e-4:
            sampled = np.logaddexp.reduce(lengths + exponents - log_z[:, None], axis=0)
            self._log_states = np.log(self._counts) - sampled
            renewed = np.logaddexp.reduce(self._log_states + exponents, axis=1)
            change, log_z = np.ptp(renewed - log_z), renewed

    def draw(self, coupling: float, trials: int, rng: np.random.Generator) -> Chain:
        log_weights = self._log_states + coupling * self._levels
        weights = np.exp(log_weights - log_weights.max())
        level = rng.choice(len(weights), trials, p=weights / weights.sum())
        state = np.cumsum(self._counts)[level] - 1 - rng.integers(self._counts[level])
        return Chain(self._levels[level], self._order[state])
