"""Spatial statistics and cascades against brute force."""

from itertools import product

import numpy as np
import pytest

from schelling_fss import simulate
from schelling_fss.model import reference, spatial
from schelling_fss.model.cascades import cascade_size


def random_lattice(size):
    return np.random.default_rng(size).choice(
        np.arange(3, dtype=np.uint8), (size, size), p=[0.2, 0.3, 0.5]
    )


def test_dissimilarity_equals_a_count_of_each_window():
    lattice = random_lattice(11)
    share = np.mean(lattice[lattice != 0] == 1)
    expected = []
    for r in range(1, 6):
        windows = [
            np.roll(lattice, (r - y, r - x), (0, 1))[: 2 * r + 1, : 2 * r + 1]
            for y, x in np.argwhere(lattice)
        ]
        expected.append(np.mean([abs(np.mean(w[w != 0] == 1) - share) for w in windows]))
    assert spatial.dissimilarity(lattice) == pytest.approx(expected, abs=1e-14)


def test_the_null_keeps_the_vacancies_and_the_numbers():
    lattice = random_lattice(12)
    shuffled = spatial.permute_types(lattice, np.random.default_rng(0))
    assert np.array_equal(shuffled == 0, lattice == 0)
    assert shuffled.sum() == lattice.sum() and not np.array_equal(shuffled, lattice)


@pytest.mark.parametrize("size", [15, 16])
def test_structure_factor_obeys_parseval(size):
    lattice = random_lattice(size)
    spins = np.array([0, 1, -1])[lattice]
    wavenumbers, modes, power = spatial.structure_factor(lattice)
    assert modes.sum() == size**2 - 1
    assert wavenumbers[0] == pytest.approx(2 * np.sin(np.pi / size))
    assert modes @ power == pytest.approx((spins**2).sum() - spins.sum() ** 2 / size**2)


class Scripted:
    """Stands in for a generator: always the first agent and the first slot."""

    def integers(self, bound):
        return 0


def test_a_departure_tips_a_dependent_neighbour():
    """The second A agent is content only while the first outweighs its B neighbour."""
    lattice = np.zeros((9, 9), np.uint8)
    lattice[4, 1:3] = 1
    lattice[5, 3] = lattice[6, 3] = lattice[6, 4] = 2
    assert cascade_size(lattice, np.full((9, 9), 0.5), 1, Scripted()) == 2
    assert cascade_size(lattice, np.zeros((9, 9)), 1, Scripted()) == 1


def test_cascades_spread_as_often_as_a_full_recount_says():
    lattice = simulate(size=12, tolerance=0.5, trials=1, lattices=True).lattice[0]
    spreads = []
    for source, target in product(np.flatnonzero(lattice), np.flatnonzero(lattice == 0)):
        moved = lattice.copy()
        moved.flat[target], moved.flat[source] = moved.flat[source], 0
        unhappy = reference.unsatisfied(moved, reference.satisfaction(moved, 1), 0.5)
        spreads.append(bool(set(unhappy) - {target}))
    rng, wanted = np.random.default_rng(0), np.full((12, 12), 0.5)
    sizes = np.array([cascade_size(lattice, wanted, 1, rng) for _ in range(2000)])
    assert np.mean(sizes > 1) == pytest.approx(np.mean(spreads), abs=0.035)
