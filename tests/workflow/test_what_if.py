"""The paper's figures by their numbers, and runs with the key `vary`."""

import re
import shlex

import pandas as pd
import pytest

from schelling_fss.pipeline.inputs import Departures, Inputs
from schelling_fss.studies.shared.exhibits import command

SMALL = {"main": {"sizes": [20, 40], "trials": 5}}


def test_a_figure_and_a_table_are_built_by_their_numbers(project):
    project.configure(**SMALL)
    output = project.run("figure_7", "table_1")
    made = [*project.root.glob("results/figures/*"), *project.root.glob("results/tables/*")]
    assert {path.name for path in made} == {
        "collapse.pdf",
        "collapse.png",
        "tc.csv",
        "tc.md",
        "tc.tex",
    }
    assert "Open results/figures/collapse.pdf" in output
    numbers = re.findall(r"^(figure|table)_(\d+)\b", project.run("--list-rules"), re.MULTILINE)
    expected = [("figure", n) for n in range(1, 17)] + [("table", n) for n in range(1, 8)]
    assert sorted((kind, int(number)) for kind, number in numbers) == expected


def test_more_trials_in_one_experiment_rebuild_only_what_reads_it(project):
    project.configure(**SMALL, snapshots={"sizes": 20})
    project.run("figure_1", "figure_2")
    project.configure(main=SMALL["main"] | {"trials": 6}, snapshots={"sizes": 20})
    assert project.pending("figure_2") == {} != project.pending("figure_1")


def test_vary_leaves_the_papers_report_alone(project):
    (project / "out").mkdir()
    (project / "out/report.html").write_text("the paper's")
    project.configure({"vary": {"densities": 0.7}, "results": "out"}, **SMALL)
    assert "holds the report on the paper itself" in project.run("figure_1", fails=True)
    assert [path.name for path in (project / "out").iterdir()] == ["report.html"]

    project.configure({"vary": {"densities": 0.7}}, **SMALL)
    project.run("figure_1")
    assert set(project.trials("main", "results/vary/densities-0.7").density) == {0.7}
    assert [path.name for path in (project / "results").iterdir()] == ["vary"]
    assert "skips the experiment phase: it sweeps densities" in project.run("figure_3", fails=True)
    assert "only the paper's experiments" in project.run("extended", fails=True)


@pytest.fixture(scope="module")
def varied(shared_project):
    """Three groups often cannot settle, so their steps are capped."""
    settings = ("vary.shares=[1/3,1/3,1/3]", "vary.max_steps=30")
    arguments = ("--configfile", "config/smoke.yaml", "--config", *settings)
    shared_project.run("all", *arguments, launcher=True, forked=True)
    assert "Nothing to" in shared_project.run("all", *arguments, launcher=True, forked=True)
    return shared_project / "results/smoke"


def test_the_report_says_what_was_varied_and_skipped_and_shows_no_published_value(varied):
    html = (varied / "report.html").read_text("utf-8")
    opening = html.partition('id="index"')[0]
    assert "What if shares = [0.3333, 0.3333, 0.3333], max_steps = 30?" in opening
    assert "<code>dissimilarity</code>" in opening and "<code>cascades</code>" in opening
    assert html.count('class="artifact"') == 21 and not (varied / "figures/cascades.pdf").exists()
    assert ">reproduced<" not in html and ">differs<" not in html
    capped = (pd.read_parquet(varied / "trials/main.parquet").stop == "max_steps").sum()
    assert capped > 0 and re.search(f">main</td>.*>{capped:,}</td>", html)
    assert "<th>Paper</th>" not in html and "play.html" not in html
    assert set(re.findall('href="#([^"]*)"', html)) <= set(re.findall('id="([^"]*)"', html))
    settings = pd.read_csv(varied / "tables/params.csv", index_col="parameter").main
    assert settings["shares"].startswith("0.333") and pd.isna(settings["Type-A share f_A"])
    claims = pd.read_csv(varied / "claims.csv", index_col="id")
    assert claims.verdict[["tc", "p8"]].tolist() == ["not_testable", "reproduced"]


def test_the_windows_follow_the_rise_of_the_varied_model(varied):
    """One size places all the others."""
    coarse, variance = (
        pd.read_parquet(varied / f"ensembles/{name}.parquet")
        for name in ("radius_coarse", "variance")
    )
    for radius, rows in variance.groupby("radius"):
        curve = coarse[coarse.radius == radius]
        upper = curve["mean"].diff().idxmax()
        centre = curve.tolerance[[upper - 1, upper]].mean()
        assert rows.tolerance.tolist() == pytest.approx([centre] * 4)


def test_a_second_config_flag_is_refused(project):
    flags = ("--config", "vary.densities=0.6", "--config", "vary.noise=0.05")
    assert "all keys after one" in project.run(*flags, fails=True, launcher=True, forked=True)


def test_a_captions_command_keeps_the_model_and_the_added_trials(project):
    departures = Departures(enlarged={"snapshots": 51}, vary={"densities": 0.7})
    project.run(*shlex.split(command(Inputs([], departures=departures), "figure_2"))[3:])
    trials = project.trials("snapshots", "results/vary/densities-0.7")
    assert (trials.trial.max(), set(trials.density)) == (50, {0.7})
