"""Results of the first release serve as they are, and its configs give the same trials."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.layout import read_yaml
from schelling_fss.pipeline import seal
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.pipeline.targets import JOB

RELEASED = Path(__file__).parent / "format-1"
EXPERIMENTS = read_yaml(RELEASED / "config.yaml")["experiments"]


def released(name):
    return pd.read_parquet(RELEASED / f"results/trials/{name}.parquet")


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_released_shards_leave_nothing_to_simulate(shelf, name):
    shutil.copytree(RELEASED / "results", shelf.results)
    assert shelf.missing(name, **EXPERIMENTS) == []
    assert shelf.build(name, **EXPERIMENTS).equals(released(name))


def test_a_released_config_gives_the_same_trials_from_scratch(shelf):
    for name in EXPERIMENTS:
        assert shelf.build(name, **EXPERIMENTS).equals(released(name)), name


def test_released_shards_can_be_extended(shelf, other_shelf):
    shutil.copytree(RELEASED / "results", shelf.results)
    more = EXPERIMENTS["spread"] | {"tolerances": [0.3, 0.4, 0.5], "trials": 4}
    assert shelf.work("spread", spread=more) == 2 * 4 + 4
    assert shelf.build("spread", spread=more).equals(other_shelf.build("spread", spread=more))


def test_released_tables_open():
    inputs = Inputs(list(RELEASED.glob("results/*/spread.parquet")))
    assert inputs.trials("spread").axes[-1] == "tolerance"
    assert len(inputs.ensembles("spread")) == 4


@pytest.mark.parametrize("model", seal.MODULES)
def test_the_shipped_engines_are_sealed(model):
    """If this fails, see "Changing an engine" in docs/development.md."""
    assert read_yaml(seal.FILE)[model]["code"] == code_hash(seal.MODULES[model])


def test_the_command_of_a_job_stays():
    """Snakemake records it with each shard, and would run them all again if it changed."""
    assert digest(JOB) == "6421c07387602101"
