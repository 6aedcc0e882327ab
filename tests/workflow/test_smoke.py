"""The whole graph at smoke scale, and the numbers that come out of it."""

import io
import json
import re
import shutil
import subprocess

import pandas as pd
import pyarrow as pa
import pytest

from schelling_fss.pipeline import store
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import claims

SMOKE = ("--configfile", "config/smoke.yaml")
TARGETS = ("all", "extended", "atlas", "calibration")
FIGURES = (
    "tolerance_sweep grid_snapshots phase_diagram fss susceptibility binder collapse exponent "
    "convergence dissimilarity trajectory_stats tolerance_interface alpha_trajectory tc_drift "
    "heterogeneous heterogeneous_tc ising_control dense_transition upper_transition"
)
TABLES = (
    "tc exponents multiradius variance_progression binder_drift dsdt_peak params dense_transition"
)


@pytest.fixture(scope="module")
def results(shared_project):
    """One table, the claims, the numbers and the pages are left to fresh processes."""
    last = ("results/smoke/tables/tc.csv", "claims", "numbers", "paper_report", "page")
    shared_project.run(*TARGETS, "--omit-from", *last, *SMOKE, launcher=True, forked=True)
    shared_project.run(*TARGETS, *SMOKE, launcher=True)
    return shared_project / "results/smoke"


def fit(results, name):
    return json.loads((results / "fits" / f"{name}.json").read_text("utf-8"))


def test_every_public_file_is_built_in_a_folder_of_its_own(results, shared_project):
    for name in FIGURES.split():
        assert (results / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (results / f"figures/{name}.png").stat().st_size > 10_000
    for name in TABLES.split():
        assert len(pd.read_csv(results / f"tables/{name}.csv")) >= 3
        assert (results / f"tables/{name}.tex").exists() and (
            results / f"tables/{name}.md"
        ).exists()
    assert [path.name for path in results.parent.iterdir()] == ["smoke"]
    assert shared_project.pending(*TARGETS, *SMOKE) == {}


def test_no_job_warns_of_anything_but_the_step_cap(results):
    lines = [
        line
        for log in (results / "logs").rglob("*.log")
        for line in log.read_text("utf-8").splitlines()
    ]
    assert [
        line for line in lines if not re.search("^# |^Wrote|CPU seconds|step cap|trials done", line)
    ] == []
    assert any("'radius_coarse' hit the step cap" in line for line in lines)


def test_the_main_sweep_gives_the_known_physics(results):
    found = fit(results, "scaling")
    assert found["tc"]["value"] == pytest.approx(0.275, abs=0.015)
    assert found["alpha"]["value"] == pytest.approx(-2, abs=0.7)
    assert found["gamma_over_nu"]["value"] == pytest.approx(0, abs=0.4)
    assert found["beta"]["value"] == pytest.approx(0.31, abs=0.05)
    assert not found["scan"]["has_minimum"]
    assert fit(results, "steps")["width"]["value"] == pytest.approx(0.0324, abs=0.002)
    assert fit(results, "staircase")["stray_steps"]["value"] == 0


def test_ensembles_are_the_moments_of_the_floored_trials(results):
    trials, rows = (
        pd.read_parquet(results / kind / "main.parquet") for kind in ("trials", "ensembles")
    )
    assert len(trials) == 5 * 50 * 10 and trials.segregation.min() < 0
    points = trials.segregation.clip(lower=0).groupby([trials["size"], trials.tolerance])
    assert rows["mean"].to_numpy() == pytest.approx(points.mean().to_numpy())
    assert rows.susceptibility.to_numpy() == pytest.approx(
        rows["size"] ** 2 * points.var().to_numpy()
    )
    assert (rows.filter(like="stop_").sum(axis=1) == 10).all()


def test_the_fine_window_follows_the_coarse_estimate(results):
    coarse, fine = (
        pd.read_parquet(results / f"ensembles/radius_{name}.parquet") for name in ("coarse", "fine")
    )
    for radius, curve in coarse.groupby("radius"):
        upper = curve["mean"].diff().idxmax()
        window = fine.tolerance[fine.radius == radius]
        assert window.mean() == pytest.approx(curve.tolerance[[upper - 1, upper]].mean())


def test_the_extended_studies_give_the_known_physics(results):
    ising = fit(results, "ising_control")
    assert ising["tc"]["value"] == pytest.approx(2.269, rel=0.02)
    assert ising["gamma_over_nu"]["value"] == pytest.approx(1.75, abs=0.15)
    assert ising["nu"]["value"] == pytest.approx(1, abs=0.25)
    assert ising["detection"]["gamma_over_nu"]["ising"]["value"] > 0.7
    assert not ising["detection"]["gamma_over_nu"]["schelling"]
    dense = fit(results, "dense")["at"]["6"]["by_size"]
    assert dense["40"]["tc"]["value"] > dense["160"]["tc"]["value"] > 0.35
    assert dense["160"]["jump"]["value"] > 0.7
    assert fit(results, "upper")["at"]["1"]["by_size"]["40"]["200"]["place"][
        "value"
    ] == pytest.approx(0.75, abs=0.01)
    lengths = fit(results, "moore_scale")["correlation"]["80"]
    assert 0 < lengths["0.3"]["length"]["value"] < lengths["0.55"]["length"]["value"] < 10


def test_the_dense_transition_has_a_precursor(results):
    precursor = fit(results, "dense_precursor")["at"]["4"]
    assert precursor["tc"]["value"] == pytest.approx(0.337, abs=0.003)
    assert precursor["width_exponent"]["value"] == pytest.approx(1, abs=0.3)
    far, *_, near = (point["branching"]["value"] for point in precursor["branch"])
    assert far < near < 1
    assert fit(results, "dense_loop")["by_radius"]["4"]["least_slope"]["high"] < 0


def test_the_atlas_tells_finite_domains_from_separated_phases(results):
    table = pd.read_csv(results / "tables/atlas.csv", index_col="id")
    assert table.index.is_unique and set(table.verdict) == {"undecided"}  # none has three sizes
    assert table.loc["lattice_gas", "decay"] < 0.4 < table.loc["paper_r1", "decay"] < 1.5
    page = (results / "atlas.html").read_text("utf-8")
    assert page.count('<section class="card"') == len(table)


def test_a_smoke_run_judges_only_the_closed_forms(results):
    table = pd.read_csv(results / "claims.csv")
    assert list(table)[:9] == [
        "id",
        "section",
        "statement",
        "published",
        "measured",
        "low",
        "high",
        "verdict",
        "note",
    ]
    is_closed_form = (table.study == "theory") & (table.id != "cost-ratio")
    assert ((table.verdict != "not_testable") == is_closed_form).all()
    assert table.measured.notna().mean() > 0.9
    assert "too few resamples to pass a verdict" in (results / "report.html").read_text("utf-8")


@pytest.mark.parametrize("page", ["report", "play", "extended", "atlas", "calibration"])
def test_no_link_is_dead_even_if_only_that_page_is_built(results, page):
    html = (results / f"{page}.html").read_text("utf-8")
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    for link in set(re.findall(r'<a [^>]*href="([^"]*)"', html)):
        assert link[1:] in ids or link in catalogue().making(f"{page}.html").needs


def test_altered_data_flips_a_verdict(results, tmp_path):
    """This also shows that every claim finds its measure."""
    from schelling_fss.studies.scaling import fit as scaling

    def verdicts(fits):
        inputs = Inputs([*fits, *results.glob("fits/*.json")])
        return pd.read_csv(io.StringIO(claims.table(inputs)), index_col="id").verdict

    before = verdicts([])
    table, header = store.read(results / "trials/main.parquet")
    trials = table.to_pandas()
    mean = trials.groupby(["size", "tolerance"]).segregation.transform("mean")
    trials["segregation"] = mean + (trials.segregation - mean) * trials["size"] / 320
    store.write(tmp_path / "trials/main.parquet", pa.Table.from_pandas(trials), header)
    (tmp_path / "fits").mkdir()
    altered = scaling.fit(
        Inputs([tmp_path / "trials/main.parquet", *results.glob("trials/*")], resamples=100)
    )
    (tmp_path / "fits/scaling.json").write_text(json.dumps(altered))
    after = verdicts([tmp_path / "fits/scaling.json"])
    assert (before["alpha"], after["alpha"]) == ("reproduced", "differs")
    assert (before["p8"], after["p8"], after["p1"]) == ("reproduced", "reproduced", "differs")


@pytest.mark.parametrize(
    ("page", "part"),
    [("report.html", "paper"), ("extended.html", "extended"), ("calibration.html", "calibration")],
)
def test_pages_hold_every_figure_and_load_nothing(results, page, part):
    html = (results / page).read_text("utf-8")
    figures = [product for product in catalogue().part(part) if product.kind == "figures"]
    assert html.count('src="data:image/png') == html.count("src=") >= len(figures)
    assert not re.search(r"https?://|\bnan\b|\bNone\b", re.sub(r'"data:[^"]*"', "", html))


def test_macros_have_distinct_legal_names(results):
    names = re.findall(
        r"^\\newcommand\{\\(.*?)\}", (results / "numbers.tex").read_text("utf-8"), re.MULTILINE
    )
    assert len(names) == len(set(names)) and all(map(str.isalpha, names))
    assert {"ScalingAlpha", "ScalingAlphaLow", "ScalingTc"} <= set(names)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_compiles_and_the_papers_tables_fit_its_page(results, tmp_path):
    files = [results / "numbers.tex", *results.glob("tables/*.tex")]
    body = "\n\n".join(file.read_text("utf-8") for file in files)
    for table in catalogue().outputs("paper", "tables", 1):
        body += rf"\sbox0{{\input{{{table}}}}}\ifdim\wd0>435pt\errmessage{{{table} is too wide}}\fi"
    (tmp_path / "tables").symlink_to(results / "tables")
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    document = preamble + body + r"\ScalingAlpha\end{document}"
    (tmp_path / "all.tex").write_text(document, "utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1000:]


def test_snakemakes_own_report_has_the_captions(results, shared_project):
    shared_project.run("all", "--report", "provenance.html", *SMOKE)
    assert "for each size, and Var(S) at T_c" in (shared_project / "provenance.html").read_text(
        "utf-8"
    )
