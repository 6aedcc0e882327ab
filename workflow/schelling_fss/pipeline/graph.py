"""What the rules ask: the inputs and the resources of each job."""

import os
import re
import sys
import time
from collections.abc import Callable, Mapping
from functools import cache, wraps
from logging import Logger
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from snakemake.io import ancient

from schelling_fss.errors import NEEDS_POSIX, UserError
from schelling_fss.fingerprints import code_files
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import costs, ledger, pruning, requests, seal, tasks
from schelling_fss.pipeline.files import write_text
from schelling_fss.pipeline.invocation import Invocation, use_our_slurm_executor
from schelling_fss.pipeline.jobs import Job, Jobs
from schelling_fss.pipeline.ledger import date
from schelling_fss.pipeline.locking import lock_results
from schelling_fss.pipeline.plan import Planner
from schelling_fss.pipeline.shards import Shard, describe
from schelling_fss.pipeline.targets import SHARD, Targets, Wildcards
from schelling_fss.settings.config import load_settings, refuse_borrowed_names

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# Snakemake reruns a job whose input is newer than its output. Each run writes this file as it
# starts, and each job has it among its inputs: as `ancient`, unless the job's outputs are stale.
OUTDATED = tasks.FOLDER / "outdated"
# No such file is ever made. To need it tells Snakemake that a rule cannot make a shard.
NOT_PLANNED = tasks.FOLDER / "no experiment of the config asks for this shard"
JOB_START_SECONDS = 0.7
_READ_BY_SNAKEMAKE = re.compile("[{}<>]")  # it cannot be told of a file with these in its name


def without_traceback(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Let a mistake of the user's end Snakemake with a message, and no traceback."""

    @wraps(function)
    def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Returned:
        try:
            return function(*arguments, **named)
        except UserError as error:
            sys.exit(str(error))

    return guarded


class Graph(Targets):
    """The graph as the process that plans the run sees it."""

    def __init__(
        self, config: Mapping[str, Any], invocation: Invocation, warn: Callable[[str], None]
    ) -> None:
        settings = load_settings(config, invocation.config_files)
        super().__init__(config, settings)
        self.settings, self.folder, self.invocation = settings, Path(settings.results), invocation
        self.begin = cache(self._begin)
        self.to_prune = cache(without_traceback(lambda: pruning.planned(settings, invocation)))
        self.jobs = Jobs(settings, Planner(settings, warn), invocation.user_makes)
        self.shards: dict[str, Shard] = {}
        self.due: set[str] = set()  # the shards that a table which is not current waits for
        tasks.open_folder()
        write_text(OUTDATED, f"{time.time_ns()}\n")

    def _begin(self) -> None:
        """What must be done before any job is planned, but once Snakemake has read all flags."""
        self.invocation.refuse_unfit_flags()
        if not self.invocation.names_targets:
            refuse_borrowed_names(self.invocation.given_config)
        if self.invocation.runs_jobs:
            lock_results(self.folder)

    @without_traceback
    def _inputs(self, output: str, listed: list[str] | None = None) -> list[str]:
        """Plan the job that makes this output, and return its inputs."""
        self.begin()
        if output.startswith("shards/"):
            return self._shard_inputs(output)
        job = self.jobs.making(output)
        if listed is not None and set(listed) != job.needs.keys():
            raise UserError(
                f"The rule for {output} reads {', '.join(listed)}, but by its study.yaml it needs "
                f"{', '.join(job.needs)}. Make the two agree; the rule is under workflow/rules/."
            )
        current, changes = self.jobs.is_current(job), tuple(self.jobs.changes(job))
        if current and Path(output).parent.name == "fits" and self.invocation.forces_rule("fit"):
            changes = ("nothing, but --forcerun names fit",)  # it stands for each fit_… too
        needs = self._hand_over(output, job, current)
        self._note(output, job.seconds, not current, changes)

        data = [name for name in job.data if not _READ_BY_SNAKEMAKE.search(name)]
        inputs = [*self.paths(*needs), *data]
        if current and not job.follows_user:  # a merely touched or copied input is no news
            made = min(map(date, self.paths(*job.outputs)))
            inputs = [ancient(path) if date(path) > made else path for path in inputs]
        return [*inputs, self._outdated(job) if changes else ancient(str(OUTDATED))]

    def _hand_over(self, output: str, job: Job, current: bool) -> list[str]:
        """Write the job's instructions, and return the results that it waits for."""
        spec = job.spec
        needs = [need for need in job.needs if not Path(need).is_absolute()]  # the rest is data
        if job.module == "aggregating":
            plan = self.jobs.plan(Path(output).stem)
            self.shards |= plan.shards
            self.due |= set() if current else plan.shards.keys()
            needs, spec = sorted(plan.shards), spec | {"selection": plan.selection}
        task = tasks.task(job.module, self.folder, spec, job.sources)
        task |= {"made_from": job.made_from, "outputs": list(job.outputs), "needs": job.needs}
        tasks.hand_over(self.folder / output, task)
        return needs

    def _note(self, output: str, seconds: float, due: bool, changes: tuple[str, ...] = ()) -> None:
        path = self.path(output)
        if due and self.invocation.only_touches:
            raise UserError(
                f"--touch cannot make {path} current: that depends on what a file was made from, "
                "and not on its date. Leave the flag out to build it."
            )
        is_shard = output.startswith("shards/")
        ledger.JOBS[path] = ledger.Entry(seconds, due, is_shard, changes, date(path))

    def _outdated(self, job: Job) -> str:
        dates = {path: date(path) for path in self.paths(*job.outputs) if date(path)}
        if min(dates.values()) >= date(str(OUTDATED)):
            raise UserError(
                f"{next(iter(dates))} is out of date, but is dated in the future, so Snakemake "
                "would keep it. Delete it, and run the same command again."
            )
        return str(OUTDATED)

    def _shard_inputs(self, path: str) -> list[str]:
        """Plan the job of a shard, and return its inputs.

        Only a second pass has any, and their dates say nothing: a shard cannot be stale.
        """
        shard = self._shard(path)
        if shard is None:
            return [str(NOT_PLANNED)]
        model = seal.MODULES[seal.model_of(shard.recipe["largest"])]
        spec = self.jobs.planner.instructions(shard)
        task = tasks.task("simulating", self.folder, spec, code_files("pipeline.simulating", model))
        tasks.hand_over(self.folder / Path(path).parent, task)
        due = path in self.due and not (self.folder / path).exists()
        self._note(path, shard.seconds + JOB_START_SECONDS, due)
        first_pass = sorted(shard.recipe["after"])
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

    def _megabytes(self, output: str, threads: int, attempt: int) -> int:
        if not output.startswith("shards/"):
            return attempt * self._job_megabytes(output)
        shard = self._shard(output)
        return attempt * requests.shard_megabytes(shard, threads) if shard else 1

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

    def _minutes(self, output: str, threads: int, attempt: int) -> int:
        if not output.startswith("shards/"):
            return 10 + requests.minutes(self.jobs.making(output).seconds, attempt)
        shard = self._shard(output)
        return requests.shard_minutes(shard, threads, attempt) if shard else 1

    def shard_seconds(self, wildcards: Wildcards) -> float:
        shard = self._shard(SHARD.format(**wildcards))
        return shard.seconds if shard else 0


def where_to_look() -> None:
    """Name the pages that the run has built, unless the launcher does."""
    if tasks.QUIET not in os.environ:
        for page in ledger.pages():
            print(f"Open {page}", file=sys.stderr)


@without_traceback
def load_graph(config: Mapping[str, Any], workflow: Any, logger: Logger) -> Targets:
    """Check the config and plan the run. On a cluster's node, the planning has been done."""
    if sys.platform == "win32":
        raise UserError(NEEDS_POSIX)
    os.environ.update(SCHELLING_FSS_PYTHON=sys.executable, SCHELLING_FSS_PATH=str(PACKAGE.parent))
    invocation = Invocation(workflow)
    if not invocation.plans:
        return Targets(config)
    use_our_slurm_executor()
    logger.addFilter(ledger.explain)
    return Graph(config, invocation, logger.warning)
