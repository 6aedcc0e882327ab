"""What the pipeline reads from Snakemake about the run in hand."""

import sys
from pathlib import Path
from types import SimpleNamespace as Fields

import pytest

from schelling_fss.errors import UserError
from schelling_fss.pipeline.invocation import Invocation


def rule(name, command, output):
    return Fields(name=name, shellcmd=command, is_producer=lambda path: path == output)


def invocation(**changes):
    workflow = {
        "rules": [
            rule("simulate", "python -m schelling_fss.pipeline", "shard.parquet"),
            rule("mine", "python model.py", "mine.csv"),
            rule("scripted", None, "scripted.csv"),
        ],
        "executor_plugin": Fields(name="slurm"),
        "executor_settings": Fields(array_jobs=None),
        "remote_execution_settings": Fields(immediate_submit=False),
        "storage_settings": Fields(default_storage_provider=None),
        "group_settings": Fields(overwrite_groups={}),
        "dag_settings": Fields(targets=[], forcerun=["fit"]),
        "non_local_exec": True,
        "dryrun": False,
        "configfiles": ["config/config.yaml", "own.yaml"],
        "overwrite_configfiles": None,
    }
    return Invocation(Fields(**workflow | changes))


GROUPED = {"group_settings": Fields(overwrite_groups={"simulate": "one"})}
ARRAYS = {"executor_settings": Fields(array_jobs="all")}


@pytest.mark.parametrize(
    ("flag", "changes"),
    [
        ("--immediate-submit", {"remote_execution_settings": Fields(immediate_submit=True)}),
        ("--default-storage", {"storage_settings": Fields(default_storage_provider="s3")}),
        ("--slurm-array-jobs", ARRAYS),
        ("--groups cannot work for the rule simulate", GROUPED),
    ],
)
def test_a_flag_that_cannot_work_is_refused_only_if_jobs_could_run(flag, changes):
    with pytest.raises(UserError, match=flag):
        invocation(**changes).refuse_unfit_flags()
    assert invocation(**changes, executor_plugin=None).refuse_unfit_flags() is None


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"group_settings": Fields(overwrite_groups={"mine": "one"})},
        GROUPED | {"non_local_exec": False},
        ARRAYS | {"executor_plugin": Fields(name="local")},
    ],
)
def test_flags_that_do_no_harm_pass(changes):
    assert invocation(**changes).refuse_unfit_flags() is None


def test_a_users_rules_are_told_from_ours():
    files = ["mine.csv", "scripted.csv", "shard.parquet", "other.csv"]
    assert list(map(invocation().user_makes, files)) == [True, True, False, False]


def test_only_a_real_run_runs_jobs():
    assert invocation().runs_jobs
    assert not invocation(dryrun=True).runs_jobs and not invocation(executor_plugin=None).runs_jobs


def test_targets_forced_rules_and_config_files_are_read():
    plain = invocation()
    assert not plain.names_targets and plain.named_config_files == []
    assert plain.forces_rule("fit") and not plain.forces_rule("simulate")
    named = invocation(overwrite_configfiles=["own.yaml"], dag_settings=Fields(targets=["all"]))
    assert named.names_targets and named.named_config_files == [Path("own.yaml")]
    assert named.config_files == [Path("config/config.yaml"), Path("own.yaml")]


@pytest.mark.parametrize(
    ("command", "drops"),
    [("--configfile a b", False), ("--configfile a --configfiles=b", True), ("all", False)],
)
def test_a_second_configfile_flag_is_noticed(monkeypatch, command, drops):
    monkeypatch.setattr(sys, "argv", command.split())
    assert invocation().drops_config_files == drops
