"""`prune` deletes the shards that nothing rests on, and no others."""

import json
import os
import shutil

import pytest
import yaml

from schelling_fss.pipeline import store

COARSE = {"sizes": 16, "tolerances": [0.2, 0.22, 0.3], "trials": 5}
FINE = {"sizes": 16, "around": "coarse", "tolerances": [-0.01, 0.01], "trials": 5}
TABLE = "results/trials/own.parquet"


def write(project, name, **config):
    (project / name).write_text(yaml.safe_dump({"resamples": 50} | config))
    return name


def folders(project):
    return sorted(path.parts[-3] for path in project.shards())


def test_plain_prune_keeps_finished_and_unfinished_studies_and_deletes_what_was_replaced(project):
    base = write(project, "base.yaml", experiments={"own": COARSE, "begun": COARSE | {"sizes": 9}})
    seeded = write(project, "seeded.yaml", seed=1)
    project.run(TABLE, "--configfile", base)
    replaced = project.shards()
    project.run(TABLE, "--configfile", base, seeded)
    project.run("results/trials/begun.parquet", "--until", "simulate", "--configfile", base)
    stored = project.shards()
    assert folders(project) == ["begun", "own", "own"]

    project.run("prune", "--configfile", base, seeded)
    project.run("prune", "--configfile", seeded, base)
    twice = ("--configfile", base, "--configfile", seeded)
    assert "Name all files after one flag" in project.run("prune", *twice, fails=True)
    broken = write(project, "broken.yaml", experiments={"own": COARSE | {"trials": "five"}})
    assert "not 'five'" in project.run("prune", "--configfile", broken, base, fails=True)
    assert str(next(iter(replaced)).parent.name) in project.run("prune", "--dry-run")
    assert project.shards() == stored

    for file in stored:  # as a copy of the folder may leave them
        os.utime(file, (0, 0))
    assert "Deleting" in project.run("prune", forked=False)
    assert project.shards().keys() == stored.keys() - replaced.keys()


def test_a_table_keeps_the_shards_of_another_experiment_and_an_unreadable_one_stays(project):
    project.configure(own=COARSE, renamed=COARSE)
    project.run(TABLE)
    project.run("results/trials/renamed.parquet")
    (shard,) = project.shards()
    unreadable = shard.with_name("5-9.parquet")
    unreadable.mkdir()  # root may read any file, but no one can read a folder
    with pytest.raises(store.UnreadableFile):
        store.read_header(unreadable)

    project.configure()
    (project / TABLE).unlink()
    project.run("prune")
    assert shard.exists()
    (project / "results/trials/renamed.parquet").unlink()
    project.run("prune")
    assert not shard.exists() and unreadable.exists()


def test_nothing_is_deleted_if_what_to_keep_is_unknown(project):
    project.configure(own=COARSE)
    project.run(TABLE)
    stored, file = project.shards(), project / "results/.receipts/trials/own.parquet.json"
    receipt = json.loads(file.read_bytes())
    del receipt["selection"]
    file.write_text(json.dumps(receipt))
    assert project.pending(TABLE) == {"aggregate": 1}
    assert "no receipt says which shards" in project.run("prune", fails=True)

    (project / TABLE).unlink()
    project.configure()
    renamed = "del workflow.overwrite_configfiles\n"  # as a later Snakemake might
    (project / "Snakefile").write_text((project / "Snakefile").read_text() + renamed)
    assert "overwrite_configfiles" in project.run("prune", fails=True)
    assert project.shards() == stored


def test_a_second_pass_that_is_kept_is_not_due_again(project):
    target = "results/trials/fine.parquet"
    project.configure(coarse=COARSE, fine=FINE)
    project.run(target)
    project.configure(coarse=COARSE | {"max_steps": 1999}, fine=FINE)
    project.run(target, "results/trials/coarse.parquet")
    project.run("prune")
    assert folders(project).count("coarse") == 1
    assert project.pending(target) == {}
    shutil.rmtree(project / "results/trials")
    assert project.pending(target) == {"aggregate": 1}
