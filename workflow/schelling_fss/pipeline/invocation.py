"""What the pipeline asks Snakemake about the run in hand.

Snakemake's manual promises none of these names, so all are read here. If a later version drops
one, its fallback gives the behaviour of a plain run.
"""

import os
import sys
from operator import attrgetter
from pathlib import Path
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.pipeline import tasks

_WAS_PLANNED = tasks.VARIABLE in os.environ  # by the process that started this one


class Invocation:
    def __init__(self, workflow: Any) -> None:
        self.workflow = workflow

    def _get(self, name: str, fallback: Any) -> Any:
        try:
            return attrgetter(name)(self.workflow)
        except AttributeError:
            return fallback

    @property
    def plans(self) -> bool:
        """False where the Snakefile is read again for one job: on a node, or for a `run:` rule."""
        return bool(self._get("is_main_process", not _WAS_PLANNED))

    @property
    def config_files(self) -> list[Path]:
        return [Path(file) for file in self._get("configfiles", ())]

    @property
    def named_config_files(self) -> list[Path]:
        """The files named after --configfile."""
        return [Path(file) for file in self._get("overwrite_configfiles", ())]

    @property
    def typed_config(self) -> dict[str, Any]:
        """The keys after --config."""
        return dict(self._get("config_settings.config", {}))

    @property
    def drops_config_files(self) -> bool:
        """Whether --configfile is given twice: Snakemake then heeds only the last."""
        return sum(argument.startswith("--configfile") for argument in sys.argv) > 1

    @property
    def is_forced(self) -> bool:
        return bool(self._get("dag_settings.forcetargets", False))

    def forces_rule(self, name: str) -> bool:
        return name in self._get("dag_settings.forcerun", ())

    @property
    def is_dry(self) -> bool:
        return bool(self._get("dryrun", False))

    @property
    def only_touches(self) -> bool:
        return bool(self._get("touch", False))

    def user_makes(self, path: str) -> bool:
        """Whether a rule that is not one of ours can make this file."""
        return any(rule.is_producer(path) for rule in self._rules() if not _is_ours(rule))

    def _rules(self) -> list[Any]:
        rules = self._get("rules", ())
        return [
            rule for rule in rules if hasattr(rule, "is_producer") and hasattr(rule, "shellcmd")
        ]

    def refuse_unfit_flags(self) -> None:
        """Stop at a flag that cannot work here. Call it once the rules and executor are known."""
        if self._get("remote_execution_settings.immediate_submit", False):
            raise UserError(
                "--immediate-submit cannot work here: a job gets its instructions from the "
                "Snakemake process that planned it, so that process must stay. Leave the flag out."
            )
        if self._get("storage_settings.default_storage_provider", None):
            raise UserError(
                "--default-storage-provider cannot work here: stored trials are looked up in the "
                "results folder, which must be on a file system that all jobs share."
            )
        grouped = self._get("group_settings.overwrite_groups", {})
        ours = [rule.name for rule in self._rules() if _is_ours(rule) and rule.name in grouped]
        if ours and self._get("non_local_exec", False):
            raise UserError(
                f"--groups cannot work for the rule {ours[0]}: a job would start beside the one "
                "that it waits for. For fewer and longer jobs, raise the config key shard_seconds."
            )


def _is_ours(rule: Any) -> bool:
    return "-m schelling_fss.pipeline" in (rule.shellcmd or "")
