"""A trial is computed once."""

import shutil
from dataclasses import replace

import numpy as np
import pytest

from schelling_fss import simulate
from schelling_fss.errors import UserError
from schelling_fss.model.point import Point
from schelling_fss.pipeline import engine_version
from schelling_fss.pipeline.graph import shard_minutes, table_megabytes
from schelling_fss.sweeps import costs, seeds
from schelling_fss.sweeps.seeds import point_seed

OWN = {"sizes": [10, 12], "tolerances": [0.3, 0.5], "trials": 6}
COARSE = {"sizes": 16, "tolerances": [0.2, 0.22, 0.3], "trials": 5}
FINE = {"sizes": 16, "around": "coarse", "tolerances": [-0.01, 0.01], "trials": 5}


def test_shards_hold_each_trial_once_and_respect_the_budget(stored_trials):
    own = {"sizes": [20, 320], "tolerances": [0.3, 0.6], "trials": 100}
    shards = stored_trials.missing("own", {"shard_seconds": 0.1}, own=own)
    for size in (20, 320):
        held = [shard.trials for shard in shards if shard.header["largest"]["size"] == size]
        assert [trial for trials in held for trial in trials] == [*range(100)]
    assert len(shards) > 4 and max(shard.seconds for shard in shards) <= 0.1


def test_small_sizes_share_a_job_and_are_found_again_singly(stored_trials, other_stored_trials):
    own = OWN | {"sizes": [10, 12, 14]}
    (shard,) = stored_trials.missing("own", own=own)
    assert shard.path.startswith("shards/own/L10to14-6p-")
    together = stored_trials.build("own", own=own)
    assert together.equals(other_stored_trials.build("own", {"shard_seconds": 1e-6}, own=own))
    for size, new in ((10, 0), (12, 0), (14, 0), (13, 12)):
        assert stored_trials.work("other", other=own | {"sizes": size}) == new


def test_a_study_keeps_two_cores_busy_and_a_slow_size_has_its_own_jobs(stored_trials):
    own = {"sizes": [20, 40, 80], "tolerances": [0.3, 0.5], "trials": 9999}
    halves = stored_trials.missing("own", own=own)
    assert [shard.trials for shard in halves] == [range(5000), range(5000, 9999)]
    shards = stored_trials.missing("own", own=own | {"sizes": [20, 40, 80, 320]})
    batches = [shard.path.split("/")[2].partition("-")[0] for shard in shards]
    assert batches == ["L20to80", "L320", "L320"]


def test_a_second_pass_is_placed_at_each_size_by_that_size_alone(stored_trials):
    passes = {"coarse": COARSE | {"sizes": [12, 16]}, "fine": FINE | {"sizes": [12, 16]}}
    waiting = stored_trials.missing("fine", **passes)
    for shard, size in zip(waiting, (12, 16), strict=True):
        assert all(f"/L{size}-" in path for path in (shard.path, *shard.header["after"]))


def test_groups_that_all_have_their_own_tolerance_are_costed_by_the_most_demanding(stored_trials):
    def seconds(**keys):
        return sum(
            shard.seconds for shard in stored_trials.missing("own", own=keys | {"sizes": 80})
        )

    own = seconds(rules="mesa", trials=100, group_tolerances=[0.2, 0.9])
    assert own == seconds(rules="mesa", trials=100, tolerances=0.9)
    assert own > seconds(rules="mesa", trials=100, tolerances=0.2)


def test_too_many_jobs_are_refused(stored_trials):
    with pytest.raises(UserError, match="raise shard_seconds"):
        stored_trials.missing("own", {"shard_seconds": 1e-9}, own=OWN | {"trials": 50_000})


@pytest.mark.parametrize(
    ("change", "new"),
    [
        ({"tolerances": [0.3, 0.4, 0.5]}, 12),
        ({"sizes": [10, 11, 12]}, 12),
        ({"densities": [0.8, 0.9]}, 24),
        ({"concentrations": [None, 2], "max_steps": [2000]}, 24),
        ({"trials": 9}, 12),
        ({"trials": 9, "tolerances": [0.1, 0.5]}, 24),
        ({"trials": 4, "tolerances": "1/2", "floor": True, "order": "interface"}, 0),
        ({"rules": "paper", "boundary": "periodic"}, 0),
        ({"common_seed": True}, 24),
        ({"max_steps": 9}, 24),
    ],
    ids=str,
)
def test_only_new_trials_are_computed(stored_trials, other_stored_trials, change, new):
    stored_trials.build("own", own=OWN)
    assert stored_trials.work("own", own=OWN | change) == new
    cut_otherwise = other_stored_trials.build("own", {"shard_seconds": 1e-4}, own=OWN | change)
    assert stored_trials.build("own", own=OWN | change).equals(cut_otherwise)


def test_gaps_are_filled_and_overlaps_are_read_once(stored_trials, other_stored_trials):
    own = {"sizes": 10, "tolerances": 0.3, "trials": 12}
    whole = other_stored_trials.build("own", own=own)
    (shard,) = stored_trials.missing("own", own=own)
    folder = shard.path.rpartition("/")[0]
    spans = [range(0, 3), range(2, 5), range(8, 20)]
    stored_trials.run(replace(shard, path=f"{folder}/{s[0]}-{s[-1]}.parquet") for s in spans)
    assert [shard.trials for shard in stored_trials.missing("own", own=own)] == [range(5, 8)]
    assert stored_trials.build("own", own=own).equals(whole)


def test_other_experiments_and_richer_records_serve_too(stored_trials, other_stored_trials):
    stored_trials.build("own", own=OWN | {"record": "history"})
    assert stored_trials.work("renamed", renamed=OWN) == 0
    assert stored_trials.work("own", own=OWN | {"record": "lattice"}) == 24
    assert stored_trials.build("renamed", renamed=OWN).equals(
        other_stored_trials.build("own", own=OWN)
    )


def test_seeds_and_streams_are_part_of_a_trials_identity(stored_trials, monkeypatch):
    pushed = OWN | {"record": "cascade"}
    stored_trials.build("own", own=pushed)
    assert stored_trials.work("own", {"seed": 2}, own=pushed) == 24
    monkeypatch.setattr(engine_version, "numpy_streams", lambda: "other")
    assert (stored_trials.work("own", own=pushed), stored_trials.work("own", own=OWN)) == (24, 0)
    monkeypatch.setattr(seeds, "point_seed", lambda *given: point_seed(*given) + 1)
    assert stored_trials.work("own", own=OWN) == 24


def test_a_starting_lattice_counts_by_its_content(stored_trials, tmp_path):
    lattice = np.random.default_rng(0).integers(3, size=(10, 10))
    np.save(tmp_path / "a.npy", lattice)
    np.savetxt(tmp_path / "b.txt", lattice)
    own = {"tolerances": 0.5, "trials": 3, "initial": str(tmp_path / "a.npy")}
    trials = stored_trials.build("own", own=own)
    direct = simulate(size=10, tolerance=0.5, trials=3, seed=trials.seed[0], initial=lattice)
    assert trials[direct.columns].equals(direct)
    assert stored_trials.work("own", own=own | {"initial": str(tmp_path / "b.txt")}) == 0
    np.save(tmp_path / "a.npy", lattice.T)
    assert stored_trials.work("own", own=own) == 3


def test_a_second_pass_is_placed_by_its_job_and_found_again(stored_trials, monkeypatch):
    waiting = stored_trials.missing("fine", coarse=COARSE, fine=FINE)
    stored_trials.build("coarse", coarse=COARSE)
    stored_trials.run(waiting)
    first = stored_trials.build("fine", coarse=COARSE, fine=FINE)
    assert sorted(set(first.tolerance)) == [0.25, 0.27]
    assert (
        stored_trials.work("fine", coarse=COARSE, fine=FINE | {"tolerances": [-0.01, 0, 0.01]}) == 5
    )

    # A wider first pass leaves the window where it was, so the job copies its trials.
    wider = COARSE | {"tolerances": [0.19, *COARSE["tolerances"]]}
    waiting = stored_trials.missing("fine", coarse=wider, fine=FINE)
    stored_trials.build("coarse", coarse=wider)
    with monkeypatch.context() as patch:
        patch.setattr("schelling_fss.model.recording.record_trials", None)
        stored_trials.run(waiting)
    assert stored_trials.build("fine", coarse=wider, fine=FINE).equals(first)

    moved = COARSE | {"tolerances": [0.2, 0.22, 0.32]}
    stored_trials.build("coarse", coarse=moved)
    assert sorted(set(stored_trials.build("fine", coarse=moved, fine=FINE).tolerance)) == [
        0.26,
        0.28,
    ]
    shutil.rmtree(stored_trials.results / "shards/coarse")
    assert stored_trials.work("fine", coarse=COARSE, fine=FINE) == 0


def test_point_seeds_depend_on_values_alone():
    def seed(point, master=1, common=False):
        return point_seed(master, point.identity(), common)

    point = Point(tolerance=0.3)
    assert seed(point) == seed(Point(tolerance="3/10", noise=0, max_steps=5))
    changes = [{"tolerance": 0.31}, {"size": 81}, {"radius": 2}, {"boundary": "open"}]
    others = [replace(point, **change) for change in changes]
    assert len({seed(point), seed(point, 2), *map(seed, others)}) == 6
    assert seed(point, common=True) == seed(others[0], common=True)


def test_the_memory_request_grows_with_the_replicates(stored_trials):
    grid = {"start": 0.1, "stop": 0.7, "points": 300}
    own = stored_trials.planner(own={"sizes": [10, 12, 14], "tolerances": grid}).sweeps["own"]
    assert table_megabytes(own, 1000) < 1200
    assert table_megabytes(own, 20_000) > 2100


@pytest.mark.parametrize(
    "keys",
    [
        {"tolerance": 0.3, "radius": 4, "fraction_a": 0.1},
        {"tolerance": 0.65, "density": 0.99, "boundary": "open", "isolated": "unsatisfied"},
    ],
)
def test_the_estimate_foresees_trials_that_run_to_their_cap(keys):
    assert set(simulate(100, **keys, max_steps=1000, trials=2).stop) == {"max_steps"}
    short, long = (costs.trial_seconds(Point(100, **keys, max_steps=cap)) for cap in (200, 2000))
    assert long > 5 * short


def test_the_last_retry_has_time_for_trials_that_never_rest(stored_trials):
    own = {"sizes": 200, "tolerances": 0.3, "trials": 40_000}
    shard = stored_trials.missing("own", own=own)[0]
    first, second, last = (shard_minutes(shard, 1, attempt) for attempt in (1, 2, 3))
    restless = costs.trial_seconds(Point(200, 0.95)) * len(shard.trials) / 60
    assert second == 3 * first and 9 * first < restless <= last
