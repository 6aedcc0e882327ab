"""Read chosen trials out of shards, checking each shard on the way."""

import zlib
from collections.abc import Collection
from pathlib import Path

import numpy as np
import pyarrow as pa

from schelling_fss.model.records import RECORDS
from schelling_fss.pipeline import store
from schelling_fss.pipeline.recipes import Selection
from schelling_fss.pipeline.shards import Shard, describe

ALWAYS_THERE = "modulation_drift"  # under other rules than the paper's, with or without the measure


def checksums(table: pa.Table) -> dict[str, int]:
    """One for each column of numbers. Parquet's own do not outlive an edit by another program."""
    return {
        field.name: zlib.crc32(np.nan_to_num(table[field.name].to_numpy()).astype("<f8").tobytes())
        for field in table.schema
        if pa.types.is_integer(field.type) or pa.types.is_floating(field.type)
    }


def gather(
    results: Path, selection: Selection, extras: Collection[str] = ()
) -> tuple[pa.Table, float]:
    """The rows, with the columns of these extras, and the CPU seconds that they took."""
    tables, seconds = [], 0.0
    for path, runs in selection.items():
        shard = describe(results, path)
        table, shard_seconds = _read(results, shard, extras)
        offset, length = shard.trials.start, len(shard.trials)
        rows = [np.arange(start, stop) - offset + place * length for place, start, stop in runs]
        tables.append(table.take(np.concatenate(rows)))
        seconds += shard_seconds * len(tables[-1]) / len(table)
    names = tables[0].column_names
    return pa.concat_tables(table.select(names) for table in tables), seconds


def _read(results: Path, shard: Shard, extras: Collection[str]) -> tuple[pa.Table, float]:
    unwanted = _columns(shard.recipe["extras"]) - _columns(extras) - {ALWAYS_THERE}

    def wanted(column: str) -> bool:
        return column not in unwanted

    file = results / shard.path
    table, header = store.read(file, wanted)
    expected = np.tile(shard.trials, len(shard.recipe["members"]))
    if "trial" not in table.column_names or not np.array_equal(table["trial"], expected):
        raise store.UnusableFile(file, "has had rows or columns added or removed")
    if "checksums" in header:
        written = {name: value for name, value in header["checksums"].items() if wanted(name)}
        if checksums(table) != written:
            raise store.UnusableFile(file, "has been edited")
    return table, header["cpu_seconds"]


def _columns(extras: Collection[str]) -> set[str]:
    """The columns that these records and measures add.

    Those of each record; a measure has the column of its name, and perhaps its drift.
    """
    return {name for extra in extras for name in RECORDS.get(extra, (extra, f"{extra}_drift"))}
