"""Shards, seeds and fingerprints."""

import ast
from dataclasses import replace

import pytest

from schelling_fss import fingerprints
from schelling_fss.errors import UserError
from schelling_fss.model.point import Point
from schelling_fss.pipeline.plan import Plan, point_seed
from schelling_fss.settings.experiments import parse_experiment


def plan(seed=1, **changes):
    settings = {"sizes": [20, 320], "tolerances": [0.3, 0.6], "trials": 100}
    return Plan(parse_experiment(settings | changes), seed)


def test_shards_hold_each_trial_once_and_respect_the_budget(tmp_path):
    shards = plan().shards(tmp_path, 0.1)
    for size in (20, 320):
        assert [t for shard in shards if shard.batch.size == size for t in shard.trials] == [
            *range(100)
        ]
    assert len(shards) > 4 and max(shard.seconds for shard in shards) <= 0.1


def test_stored_shards_are_kept_and_only_the_gaps_are_planned(tmp_path):
    (name,) = plan(sizes=20).batches
    (tmp_path / name).mkdir()
    for span in ("0-4", "0-9", "30-49", "90-119", "notes"):
        (tmp_path / name / f"{span}.parquet").touch()
    spans = [
        (shard.trials.start, shard.trials.stop) for shard in plan(sizes=20).shards(tmp_path, 99)
    ]
    assert spans == [(0, 10), (10, 30), (30, 50), (50, 90), (90, 120)]


def test_too_many_jobs_are_refused(tmp_path):
    with pytest.raises(UserError, match="raise shard_seconds"):
        plan(trials=50_000).shards(tmp_path, 1e-6)


def test_a_batch_is_named_after_all_that_decides_its_trials():
    names = set(plan().batches)
    for same in (
        {"trials": 7},
        {"floor": True},
        {"sizes": [320, 40, 20]},
        {"tolerances": ["3/5", 0.3]},
    ):
        assert names <= set(plan(**same).batches)
    for other in ({"seed": 2}, {"noise": 0.01}, {"max_steps": 9}, {"common_seed": True}):
        assert not names & set(plan(**other).batches)


def test_point_seeds_depend_on_values_alone():
    point = Point(tolerance=0.3)
    assert point_seed(1, point) == point_seed(1, Point(tolerance="3/10", noise=0, max_steps=5))
    others = [replace(point, tolerance=0.31), replace(point, size=81), replace(point, radius=2)]
    assert len({point_seed(1, p) for p in [point, *others]} | {point_seed(2, point)}) == 5
    assert point_seed(1, point, common=True) == point_seed(1, others[0], common=True)


def test_comments_docstrings_and_layout_are_not_code():
    def outline(text):
        return fingerprints._outline(ast.parse(text))

    assert outline("def f(x):\n    return x + 0") == outline(
        'def f(x):\n  "Doc."\n  return (x+0)  # why'
    )
    assert outline("def f(x):\n    return x + 0") != outline("def f(x):\n    return x + 0.0")
