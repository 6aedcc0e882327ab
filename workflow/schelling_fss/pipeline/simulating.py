"""The job that runs one shard."""

import logging
import math
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow as pa

from schelling_fss.errors import UserError
from schelling_fss.model.point import Identity, IsingPoint, Point, is_ising
from schelling_fss.model.threads import blocks, in_threads
from schelling_fss.pipeline import store, tasks
from schelling_fss.pipeline.gathering import checksums, measured_centres, read_shard
from schelling_fss.pipeline.shards import Index, Instructions, Member, Shard, ShardHeader, trials_of
from schelling_fss.sweeps.tables import TASK_SECONDS, trial_table

PROGRESS_SECONDS = 20
log = logging.getLogger(__name__)

Run = tuple[Member, range, tuple[Shard, int] | None]  # with the shard that holds it already


def run(task: tasks.Task, outputs: list[Path], threads: int) -> None:
    """Run the trials that the output's name gives, of the batch whose header is the task's."""
    (path,) = outputs
    results = Path(task["results"])
    spec: Instructions = task["spec"]
    header, initial = spec["header"], spec["initial"]
    trials = trials_of(path.name)
    runs: list[Run] = [(member, trials, None) for member in header["members"]]
    if header["members"][0]["seed"] is None:
        header = header | {"members": list(_placed(results, header, initial))}
        runs = list(_looked_up(results, header, trials))
    table, seconds = _measure(results, header, initial, runs, threads)
    written = {
        **header,
        "batch": path.parent.name.rpartition("-")[2],
        "trials": [trials[0], trials[-1]],
        "checksums": checksums(table),
        "cpu_seconds": seconds,
    }
    store.write(path, table, written)
    log.info("%d trials in %.2f CPU seconds", len(table), seconds)


def _placed(results: Path, header: ShardHeader, initial: str | None) -> Iterator[Member]:
    """The points of a second pass, whose first has now run."""
    from schelling_fss.sweeps.experiments import Schelling, as_written
    from schelling_fss.sweeps.seeds import seeded_point

    experiment = Schelling.model_validate(as_written(header["experiment"]) | {"initial": initial})
    centres = measured_centres(results, header["after"], header["after_floor"], experiment.edge)
    for member in header["members"]:
        combination: dict[str, Any] = member["point"]
        placed = seeded_point(
            experiment, header["seed"], combination, centres[combination["radius"]]
        )
        yield {"point": placed.identity, "seed": placed.seed, "alias": member["alias"]}


def _looked_up(results: Path, header: ShardHeader, trials: range) -> Iterator[Run]:
    """The plan could not know whether these points are stored: a changed first pass often
    puts the window where it was."""
    index = Index(results, _point(header["largest"], None).size)
    for member in header["members"]:
        for part, holder in index.cover(member, trials, header["code"], header["extras"], ""):
            yield member, part, holder


def _measure(
    results: Path, header: ShardHeader, initial: str | None, runs: list[Run], threads: int
) -> tuple[pa.Table, float]:
    extras = list(header["extras"])
    stored = cache(lambda path: read_shard(results, path, extras))  # each serves many points

    def work(part: Run) -> tuple[pa.Table, float]:
        member, trials, holder = part
        if holder:
            shard, place = holder
            return stored(shard.path).take([(place, trials.start, trials.stop)])
        started = time.thread_time()
        assert member["seed"] is not None  # every point has been placed
        table = trial_table(_point(member["point"], initial), member["seed"], trials, extras)
        return table, time.thread_time() - started

    length = math.ceil(TASK_SECONDS * len(header["members"]) / header["seconds"])
    parts = [
        (member, block, holder)
        for member, trials, holder in runs
        for block in ([trials] if holder else blocks(trials, length))
    ]
    if fresh := next((member for member, _, holder in runs if not holder), None):
        # Compile now, so that the clock times the trials alone.
        trial_table(_point(fresh["point"], initial), 0, range(0), [])
    tables, seconds, reported = [], 0.0, time.monotonic()
    for table, spent in in_threads(work, parts, threads):
        tables.append(table)
        seconds += spent
        if time.monotonic() - reported > PROGRESS_SECONDS:
            reported = time.monotonic()
            log.warning("A shard has %d%% of its trials done", 100 * len(tables) // len(parts))
    return pa.concat_tables(tables), seconds


def _point(identity: Identity, initial: str | None) -> Point | IsingPoint:
    values: dict[str, Any] = dict(identity)
    if is_ising(identity):
        return IsingPoint(**values)
    if "initial" in values:
        from schelling_fss.sweeps.lattices import read_lattice

        values["initial"] = read_lattice(Path(initial)).tobytes() if initial else None
    point = Point(**values)
    if point.identity() != identity:
        raise UserError(
            "The trials of this shard cannot be repeated: their starting lattice has changed, or "
            "their tolerance held a rounding error. Run the command again, without forcing it."
        )
    return point
