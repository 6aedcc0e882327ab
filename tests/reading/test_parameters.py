"""Parameters and outcomes of known kind, in designs drawn at random: split, pooled or asked."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from reading_tables import answer, only, read
from schelling_fss import analyse, diagnose, sweep
from schelling_fss.errors import UserError
from schelling_fss.reading import measurements
from schelling_fss.reading.options import Refusal


def grid(x=range(9), trials=10, sizes=(8, 16, 32), seed=0, **settings):
    table = pd.DataFrame(product(sizes, x, range(trials)), columns=["size", "x", "trial"])
    return table.assign(y=np.random.default_rng(seed).random(len(table)), **settings)


def with_outcomes(table, rng):
    rising = 1 / (1 + np.exp(-rng.uniform(0.3, 6) * (table["x"] - 4)))
    return table.assign(
        real=rng.random(len(table)),
        flips=rng.poisson(1 + 2 * table["x"]),
        coin=rng.random(len(table)) < 0.5,
        rare=rng.random(len(table)) < 0.03,
        tipped=rng.random(len(table)) < rising,
    )


def sections(table, **options):
    return [family.parameters for family in read(table, **options).families]


@pytest.mark.parametrize("seed", range(10))
def test_a_complete_grid_needs_no_question(seed):
    rng = np.random.default_rng(seed)
    values = rng.random(rng.integers(2, 5)).round(3)
    trials = rng.integers(5, 30)
    table = pd.concat(grid(trials=trials, u=u, kind=kind) for u in values for kind in "ab")
    table = with_outcomes(table, rng).assign(agents=(table["u"] * 100 * table["size"] ** 2).round())
    found = sections(table.assign(inverse=9 - table["x"]).sample(frac=1, random_state=seed))
    assert sorted((each.pop("u"), each.pop("kind"), each) for each in found) == [
        (u, kind, {}) for u in sorted(values) for kind in "ab"
    ]


def uneven(name):
    def part(value, **keys):
        return grid(**keys, seed=int(10 * value), **{name: value})

    return {
        "other grids": [part(0.7), part(0.9, x=range(3, 12))],
        "interleaved grids": [part(0.7), part(0.9, x=np.arange(9) + 0.3)],
        "grids end to end": [part(0.7), part(0.9, x=range(9, 18))],
        "one size": [part(0.7), part(0.9, sizes=[8])],
        "half of the runs lost": [part(0.7), part(0.9).sample(frac=0.5, random_state=0)],
    }


@pytest.mark.parametrize("labels", [[], ["trial"]], ids=["numbered", "unnumbered"])
@pytest.mark.parametrize("design", uneven("u"))
def test_an_uneven_design_is_split_under_a_usual_name_and_else_asked_about(design, labels):
    known, unknown = (pd.concat(uneven(n)[design]).drop(columns=labels) for n in ("density", "u"))
    assert sections(known) == [{"density": 0.7}, {"density": 0.9}]
    assert answer(read, unknown, match="differ in “u”") == {"by": "u"}


def test_unequal_numbers_of_trials_still_make_a_complete_grid():
    assert sections(pd.concat([grid(u=1.5), grid(trials=40, u=2.5)])) == [{"u": 1.5}, {"u": 2.5}]


@pytest.mark.parametrize("name", ["density", "u"])
def test_sizes_of_different_models_get_no_verdict(name):
    table = pd.concat([grid(sizes=[8, 16], **{name: 0.8}), grid(sizes=[32], **{name: 0.95})])
    assert answer(read, table, match=f"“{name}”") == {"by": name}
    assert sections(table, pool=name) == [{}]


def test_sweeps_of_our_own_with_a_density_each_are_not_one_model():
    keys = {"tolerances": [0.2, 0.3, 0.4], "trials": 2, "progress": False}
    parts = [
        sweep(sizes=size, densities=rho, **keys) for size, rho in [(8, 0.7), (9, 0.8), (12, 0.9)]
    ]
    with pytest.raises(ValueError, match=r"(?s)“density” changes.*analyse\(data, by='density'\)"):
        analyse(parts)


def test_outcomes_are_asked_about_only_if_nothing_numbers_the_trials():
    table = with_outcomes(grid(), np.random.default_rng(0))
    assert sections(table) == [{}]
    expected = {"pool": ["coin", "rare", "tipped", "flips"]}
    assert answer(read, table.drop(columns="trial"), match="Nothing shows") == expected


@pytest.mark.parametrize("sizes", [[8], [8, 16]])
@pytest.mark.parametrize("seeds", [4, 20, 100])
def test_what_comes_with_a_seed_that_all_points_share_is_an_outcome(seeds, sizes):
    table = pd.concat(grid(trials=seeds, sizes=sizes, u=u) for u in (0.7, 0.9))
    draws = np.random.default_rng(0).normal(0, 4, seeds).round()[table["trial"]]
    table["population"] = (table["u"] * table["size"] ** 2).round() + draws
    assert sections(table.rename(columns={"trial": "seed"})) == [{"u": 0.7}, {"u": 0.9}]


def test_a_flag_overrules_the_grid():
    table = with_outcomes(pd.concat(grid(u=u, seed=u) for u in (2, 3)), np.random.default_rng(0))
    assert len(only(read(table, pool="u")).rows) == len(table)
    assert sections(table[["size", "x", "y", "u", "coin"]], pool="u", by="coin") == [
        {"coin": "False"},
        {"coin": "True"},
    ]


@pytest.mark.parametrize("labels", [[], ["trial"]], ids=["numbered", "unnumbered"])
def test_the_order_of_the_rows_changes_nothing(labels):
    table = grid(trials=20).drop(columns=labels).eval("y = x + y")
    table["energy"] = table["y"] + np.random.default_rng(1).normal(0, 0.1, len(table))
    orders = [table[::-1], table.sample(frac=1, random_state=0)]
    orders += [table.sort_values(name) for name in ("y", "energy")]
    expected = analyse(table).families[0]
    for rows in orders:
        found = analyse(rows).families[0]
        assert (found["reasons"], found["x_c"]) == (expected["reasons"], expected["x_c"])


def test_diagnose_gives_a_mixture_no_verdict_and_names_its_column():
    table = pd.concat([grid(density=0.7), grid(density=0.9, seed=1)]).eval("y = x + y")
    table = with_outcomes(table, np.random.default_rng(0))
    table["lattice"] = [None, *[np.zeros(4)] * (len(table) - 1)]
    with pytest.warns(UserWarning, match="no verdict.*“density”") as caught:
        found = diagnose(table)
    assert caught[0].filename == __file__
    assert (found.verdict, found.transition, found.rival) == ("undecided", None, "flaws")
    alone = diagnose(table.query("density == 0.7"))
    assert not alone.warnings and alone.rival != "flaws"

    steps = grid().assign(RunId=np.arange(270) // 5, Step=np.arange(270) % 5).drop(columns="trial")
    with pytest.warns(UserWarning, match="270 rows are the steps or agents of 54 runs"):
        diagnose(steps)


@pytest.mark.parametrize("seed", range(60))
def test_a_refusals_options_always_work(seed):
    """Tables with columns dropped, renamed and spoilt at random raise nothing but a `UserError`."""
    rng = np.random.default_rng(seed)
    table = with_outcomes(pd.concat(grid(trials=rng.choice([1, 3]), u=u) for u in (2, 3)), rng)
    table = table.reset_index(drop=True).assign(step=rng.integers(0, 3, len(table)), note="a")
    table = table.iloc[:, rng.permutation(table.shape[1])[: rng.integers(2, 12)]]
    names = ["", "L", "L=8", "m", "error", "run", "id", "AgentID", "t", "width", "16", "density"]
    table.columns = [rng.choice(names) if rng.random() < 0.2 else name for name in table]
    spoilt = rng.random(table.shape) < rng.choice([0, 0, 0.01, 0.5])
    table = table.astype(str).mask(spoilt, rng.choice(["", "inf", "x", "-1", "1 ± 2"]))
    try:
        assert read(table).families
    except Refusal as refusal:
        assert measurements.read([table], refusal.options).families
    except UserError as problem:
        assert str(problem).endswith(".")


def test_a_column_that_alone_parts_the_means_of_a_point_is_proposed_as_a_parameter():
    parts = [
        grid(trials=1, sizes=[8, 16, 32][: 1 + (8 - d) // 3], seed=d, d=d) for d in range(1, 9)
    ]
    assert answer(read, pd.concat(parts).drop(columns="trial"), match="“d”") == {"by": "d"}
