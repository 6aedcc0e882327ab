"""The exactly solved and the well-mixed control models, against enumeration and fixed points."""

from itertools import product

import numpy as np
import pytest
from scipy import optimize, special, stats

from schelling_fss.studies.calibration import exact_models, lattice_models


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def near(values, exact):
    return abs(values.mean() - exact) < 4 * stats.sem(values)


def test_blume_capel_counts_every_state():
    spins = np.array(list(product([-1, 0, 1], repeat=5)))
    pairs, counts = np.unique([spins.sum(1), np.abs(spins).sum(1)], axis=1, return_counts=True)
    total, occupied, ways = exact_models.blume_capel(5)
    order = np.lexsort((occupied, total))
    assert np.array_equal([total[order], occupied[order]], pairs)
    assert special.softmax(ways[order]) == pytest.approx(counts / 3**5)


@pytest.mark.parametrize(("cost", "step", "least"), [(0.5, 0.15, 0.25), (2.2, 0.03, 0.7)])
def test_blume_capel_orders_where_it_should(cost, step, least):
    total, occupied, ways = exact_models.blume_capel(1500)

    def order(coupling):
        weights = special.softmax(ways + coupling * total**2 / 3000 - cost * occupied)
        return weights @ np.abs(total) / 1500

    place = exact_models.blume_capel_transition(cost)
    assert order(place - step) < 0.06 < least < order(place + step)


def test_pinning_sums_over_every_set_of_contacts():
    weights = np.zeros(8)
    for touches in product([0, 1], repeat=6):
        loops = np.diff(np.flatnonzero([1, *touches, 1]))
        weights[len(loops)] += np.prod(loops**-1.5 / special.zeta(1.5))
    assert np.exp(exact_models.pinning(7, 1.5)) == pytest.approx(weights)


def test_the_hard_core_ring_counts_every_arrangement():
    rings = np.array(list(product([0, 1], repeat=9)))
    allowed = rings[~(rings & np.roll(rings, 1, axis=1)).any(1)]
    shares = np.bincount(allowed.sum(1), minlength=10) / len(allowed)
    assert special.softmax(exact_models.hard_core_ring(9)) == pytest.approx(shares)


@pytest.mark.parametrize("in_step", [True, False])
def test_blocked_cars_are_those_of_a_simulated_road(in_step, rng):
    road = rng.random((4000, 30)) < 0.55
    for _ in range(30 * in_step):
        moving = road & ~np.roll(road, -1, axis=1)
        road = road & ~moving | np.roll(moving, 1, axis=1)
    blocked = (road & np.roll(road, -1, axis=1)).mean(1)
    drawn = exact_models.blocked_cars(30, 0.55, in_step, 4000, rng)
    assert stats.ttest_ind(blocked, drawn).pvalue > 1e-3
    assert drawn.std() == pytest.approx(blocked.std(), rel=0.08)


def test_large_populations_reach_their_fixed_points(rng):
    final = optimize.brentq(lambda y: 1 - np.exp(-1.5 * y) - y, 0.1, 1)
    assert near(exact_models.generations(10**6, lambda y: -np.expm1(-1.5 * y), 60, 50, rng), final)
    assert near(exact_models.outbreak(10**7, 100, 1.5, 50, rng), final)
    joined = optimize.brentq(lambda y: special.ndtr((y - 0.3) / 0.55) - y, 0, 1)
    assert near(exact_models.crowd(10**6, 0.3, 0.55, 50, rng), joined)


def test_half_of_all_hex_boards_are_crossed_at_one_half(rng):
    crossed = lattice_models.hex_crossings(5, np.array([0.3, 0.5, 0.7]), 3000, rng)
    assert near(crossed[:, 1], 0.5)
    assert near(crossed[:, 0] + crossed[:, 2], 1)


def test_the_largest_cluster_of_the_smallest_hex_board(rng):
    # Of its four sites, only one pair does not touch: alone, that pair is two clusters.
    assert near(
        lattice_models.hex_clusters(2, np.array([0.5]), 20_000, rng)[:, 0], (2 - 1 / 16) / 4
    )


def test_directed_percolation_after_one_step_and_two(rng):
    p, grid = 0.6, np.array([0.6])
    once = 1 - (1 - p) ** 2  # two neighbours have no bond in common, so they are independent
    assert near(lattice_models.directed_percolation(9, 1, grid, 4000, rng)[:, 0], once)
    twice = 1 - (1 - p * once) ** 2
    assert near(lattice_models.directed_percolation(9, 2, grid, 4000, rng)[:, 0], twice)
