"""Only what changed is rebuilt, and nothing stale is kept."""

import json
import os
import shutil
import time

import pandas as pd
import pytest

from released import RELEASES, experiments_of

SMALL = {"sizes": 12, "tolerances": [0.2, 0.3, 0.4], "trials": 6}
TABLE, TRIALS = "results/tables/dissimilarity.csv", "results/trials/dissimilarity.parquet"


def test_edits_rerun_what_they_affect(project):
    project.configure(dissimilarity=SMALL)
    project.run(TABLE)
    assert project.pending(TABLE, "--forcerun", "fit") == {"fit_dissimilarity": 1, "table": 1}

    project.edit("pipeline/aggregating.py", "log = logging", "# A comment.\nlog = logging")
    project.edit("model/point.py", '"""The parameters of', '"""Parameters of')
    for file in sorted(project.root.glob("*/**/*.*"), reverse=True):  # tables before their fits
        file.touch()
    assert project.pending(TABLE) == {}

    (project / TABLE).write_text("edited")
    assert project.pending(TABLE) == {"table": 1}
    os.utime(project / TABLE, (0, time.time() + 1000))
    for suffix in (".md", ".tex"):
        (project / TABLE).with_suffix(suffix).unlink()
    assert "dated in the future" in project.run(TABLE, "--dry-run", fails=True)
    os.utime(project / TABLE)

    shutil.rmtree(project / ".snakemake")
    project.edit("studies/shared/scaling.py", "GROWTH_MARGIN = 0.01", "GROWTH_MARGIN = 0.02")
    assert project.pending(TABLE) == {"fit_dissimilarity": 1, "table": 1}
    project.edit("model/point.py", "PLATEAU_SPREAD = 1e-3", "PLATEAU_SPREAD = 0.5")
    assert list(project.pending(TABLE)) == ["simulate", "aggregate", "fit_dissimilarity", "table"]


def test_two_working_folders_share_one_results(project, tmp_path):
    def seed_after_a_run(folder, seed):
        project.configure({"seed": seed, "results": str(project / "results")}, dissimilarity=SMALL)
        (tmp_path / folder).mkdir(exist_ok=True)
        project.run(str(project / TRIALS), "--directory", str(tmp_path / folder))
        return project.trials("dissimilarity").seed[0]

    first, second = seed_after_a_run("a", 1), seed_after_a_run("b", 2)
    shards = project.shards()
    assert seed_after_a_run("a", 1) == first != second
    assert project.shards() == shards


def test_shards_are_outputs_like_any_other(project):
    coarse = {"sizes": 16, "tolerances": [0.2, 0.22, 0.3], "trials": 5}
    fine = {"sizes": 16, "around": "coarse", "tolerances": [-0.01, 0.01], "trials": 5}
    target = "results/trials/fine.parquet"
    project.configure(coarse=coarse, fine=fine)
    project.run(target)
    first = project.trials("fine")
    (shard,) = (
        str(path.relative_to(project.root)) for path in project.root.glob("*/shards/fine/*/*")
    )
    assert shard in project.run(target, "--summary")
    project.run(shard, target, "--force")
    assert project.trials("fine").equals(first)

    project.configure(coarse=coarse, fine=fine | {"trials": 7})
    project.run(target)
    assert len(project.shards()) == 3
    assert project.pending(target, "--forceall") == {"simulate": 3, "aggregate": 1}
    shutil.rmtree(project / "results/shards")
    assert project.pending(target) == {}


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_an_upgrade_simulates_nothing_and_pruning_keeps_what_is_used(project, release):
    shutil.copytree(release / "results", project / "results")
    if (release / "metadata").exists():
        shutil.copytree(release / "metadata", project / ".snakemake/metadata")
    experiments = experiments_of(release)
    project.configure(**experiments)
    assert list(project.pending("studies")) == ["aggregate", "diagnose", "study_page", "studies"]
    before = project.shards()
    tables = [f"results/trials/{name}.parquet" for name in experiments]
    project.run(*tables)
    for name, table in zip(experiments, tables, strict=True):
        assert project.trials(name).equals(pd.read_parquet(release / table))
    assert project.shards() == before

    project.configure()
    (project / "results/trials/spins.parquet").unlink()
    project.run("prune")
    assert project.shards() == {
        path: date for path, date in before.items() if "spins" not in path.parts
    }


def test_a_job_runs_as_it_was_planned_or_says_why_not(project):
    """The config and the code of a fit are edited just after the run has been planned."""
    project.detach()
    project.configure(dissimilarity=SMALL)
    snakefile = (project / "Snakefile").read_text()
    hook = "\n\nonstart:\n    shell({})\n"
    edit = "sed -i 's/GROWTH_MARGIN = 0.01/GROWTH_MARGIN = 0.02/' workflow/*/*/shared/scaling.py"
    commands = json.dumps(f"echo 'seed: 9' > own.yaml; {edit}")
    (project / "Snakefile").write_text(snakefile + hook.format(commands))
    output = project.run(TABLE, fails=True)
    assert len(project.trials("dissimilarity")) == 18
    assert "shared/scaling.py was edited while the workflow ran" in output
    assert not (project / "results/fits/dissimilarity.json").exists()
