"""The job that joins an experiment's shards into its tables of trials and of ensembles."""

import logging
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from schelling_fss.analysis.resampling import Resampler
from schelling_fss.analysis.trials import Trials
from schelling_fss.model.peers import stopped_early
from schelling_fss.pipeline import store
from schelling_fss.pipeline.ensembles import summarise
from schelling_fss.pipeline.gathering import gather
from schelling_fss.pipeline.shards import describe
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

    scalars = [field.name for field in table.schema if not pa.types.is_list(field.type)]
    frame = table.select(scalars).to_pandas()
    trials = Trials(frame, axes, header["order"], header["experiment"].get("floor", False))
    resampler = Resampler(header["resamples"], np.random.default_rng([header["seed"], 0]))
    ensembles = summarise(trials, resampler)
    _warn_of_capped_trials(trials_path.stem, frame)
    for warning in stopped_early(frame.iloc[0], frame["stop"]) if "stop" in frame else ():
        log.warning(f"Warning: in {trials_path.stem!r}, {warning}")
    store.write(trials_path, table, header)
    store.write(ensembles_path, _typed(ensembles), header)

    batches = {path.rpartition("/")[0]: path for path in spec["selection"]}
    recipes = {batch: describe(results, path).recipe for batch, path in batches.items()}
    return {"selection": spec["selection"], "recipes": recipes}


def in_order(table: pa.Table, axes: list[str]) -> pa.Table:
    """Trials sorted by their axes, each once: a window that is cut off at 0 or 1 repeats points."""
    table = table.sort_by([(key, "ascending") for key in (*axes, "trial")])
    keys = table.select([*axes, "trial"]).to_pandas()
    return table.filter(pa.array(~keys.duplicated()))


def _typed(ensembles: pd.DataFrame) -> pa.Table:
    kinds = {"i": pa.int64(), "f": pa.float64(), "b": pa.bool_()}
    fields = [
        (name, kinds.get(column.dtype.kind, pa.string())) for name, column in ensembles.items()
    ]
    return pa.Table.from_pandas(ensembles, pa.schema(fields), preserve_index=False)


def _warn_of_capped_trials(name: str, frame: pd.DataFrame) -> None:
    """Where everyone moves, the cap is the length of a trial, and no cause for a warning."""
    if "stop" not in frame or "movers" in frame:
        return
    capped = frame["tolerance"][frame["stop"] == "max_steps"]
    if len(capped):
        span = " to ".join(dict.fromkeys(f"{end:.3g}" for end in (capped.min(), capped.max())))
        log.warning(
            f"Warning: {len(capped):,} of {len(frame):,} trials of {name!r} hit the step cap "
            f"(max_steps) before coming to rest, at T = {span}."
        )
