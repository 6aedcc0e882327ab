"""The trials of a point as an Arrow table, with the columns and the order of the store."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa

from schelling_fss.model.point import IsingPoint, Point

TASK_SECONDS = 0.2

_WHOLE = ("size", "radius", "max_steps", "plateau_window", "seed", "trial", "steps", "moves")
_REAL = ("tolerance", "density", "fraction_a", "noise", "concentration", "temperature")
_MEASURED = ("segregation", "interface", "magnetisation")
_PROFILES = ("dissimilarity", "dissimilarity_null", "wavenumber", "modes", "structure_factor")
TYPES = {
    **dict.fromkeys((*_WHOLE, "cascade"), pa.int64()),
    **dict.fromkeys((*_REAL, *_MEASURED, "rationality"), pa.float64()),
    **dict.fromkeys((*_PROFILES, "segregation_history"), pa.list_(pa.float64())),
    "moves_history": pa.list_(pa.int64()),
    "lattice": pa.list_(pa.uint8()),  # row by row
    "stop": pa.string(),
}


def in_order(table: pa.Table, axes: list[str]) -> pa.Table:
    """Trials sorted by their axes, each once: a window that is cut off at 0 or 1 repeats points."""
    table = table.sort_by([(key, "ascending") for key in (*axes, "trial")])
    return table.take(first_rows(table, [*axes, "trial"]))


def first_rows(table: pa.Table, keys: list[str]) -> np.ndarray:
    """In a sorted table, where each combination of these numeric columns starts."""
    is_first = np.arange(len(table)) == 0
    for key in keys:
        values = np.nan_to_num(table[key].to_numpy(), nan=np.inf)  # nulls are equal
        is_first[1:] |= values[1:] != values[:-1]
    return np.flatnonzero(is_first)


def trial_table(point: Point | IsingPoint, seed: int, trials: range, extras: list[str]) -> pa.Table:
    """Run these trials of a point, and give them as they are stored: with its values and seed."""
    # Each engine is imported on use, as the jobs that only sort trials do without Numba.
    if isinstance(point, IsingPoint):
        from schelling_fss.model import ising

        measured: Mapping[str, Any] = ising.record_trials(point, seed, trials, extras)
    else:
        from schelling_fss.model import recording

        measured = recording.record_trials(point, seed, trials, extras)
    constants = point.identity() | {"seed": seed}
    columns: dict[str, Any] = {name: [value] * len(trials) for name, value in constants.items()}
    columns |= measured
    if "lattice" in columns:
        columns["lattice"] = [np.ravel(lattice) for lattice in columns["lattice"]]
    return table_of(columns)


def table_of(columns: Mapping[str, Any]) -> pa.Table:
    """Columns as a table. One that `TYPES` does not list keeps the type of its values."""
    return pa.table({name: pa.array(values, TYPES.get(name)) for name, values in columns.items()})
