"""From what a user gave, one or several files or a DataFrame, to one sheet."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.settings.data.formats import open_sheet
from schelling_fss.settings.data.frames import sheet_of
from schelling_fss.settings.data.joining import join
from schelling_fss.settings.data.options import Options
from schelling_fss.settings.data.sheet import Sheet
from schelling_fss.settings.paths import short_names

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
