"""Results of each release serve as they are, and its configs give the same trials."""

import shutil

import numpy as np
import pandas as pd
import pytest

from released import RELEASES, experiments_of
from schelling_fss.fingerprints import digest
from schelling_fss.layout import read_yaml
from schelling_fss.pipeline import engine_version
from schelling_fss.pipeline.graph import SIMULATE
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.pipeline.shards import FORMAT_1_NUMPY_STREAMS

FIRST = RELEASES[0]
releases = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def stored(release, name):
    return pd.read_parquet(release / f"results/trials/{name}.parquet")


@releases
def test_released_shards_leave_nothing_to_simulate(stored_trials, release):
    shutil.copytree(release / "results", stored_trials.results)
    for name in (experiments := experiments_of(release)):
        assert stored_trials.missing(name, **experiments) == []
        assert stored_trials.build(name, **experiments).equals(stored(release, name)), name


@releases
def test_a_released_config_gives_the_same_trials_from_scratch(stored_trials, release):
    for name in (experiments := experiments_of(release)):
        assert stored_trials.build(name, **experiments).equals(stored(release, name)), name


@releases
def test_without_the_upgrade_step_no_trial_of_the_plateau_rule_is_used(stored_trials, release):
    shutil.copytree(release / "results", stored_trials.results)
    coarse = read_yaml(release / "config.yaml")["experiments"]["coarse"]
    assert stored_trials.work("coarse", coarse=coarse) == len(stored(release, "coarse"))


def test_released_shards_can_be_extended(stored_trials, other_stored_trials):
    shutil.copytree(FIRST / "results", stored_trials.results)
    more = experiments_of(FIRST)["spread"] | {"tolerances": [0.3, 0.4, 0.5], "trials": 4}
    assert stored_trials.work("spread", spread=more) == 2 * 4 + 4
    assert stored_trials.build("spread", spread=more).equals(
        other_stored_trials.build("spread", spread=more)
    )


@releases
def test_released_tables_open(release):
    inputs = Inputs(list(release.glob("results/*/spins.parquet")))
    assert inputs.trials("spins").axes[-1] == "temperature"
    assert len(inputs.ensembles("spins")) == 2


def test_the_command_of_a_simulation_stays():
    """Snakemake records it with each shard, and would run them all again if it changed."""
    assert digest(SIMULATE) == "6421c07387602101"


def test_a_change_of_numpys_64_bit_draws_alone_is_noticed(monkeypatch):
    class Changed(np.random.Generator):
        def integers(self, high, size):
            return super().integers(high, size=size) // (2 if high > 2**32 else 1)

    released = engine_version.numpy_streams.__wrapped__()
    monkeypatch.setattr(np.random, "default_rng", lambda seed: Changed(np.random.PCG64(seed)))
    assert engine_version.numpy_streams.__wrapped__() != released == FORMAT_1_NUMPY_STREAMS
