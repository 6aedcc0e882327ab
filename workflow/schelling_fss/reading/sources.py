"""From what a user gave, one or several files, folders or DataFrames, to one sheet."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.files import short_names
from schelling_fss.reading import layouts
from schelling_fss.reading import sheet as sheets
from schelling_fss.reading.formats import open_sheet, sheet_of
from schelling_fss.reading.grid import count
from schelling_fss.reading.options import Options
from schelling_fss.reading.sheet import FILE, Added, Part, Sheet

DataSource: TypeAlias = Path | pd.DataFrame
_TABLES = {".csv", ".tsv", ".txt", ".dat", ".data", ".out", ".gz", ".parquet", ".xlsx"}


def files_of(source: DataSource) -> list[DataSource]:
    """A folder stands for the tables in and below it."""
    if not isinstance(source, Path) or not source.is_dir():
        return [source]
    files: list[DataSource] = [
        file
        for file in sorted(source.rglob("[!.]*"))
        if file.suffix.lower() in _TABLES and file.is_file() and "readme" not in file.name.lower()
    ]
    if not files:
        raise UserError(f"{source}: it is a folder without a table such as *.csv. Name the files.")
    return files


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
        os.fsencode(names[source]).decode(errors="backslashreplace")
        if isinstance(source, Path)
        else (f"table {number}" if len(sources) > 1 else "the table")
        for number, source in enumerate(sources, 1)
    ]


def opened(sources: Sequence[DataSource], options: Options) -> Sheet:
    """All rows in one tidy sheet."""
    found, rows = {}, 0
    for label, source in zip(labels(sources), sources, strict=True):
        is_file = isinstance(source, Path)
        try:
            sheet = open_sheet(source, options.columns) if is_file else sheet_of(source)
            found[label] = layouts.tidied(sheet, options.columns)
        except UserError as problem:
            raise UserError(f"{source if is_file else label}: {problem}") from None
        if (rows := rows + len(found[label].cells)) > sheets.MOST_ROWS:
            raise UserError(f"All that was given, up to {label}: {sheets.too_many_rows()}")
    sheet = join(found) if len(found) > 1 else found[label]
    file = sheet.files
    sheet = layouts.with_names(sheet, _telling_parts(sources), file, "file name")
    if len(found) == 1:
        return sheet
    patterns = pd.Series([re.sub(layouts.NUMBER, "*", label) for label in found])
    if 1 < count(patterns) < len(found):
        sheet = sheet.with_column("pattern", patterns.array.take(file), "origin")
    return sheet.with_column(FILE, pd.Series(list(found)).array.take(file), "origin")


def _telling_parts(sources: Sequence[DataSource]) -> list[str]:
    """Each file's name, with the folders that not all files share."""
    parts = [source.absolute().parts if isinstance(source, Path) else () for source in sources]
    folders = zip(*(each[:-1] for each in parts if each), strict=False)
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, folders)))
    return ["/".join(each[shared:]) for each in parts]


def join(found: Mapping[str, Sheet]) -> Sheet:
    """The rows of each file in turn. A column that a file lacks is empty in its rows."""
    first_file, first = next(iter(found.items()))
    names: list[str] = []
    for sheet in found.values():  # so that the files' own columns keep their numbers
        _places([sheet.names[column] for column in sheet.own], names)
    tables, parts, offset = [], [], 0
    added: dict[int, Added] = {}
    for file, sheet in found.items():
        if sheet.has_header != first.has_header:
            raise UserError(f"Only one of {first_file} and {file} has a header.")
        places = _places(sheet.names, names)
        added |= {places[column]: kind for column, kind in sheet.added.items()}
        table = sheet.cells.set_axis(places, axis="columns")
        tables.append(table.set_axis(table.index + offset))
        parts.append(Part(offset, file, sheet.place))
        offset += int(table.index.max()) + 1
    declared = replace(
        first.declared,
        parameters=frozenset().union(*(each.declared.parameters for each in found.values())),
    )
    noted: dict[str, list[str]] = {}
    for file, sheet in found.items():
        for note in sheet.notes:
            noted.setdefault(note, []).append(file)
    widths = sorted({len(sheet.own) for sheet in found.values() if not sheet.has_header})
    unlike = f"The files have {' or '.join(map(str, widths))} columns. Check that they begin alike."
    return replace(
        first,
        warnings=[unlike] if widths[1:] else [],
        cells=layouts.one_below_another(tables),
        names=names,
        notes=[f"{in_short(files)}: {note}" for note, files in noted.items()],
        declared=declared,
        parts=parts,
        added=added,
    )


def in_short(files: Sequence[str]) -> str:
    """The names of a few files, or of the first two of many."""
    if len(files) <= 5:
        return ", ".join(files)
    return f"{files[0]}, {files[1]} and {len(files) - 2:,} more files"


def _places(own: list[str], names: list[str]) -> list[int]:
    """Where each of a file's columns stands among `names`, which gains those that are new."""
    if own == names[: len(own)]:
        return list(range(len(own)))
    places: list[int] = []
    for name in own:
        free = sorted(set(range(len(names))) - set(places))
        exact = [i for i in free if names[i] == name]
        alike = [i for i in free if names[i].casefold() == name.casefold() and names[i] not in own]
        if not exact and not alike:
            names.append(name)
        places.append((exact or alike or [len(names) - 1])[0])
    return places
