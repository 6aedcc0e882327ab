"""Check the cells that the analysis rests on. A faulty one is named by its line."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading.grid import of_each
from schelling_fss.reading.numerals import GROUPED, is_missing, to_measurements
from schelling_fss.reading.options import Question
from schelling_fss.reading.sheet import Sheet


def usable(sheet: Sheet, column: int, role: str, drop_missing: bool) -> np.ndarray:
    """Which rows have a value in this column. Only with `drop_missing` may some have none."""
    values, absent = to_measurements(sheet.cells[column]), is_missing(sheet.cells[column])
    if absent.all():
        raise UserError(f"No row has a value in “{sheet.name(column)}”.")
    faults = {"is not a finite number": ~(np.isfinite(values) | absent)}
    if role in ("size", "number of trials"):
        faults[f"cannot be a {role}"] = values <= 0
    if role == "error":
        faults["cannot be a standard error"] = values < 0
    for problem, wrong in faults.items():
        if wrong.any():
            cell = str(sheet.cells[column][wrong].iloc[0]).removesuffix(".0")[:40]
            text = _fault(sheet, column, wrong, f"“{cell}” {problem}")
            raise UserError(f"{text} Correct the row, or delete it.")
    if absent.any() and column in sheet.having("label"):
        text = _fault(sheet, column, absent, "no file name, comment above or heading gives it")
        raise UserError(text)
    if not drop_missing and (without := of_each(absent, sheet.files, "min")).any():
        name = sheet.parts[sheet.files[without.argmax()]].file
        raise UserError(
            f"{name} has no value in “{sheet.name(column)}”. Are the files' columns alike? Leave "
            "out those that differ."
        )
    if absent.any() and not drop_missing:
        cell = sheet.cells[column][absent].iloc[0]
        what = "there is no value" if pd.isna(cell) or cell == "" else f"“{cell[:40]}” is no value"
        text = _fault(sheet, column, absent, what)
        raise Question(f"{text} Correct such rows, or leave them out.", drop_missing=True)
    return ~absent


def _fault(sheet: Sheet, column: int, wrong: np.ndarray, what: str) -> str:
    more = f", as in {wrong.sum() - 1:,} more" if wrong.sum() > 1 else ""
    return f"In {sheet.where(sheet.cells.index[wrong][0])}, “{sheet.name(column)}”: {what}{more}."


def check_decimal_marks(sheet: Sheet, columns: Iterable[int]) -> None:
    """A comma counts as a decimal mark only if it cannot be one that groups thousands.

    The cells are those that were written. Each file may have its own mark.
    """
    texts = [
        column for column in sheet.of(set(columns) & set(sheet.own)) if column.dtype == "string"
    ]
    if not any(column.str.contains(r"\d,\d").any() for column in texts):
        return
    cells = pd.concat(texts).dropna().sort_index(kind="stable")
    cells = cells[~cells.str.contains(r"^[(\[]")]  # a pair of sides
    for _, of_one_file in cells.groupby(replace(sheet, cells=cells.to_frame()).files):
        commas = of_one_file[of_one_file.str.contains(r"\d,\d")]
        if commas.empty:
            continue
        where = f"{sheet.where(commas.index[0])} has “{commas.iloc[0]}”"
        points = of_one_file[of_one_file.str.contains(".", regex=False)]
        if not points.empty:
            raise UserError(
                f"The decimal mark is unclear: {where} and {sheet.where(points.index[0])} has "
                f"“{points.iloc[0]}”. Use one mark throughout, and none between thousands."
            )
        if commas.str.fullmatch(GROUPED).all():
            raise UserError(
                f"The comma could mark decimals or thousands: {where}. Use a decimal point, and no "
                "mark between thousands."
            )
