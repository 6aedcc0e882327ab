"""The calibration's sampling, its counts and its tables."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from planted import Planted
from schelling_fss.estimates import missing, with_interval
from schelling_fss.studies.calibration import fit, sources, survey, unseen
from schelling_fss.studies.calibration.findings import findings
from schelling_fss.studies.calibration.survey import DESIGNS
from schelling_fss.studies.calibration.tuning import MODELS


def around(value):
    return with_interval(value, value - 0.05, value + 0.05, "")


def study_of(name, design, seed=0, **changes):
    system, rng = fit.SYSTEMS[name], np.random.default_rng(seed)
    made = survey.Sources(replace(MODELS[system.model], **changes), 0, rng)
    return survey.run_study(system, made, DESIGNS[design], rng, follow=True)


@pytest.fixture
def diagnosed(monkeypatch):
    """Collects the tables that a study would have diagnosed. The first one gets a plan."""
    frames = []

    def diagnose(frame, **options):
        frames.append(frame)
        first = len(frames) == 1
        return SimpleNamespace(
            verdict="undecided" if first else "smooth",
            transition=True,
            rival=None,
            reasons=["headline", "detail"],
            plan={"sizes": [128], "x": [0.001], "trials": 3} if first else None,
            **{"x_c": around(0), "a": around(0.7), "b": around(0.4), "gamma_over_nu": around(1.2)},
        )

    monkeypatch.setattr(survey, "diagnose", diagnose)
    return frames


@pytest.mark.parametrize("name", DESIGNS)
def test_a_study_is_sampled_as_its_design_says(name, diagnosed):
    study_of("critical", name)
    design, frame = DESIGNS[name], diagnosed[0]
    rows = 1 if design.of_means else design.trials
    assert frame.value_counts(["size", "x"]).tolist() == [rows] * design.points * len(design.sizes)
    assert (frame["x"].nunique() == design.points) == (design.common is not None)
    assert frame["x"].between(*MODELS["critical"].window(16)).all()


def test_flawed_designs_repeat_and_spoil_their_share_of_rows():
    source = sources.Formula(lambda x, trials, rng: 1 + rng.random(trials))
    chain, faulty = (
        survey.draw_trials(source, np.zeros(20), 2000, DESIGNS[name], np.random.default_rng(0))
        for name in ("chain", "faulty")
    )
    assert np.mean(np.diff(chain, axis=0) == 0) == pytest.approx(0.8, abs=0.01)
    assert np.mean(faulty < 1) == pytest.approx(0.005, abs=0.001)


def test_means_are_the_plain_statistics_with_their_errors():
    y = np.random.default_rng(0).normal(size=(4000, 1))
    mean, chi, binder = (
        survey.as_means(3, np.zeros(1), y, statistic, 2).iloc[0]
        for statistic in ("mean", "susceptibility", "binder_cumulant")
    )
    assert [mean["y"], mean["error"]] == pytest.approx([y.mean(), y.std(ddof=1) / 4000**0.5])
    assert chi["y"] == pytest.approx(9 * y.var())
    assert chi["error"] == pytest.approx(9 * (2 / 4000) ** 0.5, rel=0.1)
    assert binder["y"] == pytest.approx(0, abs=0.06)


def test_a_study_keeps_its_first_diagnosis_and_follows_the_plan_once(diagnosed):
    study = study_of("critical", "thin")
    assert [estimate["value"] for estimate in study.pop("estimates").values()] == [0, 0.7, 0.4, 1.2]
    expected = {"verdict": "undecided", "transition": True, "headline": "headline"}
    outcomes = {"outcome": "undecided", "transition_outcome": "right", "after_advice": "wrong"}
    assert study == expected | outcomes
    first, second = diagnosed
    assert set(second["size"]) == {*first["size"], 128}
    assert set(second["x"]) == {*first["x"], 0.001}
    assert set(second.value_counts(["size", "x"])) == {150}


def test_a_study_that_runs_backwards_reports_its_place_forwards():
    def shifted(request):
        at = MODELS["jump"].source(request).at
        return sources.Formula(lambda x, trials, rng: at(x + 1e-3, trials, rng))

    for seed in range(6):
        place = study_of("jump", "lean", seed, source=shifted)["estimates"]["x_c"]
        assert place["low"] < place["value"] == pytest.approx(-1e-3, abs=3e-4)


@pytest.mark.parametrize(
    ("truth", "verdict", "transition", "rival", "outcomes"),
    [
        ("smooth", "undecided", True, "jump", ("wrong", "undecided")),
        ("continuous", "undecided", None, "bkt", ("undecided", "undecided")),
        ("continuous", "discontinuous", True, None, ("right", "wrong")),
        ("bkt", "undecided", True, "bkt", ("right", "right")),
        ("bkt", "undecided", None, "sliding", ("undecided", "undecided")),
        ("bkt", "continuous", True, None, ("right", "wrong")),
        ("drifting", "undecided", None, "sliding", ("right", "right")),
        ("drifting", "undecided", True, "bkt", ("wrong", "wrong")),
        ("drifting", "smooth", False, None, ("right", "right")),
        ("unsettled", "undecided", True, "flaws", ("right", "right")),
        ("unsettled", "undecided", None, None, ("undecided", "undecided")),
        ("unsettled", "smooth", False, None, ("wrong", "wrong")),
    ],
)
def test_both_answers_are_scored_against_the_truth(truth, verdict, transition, rival, outcomes):
    found = SimpleNamespace(verdict=verdict, transition=transition, rival=rival)
    assert (survey.transition_outcome(found, truth), survey.outcome(found, truth)) == outcomes


def test_no_unseen_model_is_among_those_of_the_tuning():
    assert {system.model for system in unseen.UNSEEN.values()} == set(unseen.MODELS)
    families = unseen, fit.tuning, fit.solved, fit.textbook, fit.awkward, fit.varied
    assert len(fit.MODELS) == sum(len(family.MODELS) for family in families)
    assert len(fit.SYSTEMS) == sum(map(len, fit.GROUPS.values()))


@pytest.mark.parametrize(
    "name",
    [
        "sites",
        "sites_3d",
        "graph",
        "mean_field",
        "critical",
        "endemic",
        "directed",
        "outbreak",
        "blume_capel",
        "pinning",
        "pinning_steep",
        "traffic",
        "fittest",
        "hex",
        "random_field",
        "laser",
        "damage",
        "debt",
        "fermions",
        "family",
        "kuramoto",
        "spike",
        "vector",
        "two_peaks",
    ],
)
def test_known_exponents_rescale_the_means_onto_each_other(name):
    system, rng = fit.SYSTEMS[name], np.random.default_rng(0)
    model, known = fit.MODELS[system.model], fit.known_values(name)
    made, curves = survey.Sources(model, 0.2, rng), []
    for size in model.sizes[2], model.sizes[4]:
        x = known["x_c"] + np.array([0, model.span[1] / 10]) / size ** known["a"]
        curves.append(size ** known["b"] * made[size].draw(x, 30_000, rng).mean(0))
    assert curves[0] == pytest.approx(curves[1], rel=0.13)
    assert model.shrinking == pytest.approx(known["a"], abs=0.001)


@pytest.mark.parametrize(
    ("name", "centre"), [("reactor", 1), ("gas", 1), ("random_field_up", 0.5), ("diamond", 0)]
)
def test_known_exponents_rescale_a_curve_about_its_centre(name, centre):
    known, rng = fit.known_values(name), np.random.default_rng(0)
    model = fit.MODELS[name]
    made, rises = survey.Sources(model, 1, rng), []
    for size in model.sizes[2], model.sizes[4]:
        x = known["x_c"] + np.array(model.span) / 5 / size ** known["a"]
        rises.append(size ** known.get("b", 0) * (made[size].draw(x, 30_000, rng).mean(0) - centre))
    assert rises[0] == pytest.approx(rises[1], rel=0.13)


@pytest.mark.parametrize("name", [name for name in fit.SYSTEMS if "a" in fit.known_values(name)])
def test_every_known_exponent_is_that_by_which_its_model_narrows(name):
    model = fit.MODELS[fit.SYSTEMS[name].model]
    assert fit.known_values(name)["a"] == pytest.approx(model.shrinking, abs=0.001)


def test_the_laser_at_its_threshold():
    """The photon number is half-normal with variance N, so the amplitude² is √(2/πN) on average."""
    rng = np.random.default_rng(0)
    amplitudes = survey.Sources(fit.MODELS["laser"], 1, rng)[3200].draw(np.ones(1), 30_000, rng)
    assert np.mean(amplitudes**2) == pytest.approx((2 / np.pi / 3200) ** 0.5, rel=0.03)
    b = fit.known_values("laser")["b"]  # χ = N Var then grows as N^(1 − 2b)
    assert fit.known_values("laser_susceptibility")["b"] == pytest.approx(2 * b - 1)


def test_the_start_of_each_chain_is_dropped(monkeypatch):
    def chain(self, coupling, length, hot, rng):
        return sources.Chain(np.ones(length, int), np.arange(length) / length)

    monkeypatch.setattr(sources.Potts, "chain", chain)
    pool = survey.Sources(MODELS["potts_20"], 0, np.random.default_rng(0))[4]
    assert pool.hot.mean() == pytest.approx(0.55, abs=0.005)


def test_chains_that_stay_in_their_phases_show_no_passage():
    model = MODELS["potts_20"]
    request = sources.Request(12, model.window(12), model.window(12), 0, np.random.default_rng(3))
    pool = model.source(request)
    assert (pool.passages, pool.cold.mean() - pool.hot.mean() > 0.6) == (0, True)


VERDICTS = ["continuous", "discontinuous", "smooth", "undecided"]
COUNTS = {  # of each verdict
    ("spike", "lean"): [5, 1, 2, 3],
    ("spike", "scant"): [2, 0, 1, 7],
    ("jump", "lean"): [1, 6, 0, 2],
    ("potts_5", "lean"): [4, 3, 2, 1],
    ("potts_5", "scant"): [0, 0, 0, 9],
}
FOUND = {  # by the first five studies; the spike has 1, 1/3, 1/3 and 1/3
    "x_c": [0.98, 0.99, 1.01, 1.02, 1.4],
    "a": [0.1, 0.3, 0.32, 0.34, 0.5],
    "b": [0.32, 0.35, 0.45, 0.55, 0.65],
    "gamma_over_nu": [0.34, 1, 1, 1, 1],
}


def study(i, verdict, truth):
    """Undecided ones leave the transition open, and the advice settles those of odd number."""
    estimates = {name: around(v[i]) if i < 5 else missing("", "none") for name, v in FOUND.items()}
    undecided = verdict == "undecided"
    transition = None if undecided else verdict != "smooth"
    found = SimpleNamespace(verdict=verdict, transition=transition, rival=None)
    return {
        "verdict": verdict,
        "transition": transition,
        "outcome": survey.outcome(found, truth),
        "transition_outcome": survey.transition_outcome(found, truth),
        "estimates": estimates,
        "after_advice": ("undecided", "right" if truth == "continuous" else "wrong")[i % 2]
        if undecided
        else None,
    }


@pytest.fixture
def results(monkeypatch):
    monkeypatch.setitem(fit.GROUP_OF, "spike", "unseen")
    records = [
        {"system": system, "design": design, "study": study(i, verdict, fit.SYSTEMS[system].truth)}
        for (system, design), counts in COUNTS.items()
        for i, verdict in enumerate(np.repeat(VERDICTS, counts).tolist())
    ]
    pool = SimpleNamespace(hot=np.array([0.1, 0.3]), cold=np.array([0.7, 0.92]), passages=3)
    steps = {
        "unseen": {"records": records[:21], "equilibrium": {}},
        "others": {"records": records[21:25], "equilibrium": {}},
        "solved": {"records": records[25:30], "equilibrium": {}},
        "awkward": {"records": [], "equilibrium": {}},
        "potts": {"records": records[30:], "equilibrium": {"Potts": fit._equilibrium(24, pool)}},
    }
    return Planted(fits={f"calibration_{name}": part for name, part in steps.items()})


def test_both_questions_are_counted_for_each_group(results):
    columns = ["studies", "transition_right", "transition_wrong", "right", "wrong"]
    table = results.table("calibration_groups", keys=2)[columns]
    assert table.index.tolist() == [("unseen", "good"), ("unseen", "poor"), ("classic", "good")]
    assert table.iloc[0].tolist() == pytest.approx([11, 6 / 11, 2 / 11, 5 / 11, 3 / 11])
    assert table.iloc[2].tolist() == pytest.approx([9, 7 / 9, 0, 6 / 9, 1 / 9])


def test_intervals_are_counted_with_their_widths(results):
    table = results.table("calibration_intervals", keys=3).sort_index().loc["unseen", "good"]
    assert table["held"].to_dict() == {"x_c": 0.8, "1/ν": 0.6, "β/ν": 0.4, "γ/ν": 0.2}
    assert set(table["intervals"]) == {5}
    assert table["width"][["x_c", "1/ν"]].tolist() == pytest.approx(
        [0.1 * 1600 ** (1 / 3) / 6.5, 0.1]
    )


def test_advice(results):
    table = results.table("calibration_advice")[["studies", "right", "undecided", "wrong"]]
    assert table.T.to_dict("list") == {"unseen": [10, 0.5, 0.5, 0], "classic": [2, 0, 0.5, 0.5]}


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
    row = results.table("calibration_exponents").loc["Spiked random matrix"]
    assert row["studies"] == 5
    expected = {"x_c": [1.01, 1, 4], "a": [0.32, 1 / 3, 3], "b": [0.45, 1 / 3, 2]}
    for name, cells in expected.items():
        assert row[[name, f"{name}_known", f"{name}_held"]].tolist() == pytest.approx(cells)


def test_equilibrium(results):
    row = results.table("calibration_equilibrium").loc["Potts"]
    cells = row[["size", "hot", "cold", "difference", "passages"]]
    assert cells.tolist() == pytest.approx([24, 0.2, 0.81, -0.61, 3])
    # The error of the mean is 0.1, and Student's t with one degree of freedom is Cauchy's law.
    assert row["hot_high"] == pytest.approx(0.2 + 0.1 * np.tan(0.475 * np.pi))


def test_findings(results):
    abridged, *sentences = findings(results.fit("calibration"))
    assert "abridged" in abridged
    expected = [
        ("In 11 studies of unseen", "rightly in 54.5% [", "wrongly in 18.2% ["),
        ("right in 45.5% [", "wrong in 27.3% [", "hardest is Spiked"),
        ("systems below",),
        ("x_c in 80.0% [", "1/ν in 60.0% [", "β/ν in 40.0% [", "γ/ν in 20.0% ["),
        ("width", "0.10."),
        ("right verdict in 50.0% [", "of 10 undecided", "wrong one in 0.0% ["),
        ("classic", "66.7% ["),
        ("16.7% [", "of 30 "),
        ("q = 5 (60%)",),
        ("1 of 1 ",),
    ]
    for sentence, phrases in zip(sentences, expected, strict=True):
        assert all(phrase in sentence for phrase in phrases), sentence
