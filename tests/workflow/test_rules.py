"""What a Snakemake user sees: the rules, their reasons and logs, and the flags that cannot work."""

import os
import re
import shutil
import subprocess
import sys

import pytest

SMALL = {"sizes": 12, "tolerances": [0.2, 0.3, 0.4], "trials": 6}
TABLE = "results/tables/dissimilarity.csv"


def test_the_rule_graph_leads_through_each_named_fit(project):
    graph = project.run("all", "--rulegraph", "mermaid-js")
    names = dict(re.findall(r"(id\d+)\[(\w+)\]", graph))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(id\d+) --> (id\d+)", graph)}
    listing = project.run("--list-rules")
    assert ("simulate", "aggregate") in edges
    for study in (
        "scaling",
        "binder_drift",
        "variance",
        "steps",
        "radii",
        "heterogeneous",
        "moves",
    ):
        rule = f"fit_{study}"
        assert {("aggregate", rule), (rule, "figure"), (rule, "table")} <= edges
        assert re.search(rf"^{rule} \([^{{}}]{{20,}}\)$", listing, re.M)


def test_a_study_without_trials_does_not_wait_for_the_shards(project):
    plan = project.run("--dry-run", "study_theory", "study_small")
    first = re.findall(r"^(?:local)?rule (\w+):\n(?:    .*\n)*?    priority: 10{9}$", plan, re.M)
    assert sorted(first) == ["figure", "fit_theory"]


def test_a_copied_folder_is_a_study_that_builds_by_name(project):
    project.detach()
    studies = project / "workflow/schelling_fss/studies"
    shutil.copytree(studies / "theory", studies / "mine")
    for name in ("study.yaml", "figures.py", "tables.py"):
        text = (studies / "mine" / name).read_text("utf-8")
        text = re.sub(r"^(  |def )instability\b", r"\1my_figure", text, flags=re.M)
        text = re.sub(r"^(  |def )theory\b", r"\1my_table", text, flags=re.M)
        (studies / "mine" / name).write_text(text.replace('"theory"', '"mine"'), "utf-8")
    assert project.pending("study_mine") == {
        "fit_mine": 1,
        "figure": 1,
        "table": 1,
        "study_mine": 1,
    }
    project.run("study_mine")
    assert (project / "results/figures/my_figure.pdf").exists()


def test_a_rule_must_name_the_inputs_that_its_study_reads(project):
    project.edit("studies/heterogeneous/study.yaml", "[heterogeneous]", "[heterogeneous, main]")
    assert "Make the two agree" in project.run("fit_heterogeneous", "--dry-run", fails=True)


def test_a_dry_run_says_what_changed(project, tmp_path):
    def reasons(**options):
        return "\n".join(re.findall("reason: (.*)", project.run(TABLE, "--dry-run", **options)))

    project.detach()
    project.configure(dissimilarity=SMALL)
    project.run(TABLE)

    later = tmp_path / "site/scipy-99.dist-info"
    later.mkdir(parents=True)
    (later / "METADATA").write_text("Name: scipy\nVersion: 99\n")
    upgraded = reasons(env=os.environ | {"PYTHONPATH": str(later.parent)})
    assert re.search(r"Changed: library scipy \(1\.[\d.]+ → 99\)", upgraded)
    assert "shards/" not in upgraded

    project.configure(dissimilarity=SMALL | {"trials": 7})
    assert "setting experiments.dissimilarity.trials (6 → 7)" in reasons()
    assert "input trials/dissimilarity.parquet" in reasons()

    project.configure(dissimilarity=SMALL)
    project.edit("studies/shared/scaling.py", "GROWTH_MARGIN = 0.01", "GROWTH_MARGIN = 0.02")
    assert "Changed: code studies/shared/scaling.py" in reasons()


def test_a_failed_job_is_repeated_from_its_log(project, tmp_path):
    def by_hand(command, typed=""):
        options = {"cwd": tmp_path, "env": os.environ | {"TMPDIR": str(tmp_path)}, "text": True}
        return subprocess.run(command, shell=True, input=typed, capture_output=True, **options)

    project.edit("studies/theory/fit.py", "def fit(", "def fit(inputs):\n    1 / 0\n\n\ndef good(")
    project.run("fit_theory", fails=True, forked=False)
    log = (project / "results/logs/fit/theory.log").read_text("utf-8")
    (repeat,) = re.findall("^#   (.*)", log, re.M)
    assert "ZeroDivisionError" in log and "ZeroDivisionError" in by_hand(repeat).stderr
    assert "'Inputs'" in by_hand(f"{repeat} --pdb", "p type(inputs).__name__\nquit\n").stdout

    project.edit("studies/theory/fit.py", "def good(", "def fit(")
    assert by_hand(repeat).returncode == 0
    assert list(tmp_path.glob("schelling-fss-*/fits/theory.json"))
    assert not (project / "results/fits/theory.json").exists()


def test_a_fit_whose_input_is_replaced_meanwhile_is_not_kept(project):
    """As when a run with another seed writes to the same results folder."""
    project.configure({"seed": 2}, dissimilarity=SMALL)
    project.run("results/trials/dissimilarity.parquet")
    shutil.copytree(project / "results", project / "other")
    project.configure(dissimilarity=SMALL)
    swap = "import shutil\nshutil.copytree('other', 'results', dirs_exist_ok=True)\n\n\ndef fit("
    project.edit("studies/dissimilarity/fit.py", "def fit(", swap)
    assert "replaced by another run" in project.run("fit_dissimilarity", fails=True)
    assert not (project / "results/fits/dissimilarity.json").exists()


@pytest.mark.parametrize(
    "flags",
    [
        "--groups simulate=together --executor slurm --jobs 2",
        "--immediate-submit --notemp --executor slurm --jobs 2",
        "--slurm-array-jobs all --executor slurm --jobs 2",
        "--touch",
    ],
)
def test_a_flag_that_cannot_work_is_refused_by_name(project, flags):
    output = project.run(TABLE, *flags.split(), fails=True)
    assert f"{flags.split()[0]} cannot" in output and "Traceback" not in output


def test_an_installed_copy_runs_the_checkout_that_it_stands_in(project):
    target = "results/fits/theory.json"
    project.detach()
    project.run(target, launcher=True)
    project.edit("studies/theory/fit.py", "def fit(", "def fit(inputs):\n    return {}\n\n\ndef a(")
    project.run(target, launcher=True)
    assert (project / target).read_text() == "{}\n"

    imported = "import schelling_fss, snakemake.cli; snakemake.cli.main()"
    stopped = subprocess.run(
        [sys.executable, "-c", imported, "-n"], cwd=project.root, capture_output=True, text=True
    )
    assert stopped.returncode and "was imported first" in stopped.stderr
