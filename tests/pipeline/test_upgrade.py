"""Results of each release serve as they are, and its configs give the same trials."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.layout import read_yaml
from schelling_fss.pipeline import seal
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.pipeline.targets import SIMULATE

FIRST, SECOND = (Path(__file__).parent / f"format-{number}" for number in (1, 2))
releases = pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda folder: folder.name)


def experiments_of(release):
    return read_yaml(release / "config.yaml")["experiments"]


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


@pytest.mark.parametrize("model", seal.MODULES)
def test_the_shipped_engines_are_sealed(model):
    """If this fails, see "Changing an engine" in docs/internals/development.md."""
    assert read_yaml(seal.FILE)[model]["code"] == code_hash(seal.MODULES[model])


def test_the_command_of_a_simulation_stays():
    """Snakemake records it with each shard, and would run them all again if it changed."""
    assert digest(SIMULATE) == "6421c07387602101"
