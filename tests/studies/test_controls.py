"""The control models against enumeration, closed forms and SciPy's connected components."""

from itertools import product

import numpy as np
import pytest
from scipy import optimize, sparse, special
from scipy.sparse.csgraph import connected_components

from schelling_fss.model.ising import lattice_bonds
from schelling_fss.studies.calibration import exact_models, lattice_models
from schelling_fss.studies.calibration.lattice_models import Ensemble, Potts


def enumerated(model, coupling):
    """The exact means of the like bonds and of the order."""
    q, sites = model.states, model.size**model.dimension
    states = np.array(list(product(range(q), repeat=sites)))
    grids = states.reshape(-1, *[model.size] * model.dimension)
    axes = range(1, model.dimension + 1)
    like = sum((grids == np.roll(grids, 1, axis)).reshape(len(states), -1).sum(1) for axis in axes)
    census = np.array([(states == colour).sum(1) for colour in range(q)])
    share = (census[0] if model.field else census.max(0)) / sites
    weights = special.softmax(coupling * like + model.field * census[0])
    return weights @ like, weights @ (q * share - 1) / (q - 1)


def assert_mean(chain, exact):
    blocks = chain.reshape(40, -1).mean(1)
    error = blocks.std(ddof=1) / np.sqrt(40)
    assert abs(blocks.mean() - exact) < 4 * error < 0.05 * exact


@pytest.mark.parametrize(
    ("model", "coupling"),
    [
        (Potts(3, 3), 0.9),
        (Potts(10, 2), 1.2),
        (Potts(2, 2, dimension=3), 0.44),
        (Potts(2, 3, field=0.3), 0.6),
        (Potts(3, 3, field=0.4), 0.6),
    ],
)
def test_potts_chains_agree_with_enumeration(model, coupling):
    chain = model.chain(coupling, 100_000, True, np.random.default_rng(1))
    for measured, exact in zip(chain, enumerated(model, coupling), strict=True):
        assert_mean(measured, exact)


def test_an_ensemble_draws_between_its_couplings():
    model, couplings, rng = Potts(3, 3), [0.3, 0.8, 1.3], np.random.default_rng(2)
    ensemble = Ensemble(couplings, [model.chain(k, 100_000, True, rng) for k in couplings])
    for coupling in (0.55, 1.05):
        drawn = ensemble.draw(coupling, 4000, rng)
        for measured, exact in zip(drawn, enumerated(model, coupling), strict=True):
            assert_mean(measured, exact)


@pytest.mark.parametrize("hot", [True, False])
def test_at_a_jump_the_phases_have_their_equilibrium_weights_from_either_start(hot):
    """At the transition each of the q ordered phases weighs as much as the disordered one."""
    chain = Potts(10, 12).chain(np.log1p(10**0.5), 200_000, hot, np.random.default_rng(3))
    ordered = chain.like_bonds > (1 + 10**-0.5) * 12**2  # the middle of the latent heat
    blocks = ordered.reshape(20, -1).mean(1)
    error = blocks.std(ddof=1) / np.sqrt(20)
    assert abs(ordered.mean() - 10 / 11) < 3 * error < 0.07


def largest_component(sites, bonds):
    graph = sparse.coo_array((np.ones(len(bonds)), bonds.T), (sites, sites))
    return np.bincount(connected_components(graph, directed=False)[1]).max()


def test_clusters_grow_as_scipy_finds_them():
    bonds = np.random.default_rng(4).permutation(lattice_bonds(6, 3))
    opened = np.arange(0, len(bonds), 30)
    expected = [largest_component(6**3, bonds[:count]) for count in opened]
    assert lattice_models.largest_clusters(6**3, bonds, opened).tolist() == expected


def test_site_percolation_agrees_with_enumeration():
    bonds, grid = lattice_bonds(3, 2), np.array([0.1, 0.35, 0.6])
    states = np.array(list(product((False, True), repeat=9)))
    largest = [largest_component(9, bonds[s[bonds].all(1)]) * s.any() for s in states]
    runs = lattice_models.site_percolation(3, 2, grid, 8000, np.random.default_rng(5))
    for p, shares in zip(grid, runs.T, strict=True):
        assert_mean(shares, np.where(states, p, 1 - p).prod(1) @ largest / 9)


def test_the_giant_component_solves_its_equation():
    below, above = lattice_models.random_graph(
        20_000, np.array([0.5, 2]), 10, np.random.default_rng(6)
    ).mean(0)
    assert below < 0.003
    exact = optimize.brentq(lambda share: 1 - np.exp(-2 * share) - share, 0.1, 1)
    assert above == pytest.approx(exact, abs=0.006)


def test_the_magnets_agree_with_enumeration():
    spins = np.array(list(product((-1, 1), repeat=9)))
    up = (spins > 0).sum(1)
    for magnet, energy in [
        (exact_models.ring, (spins * np.roll(spins, 1, 1)).sum(1)),
        (exact_models.curie_weiss, spins.sum(1) ** 2 / 18),
    ]:
        exact = np.bincount(up, special.softmax(0.7 * energy))
        assert special.softmax(magnet(9, 0.7)) == pytest.approx(exact)


def test_a_long_ring_has_the_magnetisation_of_the_transfer_matrix():
    drawn = exact_models.magnetisations(
        exact_models.ring(200, 0.5), 0.2, 4000, np.random.default_rng(7)
    )
    assert_mean(drawn, np.sinh(0.2) / np.sqrt(np.sinh(0.2) ** 2 + np.exp(-2)))
