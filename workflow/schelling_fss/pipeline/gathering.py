"""Read chosen trials out of shards, checking each shard on the way."""

import zlib
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from schelling_fss.model.rules import RECORDS
from schelling_fss.pipeline import store
from schelling_fss.pipeline.shards import Selection, describe

ALWAYS_THERE = "modulation_drift"  # under other rules than the paper's, with or without the measure


def checksums(table: pa.Table) -> dict[str, int]:
    """One for each column. Parquet's own do not outlive an edit by another program."""
    return {name: _checksum(table[name].combine_chunks()) for name in table.column_names}


def _checksum(column: pa.Array) -> int:
    if _holds_numbers(column.type):
        numbers = np.nan_to_num(column.to_numpy(zero_copy_only=False))
        return zlib.crc32(numbers.astype("<f8").tobytes())
    if pa.types.is_list(column.type):
        content = column.flatten().to_numpy(zero_copy_only=False).tobytes()
        return zlib.crc32(column.offsets.to_numpy().tobytes() + content)
    return zlib.crc32(repr(column.to_pylist()).encode())


def _holds_numbers(kind: pa.DataType) -> bool:
    return pa.types.is_integer(kind) or pa.types.is_floating(kind)


class CheckedShard(NamedTuple):
    """A shard that has been read: its range of trials, its rows, and the CPU time they took."""

    trials: range
    table: pa.Table
    seconds: float

    def take(self, runs: list[tuple[int, int, int]]) -> tuple[pa.Table, float]:
        """The rows of each (place of a point, start, stop), and their share of the CPU time."""
        offset, length = self.trials.start, len(self.trials)
        rows = [np.arange(start, stop) - offset + place * length for place, start, stop in runs]
        chosen = self.table.take(np.concatenate(rows))
        return chosen, self.seconds * len(chosen) / len(self.table)


def gather(
    results: Path, selection: Selection, extras: Collection[str] = ()
) -> tuple[pa.Table, float]:
    """The rows, with the columns of these extras, and the CPU seconds that they took."""
    parts = [read_shard(results, path, extras).take(runs) for path, runs in selection.items()]
    tables, seconds = zip(*parts, strict=True)
    names = tables[0].column_names
    return pa.concat_tables(table.select(names) for table in tables), sum(seconds)


def read_shard(results: Path, path: str, extras: Collection[str]) -> CheckedShard:
    """A shard with the columns of these extras. Stops if it is not as it was written."""
    shard = describe(results, path)
    unwanted = _columns(shard.header["extras"]) - _columns(extras) - {ALWAYS_THERE}

    def wanted(column: str) -> bool:
        return column not in unwanted

    file = results / shard.path
    table, header = store.read(file, wanted)
    expected = np.tile(shard.trials, len(shard.header["members"]))
    if "trial" not in table.column_names or not np.array_equal(table["trial"], expected):
        raise store.UnusableFile(file, "has had rows or columns added or removed")
    if "checksums" in header:
        written = {name: value for name, value in header["checksums"].items() if wanted(name)}
        # Up to release 1.2, only the columns of numbers had a checksum.
        checked = [f.name for f in table.schema if f.name in written or _holds_numbers(f.type)]
        if checksums(table.select(checked)) != written:
            raise store.UnusableFile(file, "has been edited")
    return CheckedShard(shard.trials, table, header["cpu_seconds"])


def _columns(extras: Collection[str]) -> set[str]:
    """The columns that these records and measures add.

    Those of each record; a measure has the column of its name, and perhaps its drift.
    """
    return {name for extra in extras for name in RECORDS.get(extra, (extra, f"{extra}_drift"))}


def measured_centres(results: Path, first: Selection, floor: bool, edge: str) -> dict[int, float]:
    """For each radius, the midpoint of the grid interval where the mean S rises or falls fastest.

    `first` holds the first pass at one size.
    """
    table = gather(results, first)[0]
    table = table.sort_by([(key, "ascending") for key in ("radius", "tolerance", "trial")])
    radii, tolerances, values = (
        table[column].to_numpy() for column in ("radius", "tolerance", "segregation")
    )
    centres = {}
    for radius in set(radii.tolist()):
        grid = np.unique(tolerances[radii == radius])
        samples = values[radii == radius].reshape(len(grid), -1)
        mean = (np.maximum(samples, 0) if floor else samples).mean(1)
        slopes = np.diff(mean) / np.diff(grid)
        steepest = slopes.argmax() if edge == "rise" else slopes.argmin()
        centres[radius] = float(grid[steepest] + grid[steepest + 1]) / 2
    return centres
