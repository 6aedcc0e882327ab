"""The study page, of our own sweeps and of anyone's file."""

import argparse
import json
import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import yaml
from matplotlib.figure import Figure
from scipy.special import expit

from planted_laws import exact
from schelling_fss import diagnose, simulate
from schelling_fss.analysis.diagnosis.result import as_family
from schelling_fss.analysis.plots import Panels
from schelling_fss.analysis.trials import Trials
from schelling_fss.cli import analyse
from schelling_fss.display.markup import subscripts
from schelling_fss.errors import UserError
from schelling_fss.pipeline import store
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import pages
from schelling_fss.report.experiments import diagnose_data, diagnose_trials
from schelling_fss.sweeps.experiments import Data


class Given(Inputs):
    """Inputs with trials at hand, which pass the fit through JSON as the workflow does."""

    def __init__(self, frame=None, axes=(), order="segregation", floor=False):
        super().__init__([], seed=0, resamples=100)
        self.given = frame, list(axes), order, floor

    def trials(self, name):
        frame, axes, order, floor = self.given
        return Trials(frame.sort_values([*axes, "trial"]), axes, order, floor)

    def fit(self, name, shape=None):
        return json.loads(self.text)

    def build(self, study=None):
        self.text = json.dumps(study or diagnose_trials(self, "mine"), allow_nan=False)
        return self.fit("studies/mine"), without_pictures(pages.experiment(self, "mine"))


def without_pictures(html):
    return re.sub(r'"data:[^"]*"', '""', html.partition("<body>")[2])


def sweep(trials, **axes):
    points = pd.MultiIndex.from_product(axes.values(), names=list(axes)).to_frame(index=False)
    return pd.concat(
        simulate(**point, trials=trials).assign(**point) for point in points.to_dict("records")
    )


def crossover(sizes=(8, 16, 32, 64), trials=100, points=21):
    """A mean over L² independent sites, which follows a logistic curve in x."""
    rng = np.random.default_rng(0)
    axes = {"size": sizes, "tolerance": np.linspace(0, 1, points), "trial": range(trials)}
    frame = pd.MultiIndex.from_product(axes.values(), names=list(axes)).to_frame(index=False)
    chance = 1 / (1 + np.exp(-8 * (frame["tolerance"] - 0.475)))
    return frame.assign(segregation=rng.binomial(frame["size"] ** 2, chance) / frame["size"] ** 2)


def run(*arguments):
    parser = argparse.ArgumentParser()
    analyse.add_commands(parser.add_subparsers())
    parsed = parser.parse_args(["analyse", *map(str, arguments)])
    parsed.perform(parsed)
    html = (parsed.output / "study.html").read_text("utf-8")
    return json.loads((parsed.output / "study.json").read_text("utf-8")), without_pictures(html)


def through_a_config(**entry):
    return diagnose_data(Given(), Data.model_validate(entry).model_dump())


def test_the_jump_at_radius_five_is_never_called_critical():
    tolerances = np.linspace(0.32, 0.42, 21).round(3)
    frame = sweep(60, size=[40, 80, 160], radius=[5], tolerance=tolerances)
    study, html = Given(frame, ["size", "radius", "tolerance"]).build()
    assert study["verdict"] in ("discontinuous", "undecided")
    assert study["families"][0]["diagnosis"]["collapsed"] is None
    assert "curves collapse" not in html + json.dumps(study)
    assert study["b"]["value"] is None or study["b"]["high"] >= 0


def test_densities_at_one_tolerance_make_one_section():
    densities = np.linspace(0.4, 0.95, 12).round(2)
    frame = sweep(10, size=[20], tolerance=[0.3], density=densities)
    study, html = Given(frame, ["size", "tolerance", "density"]).build()
    (curve,) = study["families"][0]["diagnosis"]["curves"]
    assert curve["x"] == densities.tolist()
    assert curve["mean"]["value"] == pytest.approx(frame.groupby("density").segregation.mean())
    assert html.count("<section") == 1 and "x is “density”" in html and "tolerance = 0.3" in html
    assert "Too few sizes" in html


def test_several_cases_open_with_a_summary():
    few = crossover(trials=1).assign(density=0.9, stop="max_steps")
    frame = pd.concat([crossover().assign(density=0.7, stop="settled"), few])
    study, html = Given(frame, ["size", "density", "tolerance"]).build()
    smooth, sparse = study["families"]
    assert (study["verdict"], smooth["verdict"], sparse["verdict"]) == (None, "smooth", "undecided")
    assert smooth["x_c"]["low"] <= 0.475 <= smooth["x_c"]["high"]
    assert smooth["notes"] == []
    assert (smooth["transition"], sparse["transition"]) == (False, None)
    assert study["reasons"][0].startswith("density = 0.7: The change is smooth")
    summary, first, second = html.split("<section")
    assert "Of 2 cases, 1 is smooth and 1 is undecided." in " ".join(summary.split())
    assert first.index('class="lead"') < first.index("<img") < first.index("The evidence")
    assert "Too few trials" in second and "84 of 84 trials hit the step cap" in second


def test_sizes_may_have_their_own_grids_and_gaps_are_counted():
    frame = crossover(trials=20)
    frame["tolerance"] += 0.1 / frame["size"]
    given = Given(frame, ["size", "tolerance"])
    assert diagnose_trials(given, "mine")["x_c"]["value"] == pytest.approx(0.475, abs=0.06)
    frame.loc[:2, "segregation"] = np.nan
    assert (
        "3 of 1,680 trials have no segregation"
        in diagnose_trials(given, "mine")["families"][0]["notes"][0]
    )
    frame["segregation"] = np.nan
    assert "nothing to judge" in given.build()[1]


def test_a_floor_raises_negative_values_to_zero():
    frame = crossover(sizes=[8], trials=20).eval("segregation = segregation - 0.5")
    (family,) = diagnose_trials(Given(frame, ["size", "tolerance"], floor=True), "mine")["families"]
    raised = frame["segregation"].where(frame["segregation"] > 0, 0).groupby(frame["tolerance"])
    assert family["diagnosis"]["curves"][0]["mean"]["value"] == pytest.approx(raised.mean())


def test_points_that_still_drift_are_named():
    frame = crossover(trials=20, points=5).assign(stop="max_steps", steps=50, movers="all")
    frame["drift"] = 0.01 * (-1) ** frame["trial"]
    assert (
        diagnose_trials(Given(frame, ["size", "tolerance"]), "mine")["families"][0]["notes"] == []
    )
    frame.loc[(frame["size"] == 64) & (frame["tolerance"] > 0.6), "drift"] += 0.05
    html = Given(frame, ["size", "tolerance"]).build()[1]
    assert "No steady state at 2 of 20 points (L = 64; x = 0.75 to 1)" in html
    assert "movers = all" in html


def test_a_flat_sweep_has_a_page_and_no_transition():
    frame = crossover(sizes=(8, 16), trials=6, points=4).assign(segregation=0.0)
    study, html = Given(frame, ["size", "tolerance"]).build()
    assert not study["transition"] and "The verdict is undecided" in html


def test_the_workflow_and_analyse_give_the_same_keys(tmp_path):
    frame = crossover(trials=20)
    frame.to_csv(tmp_path / "trials.csv")
    ours = Given(frame, ["size", "tolerance"]).build()[0]
    theirs = run(tmp_path / "trials.csv", "--output", tmp_path)[0]
    assert ours.keys() == theirs.keys()
    assert ours["families"][0].keys() == theirs["families"][0].keys()


def test_the_command_and_the_config_agree_on_planted_exponents(tmp_path, capsys):
    size, x = (grid.ravel() for grid in np.meshgrid([16, 32, 64, 128], np.linspace(0.4, 0.6, 21)))
    y = size**-0.125 * (1 + np.tanh((x - 0.503) * size**0.75))
    noisy = y + np.random.default_rng(1).normal(0, 2e-3, len(y))
    path = tmp_path / "means.dat"
    np.savetxt(path, np.column_stack([size, x, noisy, np.full(len(y), 2e-3)]))
    study, html = run(path, "--output", tmp_path / "out")
    assert study["verdict"] == "continuous"
    for name, planted in {"x_c": 0.503, "a": 0.75, "b": 0.125}.items():
        width = study[name]["high"] - study[name]["low"]
        assert abs(study[name]["value"] - planted) < width < 0.15
    assert "The distance of each point" in html
    printed = capsys.readouterr().out
    assert "“column 4” as the standard error" in printed and study["reasons"][0] in printed
    assert printed.endswith(f"Open {tmp_path / 'out/study.html'}\n")
    assert through_a_config(data=str(path)) == study


def test_the_command_and_the_config_can_name_a_ratio(tmp_path):
    size, x = (grid.ravel() for grid in np.meshgrid([16, 32, 64], np.linspace(0.4, 0.6, 21)))
    y = np.random.default_rng(1).normal(np.tanh((x - 0.503) * size**0.75), 2e-3)
    pd.DataFrame({"size": size, "x": x, "y": y, "error": 2e-3}).to_csv(tmp_path / "u.csv", index=0)
    study, html = run(tmp_path / "u.csv", "--observable", "ratio", "--output", tmp_path / "out")
    assert (study["transition"], study["b"]["value"]) == (True, 0)
    assert "was taken for" not in html
    assert through_a_config(data=str(tmp_path / "u.csv"), observable="ratio") == study


def test_column_names_stay_text(tmp_path):
    control, order = r"$\frac{ cost_in $ <b>", "秩序_1 </p><script>x^2"
    frame = crossover(trials=20).rename(columns={"tolerance": control, "segregation": order})
    frame.to_csv(tmp_path / "<i>.csv", index=False)
    study, html = run(tmp_path / "<i>.csv", "--output", tmp_path)
    assert (study["control"], study["order"]) == (control, order)
    assert r"$\frac{ cost_in $ &lt;b&gt;" in html and "秩序_1 &lt;/p&gt;&lt;script&gt;x^2" in html
    assert not re.search("<script|<i>|cost<sub>|秩序<sub>", html)
    assert (
        subscripts("T_c of a_b<, L^(1/ν)", ["a_b<"]) == "T<sub>c</sub> of a_b&lt;, L<sup>1/ν</sup>"
    )


def test_our_own_trials_can_be_analysed(tmp_path):
    frame = crossover(trials=1).assign(radius=1, stop="max_steps", steps=7)
    frame = pd.concat([frame, frame.assign(radius=2, segregation=-0.01)])
    header = {"axes": ["size", "radius", "tolerance"], "order": "segregation"}
    path = tmp_path / "trials.parquet"
    store.write(path, pa.Table.from_pandas(frame), header | {"experiment": {"floor": True}})
    study, html = run(path, "--output", tmp_path)
    assert [family["parameters"] for family in study["families"]] == [{"radius": 1}, {"radius": 2}]
    assert set(study["families"][1]["diagnosis"]["curves"][0]["mean"]["value"]) == {0}
    assert "hit the step cap" in html


def test_a_bad_file_writes_nothing(tmp_path):
    (tmp_path / "bad.csv").write_text("L,T,m\n8,1,2\n8,1,?\n")
    with pytest.raises(UserError, match="line 3"):
        run(tmp_path / "bad.csv", "--output", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_the_crossings_of_a_ratio_are_drawn_where_they_were_found():
    frame = exact(lambda size, x: expit(size * (x - 0.5) + 2 / size), (8, 16, 32, 64))
    found = diagnose(frame, error="error", observable="ratio")
    panels = Panels(as_family(found, {}, []), "x")
    curves, drift = Figure().subplots(2)
    panels.mean(curves)
    panels.crossings(drift)
    places = [crossing["x"]["value"] for crossing in found.crossings]
    rings = [line.get_xdata()[0] for line in curves.lines if line.get_fillstyle() == "none"]
    assert rings == drift.containers[0][0].get_ydata().tolist() == places and len(places) == 3
    assert [tick.get_text() for tick in drift.get_xticklabels()] == ["8\n16", "16\n32", "32\n64"]


def test_a_study_and_a_file_tell_the_diagnosis_of_trials_cut_short(tmp_path):
    frame = crossover(trials=20).assign(stop="max_steps", drift=0.01)
    frame.to_csv(tmp_path / "a.csv", index=False)
    from_file = run(tmp_path / "a.csv", "--output", tmp_path / "out")[0]
    for study in from_file, diagnose_trials(Given(frame, ["size", "tolerance"]), "mine"):
        assert study["verdict"] == "undecided" and "were cut short" in study["reasons"][0]


def test_a_config_is_told_the_entry_that_works(tmp_path):
    crossover(trials=10).rename(columns={"size": "n"}).to_csv(tmp_path / "a.csv")
    with pytest.raises(UserError, match="Is it “n”") as caught:
        through_a_config(data=str(tmp_path / "a.csv"), dimension=3)
    entry = yaml.safe_load(str(caught.value).splitlines()[-1])
    assert entry == {"data": [str(tmp_path / "a.csv")], "size": "n", "dimension": 3}
    assert through_a_config(**entry)["size"] == "n"
