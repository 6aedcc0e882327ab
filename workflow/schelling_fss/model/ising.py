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


@kernel
def _draw(stream: Stream, numbers: np.ndarray) -> None:
    """Fill `numbers` with uniform integers below 2³² − 1."""
    done = 0
    while done < numbers.size:
        count = draw_batch(stream, numbers.size - done, LOW)
        for i in range(uint64(count)):
            numbers[uint64(done) + i] = stream.second[i]
        done += count


@inline
def _root(parents: np.ndarray, site: int) -> int:
    while parents[uint64(site)] != site:
        parents[uint64(site)] = parents[uint64(parents[uint64(site)])]
        site = parents[uint64(site)]
    return site


@kernel
def _join_clusters(
    spins: np.ndarray, parents: np.ndarray, numbers: np.ndarray, size: int, bond: int
) -> None:
    """Bind equal neighbours with the bond probability. A parent never lies after its child."""
    sites = size * size
    for row in range(0, sites, size):  # along rows, a site just inherits from its left
        label = parents[row] = row
        for site in range(row + 1, row + size):
            bound = (spins[site] == spins[site - 1]) & (numbers[site] < bond)
            label = parents[site] = label if bound else site
        if spins[row] == spins[row + size - 1] and numbers[row] < bond:
            parents[label] = row
    for site in range(sites):
        above = site - size if site >= size else site - size + sites
        if (spins[site] == spins[above]) & (numbers[sites + site] < bond):
            first, second = _root(parents, site), _root(parents, above)
            parents[max(first, second)] = min(first, second)


def _run_chains(
    lattices: np.ndarray,
    parents: np.ndarray,
    numbers: np.ndarray,
    stream: Stream,
    key: np.ndarray,
    settings: tuple[int, int, int, int],
    halt: np.ndarray,
) -> None:
    size, bond, sweeps, first = settings
    sites = size * size
    for index in range(len(lattices)):
        spins = lattices[index]
        start_trial(stream, key, first + index)
        for _ in range(sweeps):
            if is_raised(halt):
                return
            _draw(stream, numbers)
            _join_clusters(spins, parents, numbers, size, bond)
            for site in range(sites):  # a root draws a new spin; the others copy their parent
                spins[site] = numbers[2 * sites + site] <= LOW // 2
                spins[site] = spins[parents[site]]


def lattices(
    point: IsingPoint, seed: int, trials: range, sweeps: int | None = None
) -> Iterator[np.ndarray]:
    """Blocks of trials × L × L spins, 0 or 1, after `sweeps` updates; by default `point.sweeps`."""
    sites = point.size**2
    bond = round(-math.expm1(-2 / point.temperature) * LOW)
    sweeps = point.sweeps if sweeps is None else sweeps
    parents = np.empty(sites, np.int32)
    numbers = np.empty(3 * sites, np.uint32)
    run = entry_point(_run_chains)
    for block in blocks(trials, max(1, SITES_AT_ONCE // sites)):
        spins = np.ones((len(block), sites), np.uint8)
        settings = point.size, bond, sweeps, block.start
        run(spins, parents, numbers, new_stream(), seed_key(seed), settings, halt_flag())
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
