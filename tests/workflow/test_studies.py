"""A user's own study, in a checkout, as a module and from an installed wheel."""

import json
import os
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
from hatchling.builders.wheel import WheelBuilder

from schelling_fss import analyse, sweep

SWEEP = {
    "sizes": [12, 16, 24],
    "tolerances": {"start": 0.15, "stop": 0.45, "points": 11},
    "trials": 30,
}
TINY = "experiments: {own: {sizes: 10, tolerances: [0.2, 0.3], trials: 3}}\n"


def test_studies_need_no_code(project):
    project.configure(
        full=SWEEP | {"rules": "mesa", "order": "interface"},
        lone=SWEEP | {"sizes": 12, "observable": "ratio"},
    )
    assert "Open results/studies/full.html" in project.run()
    assert sorted(path.name for path in (project / "results/shards").iterdir()) == ["full", "lone"]
    pages = {path.stem: path.read_text("utf-8") for path in (project / "results/studies").iterdir()}
    assert "Too few" not in pages["full"] and "Too few sizes" in pages["lone"]
    trials, points = (
        project.trials("full"),
        pd.read_parquet(project / "results/ensembles/full.parquet"),
    )
    assert set(trials.boundary) == {"open"}
    means = trials.groupby(["size", "tolerance"]).interface.mean()
    assert points["mean"].to_numpy() == pytest.approx(means.to_numpy())
    (family,) = json.loads((project / "results/fits/studies/full.json").read_bytes())["families"]
    drawn = [value for curve in family["diagnosis"]["curves"] for value in curve["mean"]["value"]]
    assert drawn == pytest.approx(means.to_numpy())
    (lone,) = json.loads((project / "results/fits/studies/lone.json").read_bytes())["families"]
    assert lone["diagnosis"]["observable"] == "ratio"
    logs = project.root.glob("results/logs/study/*")
    assert not any("Warning:" in log.read_text("utf-8") for log in logs)


def test_python_gives_the_workflows_trials_and_verdicts(project):
    experiments = {
        "plain": SWEEP | {"radii": [1, 2], "common_seed": True, "floor": True},
        "other": SWEEP | {"rules": "agents_jl", "sizes": 8, "record": "lattice", "max_steps": 9},
        "spins": {"sizes": [4, 6], "temperatures": [2, 3], "trials": {4: 3, 6: 5}},
    }
    trials = {name: sweep(**keys, progress=False) for name, keys in experiments.items()}
    files = [f"L{size}.csv" for size in SWEEP["sizes"]]
    for file, (_, rows) in zip(files, trials["plain"].groupby("size"), strict=True):
        rows[["radius", "tolerance", "segregation"]].to_csv(project / file, index=False)
    project.configure(**experiments, theirs={"data": files, "sizes": SWEEP["sizes"]})

    project.run(
        *(f"results/trials/{name}.parquet" for name in experiments),
        *(f"results/fits/studies/{name}.json" for name in ("plain", "theirs")),
    )
    for name in experiments:
        pd.testing.assert_frame_equal(trials[name], project.trials(name), check_exact=True)
    theirs = analyse([project / file for file in files], sizes=SWEEP["sizes"])
    for name, found in {"plain": analyse(trials["plain"]), "theirs": theirs}.items():
        fit = json.loads((project / f"results/fits/studies/{name}.json").read_bytes())
        assert len(found.families) == 2
        for ours, stored in zip(found.families, fit["families"], strict=True):
            assert (ours["reasons"], ours["x_c"]) == (stored["reasons"], stored["x_c"])


def test_the_cost_is_shown_before_anything_runs(project):
    output = project.run("cost", "--configfile", "config/example-study.yaml")
    assert any(line.split()[:2] == ["vacancies", "36,800"] for line in output.splitlines())
    assert not (project / "results/shards").exists()


def test_reading_the_snakefile_loads_no_heavy_library(project):
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    output = project.run("--dry-run", forked=False, env=environment)
    imported = {line.rpartition("|")[2].strip() for line in output.splitlines()}
    assert "schelling_fss.pipeline.graph" in imported
    assert not imported & {"numba", "matplotlib", "scipy"}


def test_as_a_module(project, tmp_path):
    (tmp_path / "Snakefile").write_text(
        'configfile: "config.yaml"\n\nrule mine:\n    shell: "echo mine"\n\nmodule schelling:\n'
        f'    snakefile: "{project / "workflow/Snakefile"}"\n'
        '    config: config["schelling"]\n\nuse rule * from schelling as schelling_*\n'
    )
    (tmp_path / "config.yaml").write_text(
        "wall: 1:30:00\nschelling:\n  results: out put\n  " + TINY
    )
    assert "simulate" not in project.run("--dry-run", cwd=tmp_path)
    project.run("schelling_studies", cwd=tmp_path)
    assert "Scaling study: own" in (tmp_path / "out put/studies/own.html").read_text("utf-8")


def test_from_a_wheel(project, tmp_path):
    project.detach()
    (wheel,) = WheelBuilder(str(project.root)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site packages")
    installed, folder = (
        os.environ | {"PYTHONPATH": str(tmp_path / "site packages")},
        tmp_path / "work",
    )

    def init():
        code = "import schelling_fss.cli.main as cli; print(cli.__file__); cli.main()"
        return subprocess.check_output(
            [sys.executable, "-c", code, "init", folder], env=installed, text=True
        )

    assert init().startswith(str(tmp_path / "site packages"))
    (folder / "config/config.yaml").write_text(TINY)
    assert "wrote" not in init() and (folder / "config/config.yaml").read_text() == TINY
    there = {"cwd": folder, "env": installed, "forked": False}
    project.run("results/studies/own.html", "results/figures/instability.png", **there)
    assert (folder / "results/studies/own.html").exists()
    assert "claims" in project.run("all", "--dry-run", **there)
