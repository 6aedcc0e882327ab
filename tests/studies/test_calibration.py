"""The calibration's sampling and its counts."""

import json

import numpy as np
import pytest

from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration import fit, sources
from schelling_fss.studies.calibration.designs import DESIGNS, cut_study, run_study
from schelling_fss.studies.calibration.findings import findings
from schelling_fss.studies.calibration.systems import MODELS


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
