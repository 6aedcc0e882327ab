"""`sweep`: the trials of one experiment, without Snakemake and without files."""

import math
import os
from collections.abc import Iterator
from typing import Any

import pandas as pd
import pyarrow as pa
from pydantic import ValidationError

from schelling_fss.checks import whole
from schelling_fss.layout import OWN_TRIALS
from schelling_fss.model.point import MAX_SEED
from schelling_fss.model.simulation import MAX_THREADS, PROGRESS_REPORTS, Reporter, reporter
from schelling_fss.model.threads import blocks, in_threads
from schelling_fss.sweeps.config import defaults, problems
from schelling_fss.sweeps.costs import trial_seconds
from schelling_fss.sweeps.experiments import Experiment, Ising, Schelling
from schelling_fss.sweeps.seeds import SeededPoint, seeded_point
from schelling_fss.sweeps.tables import TASK_SECONDS, in_order, trial_table


def sweep(
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Reporter = True,
    **experiment: Any,
) -> pd.DataFrame:
    """Run every combination of some parameters, as an experiment of the config would.

    Nothing is written, and Ctrl-C stops it. Give the result to `analyse` for a verdict.

    Args:
        **experiment: The keys of an experiment, as config/README.md lists them: `sizes`,
            `tolerances`, `radii`, `densities`, `noise`, `rules`, `trials` and so on. Each list
            may be one value, a sequence, or a range such as
            {"start": 0.2, "stop": 0.4, "points": 21}. With `temperatures` it is the Ising model.
            `around` cannot name another experiment.
        seed: The master seed; by default that of the shipped config.
        threads: How many trials run at once; by default one on each core. It changes no result.
        progress: Count finished trials on standard error, or call `progress(done, total)`.

    Returns:
        A row a trial, with its parameters, as in `results/trials/<experiment>.parquet`.

    Raises:
        TypeError: If an argument has the wrong type. The message names it.
        ValueError: If it has an unfit value.

    Examples:
        >>> trials = sweep(sizes=[20, 40], tolerances=[0.2, 0.3, 0.4], trials=10)
        >>> len(trials), trials["tolerance"].unique().tolist()
        (60, [0.2, 0.3, 0.4])
    """
    checked = _checked(experiment)
    master = whole("seed", defaults()["seed"] if seed is None else seed, 0, MAX_SEED)
    threads = whole("threads", _cores() if threads is None else threads, 1, MAX_THREADS)
    report = reporter(progress) or (lambda done, total: None)

    def work(task: tuple[SeededPoint, range]) -> pa.Table:
        return trial_table(task[0].point, task[0].seed, task[1], list(checked.extras))

    tables, done, reported, total = [], 0, 0, checked.row_count
    report(0, total)
    for table in in_threads(work, list(_tasks(checked, master)), threads):
        tables.append(table)
        done += len(table)
        if done == total or done - reported >= total / PROGRESS_REPORTS:
            report(reported := done, total)

    header = checked.header()
    frame = in_order(pa.concat_tables(tables), header["axes"]).to_pandas()
    frame.attrs[OWN_TRIALS] = header
    return frame


def _checked(keys: dict[str, Any]) -> Experiment:
    try:
        experiment = (Ising if "temperatures" in keys else Schelling).model_validate(keys)
    except ValidationError as error:
        raise ValueError("\n".join(problems(error))) from None
    if experiment.source:
        raise ValueError("around: a sweep has no other experiment to follow; give {radius: T}")
    return experiment


def _cores() -> int:
    """How many cores this process may use; on a cluster, not all of the node's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _tasks(experiment: Experiment, master: int) -> Iterator[tuple[SeededPoint, range]]:
    """Each point's trials, in blocks that are short enough to share among threads."""
    for combination in experiment.combinations():
        place = seeded_point(experiment, master, combination)
        trials = range(experiment.trials_at(place.point.size))
        for block in blocks(trials, math.ceil(TASK_SECONDS / trial_seconds(place.point))):
            yield place, block
