"""The calibration's sampling, its counts and its tables."""

import json
from types import SimpleNamespace

import numpy as np
import pytest

from planted import Planted
from schelling_fss.analysis.resampling import with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration import designs, fit, sources
from schelling_fss.studies.calibration.designs import DESIGNS, cut_study, run_study
from schelling_fss.studies.calibration.findings import findings
from schelling_fss.studies.calibration.tuning import MODELS


def made(name):
    model, rng = MODELS[name], np.random.default_rng(0)
    reach = model.window(model.sizes[0])
    requests = (sources.Request(size, model.window(size), reach, 0, rng) for size in model.sizes)
    return model, {request.size: model.source(request) for request in requests}


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_a_study_is_sampled_as_its_design_says(design):
    model, by_size = made("critical")
    frame = cut_study(model, by_size, design, np.random.default_rng(1))
    counts = frame.groupby(["size", "x"]).size()
    assert counts.tolist() == [design.trials] * design.points * len(design.sizes)
    assert (frame["x"].nunique() == design.points) == (design.common is not None)
    low, high = model.window(model.sizes[0])
    assert frame["x"].between(low, high).all()


def test_a_study_that_runs_backwards_reports_its_place_forwards():
    rng, model = np.random.default_rng(2), MODELS["jump"]
    shifted = {
        size: sources.Formula(lambda x, n, rng, at=source.at: at(x + 1e-3, n, rng))
        for size, source in made("jump")[1].items()
    }
    for _ in range(6):
        place = run_study(model, shifted, DESIGNS["lean"], rng)["estimates"]["x_c"]
        assert place["low"] < place["value"] == pytest.approx(-1e-3, abs=2e-4)


def test_chains_that_stay_in_their_phases_show_no_passage():
    model = MODELS["potts_20"]
    request = sources.Request(12, model.window(12), model.window(12), 0, np.random.default_rng(3))
    pool = model.source(request)
    assert (pool.passages, pool.cold.mean() - pool.hot.mean() > 0.6) == (0, True)


def test_wrong_verdicts_are_counted_and_known_limits_kept_apart(tmp_path):
    verdicts = {
        ("potts_8", "lean"): ["discontinuous"] * 3 + ["continuous"],
        ("field", "lean"): ["smooth"] * 4,
        ("field", "scant"): ["undecided", "discontinuous"],
        ("potts_5", "lean"): ["continuous", "undecided"],
    }
    records = [
        {"system": system, "design": design, "study": {"verdict": verdict, "estimates": {}}}
        for (system, design), found in verdicts.items()
        for verdict in found
    ]
    (tmp_path / "fits").mkdir()
    paths = [tmp_path / f"fits/calibration_{name}.json" for name in fit.STEPS]
    for path, part in zip(paths, (records[:5], records[5:]), strict=True):
        path.write_text(json.dumps({"records": part, "equilibrium": {}}))
    found = fit.fit(Inputs(paths, resamples=100))
    assert (found["all"]["studies"], found["all"]["wrong"]["value"]) == (10, 0.2)
    assert found["grades"]["good"]["discontinuous"]["verdicts"]["continuous"] == 1
    text = " ".join(findings(found))
    for phrase in ("abridged", "good data, 87.5%", "hardest is Potts, q = 8", "q = 5 (50%)"):
        assert phrase in text


def around(value):
    return with_interval(value, value - 0.05, value + 0.05, "")


def test_a_study_keeps_the_exponents_of_its_diagnosis(monkeypatch):
    found = SimpleNamespace(
        verdict="continuous", reasons=[""], x_c=around(0), a=around(0.7), b=around(0.4)
    )
    monkeypatch.setattr(designs, "diagnose", lambda frame, **options: found)
    study = run_study(*made("critical"), DESIGNS["scant"], np.random.default_rng(0))
    assert study["estimates"] == {"x_c": around(0), "a": around(0.7), "b": around(0.4)}


VERDICTS = ["continuous", "discontinuous", "smooth", "undecided"]
COUNTS = {  # of each verdict
    ("sites", "lean"): [5, 1, 2, 3],
    ("sites", "scant"): [2, 0, 1, 7],
    ("jump", "lean"): [1, 6, 0, 2],
    ("potts_5", "lean"): [4, 3, 2, 1],
    ("potts_5", "scant"): [0, 0, 0, 9],
}
FOUND = {  # by the first five studies; x_c = 0.592746, 1/ν = 3/4 and β/ν = 5/48
    "x_c": [0.58, 0.59, 0.60, 0.61, 0.9],
    "a": [0.5, 0.72, 0.74, 0.76, 0.9],
    "b": [0.1, 0.12, 0.2, 0.3, 0.4],
}


@pytest.fixture(scope="module")
def results():
    records = []
    for (system, design), counts in COUNTS.items():
        for i, verdict in enumerate(np.repeat(VERDICTS, counts).tolist()):
            estimates = {name: around(values[i % 5]) for name, values in FOUND.items()}
            study = {"verdict": verdict, "estimates": estimates}
            records.append({"system": system, "design": design, "study": study})
    pool = SimpleNamespace(hot=np.array([0.1, 0.3]), cold=np.array([0.7, 0.92]), passages=3)
    potts = {"records": records[:20], "equilibrium": {"Potts": fit._equilibrium(24, pool)}}
    others = {"records": records[20:], "equilibrium": {}}
    return Planted(fits={"calibration_potts": potts, "calibration_others": others})


def test_confusion_table(results):
    table = results.table("calibration", keys=2)[["studies", *VERDICTS, "right", "wrong"]]
    assert table.loc["good", "continuous"].tolist() == pytest.approx(
        [11, 5, 1, 2, 3, 5 / 11, 3 / 11]
    )
    assert table.loc["good", "all"].tolist() == [20, 6, 7, 2, 5, 0.55, 0.2]
    assert table.loc["poor", "all"].tolist() == [10, 2, 0, 1, 7, 0.2, 0.1]


def test_designs(results):
    table = results.table("calibration_designs")[["data", "title", "studies", "right", "wrong"]]
    assert table.loc["lean"].tolist() == ["good", DESIGNS["lean"].title, 20, 0.55, 0.2]
    assert table.loc["scant"].tolist() == ["poor", DESIGNS["scant"].title, 10, 0.2, 0.1]


def test_limits(results):
    table = results.table("calibration_limits", keys=2)[["studies", *VERDICTS]]
    assert table.T.to_dict("list") == {("Potts, q = 5", "discontinuous"): [10, 4, 3, 2, 1]}


def test_exponents(results):
    row = results.table("calibration_exponents").loc["Site percolation"]
    assert row["studies"] == 5
    expected = {"x_c": [0.6, 0.592746, 4], "a": [0.74, 3 / 4, 3], "b": [0.2, 5 / 48, 2]}
    for name, cells in expected.items():
        assert row[[name, f"{name}_known", f"{name}_held"]].tolist() == pytest.approx(cells)


def test_equilibrium(results):
    row = results.table("calibration_equilibrium").loc["Potts"]
    cells = row[["size", "hot", "cold", "difference", "passages"]]
    assert cells.tolist() == pytest.approx([24, 0.2, 0.81, -0.61, 3])
    # The error of the mean is 0.1, and Student's t with one degree of freedom is Cauchy's law.
    assert row["hot_high"] == pytest.approx(0.2 + 0.1 * np.tan(0.475 * np.pi))


def test_findings(results):
    _, good, poor, wrong, limits, starts = findings(results.fit("calibration"))
    assert "55.0% [" in good and "of 20 " in good and "Site percolation, with 45.5%" in good
    assert "data, 70.0% [" in poor and "of 10 " in poor and "and 20.0% [" in poor
    assert "16.7% [" in wrong and "of 30 " in wrong
    assert "q = 5 (60%)" in limits and "1 of 1 " in starts
