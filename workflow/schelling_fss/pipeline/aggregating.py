"""The job that joins an experiment's shards into its tables of trials and of ensembles."""

import logging
from pathlib import Path

import numpy as np
import pyarrow as pa

from schelling_fss.analysis.resampling import Resampler
from schelling_fss.pipeline import store
from schelling_fss.pipeline.ensembles import first_rows, summarise
from schelling_fss.pipeline.gathering import gather
from schelling_fss.pipeline.shards import describe, stored_paths
from schelling_fss.pipeline.tasks import Task

log = logging.getLogger(__name__)


def run(task: Task, outputs: list[Path], threads: int) -> dict[str, object]:
    """Write both tables, and return which shards they came from, for the receipt."""
    trials_path, ensembles_path = outputs
    results, spec = Path(task["results"]), task["spec"]
    table, seconds = gather(results, spec["selection"], spec["extras"])
    header: store.Header = spec["header"]
    axes = header["axes"]

    table = in_order(table, axes)
    header["cpu_seconds"], header["rows"] = seconds, len(table)

    resampler = Resampler(header["resamples"], np.random.default_rng([header["seed"], 0]))
    floor = header["experiment"].get("floor", False)
    ensembles = summarise(table, axes, header["order"], floor, resampler)
    if "stop" in table.column_names:
        _warn_of_caps(trials_path.stem, table)
    store.write(trials_path, table, header)
    store.write(ensembles_path, ensembles, header)

    batches = {path.rpartition("/")[0]: path for path in spec["selection"]}
    recipes = {batch: describe(results, path).recipe for batch, path in batches.items()}
    stored = stored_paths(results, experiment=trials_path.stem)
    passed_over = [path for path in stored if path not in spec["selection"]]
    return {"selection": spec["selection"], "recipes": recipes, "passed_over": passed_over}


def in_order(table: pa.Table, axes: list[str]) -> pa.Table:
    """Trials sorted by their axes, each once: a window that is cut off at 0 or 1 repeats points."""
    table = table.sort_by([(key, "ascending") for key in (*axes, "trial")])
    return table.take(first_rows(table, [*axes, "trial"]))


def _warn_of_caps(name: str, table: pa.Table) -> None:
    capped = table["tolerance"].to_numpy()[table["stop"].to_numpy() == "max_steps"]
    # Where everyone moves, the cap is the length of a trial, and no cause for a warning.
    if len(capped) and "movers" not in table.column_names:
        span = " to ".join(dict.fromkeys(f"{end:.3g}" for end in (capped.min(), capped.max())))
        log.warning(
            f"Warning: {len(capped):,} of {len(table):,} trials of {name!r} hit the step cap "
            f"(max_steps) before coming to rest, at T = {span}."
        )
