"""The benchmark's bookkeeping. No test depends on a time."""

from dataclasses import replace

import numpy as np
import pytest

from schelling_fss.cli.benchmark import plain, reading, rules, timing
from schelling_fss.model.point import Point
from schelling_fss.model.recording import record_trials
from schelling_fss.reading.measurements import read
from schelling_fss.reading.options import Options


def test_work_is_counted_alike_for_both_engines():
    point = Point(20, 1, max_steps=4)
    fast, slow = timing.compiled(point), timing.plain(point)
    assert (fast.site_steps, slow.site_steps) == (20 * 5 * 400, 5 * 400)
    assert abs(fast.moves / 20 - slow.moves) < 20


@pytest.mark.parametrize("name", ["gauvin", "logit", "nearest", "netlogo", "three groups"])
def test_the_yardstick_makes_as_many_moves_as_the_engine(name):
    point = replace(rules.WORKLOADS[name], size=20, max_steps=5)
    theirs = [plain.run_trial(point, seed)[1] for seed in range(200)]
    ours = record_trials(point, 1, range(200), [])["moves"]
    error = np.sqrt((np.var(theirs) + np.var(ours)) / 200)
    assert abs(np.mean(theirs) - np.mean(ours)) < 4 * error


def test_the_table_that_is_timed_has_a_row_a_step(tmp_path):
    assert reading._write(tmp_path, steps=3) == 15_000
    notes = read([tmp_path / "table.csv"], Options()).notes
    assert notes[-1].startswith("The 15,000 rows are of 5,000 runs")


def test_memory_stays_within_24_bytes_a_site():
    for point in (Point(3200), Point(3200, radius=6, noise=0.02)):
        assert timing.bytes_per_site(point) <= 24


def test_the_hot_loops_use_vector_instructions():
    counts = timing.vector_instructions()
    assert "run_trials" in counts
    for name, (vector, _) in counts.items():
        assert vector > 20, name
