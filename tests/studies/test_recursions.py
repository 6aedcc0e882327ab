"""The recursively solved control models, against enumeration and plain simulation."""

from itertools import product

import numpy as np
import pytest
from scipy import special, stats

from schelling_fss.studies.calibration import exact_models


def test_the_diamond_lattice_sums_over_all_open_bonds():
    bonds = np.array(list(product([False, True], repeat=16)))
    crossed = bonds.reshape(-1, 2, 2, 2, 2).all(4).any(3).all(2).any(1)
    chances = np.where(bonds, 0.55, 0.45).prod(1)
    assert exact_models.diamond_crossing(4, 0.55) == pytest.approx(chances @ crossed)


def test_families_last_as_simulated_ones_do():
    rng, members = np.random.default_rng(0), np.ones(100_000, int)
    for _ in range(5):
        members = rng.poisson(1.1 * members)
    assert exact_models.survival(5, 1.1) == pytest.approx(np.mean(members > 0), abs=0.005)


@pytest.mark.parametrize(("bets", "losing"), [(8, 0.4), (9, 0.7)])
def test_the_deepest_debt_sums_over_all_bets(bets, losing):
    losses = np.array(list(product([-1, 1], repeat=bets)))
    chances = np.where(losses > 0, losing, 1 - losing).prod(1)
    expected = np.bincount(losses.cumsum(1).max(1).clip(0), chances)
    assert exact_models.deepest_debt(bets, losing) == pytest.approx(expected)


def test_a_long_losing_game_ends_deep_in_debt():
    chances = exact_models.deepest_debt(20_000, 0.8)
    assert chances.sum() == pytest.approx(1)
    assert chances @ np.arange(20_001) == pytest.approx(12_000, abs=1)


def test_fermions_fill_the_levels_of_their_ring():
    hops = np.roll(np.eye(6), 1, axis=0)
    levels = np.linalg.eigvalsh(-(hops + hops.T) / 2)
    states = np.array(list(product([0, 1], repeat=6)))
    exact = special.softmax(states @ (-0.4 - levels) / 0.3) @ states.mean(1)
    drawn = exact_models.fermions(6, -0.4, 0.3, 5000, np.random.default_rng(0))
    assert abs(drawn.mean() - exact) < 4 * stats.sem(drawn)
