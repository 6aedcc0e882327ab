"""The rule sets against answers from elsewhere: NetLogo, Mesa, Gibbs's weights, Gauvin et al."""

from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy import special, stats

from schelling_fss import simulate
from schelling_fss.cli.benchmark.rules import mesas_schelling
from schelling_fss.model.kernel.compiler import entry_point
from schelling_fss.model.turns.random_vacancy import logistic


def lattice_of(model):
    lattice = np.zeros(model.grid.dimensions, int)
    for agent in model.agents:
        lattice[agent.cell.coordinate] = agent.type + 1
    return lattice


@pytest.mark.parametrize("density", [0.15, 0.8])
@pytest.mark.parametrize(("radius", "tolerance"), [(1, 0.25), (1, 0.4), (2, 0.5), (3, 0.45)])
def test_as_many_agents_move_as_mesa_finds_unhappy(density, radius, tolerance):
    model = mesas_schelling(density=density, homophily=tolerance, radius=radius, seed=1)
    for _ in range(3):
        ours = simulate(
            None, tolerance, radius, rules="mesa", initial=lattice_of(model), max_steps=1, trials=1
        )
        assert ours.moves[0] == len(model.agents) - model.happy
        model.step()


def test_mesa_makes_as_many_moves_from_the_same_starts():
    ranks = []
    for seed in range(60):
        model = mesas_schelling(width=10, height=10, density=0.6, homophily=0.6, seed=seed)
        ours = simulate(None, 0.6, rules="mesa", initial=lattice_of(model), max_steps=6, trials=200)
        moves = 0
        for _ in range(6):
            moves += len(model.agents) - model.happy
            model.step()
        ranks.append((np.mean(ours.moves < moves) + np.mean(ours.moves <= moves)) / 2)
    assert stats.kstest(ranks, "uniform").pvalue > 1e-3


# Means and standard errors of 30 runs each of NetLogo's Segregation model, at L = 51 with a cap of
# 100 steps: density, tolerance, observable, mean, error. We averaged them from the runs published
# in the repository DACSS-CSSmeths/ABM_socialSim, under CC BY 4.0.
NETLOGO = [
    (0.5, 0.4, "steps", 12.73, 0.26),
    (0.5, 0.6, "steps", 25.5, 0.83),
    (0.5, 0.7, "steps", 49.8, 1.08),
    (0.5, 0.75, "steps", 57.97, 1.26),
    (0.5, 0.8, "unsatisfied", 0.598, 0.011),
    (0.9, 0.5, "steps", 22.57, 0.85),
    (0.9, 0.55, "steps", 53.43, 2.07),
    (0.9, 0.7, "unsatisfied", 0.0250, 0.0021),
    (0.9, 0.75, "unsatisfied", 0.352, 0.010),
    (0.9, 0.8, "unsatisfied", 0.9148, 0.0016),
]


def test_the_walk_gives_netlogos_own_runs_and_the_papers_rules_do_not():
    def chi_squared(rules):
        total = 0
        for density, tolerance, column, mean, error in NETLOGO:
            settings = {"density": density, "max_steps": 100, "plateau_window": 0, "trials": 40}
            ours = simulate(51, tolerance, rules=rules, measures="unsatisfied", **settings)[column]
            total += (ours.mean() - mean) ** 2 / (ours.sem() ** 2 + error**2)
        return total

    assert chi_squared("netlogo") < stats.chi2.isf(1e-3, len(NETLOGO)) < chi_squared("paper")


def like_bonds(lattices, neighbourhood, boundary):
    padded = np.pad(
        lattices, [(0, 0), (1, 1), (1, 1)], "constant" if boundary == "open" else "wrap"
    )
    directions = [(0, 1), (1, 0), (1, 1), (1, -1)][: 2 if neighbourhood == "diamond" else 4]
    others = (padded[:, 1 + y : 5 + y, 1 + x : 5 + x] for y, x in directions)
    return sum(((other == lattices) & (lattices != 0)).sum((1, 2)) for other in others)


@pytest.mark.parametrize(
    ("neighbourhood", "boundary", "k", "agents"),
    [
        ("diamond", "open", 4, (1, 1, 1, 2, 2)),
        ("square", "periodic", 8, (1, 1, 1, 2, 2)),
        ("square", "open", 8, (1, 1, 2, 3, 3)),
    ],
)
def test_logit_samples_the_gibbs_weights(neighbourhood, boundary, k, agents):
    """All ways to put five agents on 4 × 4 sites, each with weight exp(β like bonds / k)."""
    sites, orders = zip(
        *product(combinations(range(16), 5), set(permutations(agents))), strict=True
    )
    lattices = np.zeros((len(sites), 16), int)
    np.put_along_axis(lattices, np.array(sites), np.array(orders), axis=1)
    keys, beta = {"neighbourhood": neighbourhood, "boundary": boundary}, 1.2 * k
    bonds = like_bonds(lattices.reshape(-1, 4, 4), **keys)
    weights = np.bincount(bonds, np.exp(beta * bonds / k))

    shares = np.bincount(agents)[1:] / 5
    settings = {"density": 5 / 16, "shares": shares, "max_steps": 60, "trials": 6000}
    table = simulate(4, rules="logit", rationality=beta, **keys, **settings, lattices=True)
    observed = np.bincount(like_bonds(np.stack(table.lattice), **keys))
    assert stats.chisquare(observed, weights / weights.sum() * len(table)).pvalue > 1e-3


def test_the_logistic_function_is_as_good_as_scipys():
    values = np.linspace(-40, 40, 401)
    ours = [entry_point(logistic.py_func)(value) for value in values]
    assert ours == pytest.approx(special.expit(values), rel=1e-13, abs=0)


# Read second-hand from a figure of Gauvin, Vannimenus and Nadal, arXiv:0903.4694, to ±0.03. Their
# value at 26% vacancies is not reproduced: see docs/findings/checks.md.
@pytest.mark.parametrize(("vacancies", "published"), [(0.02, 1.0), (0.06, 1.0), (0.12, 0.96)])
def test_gauvins_jump_in_the_cluster_coefficient(vacancies, published):
    settings = {"size": 50, "density": round(1 - vacancies, 2), "rules": "gauvin", "trials": 6}
    mixed, segregated = (
        simulate(**settings, tolerance=tolerance, max_steps=steps, measures="cluster_coefficient")
        for tolerance, steps in (("1/4", 50), ("2/7", 2000))
    )
    values = segregated.cluster_coefficient
    assert abs(values.mean() - published) < 0.03 + 3 * values.sem() < 0.15
    assert 0.03 - 0.03 < mixed.cluster_coefficient.mean() < 0.09 + 0.03
