"""The numbers in the columns that have a role. A cell that is unfit is named with its place."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.settings.data.numerals import GROUPED, is_missing, to_measurements
from schelling_fss.settings.data.sheet import Sheet

COLUMNS = {"size": "size", "control": "x", "order": "y", "error": "error"}


def numbers(sheet: Sheet, chosen: Mapping[str, int], drop_missing: bool) -> pd.DataFrame:
    """The columns size, x, y and any error. With `drop_missing`, without the rows with a gap."""
    cells = sheet.cells[list(chosen.values())]
    if drop_missing:
        cells = cells[~np.any([is_missing(column) for _, column in cells.items()], axis=0)]
        if cells.empty:
            raise UserError(f"no row has a value in each of {sheet.quoted(list(cells))}.")
    starts = [part.offset for part in sheet.parts]
    for _, of_one_file in cells.groupby(np.searchsorted(starts, cells.index, "right")):
        _check_decimal_marks(sheet, of_one_file)
    columns = {COLUMNS[role]: _values(sheet, cells[i], role) for role, i in chosen.items()}
    return pd.DataFrame(columns, cells.index)


def _values(sheet: Sheet, cells: pd.Series, role: str) -> np.ndarray:
    values = to_measurements(cells)
    _refuse(sheet, cells[~np.isfinite(values)], "is not a finite number")
    if role == "size":
        _refuse(sheet, cells[values <= 0], "cannot be a size")
    if role == "error":
        _refuse(sheet, cells[values < 0], "cannot be a standard error")
    return values


def _refuse(sheet: Sheet, wrong: pd.Series, problem: str) -> None:
    if wrong.empty:
        return
    cell = "" if pd.isna(wrong.iloc[0]) else str(wrong.iloc[0])
    what = f"“{cell[:40]}” {problem}" if cell else "the cell is empty"
    more = f" {len(wrong) - 1:,} more rows have this fault." if len(wrong) > 1 else ""
    other_way = "leave such rows out with --drop-missing" if is_missing(wrong)[0] else "delete it"
    raise UserError(
        f"{sheet.where(wrong.index[0])}, “{sheet.name(wrong.name)}”: {what}.{more} Correct the "
        f"row, or {other_way}."
    )


def _check_decimal_marks(sheet: Sheet, columns: pd.DataFrame) -> None:
    """A comma counts as a decimal mark only if it cannot be one that groups thousands."""
    texts = [column for _, column in columns.items() if column.dtype == "string"]
    if not texts:
        return
    cells = pd.concat(texts).dropna()
    commas = cells[cells.str.contains(r"\d,\d")].sort_index()
    if commas.empty:
        return
    where = f"{sheet.where(commas.index[0])} has “{commas.iloc[0]}”"
    points = cells[cells.str.contains(".", regex=False)].sort_index()
    if not points.empty:
        raise UserError(
            f"{where} and {sheet.where(points.index[0])} has “{points.iloc[0]}”, so the decimal "
            "mark is unclear. Use one mark throughout, and none between thousands."
        )
    if commas.str.fullmatch(GROUPED).all():
        raise UserError(
            f"{where}, where the comma could mark decimals or thousands. Use a decimal point, "
            "and no mark between thousands."
        )
