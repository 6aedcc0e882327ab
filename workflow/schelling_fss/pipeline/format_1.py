"""Shards of format 1 are used as they are. Their header lists no points, but their rows do."""

from pathlib import Path
from typing import Any

from schelling_fss.model.records import DRAWN_BY_NUMPY
from schelling_fss.pipeline import store
from schelling_fss.pipeline.recipes import Member, Recipe

# The code hashes that its release wrote, alone and with the code of a record or a second pass.
ENGINES = {
    "e1de2ce52cd55fc5": "paper-1",
    "b4aafe4a5d2f3577": "paper-1",
    "354344a1546233cd": "paper-1",
    "5754ff5eb6d66612": "paper-1",
    "91a0de7a3b627fa6": "ising-1",
}
RECORDER = "extras-1"
NUMPY_STREAMS = "233c91d3ba4c09ee"  # those of NumPy 2, which that release asked for
PARAMETERS = {
    *("size", "tolerance", "radius", "density", "fraction_a", "noise", "concentration"),
    *("max_steps", "plateau_window", "temperature", "seed"),
}

_members: dict[Path, list[Member]] = {}  # by the folder of the batch


def recipe(file: Path, header: dict[str, Any]) -> Recipe:
    if file.parent not in _members:
        _members[file.parent] = _read_members(file, header)
    record = header["experiment"].get("record", "outcome")
    recorder = f"{RECORDER}+{NUMPY_STREAMS}" if record in DRAWN_BY_NUMPY else RECORDER
    return Recipe(
        code=ENGINES.get(header["code"], header["code"]),
        extras={} if record == "outcome" else {record: recorder},
        members=_members[file.parent],
        after={},
        after_floor=False,
        experiment=header["experiment"],
        seed=header["seed"],
        largest={},
        seconds=0,
    )


def _read_members(file: Path, header: dict[str, Any]) -> list[Member]:
    table = store.read(file, PARAMETERS.__contains__)[0]
    (first, last), (start, stop) = header["trials"], header["points"]
    length = last - first + 1
    if len(table) != length * (stop - start) or "seed" not in table.column_names:
        raise store.UnusableFile(file, "has had rows or columns added or removed")
    rows = (table.slice(row, 1).to_pylist()[0] for row in range(0, len(table), length))
    return [{"seed": row.pop("seed"), "point": row} for row in rows]
