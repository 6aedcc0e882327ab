"""Join the tables of several files into one."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.settings.data.sheet import Part, Sheet

FILE = "file"  # the name of the added column that says where a row is from


def join(sheets: Mapping[str, Sheet]) -> Sheet:
    """The rows of each file in turn. A column that a file lacks is empty in its rows."""
    first = next(iter(sheets.values()))
    names: list[str] = []
    tables, parts, offset = [], [], 0
    for file, sheet in sheets.items():
        if sheet.has_header != first.has_header:
            raise UserError(f"only one of {next(iter(sheets))} and {file} has a header.")
        table = sheet.cells.set_axis(_places(sheet.names, names), axis="columns")
        tables.append(table.set_axis(table.index + offset))
        parts.append(Part(offset, file, sheet.place))
        offset += int(table.index.max()) + 1
    cells = pd.concat(tables).sort_index(axis="columns")
    mixed = [column for column in cells if cells[column].dtype == object]  # numbers and text
    declared = replace(
        first.declared,
        parameters=frozenset().union(*(each.declared.parameters for each in sheets.values())),
    )
    joined = replace(
        first,
        cells=cells.astype(dict.fromkeys(mixed, "string[pyarrow]")),
        names=names,
        notes=[f"{file}: {note}" for file, sheet in sheets.items() for note in sheet.notes],
        declared=declared,
        parts=parts,
    )
    return joined.with_column(FILE, np.repeat(list(sheets), [len(table) for table in tables]))


def _places(own: list[str], names: list[str]) -> list[int]:
    """Where each of a file's columns stands among `names`, which gains those that are new."""
    places: list[int] = []
    for name in own:
        free = [i for i in range(len(names)) if i not in places]
        exact = [i for i in free if names[i] == name]
        alike = [i for i in free if names[i].casefold() == name.casefold() and names[i] not in own]
        if not exact and not alike:
            names.append(name)
        places.append((exact or alike or [len(names) - 1])[0])
    return places


def file_column(sheet: Sheet) -> list[int]:
    """The column that says which file a row is from, in a list; empty for a single file."""
    return [column for column in sheet.added if sheet.names[column] == FILE]
