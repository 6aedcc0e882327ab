"""The job that runs one shard."""

import logging
import math
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyarrow as pa

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import digest
from schelling_fss.model.point import IsingPoint, Point
from schelling_fss.model.threads import blocks, in_threads
from schelling_fss.pipeline import store
from schelling_fss.pipeline.centres import measured_centres
from schelling_fss.pipeline.costs import trial_seconds
from schelling_fss.pipeline.plan import Plan, point_seed
from schelling_fss.settings.experiments import Experiment, Schelling, parse_experiment

TASK_SECONDS = 0.2
PROGRESS_SECONDS = 20
log = logging.getLogger(__name__)


def run(spec: dict[str, Any], inputs: list[Path], outputs: list[Path], threads: int) -> None:
    """Run the trials that the output's name gives, of the batch whose recipe is `spec`."""
    (path,) = outputs
    first, last = map(int, path.stem.split("-"))
    experiment = parse_experiment(spec["experiment"])
    plan = Plan(experiment, spec["seed"], spec["source"])
    if plan.code != spec["code"]:
        raise UserError("The engine was edited while the workflow ran. Run the command again.")
    points = _points(experiment, spec["source"], inputs)[slice(*spec["points"])]
    common = isinstance(experiment, Schelling) and experiment.common_seed
    measure = _measurement(experiment)
    measure(points[0], 0, range(0))  # compile now, so that the clock times the trials alone

    def work(task: tuple[Point | IsingPoint, range]) -> pa.RecordBatch:
        point, trials = task
        constants = point.identity() | {"seed": point_seed(spec["seed"], point, common)}
        columns: dict[str, Any] = {name: [value] * len(trials) for name, value in constants.items()}
        columns |= measure(point, constants["seed"], trials)
        if "lattice" in columns:
            columns["lattice"] = [lattice.ravel() for lattice in columns["lattice"]]
        return pa.record_batch(columns, schema=store.schema(columns))

    tasks = [
        (point, block)
        for point in points
        for block in blocks(
            range(first, last + 1), math.ceil(TASK_SECONDS / trial_seconds(point, plan.record))
        )
    ]
    started, reported, parts = time.process_time(), time.monotonic(), []
    for part in in_threads(work, tasks, threads):
        parts.append(part)
        if time.monotonic() - reported > PROGRESS_SECONDS:
            reported = time.monotonic()
            log.warning("%s: %d%% of the trials done", path, 100 * len(parts) // len(tasks))
    seconds = time.process_time() - started
    header = {"batch": digest(spec), "trials": [first, last], "cpu_seconds": seconds, **spec}
    table = pa.Table.from_batches(parts)
    store.write(path, table, header)
    log.info("%d trials in %.2f CPU seconds", len(table), seconds)


def _points(experiment: Experiment, source: str | None, inputs: list[Path]) -> list[Any]:
    if not (source and isinstance(experiment, Schelling)):
        return experiment.points()
    ensembles, header = store.read(inputs[0])
    if header.get("source_key") != source:
        raise store.unusable(inputs[0], "comes from other settings")
    return experiment.points(measured_centres(ensembles, experiment.edge))


def _measurement(experiment: Experiment) -> Callable[[Any, int, range], dict[str, Any]]:
    if isinstance(experiment, Schelling):
        from schelling_fss.model.recording import record_trials

        records = [experiment.record] * (experiment.record != "outcome")
        return lambda point, seed, trials: record_trials(
            point, seed, trials, records if trials else []
        )

    from schelling_fss.model.ising import record_trials as record_spins

    return lambda point, seed, trials: record_spins(point, seed, trials)
