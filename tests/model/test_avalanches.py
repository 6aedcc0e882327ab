"""Avalanches and activity, against the plain reference rules."""

import numpy as np
import pytest
from scipy import stats

from schelling_fss import simulate
from schelling_fss.model import reference
from schelling_fss.model.cascades import avalanche_sizes, largest_avalanche
from schelling_fss.model.point import Point
from schelling_fss.model.recording import record_trials


def moves_until_rest(lattice, thresholds, point, rng):
    moves = 0
    while made := reference.step(lattice, thresholds, point, rng):
        moves += made
    return moves


def displaced(lattice, thresholds, rng):
    lattice, thresholds = lattice.copy(), thresholds.copy()
    source, target = (rng.choice(np.flatnonzero(sites)) for sites in (lattice, lattice == 0))
    lattice.flat[target], thresholds.flat[target] = lattice.flat[source], thresholds.flat[source]
    lattice.flat[source] = 0
    return lattice, thresholds


def test_sizes_are_distributed_as_under_the_reference_rules():
    rng, point = np.random.default_rng(0), Point(size=12, tolerance=0.35, noise=0.08)
    lattice, thresholds = reference.start(point, rng)
    moves_until_rest(lattice, thresholds, point, rng)
    expected = [
        1 + moves_until_rest(*displaced(lattice, thresholds, rng), point, rng) for _ in range(500)
    ]
    before = lattice.copy()
    found = np.concatenate([avalanche_sizes(lattice, thresholds, 1, seed) for seed in range(100)])
    assert np.mean(expected) > 1.5
    assert stats.mannwhitneyu(found, expected).pvalue > 0.001
    assert found.mean() == pytest.approx(np.mean(expected), abs=4 * stats.sem(expected))
    assert (lattice == before).all()


def test_an_agent_that_lands_badly_moves_again():
    """Two stripes, with a vacancy in each. Only a mover on the wrong side is unsatisfied."""
    lattice = np.repeat([1, 2], 50).reshape(10, 10)
    lattice[2, 2] = lattice[7, 7] = 0
    wanted = np.full((10, 10), 0.2)
    sizes = np.concatenate([avalanche_sizes(lattice, wanted, 1, seed) for seed in range(40)])
    # Half land well at once. The others then face two vacancies on their own side.
    assert set(sizes) == {1, 2}
    assert sizes.mean() == pytest.approx(1.5, abs=0.03)


def test_only_a_lattice_at_rest_with_a_vacancy_is_probed():
    lattice = np.random.default_rng(0).integers(3, size=(10, 10))
    assert avalanche_sizes(lattice, np.zeros((10, 10)), 2, 0).tolist() == [1] * 100
    assert avalanche_sizes(lattice, np.ones((10, 10)), 2, 0).size == 0
    assert avalanche_sizes(np.ones((10, 10)), np.zeros((10, 10)), 2, 0).size == 0


def test_endless_avalanches_are_cut_off():
    """One vacant row parts two stripes whose agents accept no unlike neighbour."""
    lattice = np.repeat([1, 0, 2, 0], [400, 40, 1120, 40]).reshape(40, 40)
    sizes = avalanche_sizes(lattice, np.ones((40, 40)), 1, 0)
    assert sizes.max() == largest_avalanche(40)
    assert sizes.size < largest_avalanche(40)


def test_activity_is_the_history_of_moves():
    settings = {"size": 30, "radius": 2, "tolerance": 0.4, "noise": 0.01}
    recorded = record_trials(Point(**settings), 5, range(3), ["activity", "avalanches"])
    expected = simulate(**settings, seed=5, trials=3, histories=True)
    for activity, history in zip(recorded["activity"], expected.moves_history, strict=True):
        assert activity.tolist() == history[1:].tolist()
    assert all(sizes.min() >= 1 for sizes in recorded["avalanches"])
