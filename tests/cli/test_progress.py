"""Progress is weighted by cost. The clock here is the test's own."""

import pytest

from schelling_fss.cli.launcher import _with_nested_keys
from schelling_fss.cli.terminal import Progress, planned_seconds
from schelling_fss.pipeline.invocation import PlannedJob


def test_the_cost_is_that_of_the_jobs_that_run():
    entries = [PlannedJob(30, True, True), PlannedJob(50, False, True), PlannedJob(1, True, False)]
    assert planned_seconds(entries, {"simulate": 1, "fit": 1, "all": 1, "total": 3}) == 31
    assert planned_seconds(entries, {"simulate": 2, "fit": 1, "total": 3}) == 81


def test_the_time_left_follows_the_pace():
    now = [0]
    progress = Progress(100, 1, lambda: now[0])
    assert progress.seconds_left == pytest.approx(100)
    progress.start(1, 80)
    now[0] = 160  # twice as slow as estimated
    assert progress.share == pytest.approx(0.72)
    progress.finish(1)
    assert (progress.share, progress.seconds_left) == pytest.approx((0.8, 40), rel=0.05)


def test_dotted_keys_become_one_table():
    entries = ["seed=2", "experiments.a.trials=5", "experiments={b: {sizes: [3]}}"]
    assert _with_nested_keys(["all", "--config", *entries, "-k"], entries) == [
        *("all", "--config", "seed=2"),
        'experiments={"a": {"trials": "5"}, "b": {"sizes": ["3"]}}',
        "-k",
    ]
