"""`analyse` in Python, and how results print and show themselves."""

import json
import re

import matplotlib
import numpy as np
import pandas as pd
import pytest

from schelling_fss import analyse, diagnose, sweep
from schelling_fss.analysis import fit_collapse
from schelling_fss.cli.main import parser

GRID = {"start": 0.1, "stop": 0.5, "points": 9}


@pytest.fixture(scope="module")
def trials():
    keys = {"sizes": [10, 20, 40], "radii": [1, 2], "tolerances": GRID, "noise": 0.02}
    return sweep(**keys, trials=20, progress=False)


def planted(sizes=(16, 32, 64, 128)):
    size, x = (grid.ravel() for grid in np.meshgrid(sizes, np.linspace(0.4, 0.6, 21)))
    y = np.random.default_rng(1).normal(size**-0.125 * (1 + np.tanh((x - 0.5) * size**0.75)), 2e-3)
    return pd.DataFrame({"size": size, "x": x, "y": y, "error": 2e-3})


def test_each_radius_gets_the_verdict_that_diagnose_gives_it(trials):
    found = analyse(trials)
    assert (found.verdict, found.x_c["value"]) == (None, None)
    for family, (radius, rows) in zip(found.families, trials.groupby("radius"), strict=True):
        alone = diagnose(rows, control="tolerance", order="segregation")
        assert family["parameters"] == {"radius": radius}
        assert (family["reasons"], family["x_c"]) == (alone.reasons, alone.x_c)
        assert f"radius = {radius}: {alone.reasons[0]}" in str(found)
    assert analyse(pd.DataFrame(trials.to_dict("list"))).families == found.families


def test_an_empty_cell_of_a_parameter_reads_none(trials, tmp_path):
    trials.assign(radius=trials.radius.map({2: "wide"})).to_csv(tmp_path / "a.csv", index=False)
    assert "radius = none: " in str(analyse(tmp_path / "a.csv"))


def test_the_command_is_its_twin(trials, tmp_path, capsys):
    path = tmp_path / "trials.csv"
    trials.query("radius == 2").to_csv(path, index=False)
    arguments = parser().parse_args(["analyse", str(path), "--output", str(tmp_path / "command")])
    arguments.perform(arguments)
    found = analyse(path)
    assert capsys.readouterr().out == f"{found}\n\nOpen {tmp_path / 'command/study.html'}\n"
    with pytest.raises(OSError, match="not a folder"):
        found.save(path)
    with pytest.raises(OSError, match="Could not write"):
        found.save(path / "below")
    with pytest.raises(TypeError):
        found.save(None)
    assert found.save(tmp_path / "python") == tmp_path / "python/study.html"
    for name in ("study.html", "study.json"):
        assert (tmp_path / "python" / name).read_text() == (tmp_path / "command" / name).read_text()
    assert json.loads((tmp_path / "python/study.json").read_bytes())["verdict"] == found.verdict


def test_a_sweep_says_which_columns_to_judge():
    keys = {"sizes": 12, "tolerances": [0.3, 0.4], "densities": [0.5, 0.6, 0.7], "trials": 5}
    trials = sweep(**keys, along="densities", order="modulation", progress=False)
    assert "“density” as the control parameter, “modulation” as the order" in str(analyse(trials))
    assert "“tolerance” as the control" in str(analyse(trials.query("density == 0.5")))
    assert "“moves” as" not in str(analyse(trials, order="moves"))


def test_tables_come_in_many_forms(tmp_path):
    table, expected = planted(), analyse(planted())
    table.query("size > 32").to_csv(tmp_path / "large.csv", index=False)
    by_size = [part.drop(columns="size") for _, part in table.groupby("size")]
    for found in (
        analyse(table.to_dict("records")),
        analyse(table.set_index(["size", "x"])),
        analyse(pd.DataFrame(table.to_numpy())),
        analyse([table.query("size <= 32"), tmp_path / "large.csv"]),
        analyse(by_size, sizes=np.array([16, 32, 64, 128])),
    ):
        assert (found.verdict, found.a) == ("continuous", expected.a)


def test_one_size_shows_its_curve_and_says_which_to_add(trials):
    found = analyse(trials.query("size == 20"))
    assert str(found).count("Add L = 40 and 80.") == 2 and str(found).count("Too few sizes") == 1
    assert found._repr_html_().count("The mean of y at each size.</small>") == 2


@pytest.mark.parametrize(
    ("arguments", "problem", "message"),
    [
        ({"data": 7}, TypeError, "DataFrames or paths, not int"),
        ({"data": []}, ValueError, "no table"),
        ({"data": pd.DataFrame()}, ValueError, "the table: it has no rows"),
        ({"data": "absent.csv"}, ValueError, "absent.csv: it cannot be read"),
        ({"data": planted().assign(y=np.nan)}, ValueError, "No row has a value in “y”"),
        ({"data": planted().eval("y = y.where(x > 0.4)")}, ValueError, "data, drop_missing=True"),
        ({"order": ["x", "y"], "error": "error"}, ValueError, "one `error` for each `order`"),
        ({"contol": "x"}, TypeError, "did you mean 'control'"),
        ({"dimension": 100}, ValueError, "more than 1e100 sites"),
        ({"observable": "order"}, ValueError, "observable must be one of"),
        ({"sizes": 8, "size": "size"}, ValueError, "either `size` for a column or `sizes`"),
    ],
)
def test_a_slip_is_named(arguments, problem, message):
    with pytest.raises(problem, match=message):
        analyse(**{"data": planted()} | arguments)


def test_sweeps_with_grids_of_their_own_are_not_pooled_in_silence(trials):
    shifted = trials.assign(tolerance=trials["tolerance"] + 0.01 * trials["radius"])
    joined = pd.DataFrame(shifted.query("size == 10").to_dict("list"))
    assert [each["parameters"]["radius"] for each in analyse(joined).families] == [1, 2]
    bare = joined[["size", "radius", "tolerance", "segregation"]]
    assert [each["parameters"]["radius"] for each in analyse(bare).families] == [1, 2]


def test_several_order_parameters_get_a_section_each_and_are_compared(tmp_path):
    table = planted().rename(columns={"y": "m", "error": "m_err"})
    noise = np.random.default_rng(2).normal(0, 2e-3, len(table))

    def step(x_c):
        return table["size"] ** -0.25 * (1 + np.tanh((table["x"] - x_c) * table["size"] ** 0.75))

    table = table.assign(same=step(0.5) + noise, later=step(0.54) + noise, flat=table["x"] + noise)
    found = analyse(table, order=["m", "same"])
    alone = [analyse(table, order=order).families[0] for order in ("m", "same")]
    assert found.families == alone and [each["order"] for each in alone] == ["m", "same"]
    assert [bool(each["notes"]) for each in alone] == [False, True]  # only m has errors
    page = found.save(tmp_path).read_text("utf-8")
    assert page.count("<section") == 2 and "“m” and “same” agree on x<sub>c</sub>" in page
    for other, agree, words in [("same", True, "share"), ("later", False, "starts at 0.5")]:
        (agreement,) = analyse(table, order=["m", other]).agreement
        assert agreement["agree"] is agree and words in agreement["sentence"]
    assert "and none in “flat”" in str(analyse(table, order=["m", "flat"]))
    assert analyse(table.query("size == 16"), order=["m", "same"]).agreement[0]["agree"] is None


def test_sweeps_with_other_seeds_add_up():
    keys = {"sizes": 8, "tolerances": GRID, "trials": 10, "progress": False}
    found = analyse(pd.concat(sweep(**keys, seed=seed) for seed in (1, 2)))
    assert found.families[0]["diagnosis"]["curves"][0]["trials"] == [20] * 9


def test_a_parameter_may_be_infinite(tmp_path):
    found = analyse(pd.concat(planted([16]).assign(reach=reach) for reach in (1, np.inf)))
    assert "reach = inf" in found.save(tmp_path).read_text("utf-8")


def test_results_print_briefly_and_show_their_pictures():
    table, style = planted().rename(columns={"y": "<b>$y"}), dict(matplotlib.rcParams)
    one = diagnose(table, order="<b>$y", error="error")
    collapse = fit_collapse(*table.to_numpy().T)
    for result in (one, analyse(table), collapse):
        assert repr(result) == str(result) and len(str(result)) < 1500
        assert result._repr_html_().count("<img") == 2 and "<b>$y" not in result._repr_html_()
    assert str(one).splitlines()[0] == one.reasons[0] and len(str(one).splitlines()) == 4
    assert "a = 0.7" in str(collapse) and "a = 0.7" in collapse._repr_html_()

    means, collapsed = one.plot().axes
    assert [line.get_ydata().tolist() for line in means.lines[:4]] == [
        part["<b>$y"].tolist() for _, part in table.groupby("size")
    ]
    assert "L^b" in collapsed.get_ylabel()
    assert dict(matplotlib.rcParams) == style


def test_large_sizes_stand_in_the_tables_of_the_page(tmp_path):
    table = planted().assign(size=lambda table: table["size"] ** 2 * 10_001)
    page = analyse(table, dimension=1).save(tmp_path).read_text("utf-8")
    by_size = page.partition("Size by size.")[2].partition("</table>")[0]
    assert ">163856384<" in by_size and not re.search("<td[^>]*></td>", by_size)


@pytest.mark.parametrize(
    "other", [{"rules": "netlogo"}, {"rules": "gauvin"}, {"group_tolerances": [None, 0.3]}]
)
def test_joined_sweeps_of_two_models_are_judged_apart(other):
    grid = {"sizes": [8, 12], "tolerances": [0.2, 0.3, 0.4], "max_steps": 5, "trials": 6}
    grid |= {"plateau_window": 0, "progress": False}
    found = analyse(pd.concat([sweep(**grid), sweep(**grid, **other)]))
    assert str(found).count("The verdict is undecided") == 2


def test_a_section_names_every_parameter_that_sets_it_apart():
    grid = {"sizes": [8, 12], "tolerances": [0.2, 0.3, 0.4], "max_steps": 5, "progress": False}
    found = analyse([sweep(**grid, plateau_window=20), sweep(**grid, rules="netlogo")])
    assert "plateau_window = 0, destination = walk" in str(found)
    assert "plateau_window = 20, destination = random" in str(found)


def test_a_trial_that_two_sweeps_hold_counts_once(tmp_path):
    grid = {"sizes": [8, 12], "tolerances": [0.2, 0.3, 0.4, 0.5], "progress": False}
    short, long = sweep(**grid, trials=6), sweep(**grid, trials=10)
    short.astype({"seed": float}).to_csv(tmp_path / "short.csv", index=False, float_format="%.15g")
    long.to_parquet(tmp_path / "long.parquet")
    alone = analyse(long).families
    for data in ([short, long], pd.concat([short, long]), [long, long]):
        assert analyse(data).families == alone
    assert "Read 80 trials" in str(analyse([tmp_path / "short.csv", tmp_path / "long.parquet"]))
    assert "Read 128 trials" in str(analyse([long, sweep(**grid, trials=6, seed=1)]))
