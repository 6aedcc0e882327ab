"""Parameters and outcomes of known kind, in designs drawn at random."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from schelling_fss import diagnose
from schelling_fss.reading.parameters import classify, groups, kind_of


def design(rng):
    """Two further parameters, with some runs lost, in the order of the loops or shuffled."""
    points, trials = rng.integers(5, 25), rng.integers(5, 40)
    axes = {"size": [16, 32, 64][: rng.integers(1, 4)], "x": np.linspace(0, 1, points)}
    axes |= {"density": rng.random(rng.integers(2, 5)), "rule": ["a", "b"], "trial": range(trials)}
    order = rng.permutation(list(axes))
    table = pd.DataFrame(product(*map(axes.get, order)), columns=order)[list(axes)]
    table = table[rng.random(len(table)) > rng.choice([0, 0.02, 0.1])].drop(columns="trial")
    return table.sample(frac=1, random_state=rng) if rng.random() < 0.5 else table


def kinds(table, skip=None, **options):
    numbered = table.set_axis(range(table.shape[1]), axis="columns").reset_index(drop=True)
    found = classify(
        numbered,
        list(table),
        0,
        1,
        [i for i, name in enumerate(table) if i > 1 and name != skip],
        **options,
    )
    return {table.columns[column]: kind for column, kind in found.items()}


def with_outcomes(table, rng):
    rising = 1 / (1 + np.exp(-rng.uniform(3, 60) * (table["x"] - 0.5)))
    return table.assign(
        real=rng.random(len(table)),
        steps=rng.poisson(1 + 20 * table["x"]),
        coin=rng.random(len(table)) < 0.5,
        rare=rng.random(len(table)) < 0.03,
        tipped=rng.random(len(table)) < rising,
    )


@pytest.mark.parametrize("seed", range(20))
def test_parameters_are_told_from_outcomes(seed):
    rng = np.random.default_rng(seed)
    table = with_outcomes(design(rng), rng)
    found = kinds(table.assign(agents=table["density"] * table["size"] ** 2))
    assert [name for name in found if found[name] == "parameter"] == ["density", "rule"]
    assert found["agents"] == "tied" and "unclear" not in found.values()


def grid(density, x, trials, sizes=(8, 16)):
    rows = product(sizes, x, [density], range(trials))
    return pd.DataFrame(rows, columns=["size", "x", "density", "trial"]).drop(columns="trial")


UNEVEN = {
    "other counts": [grid(0.7, range(9), 10), grid(0.9, range(9), 40)],
    "other grids": [grid(0.7, range(9), 10), grid(0.8, range(3, 12), 10), grid(0.9, range(6), 10)],
    "one size": [grid(0.7, range(9), 10), grid(0.9, range(9), 10, sizes=[8])],
    "more trials in the middle": [
        *(grid(density, range(9), 10) for density in (0.7, 0.9)),
        *(grid(density, range(3, 6), 90) for density in (0.7, 0.9)),
    ],
    "one trial each": [grid(density / 10, range(9), 1) for density in range(3, 10)],
}


@pytest.mark.parametrize("parts", UNEVEN.values(), ids=UNEVEN)
def test_an_uneven_design_is_still_a_design(parts):
    assert kinds(pd.concat(parts).sample(frac=1, random_state=0)) == {"density": "parameter"}


def test_ragged_counts_are_known_by_their_order():
    rng = np.random.default_rng(0)
    parts = [grid(density, [x], rng.integers(3, 30)) for density in (0.7, 0.9) for x in range(9)]
    assert kinds(pd.concat(parts)) == {"density": "parameter"}


@pytest.mark.parametrize("seeds", [4, 20, 100])
def test_what_comes_with_a_seed_that_all_points_share_is_an_outcome(seeds):
    table = pd.concat(grid(density, range(9), seeds) for density in (0.7, 0.9))
    table["seed"] = np.arange(len(table)) % seeds
    draws = np.random.default_rng(0).normal(0, 4, seeds).round()
    table["population"] = (table["density"] * table["size"] ** 2).round() + draws[table["seed"]]
    found = kinds(table, skip="seed")
    assert found == {"density": "parameter", "population": "outcome"}
    apart = table.assign(seed=table["seed"] + 1000 * table["density"])
    assert kinds(apart.drop(columns="population"), skip="seed") == {"density": "parameter"}


def test_a_table_that_is_sorted_by_an_outcome_gets_no_sections():
    table = with_outcomes(grid(0.7, np.linspace(0, 1, 15), 30), np.random.default_rng(3))
    assert "parameter" not in kinds(table.sort_values("tipped")).values()


def test_trials_that_repeat_along_a_staircase_show_no_parameter():
    table = grid(0.9, range(20), 30).drop(columns="density")
    trial, stair = np.arange(len(table)) % 30, table["x"] // 11
    table = table.assign(
        stuck=(trial % 15 == 7) & (table["x"] > 14), moves=trial + 30 * stair * table["size"]
    )
    assert set(kinds(table).values()) == {"outcome"}


def test_what_cannot_be_told_is_unclear():
    touching = pd.concat([grid(0.7, range(9), 10), grid(0.9, range(8, 17), 10)])
    assert kinds(touching) == {"density": "unclear"}
    assert kinds(touching, known=[2]) == {"density": "parameter"}
    apart = pd.concat([grid(0.7, range(9), 10), grid(0.9, range(20, 29), 10)])
    assert kinds(apart) == {"density": "unclear"}
    assert kinds(apart.assign(x=apart["x"].rank(method="dense"))) == {"density": "tied"}
    seeds = pd.concat(grid(number, range(9), 1) for number in (11, 42, 99, 123, 2024))
    assert kinds(seeds) == {"density": "unclear"}
    assert kinds(seeds, means=True) == {"density": "parameter"}


def test_diagnose_warns_of_a_mixture_and_names_its_column():
    rng = np.random.default_rng(0)
    table = pd.concat([grid(0.7, range(6), 10), grid(0.9, range(6), 10)])
    table = with_outcomes(table, rng).rename(columns={"real": "y"})
    table["lattice"] = [None, *[np.zeros(4)] * (len(table) - 1)]
    with pytest.warns(UserWarning, match="2 different values of “density”") as caught:
        found = diagnose(table)
    assert caught[0].filename == __file__
    assert str(found).startswith("Warning: Rows with 2") and found.warnings[0] in found.reasons
    assert diagnose(table.query("density == 0.7")).warnings == []

    steps = table.assign(RunId=np.arange(len(table)) // 5, Step=np.arange(len(table)) % 5)
    with pytest.warns(UserWarning, match="240 rows are of only 48 runs, by “Step”"):
        diagnose(steps)


def test_a_column_with_one_value_at_each_point_is_tied():
    axes = {"size": [16, 32], "x": np.linspace(0, 1, 9), "trial": range(6)}
    table = pd.DataFrame(product(*axes.values()), columns=list(axes))
    table = table.assign(inverse=1 - table["x"], agents=table["size"] ** 2)
    assert kinds(table, "trial") == {"inverse": "tied", "agents": "tied"}
    sizes, points = groups(table["size"]), groups(table["size"], table["x"])
    assert kind_of(groups(table["inverse"]), sizes, points) == "tied"
