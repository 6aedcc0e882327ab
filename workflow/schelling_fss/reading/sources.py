"""From what a user gave, one or several files or DataFrames, to one sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.files import short_names
from schelling_fss.reading.formats import open_sheet, sheet_of
from schelling_fss.reading.options import Options
from schelling_fss.reading.sheet import FILE, Part, Sheet

DataSource: TypeAlias = Path | pd.DataFrame


def labels(sources: Sequence[DataSource]) -> list[str]:
    """A short name for each source, and no two the same."""
    files = [source for source in sources if isinstance(source, Path)]
    seen = set()
    for file in files:
        if file.resolve() in seen:
            raise UserError(f"{file} is named twice, which would count its trials twice.")
        seen.add(file.resolve())
    names = dict(zip(files, short_names(files), strict=True))
    return [
        names[source]
        if isinstance(source, Path)
        else (f"table {number}" if sources[1:] else "the table")
        for number, source in enumerate(sources, 1)
    ]


def opened(sources: Sequence[DataSource], options: Options) -> tuple[Sheet, int | None]:
    """All rows in one sheet, and its column of the `sizes`, if those are given."""
    _check_sizes(options, len(sources))
    sheets = {}
    for label, source in zip(labels(sources), sources, strict=True):
        is_file = isinstance(source, Path)
        try:
            sheets[label] = open_sheet(source, options.columns) if is_file else sheet_of(source)
        except UserError as problem:
            raise UserError(f"{source if is_file else label}: {problem}") from None
    sheet = join(sheets) if len(sheets) > 1 else sheets[label]
    if not options.sizes:
        return sheet, None
    sizes = np.repeat(options.sizes, [len(each.cells) for each in sheets.values()])
    return sheet.with_column("size", sizes), len(sheet.names)


def _check_sizes(options: Options, files: int) -> None:
    if options.sizes and options.size is not None:
        raise UserError("Give either --size for a column or --sizes for the files, and not both.")
    if options.sizes and len(options.sizes) != files:
        raise UserError(
            f"Give one size for each file: there are {files}, and --sizes has {len(options.sizes)}."
        )
    for size in options.sizes:
        if not 0 < size < np.inf:
            raise UserError(f"Each of --sizes must be a positive number, not {size:g}.")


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
