"""What the rules ask: their paths, and the inputs and the resources of each job.

A cluster's node reads the Snakefile again, to run one job that has been planned already. It gets
`Targets` and no `Graph`, so nothing that it does depends on the config but the results folder.
"""

import math
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from functools import cache, wraps
from logging import Logger
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from snakemake.io import ancient

from schelling_fss.errors import NEEDS_POSIX, UserError
from schelling_fss.files import write_text
from schelling_fss.fingerprints import code_files
from schelling_fss.layout import PACKAGE
from schelling_fss.model.point import IsingPoint, Point, is_ising
from schelling_fss.pipeline import engine_version, pruning, receipts, tasks
from schelling_fss.pipeline.catalogue import catalogue, catalogue_of
from schelling_fss.pipeline.invocation import (
    JOBS,
    Invocation,
    PlannedJob,
    built_pages,
    date,
    explain,
    lock_results,
    use_our_slurm_executor,
)
from schelling_fss.pipeline.jobs import Job, Jobs
from schelling_fss.pipeline.plan import Planner
from schelling_fss.pipeline.shards import Shard, describe
from schelling_fss.sweeps import costs
from schelling_fss.sweeps.config import (
    NAME,
    Settings,
    added_experiments,
    load_settings,
    refuse_borrowed_names,
    results_folder,
)
from schelling_fss.sweeps.experiments import Data, Experiment

Wildcards = Mapping[str, str]
InputFunction = Callable[[Wildcards], list[str]]

SHARD = "shards/{folder}/{batch}/{first}-{last}.parquet"
# The interpreter and the package that read the Snakefile also run its jobs, installed or not.
_PATH = 'PYTHONPATH="$SCHELLING_FSS_PATH${{PYTHONPATH:+:$PYTHONPATH}}"'
_FILES = "--output={output[0]:q} --log={log:q}"
# This text must never change: Snakemake would run every stored shard again.
SIMULATE = (
    f'{_PATH} "$SCHELLING_FSS_PYTHON" -m schelling_fss.pipeline {_FILES} --threads={{threads}}'
)
HEAVY_ROWS = 100_000_000  # trials times resamples; more than this is no work for a login node
HEAVY_SECONDS = 10
BEFORE_ANY_SHARD = 10**9  # the priority of a shard is its seconds

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# Snakemake reruns a job whose input is newer than its output. Each run writes this file as it
# starts, and each job has it among its inputs: as `ancient`, unless the job's outputs are stale.
OUTDATED = tasks.FOLDER / "outdated"
# No such file is ever made. To need it tells Snakemake that a rule cannot make a shard.
NOT_PLANNED = tasks.FOLDER / "no experiment of the config asks for this shard"
JOB_START_SECONDS = 0.7
_READ_BY_SNAKEMAKE = re.compile("[{}<>]")  # it cannot be told of a file with these in its name

SLOWER_NODE = 4  # time limits allow for a node this much slower than the cost model's machine
LAST_ATTEMPT = 3  # profiles/slurm allows two retries
MOST_MINUTES = 24 * 60  # of a retry, unless the estimate is more: partitions often end there
BYTES_PER_REPLICATE = 64  # for each point: its moments, and the arrays that a fit derives from them
GZIP_RATIO = 8  # typical of a table with a row for each step
DATA_BYTES_IN_MEMORY = 25  # for each byte of a user's file


def call(function: str, files: str = _FILES) -> str:
    """The command of a job that calls this module:function of the package."""
    python = '"${{SCHELLING_FSS_PYTHON:-python}}"'
    return f"{_PATH} {python} -m schelling_fss.pipeline {function} {files}"


class Targets:
    def __init__(self, config: Mapping[str, Any], settings: Settings | None = None) -> None:
        self.results, self.added = results_folder(config), added_experiments(config)
        self._settings = settings
        self.catalogue = catalogue_of(settings.vary, settings.skipped) if settings else catalogue()

    def path(self, relative: str) -> str:
        return Path(self.results, relative).as_posix()

    def paths(self, *relative: str) -> list[str]:
        return [self.path(path) for path in relative]

    def files(self, part: str, *kinds: str) -> list[str]:
        """All outputs of these kinds in a part of the catalogue."""
        studies = self.catalogue.studies.get(part, [])
        products = [item for study in studies for item in study.products if item.kind in kinds]
        return self.paths(*(path for product in products for path in product.outputs))

    def study_pages(self) -> list[str]:
        return self.paths(*(f"studies/{name}.html" for name in self.added))

    def experiments(self, heavy: bool | None = None, simulated: bool = False) -> str:
        """A wildcard's pattern: all experiments, or the heavy or the light ones."""
        if not self._settings:
            return NAME
        names = self._settings.sweeps if simulated else self._settings.experiments
        return _any_of(name for name in names if heavy in (None, self._is_heavy(name)))

    def fits(self, heavy: bool) -> str:
        """A wildcard's pattern: the heavy or the light fits of the catalogue."""
        if not self._settings:
            return NAME
        fits = catalogue().products("fits")
        return _any_of(fit.name for fit in fits if heavy != self.is_light(fit.name))

    def is_light(self, fit: str) -> bool:
        """Whether a fit is quick enough for a cluster's submitting node."""
        found = (item for item in catalogue().products("fits") if item.name == fit)
        return self._settings is None or not any(
            item.seconds > HEAVY_SECONDS or any(map(self._is_heavy, item.experiments))
            for item in found
        )

    def _is_heavy(self, name: str) -> bool:
        assert self._settings
        sweep = self._settings.sweeps.get(name)
        if sweep is None:
            return False
        replicates = max(sweep.row_count, 20 * sweep.point_count) * self._settings.resamples
        return replicates > HEAVY_ROWS or sweep.row_count > HEAVY_ROWS / 100

    def reads(self, *needs: str, to_make: str) -> InputFunction:
        """A rule's inputs: these files, and a marker that is newer than a stale output."""
        return lambda wildcards: self._inputs(
            to_make.format(**wildcards), [need.format(**wildcards) for need in needs]
        )

    def declared_inputs(self, output: str) -> InputFunction:
        """Like `reads`, with the inputs that the studies' study.yaml files declare."""
        return lambda wildcards: self._inputs(output.format(**wildcards))

    def first_pass(self, wildcards: Wildcards) -> list[str]:
        """The shards that place the window of a second pass. Other shards have no input."""
        return self._inputs(SHARD.format(**wildcards))

    def shards_of_experiment(self, wildcards: Wildcards) -> list[str]:
        """The shards, stored or to be simulated, that hold each of an experiment's trials once."""
        return self._inputs(f"trials/{wildcards['experiment']}.parquet")

    def trials_or_data(self, wildcards: Wildcards) -> list[str]:
        """An experiment's table of trials, or the files under its key `data`."""
        return self._inputs(f"fits/studies/{wildcards['experiment']}.json")

    def requests(self, output: str) -> dict[str, Callable[..., int]]:
        """The memory and time that the job asks a cluster for."""
        return {
            "mem_mb": lambda wildcards, threads, attempt: self._megabytes(
                output.format(**wildcards), threads, attempt
            ),
            "runtime": lambda wildcards, threads, attempt: self._minutes(
                output.format(**wildcards), threads, attempt
            ),
        }

    def whole_shard_seconds(self, wildcards: Wildcards) -> int:
        return math.ceil(self.shard_seconds(wildcards))

    def shard_seconds(self, wildcards: Wildcards) -> float:
        return 1

    def _inputs(self, output: str, listed: list[str] | None = None) -> list[str]:
        return []

    def _megabytes(self, output: str, threads: int, attempt: int) -> int:
        return 1

    def _minutes(self, output: str, threads: int, attempt: int) -> int:
        return 1


def named(kind: str) -> str:
    """A wildcard's pattern for the figures or the tables."""
    return _any_of(product.name for product in catalogue().products(kind))


def caption(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().making(pattern.format(**wildcards)).caption


def function(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().making(pattern.format(**wildcards)).call


def section(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().study_of(pattern.format(**wildcards)).title


def priority(pattern: str) -> Callable[[Wildcards], int]:
    """A study that needs no trials goes first. It keeps a core busy while the engine compiles."""

    def of_job(wildcards: Wildcards) -> int:
        study = catalogue().study_of(pattern.format(**wildcards))
        return 0 if any(product.experiments for product in study.products) else BEFORE_ANY_SHARD

    return of_job


def _any_of(names: Iterable[str]) -> str:
    return "|".join(names) or "(?!)"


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
        if self.settings.vary and _holds_papers_report(self.folder):
            raise UserError(
                f"{self.folder} holds the report on the paper itself, which a run with vary would "
                "replace. Name another folder with the key results, or delete that report.html."
            )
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
            if not current:
                self.due.update(plan.shards)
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
        JOBS[path] = PlannedJob(seconds, due, is_shard, changes, date(path))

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
        code = code_files("pipeline.simulating")
        code |= engine_version.code_of(engine_version.part_of(shard.header["largest"]))
        task = tasks.task("simulating", self.folder, self.jobs.planner.instructions(shard), code)
        tasks.hand_over(self.folder / Path(path).parent, task)
        due = path in self.due and not (self.folder / path).exists()
        self._note(path, shard.seconds + JOB_START_SECONDS, due)
        first_pass = sorted(shard.header["after"])
        if due:
            self.due.update(first_pass)
        return [ancient(need) for need in self.paths(*first_pass)]

    def _shard(self, path: str) -> Shard | None:
        """A shard that is planned, or one that is stored and that this engine would repeat."""
        name = path.split("/")[1]
        if path not in self.shards and name in self.settings.sweeps:
            self.shards |= self.jobs.plan(name).shards
            if path not in self.shards:
                self.shards |= self.jobs.planner.plan(name).shards
        if path not in self.shards and (self.folder / path).exists():
            stored = describe(self.folder, path)
            version = engine_version.of_outcome(stored.header["largest"])
            if stored.can_be_rebuilt and stored.header["code"] == version:
                self.shards[path] = stored
        return self.shards.get(path)

    def _megabytes(self, output: str, threads: int, attempt: int) -> int:
        if not output.startswith("shards/"):
            return attempt * self._job_megabytes(output)
        shard = self._shard(output)
        return attempt * shard_megabytes(shard, threads) if shard else 1

    def _job_megabytes(self, output: str) -> int:
        """A job holds the tables of trials that it reads or writes."""
        job = self.jobs.making(output)
        tables = (path for path in (*job.outputs, *job.needs) if path.startswith("trials/"))
        names = {Path(path).stem for path in tables}
        if output.startswith("fits/studies/"):
            names.add(Path(output).stem)
        experiments = (self.settings.experiments[name] for name in names)
        held = (table_megabytes(each, self.settings.resamples) for each in experiments)
        return costs.BASE_MEMORY_MB + sum(request - costs.BASE_MEMORY_MB for request in held)

    def _minutes(self, output: str, threads: int, attempt: int) -> int:
        if not output.startswith("shards/"):
            return 10 + _time_limit(self.jobs.making(output).seconds, attempt)
        shard = self._shard(output)
        return shard_minutes(shard, threads, attempt) if shard else 1

    def shard_seconds(self, wildcards: Wildcards) -> float:
        shard = self._shard(SHARD.format(**wildcards))
        return shard.seconds if shard else 0


def _holds_papers_report(results: Path) -> bool:
    receipt = receipts.read(results, "report.html")
    settings = receipt.get("made_from", {}).get("setting", {}) if receipt else {}
    return (results / "report.html").exists() and "vary" not in settings


def where_to_look() -> None:
    """Name the pages that the run has built, unless the launcher does."""
    if tasks.QUIET not in os.environ:
        for page in built_pages():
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
    logger.addFilter(explain)
    return Graph(config, invocation, logger.warning)


def _time_limit(seconds: float, attempt: int) -> int:
    return 3 ** (attempt - 1) * (3 + math.ceil(SLOWER_NODE * seconds / 60))


def shard_minutes(shard: Shard, threads: int, attempt: int) -> int:
    """No estimate foresees every trial that never rests, so the last try has time for them all."""
    rows = len(shard.header["members"]) * len(shard.trials)
    busy = min(threads, rows)
    expected = _time_limit(shard.seconds / busy, attempt)
    if attempt < LAST_ATTEMPT:
        return expected
    longest = _time_limit(rows * costs.longest_trial_seconds(_largest(shard)) / busy, 1)
    return max(expected, min(longest, MOST_MINUTES))


def shard_megabytes(shard: Shard, threads: int) -> int:
    rows = len(shard.header["members"]) * len(shard.trials)
    return costs.memory_mb(_largest(shard), threads, shard.header["extras"], rows)


def _largest(shard: Shard) -> Point | IsingPoint:
    values: dict[str, Any] = shard.header["largest"]
    return IsingPoint(**values) if is_ising(values) else Point(**values)


def table_megabytes(experiment: Experiment | Data, resamples: int) -> int:
    """For a job that holds all trials of an experiment, and the replicates of all its points."""
    if isinstance(experiment, Data):
        size = sum(map(_unpacked_bytes, experiment.data))
        return costs.BASE_MEMORY_MB + math.ceil(DATA_BYTES_IN_MEMORY * size / 1e6)
    largest = experiment.point(next(experiment.combinations(sizes=experiment.sizes[-1:])))
    rows = costs.memory_mb(largest, 0, experiment.extras, 2 * experiment.row_count)
    return rows + math.ceil(BYTES_PER_REPLICATE * 2 * resamples * experiment.point_count / 1e6)


def _unpacked_bytes(name: str) -> int:
    """0 for a file that a rule has yet to make."""
    size = Path(name).stat().st_size if Path(name).exists() else 0
    return size * (GZIP_RATIO if name.endswith(".gz") else 1)
