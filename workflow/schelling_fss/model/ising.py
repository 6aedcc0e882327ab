"""The 2D Ising model by Swendsen–Wang cluster updates: a system known to be critical.

Each trial is a chain of its own from the ordered state and gives one value of |m|, so trials are
independent, as in the Schelling model.
"""

import math

import numpy as np
from numpy import uint64

from schelling_fss.model.kernel.compiler import entry_point, inline, kernel
from schelling_fss.model.kernel.streams import (
    LOW,
    Stream,
    draw_batch,
    new_stream,
    seed_key,
    start_trial,
)
from schelling_fss.model.point import IsingPoint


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
    spins: np.ndarray,
    parents: np.ndarray,
    numbers: np.ndarray,
    stream: Stream,
    key: np.ndarray,
    settings: tuple[int, int, int, int],
    magnetisations: np.ndarray,
) -> None:
    size, bond, sweeps, first = settings
    sites = size * size
    for index in range(magnetisations.size):
        start_trial(stream, key, first + index)
        for site in range(sites):
            spins[site] = 1
        up = sites
        for _ in range(sweeps):
            _draw(stream, numbers)
            _join_clusters(spins, parents, numbers, size, bond)
            up = 0
            for site in range(sites):  # a root draws a new spin; the others copy their parent
                spins[site] = numbers[2 * sites + site] <= LOW // 2
                spins[site] = spins[parents[site]]
                up += spins[site]
        magnetisations[index] = abs(2 * up - sites) / sites


def magnetisations(
    point: IsingPoint, seed: int, trials: range, sweeps: int | None = None
) -> np.ndarray:
    """|m| at the end of each trial's chain of `sweeps` updates; the default is `point.sweeps`."""
    sites = point.size**2
    bond = round(-math.expm1(-2 / point.temperature) * LOW)
    memory = np.empty(sites, np.uint8), np.empty(sites, np.int32), np.empty(3 * sites, np.uint32)
    settings = point.size, bond, point.sweeps if sweeps is None else sweeps, trials.start
    results = np.empty(len(trials))
    entry_point(_run_chains)(*memory, new_stream(), seed_key(seed), settings, results)
    return results
