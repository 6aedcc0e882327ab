"""The atlas's own measures, tables and sentences, on planted data."""

import io
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from PIL import Image

from planted import Planted, sweep
from schelling_fss.analysis.trials import Trials
from schelling_fss.errors import UserError
from schelling_fss.estimates import exact, with_interval
from schelling_fss.layout import read_yaml
from schelling_fss.pipeline.catalogue import STUDIES, catalogue
from schelling_fss.studies.atlas import fit, labels
from schelling_fss.studies.atlas.exact import CLASS_NAMES, LATTICE_GAS_RATIONALITY
from schelling_fss.studies.atlas.findings import findings, remarks, verdict
from schelling_fss.studies.atlas.fit import constrained_collapses, steadiness
from schelling_fss.studies.atlas.page import lattice_png, recipe
from schelling_fss.sweeps.config import load_settings
from schelling_fss.sweeps.experiments import Schelling

ROWS = list(read_yaml(STUDIES / "atlas" / "rows.yaml"))


@pytest.fixture(scope="module")
def shipped():
    experiments = load_settings({}).experiments
    return {name: each for name, each in experiments.items() if name.startswith("atlas_")}


def planted(mean, trials=40, **columns):
    """Trials that scatter by a tenth around mean(L, x)."""
    index = pd.MultiIndex.from_product([[10, 20, 40], np.linspace(0, 1, 11), range(trials)])
    frame = index.to_frame(index=False, name=["size", "tolerance", "trial"])
    noise = np.random.default_rng(0).normal(1, 0.1, len(frame))
    frame["modulation"] = mean(frame["size"], frame["tolerance"]) * noise
    return Trials(frame.assign(**columns), ["size", "tolerance"], "modulation", False)


def test_the_config_the_study_and_the_page_list_the_same_rows(shipped):
    assert set(catalogue().experiments("atlas")) == set(shipped)
    rows = catalogue().making("fits/atlas.json").experiments
    assert {name.removesuffix("_snapshots") for name in rows} == {f"atlas_{r}" for r in ROWS}
    assert {labels.about(name).get("like") for name in ROWS} == {None, *CLASS_NAMES}


@pytest.mark.parametrize("name", ROWS)
def test_a_row_is_pictured_under_its_own_rules(shipped, name):
    row = shipped[f"atlas_{name}"]
    pictured = shipped.get(f"atlas_{name}_snapshots", row)
    assert pictured.record == "lattice"
    for key in ("shared", "radii", "fraction_a", "noise", "max_steps", "plateau_window"):
        assert getattr(pictured, key) == getattr(row, key)
    for key in ("densities", "tolerances"):
        swept, shown = getattr(row, key), getattr(pictured, key)
        assert swept[0] <= shown[0] <= shown[-1] <= swept[-1]


@pytest.mark.parametrize("name", ROWS)
def test_the_config_on_the_page_gives_the_same_experiment(shipped, name):
    described = shipped[f"atlas_{name}"].described()
    entry = yaml.safe_load(recipe("mine", described))["mine"]
    assert Schelling.model_validate(entry).described() == described


def test_a_recipe_leaves_out_defaults_and_shortens_only_even_grids():
    given = {"rules": "logit", "sizes": [8, 10, 12, 14, 20], "rationalities": [1, 2, 3, 4, 5]}
    assert recipe("mine", Schelling.model_validate(given).described()).splitlines() == [
        "mine:",
        "  rules: logit",
        "  sizes: [8, 10, 12, 14, 20]",
        "  rationalities: {start: 1.0, stop: 5.0, points: 5}",
    ]


@pytest.mark.parametrize("power", [0, 1])
def test_the_decay_is_read_at_the_ordered_end(resampler, power):
    trials = planted(lambda size, x: size ** -np.where(x == 1, power, 0.5))
    found = fit.decay(trials, resampler)
    assert found["low"] < power < found["high"] < found["low"] + 0.2


def test_a_drift_too_small_for_single_points_shows_in_their_size(resampler):
    trials = planted(lambda size, x: 1.0, stop="max_steps", steps=100)
    frame = trials.frame
    frame["modulation_drift"] = np.resize([-0.1, 0.1], len(frame))
    assert steadiness(trials, resampler)["state"] == "steady"

    frame.loc[frame["size"] == 40, "modulation_drift"] += 0.03
    found = steadiness(trials, resampler)
    assert found["steady_points"] == found["points"] == 33
    assert (found["state"], found["drifting_sizes"]) == ("drifting", [40])
    assert found["drift"]["value"] == pytest.approx(3, rel=0.02)


@pytest.mark.parametrize(("stop", "state"), [("settled", "at rest"), ("max_steps", "unknown")])
def test_trials_that_record_no_drift_are_steady_only_at_rest(resampler, stop, state):
    assert steadiness(planted(lambda size, x: 1.0, stop=stop), resampler)["state"] == state


@pytest.mark.parametrize(("slope", "state"), [(0, "steady"), (-0.5, "drifting")])
def test_under_the_papers_rules_the_moves_of_each_step_show_a_drift(resampler, slope, state):
    trials = planted(lambda size, x: 1.0, trials=20, stop="max_steps", steps=10)
    moves = np.random.default_rng(1).poisson(30 + slope * np.arange(10), (len(trials.frame), 10))
    trials.frame["activity"] = list(moves)
    assert steadiness(trials, resampler)["state"] == state


@pytest.mark.parametrize(
    ("a", "b", "right", "wrong"), [(1, 1 / 8, "ising", "jump"), (2, 0, "jump", "ising")]
)
def test_only_the_planted_class_collapses(a, b, right, wrong):
    def mean(size, x):
        return size**-b * (1.5 + np.tanh(2 * (x - 0.45) * (size / 20) ** a))

    found = constrained_collapses(planted(mean))
    assert found[right]["x_c"]["value"] == pytest.approx(0.45, abs=0.01)
    assert found[right]["quality"]["value"] < 2
    assert found[wrong]["quality"]["value"] > 10


def test_a_row_with_two_controls_is_refused(resampler):
    frame = planted(lambda size, x: 1.0).frame
    frame["radius"] = 1 + frame["trial"] % 2
    trials = Trials(frame, ["size", "radius", "tolerance"], "modulation", False)
    with pytest.raises(UserError, match="atlas_mine varies radius as well as tolerance"):
        fit.measure_row("atlas_mine", trials, resampler)


def test_snapshots_show_the_sites_of_the_largest_lattice():
    lattices = [np.zeros(1, np.uint8), np.array([0, 1, 2, 2], np.uint8)]
    frame = pd.DataFrame({"size": [1, 2], "tolerance": 0.3, "trial": 0, "lattice": lattices})
    (snapshot,) = fit.snapshots(Trials(frame, ["size", "tolerance"], "segregation", False))
    pixels = np.array(Image.open(io.BytesIO(lattice_png(snapshot))).convert("RGB"))
    white, blue, orange = [255, 255, 255], [0, 114, 178], [230, 159, 0]
    assert pixels.tolist() == [[white, blue], [orange, orange]]


def row(verdict="continuous", a=1.0, decay=0.0, state="steady", everyone_moves=True):
    found = {
        "verdict": verdict,
        "transition": True,
        "x_c": with_interval(7.1, LATTICE_GAS_RATIONALITY - 0.1, 7.3, ""),
        "a": with_interval(a, a - 0.1, a + 0.1, ""),
        "b": with_interval(0.12, 0.1, 0.14, ""),
    }
    return {
        "order": "modulation",
        "control": "rationality",
        "sizes": [10, 20],
        "everyone_moves": everyone_moves,
        "judged": {"modulation": found, "segregation": {"verdict": "smooth"}},
        "decay": with_interval(decay, decay - 0.1, decay + 0.1, ""),
        "steadiness": {"state": state, "drifting_sizes": [20], "moving": 0},
    }


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"a": 1.3}, "do not both hold the values of the 2D Ising model"),
        ({"verdict": "undecided"}, "fails its own control"),
        ({"verdict": "undecided"}, "has a transition at β = 7.10 [6.95, 7.30], of unknown kind"),
        ({"verdict": "discontinuous"}, "jumps at β = 7.10"),
        ({"state": "drifting"}, "still changing when the trials end, at L = 20"),
        ({"state": "unknown"}, "cannot show whether they are steady"),
        ({"decay": 1}, "the domains stay finite"),
        ({"decay": 0.55}, "it is unclear whether the groups separate"),
    ],
)
def test_a_cards_sentences_follow_the_data(changes, sentence):
    def text(**given):
        return " ".join([verdict(row(**given)), *remarks("lattice_gas", row(**given))])

    for words in (
        "critical point at β = 7.10",
        "0.120 [0.100, 0.140] hold",
        "7.051, so this run passes",
    ):
        assert words in text()
    assert sentence in text(**changes)
    assert sentence not in text()


def test_a_row_counts_as_open_unless_it_is_decided_and_steady():
    rows = [row(), row("smooth"), row("undecided"), row("discontinuous", state="drifting")]
    assert findings({"rows": dict(enumerate(rows))}) == [
        "Of these 4 sweeps, 1 show a smooth change, 0 a jump and 1 a critical point at which "
        "groups separate; 2 stay open.",
        "Those critical points rest on lattices of L ≤ 20.",
        "In each sweep with a critical point, happy agents move too.",
    ]
    rows.append(row(everyone_moves=False, state="at rest"))
    assert findings({"rows": dict(enumerate(rows))})[-1].startswith("Even where happy agents stay")


def test_only_a_critical_point_of_several_groups_counts_as_their_separation():
    clusters = row() | {"order": "cluster_coefficient"}
    clusters["judged"] = {"cluster_coefficient": clusters["judged"]["modulation"]}
    count, others, _ = findings({"rows": {"lattice_gas": row(), "percolation": clusters}})
    assert "0 a critical point at which groups separate" in count
    assert "a lattice gas”, “A majority that links up”" in others


DIAGNOSED = {  # the verdict, x_c, 1/ν, β/ν and γ/ν
    "modulation": ("continuous", 0.41, 1.1, 0.13, 1.7),
    "segregation": ("smooth", 0.42, 1.2, 0.14, 1.8),
    "cluster_coefficient": ("undecided", 0.43, 1.3, 0.15, 1.9),
}
ESTIMATES = ["x_c", "a", "b", "gamma_over_nu"]


def diagnosed(frame, size, control, order, observable):
    verdict, *values = DIAGNOSED[order]
    estimates = {name: exact(value, "") for name, value in zip(ESTIMATES, values, strict=True)}
    answer = {"verdict": verdict, "transition": verdict != "smooth"}
    return SimpleNamespace(**answer, reasons=[""], advice=[], folded_about=None, **estimates)


def collapsed(trials):
    return {
        "ising": {"x_c": exact(0.44, ""), "quality": exact(1.5, "")},
        "jump": {"x_c": exact(0.45, ""), "quality": exact(9, "")},
    }


def experiment(movers, decay, order):
    """Only at L = 40 and the last x does the modulation drift."""
    return sweep(
        order=order,
        size=[10, 20, 40],
        tolerance=[0.2, 0.6],
        movers=movers,
        stop="max_steps",
        steps=100,
        modulation=lambda size: (size / 40) ** -decay / 4,
        modulation_drift=lambda size, tolerance: 0.03 * (size == 40 and tolerance == 0.6),
        segregation=lambda size, tolerance: tolerance + 1 / size,
        cluster_coefficient=lambda z: z,
    )


@pytest.fixture
def results(monkeypatch):
    monkeypatch.setattr(fit, "diagnose", diagnosed)
    monkeypatch.setattr(fit, "constrained_collapses", collapsed)
    results = Planted(
        {"atlas_absorbing": {}, "atlas_diversity": {}},
        atlas_lattice_gas=experiment("all", 0.1, "modulation"),
        atlas_mesa=experiment("unsatisfied", 0.9, "segregation"),
    )
    results.paths = [Path(f"{name}.parquet") for name in results.experiments]
    return results


@pytest.mark.parametrize(
    ("name", "listed_by", "decay"),
    [("lattice_gas", "modulation", 0.1), ("mesa", "segregation", 0.9)],
)
def test_the_table_lists_a_row_by_the_observable_of_its_config(results, name, listed_by, decay):
    cells = results.table("atlas").loc[name]
    assert tuple(cells[["verdict", *ESTIMATES]]) == DIAGNOSED[listed_by]
    expected = {
        "control": "tolerance",
        "order": listed_by,
        "decay": pytest.approx(decay),
        "order_verdict": "continuous",
        "segregation_verdict": "smooth",
        "segregation_x_c": 0.42,
        "cluster_coefficient_verdict": "undecided",
        "sizes": "10 20 40",
        "state": "drifts at L = 40",
        "steady_points": 5,
        "points": 6,
        "heading": "open",
        "command": f"./run results/studies/atlas_{name}.html",
    }
    assert cells[list(expected)].to_dict() == expected


def test_only_rows_in_motion_are_set_against_ising(results):
    table = results.table("atlas_ising")
    assert table.index.tolist() == ["lattice_gas"]
    cells = table.loc["lattice_gas", ["x_c", "ising_quality", "jump_quality", "drift"]]
    assert cells.tolist() == pytest.approx([0.44, 1.5, 9, 100 * 0.015 / 0.25])


def test_figures(results):
    own = [results.drawn("atlas_curves", panel)[0][1] for panel in (0, 1)]
    assert np.ravel(own) == pytest.approx([4**0.1 / 4] * 2 + [0.3, 0.7])
    assert results.drawn("atlas_modulation", panel=1)[0][1] == pytest.approx([4**0.9 / 4] * 2)
    assert results.drawn("atlas_segregation")[0][1] == pytest.approx([0.3, 0.7])
    for panel, places in enumerate([[1.1, 1, 2], [0.13, 1 / 8, 0]]):  # the row, Ising and a jump
        assert [x[0] for x, _ in results.drawn("atlas_exponents", panel)] == places
