"""Plan and simulate in this process, without Snakemake."""

import pytest

from schelling_fss.pipeline import simulating, tasks
from schelling_fss.pipeline.gathering import gather
from schelling_fss.pipeline.plan import Planner
from schelling_fss.sweeps.config import Settings, defaults, merged


class Store:
    def __init__(self, results):
        self.results, self.warnings = results, []

    def planner(self, top=None, **experiments):
        """It knows only these experiments: to check all the shipped ones takes long."""
        config = {"results": str(self.results), **(top or {}), "experiments": experiments}
        shipped = {name: defaults()["experiments"].get(name) for name in experiments}
        config = merged(defaults() | {"experiments": shipped}, config)
        return Planner(Settings.model_validate(config, context=()), self.warnings.append)

    def missing(self, name, top=None, **experiments):
        """The shards that the experiment lacks."""
        shards = self.planner(top, **experiments).plan(name).shards.values()
        return [shard for shard in shards if not (self.results / shard.path).exists()]

    def work(self, name, top=None, **experiments):
        """How many trials it would run."""
        shards = self.missing(name, top, **experiments)
        return sum(len(shard.trials) * len(shard.header["members"]) for shard in shards)

    def run(self, shards, planner=None):
        for shard in shards:
            spec = (planner or self.planner()).instructions(shard)
            task = tasks.task("simulating", self.results, spec)
            simulating.run(task, [self.results / shard.path], 1)

    def build(self, name, top=None, **experiments):
        """Run what is missing, and return the experiment's trials."""
        planner = self.planner(top, **experiments)
        self.run(self.missing(name, top, **experiments), planner)
        selection = self.planner(top, **experiments).plan(name).selection
        table = gather(self.results, selection, planner.sweeps[name].extras)[0].to_pandas()
        return table.sort_values([*planner.sweeps[name].axes.values(), "trial"], ignore_index=True)


@pytest.fixture
def stored_trials(tmp_path):
    return Store(tmp_path / "run-12:30")


@pytest.fixture
def other_stored_trials(tmp_path):
    return Store(tmp_path / "other")
