"""The 2D Ising model by Swendsen–Wang cluster updates: a system known to be critical.

Each trial is a chain of its own from the ordered state and gives one lattice, so trials are
independent, as in the Schelling model.
"""

import math
from collections.abc import Collection, Iterator

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.lanes import is_raised
from schelling_fss.model.kernel.streams import (
    LOW,
    Stream,
    draw_batch,
    new_stream,
    seed_key,
    start_trial,
)
from schelling_fss.model.point import IsingPoint
from schelling_fss.model.threads import blocks, halt_flag, stop_if_halted

SITES_AT_ONCE = 2**20  # in the lattices of one compiled call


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


@kernel
def _draw(stream: Stream, numbers: np.ndarray) -> None:
    """Fill `numbers` with uniform integers below 2³² − 1."""
    done = 0
    while done < numbers.size:
        count = draw_batch(stream, numbers.size - done, LOW)
        for i in range(uint64(count)):
            numbers[uint64(done) + i] = stream.second[i]
        done += count


def _bonds(size: int) -> np.ndarray:
    """Each site with its left neighbour, then with the one above. Stored trials fix this order."""
    sites = np.arange(size**2, dtype=np.uint32).reshape(size, size)
    others = np.concatenate([np.roll(sites, 1, axis).ravel() for axis in (1, 0)])
    return np.column_stack([np.tile(sites.ravel(), 2), others])


def _run_chains(
    lattices: np.ndarray,
    bonds: np.ndarray,
    memory: tuple[np.ndarray, np.ndarray, np.ndarray],
    stream: Stream,
    key: np.ndarray,
    settings: tuple[int, int, int, int],
    halt: np.ndarray,
) -> None:
    (sites, binding, sweeps, first), (numbers, bound, parents) = settings, memory
    for index in range(len(lattices)):
        spins = lattices[index]
        start_trial(stream, key, first + index)
        for _ in range(sweeps):
            if is_raised(halt):
                return
            _draw(stream, numbers)
            bind_like_neighbours(bonds, spins, numbers, binding, bound, parents)
            for site in range(sites):  # a root draws a new spin; the others copy their root
                spins[site] = numbers[2 * sites + site] <= LOW // 2
                spins[site] = spins[parents[site]]


def lattices(
    point: IsingPoint, seed: int, trials: range, sweeps: int | None = None
) -> Iterator[np.ndarray]:
    """Blocks of trials × L × L spins, 0 or 1, after `sweeps` updates; by default `point.sweeps`."""
    sites = point.size**2
    binding = round(-math.expm1(-2 / point.temperature) * LOW)
    sweeps = point.sweeps if sweeps is None else sweeps
    bonds = _bonds(point.size)
    memory = tuple(np.empty(length, np.uint32) for length in (3 * sites, len(bonds), sites))
    run = entry_point(_run_chains)
    for block in blocks(trials, max(1, SITES_AT_ONCE // sites)):
        spins = np.ones((len(block), sites), np.uint8)
        settings = sites, binding, sweeps, block.start
        run(spins, bonds, memory, new_stream(), seed_key(seed), settings, halt_flag())
        stop_if_halted()
        yield spins.reshape(-1, point.size, point.size)


def magnetisation(spins: np.ndarray) -> np.ndarray:
    """|m| of each lattice."""
    sites = spins[0].size
    return np.abs(2 * spins.sum((1, 2), dtype=np.int64) - sites) / sites


def segregation(spins: np.ndarray) -> np.ndarray:
    """The Moore S of each lattice with f_A = f_B = 1/2: the mean of σσ' over the eight neighbours.

    The shares are those of the ensemble. In the Schelling model they cannot fluctuate.
    """
    shifts = [(0, 1), (1, 0), (1, 1), (1, -1)]
    alike = [(spins == np.roll(spins, shift, (1, 2))).mean((1, 2)) for shift in shifts]
    return 2 * np.mean(alike, axis=0) - 1


def record_trials(
    point: IsingPoint, seed: int, trials: range, records: Collection[str] = ()
) -> dict[str, np.ndarray]:
    """The columns `trial` and `magnetisation`, and `segregation` if `records` names it."""
    observables = {"magnetisation": magnetisation}
    if "segregation" in records:
        observables["segregation"] = segregation
    measured = [
        [observe(spins) for observe in observables.values()]
        for spins in lattices(point, seed, trials)
    ]
    columns = np.hstack([np.empty((len(observables), 0)), *measured])
    return {"trial": np.arange(trials.start, trials.stop)} | dict(
        zip(observables, columns, strict=True)
    )
