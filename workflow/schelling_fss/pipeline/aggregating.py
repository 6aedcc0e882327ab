"""The job that joins an experiment's shards into its tables of trials and of ensembles."""

import logging
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schelling_fss.analysis.resampling import Resampler
from schelling_fss.analysis.sweeps import Trials
from schelling_fss.fingerprints import digest
from schelling_fss.pipeline import store
from schelling_fss.pipeline.ensembles import summarise
from schelling_fss.pipeline.plan import Plan, Shard
from schelling_fss.settings.experiments import parse_experiment

log = logging.getLogger(__name__)


def run(spec: dict[str, Any], inputs: list[Path], outputs: list[Path], threads: int) -> None:
    """The shards are found from the plan: their list can be too long for a command line."""
    trials_path, ensembles_path = outputs
    name, experiment = trials_path.stem, parse_experiment(spec["experiment"])
    plan, folder = (
        Plan(experiment, spec["seed"], spec["source"]),
        trials_path.parents[1] / "shards" / name,
    )
    tables, seconds = [], 0.0
    for shard in plan.shards(folder, shard_seconds=np.inf):
        table, header = read_shard(folder / shard.path, shard)
        tables.append(table.filter(pc.field("trial") < experiment.trials_at(shard.batch.size)))
        seconds += header["cpu_seconds"] * len(tables[-1]) / len(table)

    axes = list(experiment.AXES.values())
    table = pa.concat_tables(tables).sort_by([(key, "ascending") for key in (*axes, "trial")])
    keys = table.select([*axes, "trial"]).to_pandas()
    table = table.filter(pa.array(~keys.duplicated()))  # a window cut off at 0 or 1 repeats points
    header = spec | {
        "fingerprint": digest(spec),
        "code": plan.code,
        "cpu_seconds": seconds,
        "rows": len(table),
    }

    scalars = [field.name for field in table.schema if not pa.types.is_list(field.type)]
    frame = table.select(scalars).to_pandas()
    floor = spec["experiment"].get("floor", False)
    resampler = Resampler(spec["resamples"], np.random.default_rng([spec["seed"], 0]))
    ensembles = summarise(Trials(frame, axes, experiment.ORDER, floor), resampler)
    _warn_of_capped_trials(name, frame)
    store.write(trials_path, table, header)
    store.write(ensembles_path, _typed(ensembles), header)


def read_shard(path: Path, shard: Shard) -> tuple[pa.Table, store.Header]:
    """A shard's rows, if the file is that very shard."""
    table, header = store.read(path)
    trials = [shard.trials.start, shard.trials.stop - 1]
    if header.get("batch") != digest(shard.batch.recipe) or header.get("trials") != trials:
        raise store.unusable(
            path, "holds other trials, parameters, seed or code than its name says"
        )
    known = set(table.column_names) <= set(store.TYPES) and "trial" in table.column_names
    expected = np.tile(shard.trials, shard.batch.points)
    if not known or not np.array_equal(table["trial"].to_numpy(), expected):
        raise store.unusable(path, "has had rows or columns added or removed")
    return table, header


def _typed(ensembles: pd.DataFrame) -> pa.Table:
    kinds = {"i": pa.int64(), "f": pa.float64()}
    fields = [
        (name, kinds.get(column.dtype.kind, pa.string())) for name, column in ensembles.items()
    ]
    return pa.Table.from_pandas(ensembles, pa.schema(fields), preserve_index=False)


def _warn_of_capped_trials(name: str, frame: pd.DataFrame) -> None:
    capped = frame[frame["stop"] == "max_steps"] if "stop" in frame else frame[:0]
    if len(capped):
        log.warning(
            "Warning: %s of %s trials of %r hit the step cap (max_steps), at T = %.3g to %.3g. "
            "They had not come to rest; see the column stop_max_steps of its ensembles.",
            f"{len(capped):,}",
            f"{len(frame):,}",
            name,
            capped["tolerance"].min(),
            capped["tolerance"].max(),
        )
