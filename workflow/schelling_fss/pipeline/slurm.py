"""Snakemake's SLURM executor, changed so that a run learns how each of its jobs has ended.

The plugin, at version 2.8, waits for ever on a job that `sacct` calls "CANCELLED by 0", on one
that `squeue` has forgotten, on one that can never start, and on all jobs once a query has failed.
It also counts the cluster's limit on submitted jobs as a failure of the job.
"""

import getpass
import re
import shlex
import subprocess
from collections import deque
from collections.abc import AsyncIterator, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import snakemake_executor_plugin_slurm as plugin
from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo

LONGEST_PAUSE_SECONDS = 30  # between two looks at the queue
FAILURES = {  # SLURM's final states, besides COMPLETED
    "BOOT_FAIL": "lost its node",
    "CANCELLED": "was cancelled",
    "DEADLINE": "missed its deadline",
    "FAILED": "failed",
    "NODE_FAIL": "lost its node",
    "OUT_OF_MEMORY": "needed more than its {mem_mb} MB of memory",
    "PREEMPTED": "was preempted",
    "TIMEOUT": "ran over its time limit of {runtime} min",
}
# Where cgroups do not enforce the memory, only the job's log says why it was killed.
_OVER_MEMORY = re.compile("exceeded (job |step )?memory limit|oom.kill", re.IGNORECASE)
_NEVER_STARTS = re.compile("PartitionTimeLimit|PartitionConfig|PerJob|MaxMemPerLimit")
_SUBMIT_LIMIT = re.compile(r"\w*Submit\w*Limit")


class QueueEntry(NamedTuple):
    state: str
    reason: str  # why it is pending

    @property
    def has_ended(self) -> bool:
        return self.state == "COMPLETED" or self.state in FAILURES


class Executor(plugin.Executor):
    next_seconds_between_status_checks: float

    def __init__(self, workflow: Any, logger: Any) -> None:
        self.over_limit: deque[Any] = deque()  # the jobs that wait for room in the queue
        self.warn_once = cache(logger.warning)
        super().__init__(workflow, logger)  # it starts the thread that checks the jobs

    def __post_init__(self) -> None:
        self.executor_settings.status_command = None  # or the plugin advises on one that is unused
        super().__post_init__()

    def get_account_arg(self, job: Any) -> Iterator[str]:
        """Leave it to SLURM to check the account, and to take the user's default."""
        account = job.resources.get("slurm_account")
        yield f" -A {shlex.quote(str(account))}" if account else ""

    def get_job_exec_suffix(self, job: Any) -> str:
        return f"touch {shlex.quote(str(self._mark_of_success(job)))}"

    def _mark_of_success(self, job: Any) -> Path:
        """A file that tells how a job ended, once `squeue` has forgotten it."""
        return Path(self.tmpdir, f"{job.jobid}.{job.attempt}.succeeded")

    def report_job_error(self, job_info: SubmittedJobInfo, msg: str = "", **details: Any) -> None:
        """A job that finds the user's share of the queue full is submitted later."""
        if _SUBMIT_LIMIT.search(msg) and self._user_has_jobs():
            self.over_limit.append(job_info.job)
            self.warn_once("SLURM's limit on submitted jobs is reached. The rest wait their turn.")
        else:
            cause = " ".join(msg.partition("sbatch call:")[0].split())
            super().report_job_error(job_info, f"{cause}\n", **details)

    async def check_active_jobs(
        self, active_jobs: list[SubmittedJobInfo]
    ) -> AsyncIterator[SubmittedJobInfo]:
        """Report each job that has ended, and yield the others."""
        queue = self._queue() if active_jobs or self.over_limit else {}
        unfinished = active_jobs  # while the controller does not answer
        if queue is not None:
            unfinished = [job for job in active_jobs if not self._reported(job, queue)]
            self._submit_over_limit()
        pause = self.workflow.remote_execution_settings.seconds_between_status_checks
        if active_jobs and len(unfinished) == len(active_jobs):
            pause = max(
                pause, min(self.next_seconds_between_status_checks + 5, LONGEST_PAUSE_SECONDS)
            )
        self.next_seconds_between_status_checks = pause
        for job in unfinished:
            yield job

    def _queue(self) -> dict[str, QueueEntry] | None:
        """The user's jobs by their id. Those that have ended stay listed for SLURM's MinJobAge."""
        options = ["--noheader", "--states=all", "--format=%i|%T|%r", f"--user={getpass.getuser()}"]
        answer = self._ask("squeue", *options)
        if answer is None:
            self.logger.warning("SLURM does not answer. The jobs go on, and it is asked again.")
            return None
        rows = (line.split("|", 2) for line in answer.splitlines() if "|" in line)
        return {number: QueueEntry(state, reason) for number, state, reason in rows}

    def _reported(self, job: SubmittedJobInfo, queue: dict[str, QueueEntry]) -> bool:
        """Tell Snakemake if this job has ended or can never start, and return whether it has."""
        number, log = job.external_jobid, job.aux["slurm_logfile"]
        entry = queue.get(number) or QueueEntry(self._final_state(job), "")
        if entry.state == "COMPLETED":
            self.report_job_success(job)
            if not self.executor_settings.keep_successful_logs:
                log.unlink(missing_ok=True)
            return True
        requests = {name: job.job.resources.get(name) for name in ("mem_mb", "runtime")}
        if entry.has_ended:
            lacked_memory = log.is_file() and _OVER_MEMORY.search(log.read_text("utf-8", "replace"))
            cause = FAILURES["OUT_OF_MEMORY" if lacked_memory else entry.state].format(**requests)
        elif entry.state == "PENDING" and _NEVER_STARTS.search(entry.reason):
            self._ask("scancel", number)
            cause = "asks for {runtime} min and {mem_mb} MB, and can never start".format(**requests)
            cause += f" ({entry.reason}). Name another slurm_partition, or lower shard_seconds"
        else:
            return False
        logs = [str(log)] if cause == FAILURES["FAILED"] else []  # it may say more
        self.report_job_error(job, f"SLURM job {number} {cause}.", aux_logs=logs)
        return True

    def _final_state(self, job: SubmittedJobInfo) -> str:
        """Of a job that has left the queue. Without accounting, only success is known by name."""
        if self._mark_of_success(job.job).exists():
            return "COMPLETED"
        options = ["--noheader", "--allocations", "--parsable2", "--format=State"]
        words = (self._ask("sacct", *options, f"--jobs={job.external_jobid}") or "").split()
        return words[0] if words and QueueEntry(words[0], "").has_ended else "FAILED"

    def _user_has_jobs(self) -> bool:
        return not all(entry.has_ended for entry in (self._queue() or {}).values())

    def _submit_over_limit(self) -> None:
        """Submit the waiting jobs, until one is turned away again or the run ends."""
        while self.over_limit and self.wait:
            job = self.over_limit.popleft()
            self.run_job(job)
            if job in self.over_limit:
                break

    def _ask(self, program: str, *options: str) -> str | None:
        """What one of SLURM's programs prints; None if it fails."""
        if self._submitted_job_clusters:
            options = (f"--clusters={','.join(self._submitted_job_clusters)}", *options)
        try:
            return subprocess.check_output(
                [program, *options], text=True, stderr=subprocess.DEVNULL, timeout=60
            )
        except (OSError, subprocess.SubprocessError):
            return None

    def cancel(self) -> None:
        """Cancel by name: at once, and again for the jobs that were on their way to the queue."""
        ours = f"--name={self.run_uuid}", f"--user={getpass.getuser()}"
        self._ask("scancel", *ours)
        self.shutdown()
        self._ask("scancel", *ours)
