"""`prune` deletes the shards that no config uses, and no others."""

import shutil

import pytest
import yaml

from schelling_fss.pipeline import store

COARSE = {"sizes": 16, "tolerances": [0.2, 0.22, 0.3], "trials": 5}
FINE = {"sizes": 16, "around": "coarse", "tolerances": [-0.01, 0.01], "trials": 5}


def write(project, name, **config):
    (project / name).write_text(yaml.safe_dump({"resamples": 50} | config))
    return name


def folders(project):
    return sorted(path.parts[-3] for path in project.shards())


def test_the_shards_of_each_named_config_and_of_the_shipped_one_stay(project):
    base = write(project, "base.yaml", experiments={"own": COARSE})
    seeded = write(project, "seeded.yaml", seed=1)
    longer = write(project, "longer.yaml", experiments={"own": {"max_steps": 7}})
    project.run("results/trials/snapshots.parquet")
    for files in ([base, seeded], [base, longer], [base, "--config", "seed=2"]):
        project.run("results/trials/own.parquet", "--configfile", *files)
    stored = project.shards()

    project.run("prune", "--configfile", base, seeded, longer, "--config", "seed=2")
    twice = ("--configfile", seeded, "--configfile", base)
    assert "Name all files after one flag" in project.run("prune", *twice, fails=True)
    assert project.shards() == stored

    assert "Deleting" in project.run("prune", "--configfile", base, seeded)
    assert len(project.shards()) == len(stored) - 2
    assert set(folders(project)) == {"own", "snapshots"}


def test_hours_of_trials_need_force_and_an_unreadable_shard_stays(project):
    project.configure(own=COARSE)
    project.run("results/trials/own.parquet")
    (shard,) = project.shards()
    table, header = store.read(shard)
    store.write(shard, table, header | {"cpu_seconds": 7200})
    unreadable = shard.with_name("5-9.parquet")
    unreadable.mkdir()  # root may read any file, but no one can read a folder
    with pytest.raises(store.UnreadableFile):
        store.read_header(unreadable)

    project.configure()
    assert "add --force" in project.run("prune", fails=True)
    assert shard.exists()
    project.run("prune", "--force")
    assert not shard.exists() and unreadable.exists()


def test_a_second_pass_that_is_kept_is_not_due_again(project):
    target = "results/trials/fine.parquet"
    project.configure(coarse=COARSE, fine=FINE)
    project.run(target)
    project.configure(coarse=COARSE | {"max_steps": 1999}, fine=FINE)
    project.run(target)
    project.run("prune")
    assert folders(project).count("coarse") == 1
    assert project.pending(target) == {}
    shutil.rmtree(project / "results/trials")
    assert project.pending(target) == {"aggregate": 1}
