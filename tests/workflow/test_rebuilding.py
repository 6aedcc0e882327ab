"""Only what changed is rebuilt, and nothing stale is used."""

import shutil

import pytest

MAIN = {"sizes": [12, 16], "tolerances": [0.2, 0.3, 0.4], "trials": 6}
FIGURE, TRIALS = "results/figures/fss.pdf", "results/trials/main.parquet"


def test_edits_rerun_what_they_affect(project):
    project.configure(main=MAIN)
    assert project.pending(FIGURE) == {"simulate": 2, "aggregate": 1, "fit": 1, "figure": 1}
    project.run(FIGURE)

    project.edit("model/kernel/moving.py", "# kept only if", "# reworded: kept only if")
    project.edit("studies/scaling/figures.py", '"""Figures of', '"""The figures of')
    for file in [
        *project.root.glob("workflow/**/*.*"),
        *project.root.glob("config/*"),
        project / "own.yaml",
    ]:
        file.touch()
    assert project.pending(FIGURE) == {}

    (project / FIGURE).unlink()
    assert project.pending(FIGURE) == {"figure": 1}
    project.run(FIGURE)

    project.edit("display/style.py", "WIDTH = 7.0", "WIDTH = 6.0")
    assert project.pending(FIGURE) == {"figure": 1}
    project.edit("analysis/scaling.py", "GROWTH_MARGIN = 0.01", "GROWTH_MARGIN = 0.02")
    assert project.pending(FIGURE) == {"fit": 1, "figure": 1}
    project.edit("model/kernel/streams.py", "BATCH = 256", "BATCH = 128")
    assert project.pending(FIGURE) == {"simulate": 2, "aggregate": 1, "fit": 1, "figure": 1}


def test_growing_a_sweep_computes_only_what_is_new(project):
    project.configure(main=MAIN)
    project.run(TRIALS)
    first, shards = project.trials("main"), project.shards()

    project.configure(main=MAIN | {"sizes": [12, 14, 16], "trials": 9})
    project.run(TRIALS)
    grown = project.trials("main")
    assert shards.items() <= project.shards().items()
    new = sorted((path.parent.name[:3], path.stem) for path in set(project.shards()) - set(shards))
    assert new == [("L12", "6-8"), ("L14", "0-8"), ("L16", "6-8")]
    assert grown.query("size != 14 and trial < 6").reset_index(drop=True).equals(first)

    # Cut otherwise, on two threads and with a wider grid, the same points give the same trials.
    wider = MAIN | {"tolerances": [0.1, *MAIN["tolerances"]]}
    project.configure({"results": "other", "shard_seconds": 1e-4}, main=wider)
    project.run("other/trials/main.parquet", "--set-threads", "simulate=2")
    assert len(list((project / "other/shards").rglob("*.parquet"))) > 2
    assert (
        project.trials("main", "other")
        .query("tolerance > 0.1")
        .reset_index(drop=True)
        .equals(first)
    )

    project.configure(main=MAIN | {"trials": 4})
    assert project.pending(TRIALS) == {"aggregate": 1}


@pytest.mark.parametrize(("top", "change"), [({"seed": 5}, {}), ({}, {"densities": 0.8})])
def test_nothing_stale_survives_the_loss_of_snakemakes_records(project, top, change):
    def build(top, change):
        shutil.rmtree(project / ".snakemake", ignore_errors=True)
        project.configure(top, main=MAIN | {"sizes": 12} | change)
        project.run("results/fits/scaling.json")
        return project.trials("main"), (project / "results/fits/scaling.json").read_text("utf-8")

    first, fit = build({}, {})
    shutil.rmtree(project / ".snakemake")
    assert project.pending("results/fits/scaling.json") == {}
    changed, changed_fit = build(top, change)
    assert not set(changed.seed) & set(first.seed) and changed_fit != fit
    shards = project.shards()
    again, again_fit = build({}, {})
    assert again.equals(first) and again_fit == fit and project.shards() == shards


def test_a_second_pass_follows_its_source(project):
    coarse = {"sizes": 16, "tolerances": [0.2, 0.22, 0.3], "trials": 5}
    fine = {"sizes": 16, "around": "coarse", "tolerances": [-0.01, 0.01], "trials": 5}
    target = "results/trials/fine.parquet"
    project.configure(coarse=coarse, fine=fine)
    project.run(target)
    assert sorted(set(project.trials("fine").tolerance)) == [0.25, 0.27]

    project.configure({"resamples": 60}, coarse=coarse, fine=fine)
    both = (target, "results/trials/coarse.parquet")
    assert project.pending(*both) == {"aggregate": 2}
    shutil.rmtree(project / "results/ensembles")
    assert project.pending(*both) == {"aggregate": 2}

    project.configure(coarse=coarse | {"tolerances": [0.2, 0.22, 0.32]}, fine=fine)
    project.run(target)
    assert sorted(set(project.trials("fine").tolerance)) == [0.26, 0.28]
