"""What the pipeline asks Snakemake about the run in hand.

Snakemake's manual promises none of these names, so all are read here. If a later version drops
one, the run fails before it has changed anything.
"""

import sys
from pathlib import Path
from typing import Any

from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

from schelling_fss.errors import UserError


class Invocation:
    def __init__(self, workflow: Any) -> None:
        self.workflow = workflow

    @property
    def plans(self) -> bool:
        """False where the Snakefile is read again for one job: on a node, or for a `run:` rule."""
        return self.workflow.is_main_process

    @property
    def config_files(self) -> list[Path]:
        return [Path(file) for file in self.workflow.configfiles]

    @property
    def named_config_files(self) -> list[Path]:
        """The files named after --configfile."""
        return [Path(file) for file in self.workflow.overwrite_configfiles or ()]

    @property
    def given_config(self) -> dict[str, Any]:
        """What --configfile and --config lay over the Snakefile's config."""
        return self.workflow.config_settings.overwrite_config

    @property
    def drops_config_files(self) -> bool:
        """Whether --configfile is given twice: Snakemake then heeds only the last."""
        return sum(argument.startswith("--configfile") for argument in sys.argv) > 1

    @property
    def names_targets(self) -> bool:
        return bool(self.workflow.dag_settings.targets)

    def forces_rule(self, name: str) -> bool:
        return name in self.workflow.dag_settings.forcerun

    @property
    def runs_jobs(self) -> bool:
        """False for a dry run, and for the likes of --summary and --unlock."""
        return self.workflow.executor_plugin is not None and not self.workflow.dryrun

    @property
    def only_touches(self) -> bool:
        return self.workflow.touch

    def user_makes(self, path: str) -> bool:
        """Whether a rule that is not one of ours can make this file."""
        return any(rule.is_producer(path) for rule in self.workflow.rules if not _is_ours(rule))

    def refuse_unfit_flags(self) -> None:
        """Stop at a flag that cannot work here. Call it once the rules and executor are known."""
        workflow = self.workflow
        if workflow.executor_plugin is None:
            return
        if workflow.remote_execution_settings.immediate_submit:
            raise UserError(
                "--immediate-submit cannot work here: a job gets its instructions from the "
                "Snakemake process that planned it, so that process must stay. Leave the flag out."
            )
        if workflow.storage_settings.default_storage_provider:
            raise UserError(
                "--default-storage-provider cannot work here: stored trials are looked up in the "
                "results folder, which must be on a file system that all jobs share."
            )
        if workflow.executor_plugin.name == "slurm" and workflow.executor_settings.array_jobs:
            raise UserError(
                "--slurm-array-jobs cannot work here: each task would check the output of the "
                "first, and could delete a good shard. For fewer jobs, raise shard_seconds."
            )
        grouped = workflow.group_settings.overwrite_groups
        ours = [rule.name for rule in workflow.rules if _is_ours(rule) and rule.name in grouped]
        if ours and workflow.non_local_exec:
            raise UserError(
                f"--groups cannot work for the rule {ours[0]}: a job would start beside the one "
                "that it waits for. For fewer and longer jobs, raise the config key shard_seconds."
            )


def use_our_slurm_executor() -> None:
    """Put it in the plugin's place, so that it serves any profile and takes the same flags."""
    registry = ExecutorPluginRegistry()
    if registry.is_installed("slurm"):
        from schelling_fss.pipeline.slurm import Executor

        registry.get_plugin("slurm").executor = Executor


def _is_ours(rule: Any) -> bool:
    return "-m schelling_fss.pipeline" in (rule.shellcmd or "")
