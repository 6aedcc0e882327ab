"""The run in hand: what Snakemake says about it, the jobs that it has planned, and its lock.

Snakemake's manual promises none of the names that `Invocation` reads. If a later version drops
one, the run fails before it has changed anything.

Snakemake's own lock belongs to a working folder, and lets runs for different files work side by
side there. So each run also holds a lock on a note in the results. It ends with the run's process.
"""

import atexit
import logging
import os
import socket
import sys
import uuid
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

from schelling_fss.errors import UserError

MOST_CHANGES = 5  # in one reason
MOST_TO_OPEN = 8  # figures and tables that are named at the end of a run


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


@cache
def lock_results(results: Path, alone: bool = False) -> None:
    """Announce this run, and stop if one of another working folder has done so.

    A run that must be `alone`, as it deletes shards, excludes those of its own folder too.
    """
    import fcntl  # Windows lacks it

    own = results.absolute() / f".run-{uuid.uuid4().hex[:12]}"
    process, place = f"process {os.getpid()} on {socket.gethostname()} ", f"in {Path.cwd()}"
    announcement = f"{process}{place}, which is pruning" if alone else process + place
    with suppress(OSError):  # results that are only read, or a file system without locks
        results.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(own, os.O_WRONLY | os.O_CREAT, 0o666)
        atexit.register(own.unlink, missing_ok=True)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        os.write(descriptor, os.fsencode(announcement))
    for note in set(own.parent.glob(".run-*")) - {own}:
        with suppress(OSError), note.open("rb") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                note.unlink()  # its run was killed
            except BlockingIOError:
                other = os.fsdecode(file.read())
                if not other.startswith(process) and (alone or not other.endswith(place)):
                    raise UserError(
                        f"Another run is writing into {results}: {other or 'it has just begun'}. "
                        "Repeat the command when it has ended."
                    ) from None


@dataclass(frozen=True)
class PlannedJob:
    seconds: float  # estimated, on one core
    due: bool  # False if only a flag such as --forceall would run it
    is_shard: bool
    changes: tuple[str, ...] = ()  # what makes its outputs stale
    date: float = 0  # of its first output, when the run was planned


JOBS: dict[str, PlannedJob] = {}  # by the path of the first output


def date(path: str) -> float:
    """When the file was last written; 0 if it is missing."""
    try:
        return Path(path).stat().st_mtime
    except OSError:
        return 0


def undone() -> list[str]:
    """The outputs that were due and have not been written, as after --until."""
    return [path for path, entry in JOBS.items() if entry.due and date(path) == entry.date]


def built_pages() -> list[str]:
    """The current pages that the targets hold; without any, a few figures or tables."""
    stale = undone()
    current = [path for path in JOBS if path not in stale]
    pages = [path for path in current if path.endswith(".html")]
    others = [path for path in current if Path(path).parent.name in ("figures", "tables")]
    return pages or (others if len(others) <= MOST_TO_OPEN else [])


def explain(record: logging.LogRecord) -> bool:
    """A filter for Snakemake's log. It gives what has changed as the reason for a stale job.

    Snakemake itself knows only that the file `outdated` is new.
    """
    outputs, reason = getattr(record, "output", None), str(getattr(record, "reason", "Forced"))
    entry = JOBS.get(outputs[0]) if isinstance(outputs, list) and outputs else None
    if entry and entry.changes and not reason.startswith("Forced"):
        more = len(entry.changes) - MOST_CHANGES
        named = [*entry.changes[:MOST_CHANGES], *([f"and {more} more"] if more > 0 else [])]
        record.reason = f"Changed: {'; '.join(named)}"
    return True
