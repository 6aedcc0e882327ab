"""What the rules ask: the inputs and the resources of each job."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from snakemake.io import ancient

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import code_files
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import costs, ledger, requests, seal, tasks
from schelling_fss.pipeline.files import write_text
from schelling_fss.pipeline.jobs import Job, Jobs
from schelling_fss.pipeline.plan import Planner
from schelling_fss.pipeline.shards import Shard, describe
from schelling_fss.pipeline.targets import SHARD, Targets, Wildcards
from schelling_fss.settings.config import load_settings, results_folder
from schelling_fss.settings.schelling import Schelling

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# Snakemake reruns a job whose input is newer than its output. Each run writes this file as it
# starts, and each job has it among its inputs: as `ancient`, unless the job's outputs are stale.
OUTDATED = tasks.FOLDER / "outdated"
JOB_START_SECONDS = 0.7


def plainly(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let a mistake of the user's end Snakemake with a message, and no traceback."""

    @wraps(function)
    def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        try:
            return function(*arguments, **named)
        except UserError as error:
            sys.exit(str(error))

    return guarded


class Graph(Targets):
    """The graph as the process that plans the run sees it."""

    def __init__(
        self, config: Mapping[str, Any], files: Iterable[str], warn: Callable[[str], None]
    ) -> None:
        settings = load_settings(config, files)
        super().__init__(settings.results, settings)
        self.settings, self.folder = settings, Path(settings.results)
        self.jobs = Jobs(settings, Planner(settings, warn))
        self.shards: dict[str, Shard] = {}
        self.due: set[str] = set()  # the shards that a table which is not current waits for
        for name in settings.own:
            if isinstance(experiment := settings.experiments[name], Schelling):
                for warning in dict.fromkeys(experiment.near_ties()):
                    warn(f"Warning: experiments.{name}: {warning}")
        tasks.open_folder()
        write_text(OUTDATED, f"{time.time_ns()}\n")

    def inputs(self, pattern: str) -> Callable[[Wildcards], list[str]]:
        find = self._shard_inputs if pattern == SHARD else self._job_inputs
        return plainly(lambda wildcards: find(pattern.format(**wildcards)))

    def _job_inputs(self, output: str) -> list[str]:
        job = self.jobs.making(output)
        current, spec = self.jobs.is_current(job), job.spec
        if job.module == "aggregating":
            plan = self.jobs.plan(Path(output).stem)
            self.shards |= plan.shards
            self.due |= set() if current else plan.shards.keys()
            needs, spec = sorted(plan.shards), spec | {"selection": plan.selection}
        else:
            needs = list(job.needs)
        keys = {need: self.jobs.making(need).key for need in job.needs}
        task = tasks.task(job.module, self.folder, spec, job.sources)
        task |= {"key": job.key, "outputs": list(job.outputs), "needs": keys}
        tasks.hand_over(self.folder / output, task)
        ledger.JOBS[self.path(output)] = ledger.Entry(job.seconds, not current, is_shard=False)
        if current:
            return [*self._undated(needs, job), ancient(str(OUTDATED))]
        return [*self.paths(*needs), self._verdict(job)]

    def _undated(self, needs: list[str], job: Job) -> list[str]:
        """The inputs of a current job. Those that were merely touched or copied are no news."""
        made = min(_date(self.path(output)) for output in job.outputs)
        return [ancient(path) if _date(path) > made else path for path in self.paths(*needs)]

    def _verdict(self, job: Job) -> str:
        stale = self.jobs.stale(job)
        if not stale:
            return ancient(str(OUTDATED))
        if min(filter(None, map(_date, self.paths(*job.outputs)))) >= _date(str(OUTDATED)):
            raise UserError(
                f"{self.path(stale[0])} is out of date, but is dated in the future, so Snakemake "
                "would keep it. Delete it, and run the same command again."
            )
        return str(OUTDATED)

    def _shard_inputs(self, path: str) -> list[str]:
        """Only a second pass has any, and their dates say nothing: a shard cannot be stale."""
        shard = self._shard(path)
        if shard is None:
            return []
        model = seal.MODULES[seal.model_of(shard.recipe["largest"])]
        task = tasks.task(
            "simulating", self.folder, shard.recipe, code_files("pipeline.simulating", model)
        )
        tasks.hand_over(self.folder / Path(path).parent, task)
        due = path in self.due and not (self.folder / path).exists()
        ledger.JOBS[self.path(path)] = ledger.Entry(shard.seconds + JOB_START_SECONDS, due, True)
        first_pass = sorted(shard.recipe["after"])
        if not all(self._shard(need) or (self.folder / need).exists() for need in first_pass):
            return []
        if due:
            self.due.update(first_pass)
        return [ancient(need) for need in self.paths(*first_pass)]

    def _shard(self, path: str) -> Shard | None:
        """A shard that is planned, or one that is stored and that this engine would repeat."""
        name = path.split("/")[1]
        if path not in self.shards and name in self.settings.sweeps:
            self.shards |= self.jobs.plan(name).shards
            self.shards |= {} if path in self.shards else self.jobs.planner.plan(name).shards
        if path not in self.shards and (self.folder / path).exists():
            stored = describe(self.folder, path)
            if stored.can_be_rebuilt and stored.recipe["code"] == seal.engine(
                stored.recipe["largest"]
            ):
                self.shards[path] = stored
        return self.shards.get(path)

    def megabytes(self, pattern: str) -> Callable[..., int]:
        def request(wildcards: Wildcards, threads: int, attempt: int) -> int:
            output = pattern.format(**wildcards)
            if pattern != SHARD:
                return attempt * self._job_megabytes(output)
            shard = self._shard(output)
            return attempt * requests.shard_megabytes(shard, threads) if shard else 1

        return request

    def _job_megabytes(self, output: str) -> int:
        """A job holds the tables of trials that it reads or writes."""
        job = self.jobs.making(output)
        tables = (path for path in (*job.outputs, *job.needs) if path.startswith("trials/"))
        names = {Path(path).stem for path in tables}
        if output.startswith("fits/studies/"):
            names.add(Path(output).stem)
        experiments = (self.settings.experiments[name] for name in names)
        held = (requests.table_megabytes(each, self.settings.resamples) for each in experiments)
        return costs.BASE_MEMORY_MB + sum(request - costs.BASE_MEMORY_MB for request in held)

    def minutes(self, pattern: str) -> Callable[..., int]:
        def request(wildcards: Wildcards, threads: int, attempt: int) -> int:
            output = pattern.format(**wildcards)
            if pattern != SHARD:
                return 10 + requests.minutes(self.jobs.making(output).seconds, attempt)
            shard = self._shard(output)
            return requests.shard_minutes(shard, threads, attempt) if shard else 1

        return request

    def shard_seconds(self, wildcards: Wildcards) -> int:
        shard = self._shard(SHARD.format(**wildcards))
        return max(1, round(shard.seconds)) if shard else 0


def _date(path: str) -> float:
    try:
        return Path(path).stat().st_mtime
    except OSError:
        return 0


def where_to_look() -> None:
    """Name the pages that the run has built, unless the launcher does."""
    if tasks.QUIET not in os.environ:
        for page in ledger.pages():
            print(f"Open {page}", file=sys.stderr)


@plainly
def load_graph(config: Mapping[str, Any], workflow: Any, warn: Callable[[str], None]) -> Targets:
    """Check the config and plan the run. On a cluster's node, the planning has been done."""
    os.environ.update(SCHELLING_FSS_PYTHON=sys.executable, SCHELLING_FSS_PATH=str(PACKAGE.parent))
    if workflow.is_main_process:
        return Graph(config, workflow.configfiles, warn)
    return Targets(results_folder(config))
