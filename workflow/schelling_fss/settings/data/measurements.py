"""A file of measurements, checked and ready for the analysis."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.settings.data import columns
from schelling_fss.settings.data.formats import Sweep, open_sheet
from schelling_fss.settings.data.names import key
from schelling_fss.settings.data.numerals import GROUPED, to_numbers
from schelling_fss.settings.data.sheet import Sheet

Parameters = dict[str, float | str | None]
COLUMNS = {"size": "size", "control": "x", "order": "y", "error": "error"}
_MOST_FAMILIES = 50


@dataclass(frozen=True)
class Measurements:
    frame: pd.DataFrame  # size, x, y; error if the rows are means; of our own trials, all columns
    parameters: pd.DataFrame  # for the same rows, the columns that tell families of curves apart
    names: dict[str, str]  # the file's name for each role
    notes: list[str]  # all that was guessed or skipped
    warnings: list[str]

    def families(self) -> Iterator[tuple[Parameters, pd.DataFrame]]:
        """The rows of each combination of the parameters."""
        names = list(self.parameters)
        if not names:
            yield {}, self.frame
            return
        for values, rows in self.frame.groupby([self.parameters[n] for n in names], dropna=False):
            yield dict(zip(names, map(_plain, values), strict=True)), rows


def read(
    path: Path,
    size: str | None = None,
    control: str | None = None,
    order: str | None = None,
    error: str | None = None,
    by: Sequence[str] = (),
) -> Measurements:
    """Read a table of trials, or of means with errors. Columns that are not named are guessed."""
    roles = {"size": size, "control": control, "order": order, "error": error}
    given = {role: str(name) for role, name in roles.items() if name is not None}
    try:
        sheet, sweep = open_sheet(path, [*given.values(), *by])
        return _measurements(sheet, sweep, given, by)
    except UserError as problem:
        raise UserError(f"{path}: {problem}") from None


def _measurements(
    sheet: Sheet, sweep: Sweep | None, given: dict[str, str], by: Sequence[str]
) -> Measurements:
    apart = [columns.find(sheet, name) for name in by]
    if sweep:
        chosen = columns.choose(sheet, _declared(sheet, sweep) | given)
        apart += [i for i in columns.spare(sheet, chosen) if sheet.names[i] in sweep.axes]
    else:
        chosen = columns.choose(sheet, given, apart)
    _check_decimal_marks(sheet, chosen)
    frame = pd.DataFrame(
        {COLUMNS[role]: _values(sheet, column, role) for role, column in chosen.items()},
        sheet.cells.index,
    )
    parameters = pd.DataFrame({sheet.name(i): _parameter(sheet, i) for i in apart}, frame.index)
    if len(parameters.drop_duplicates()) > _MOST_FAMILIES and apart:
        raise UserError(
            f"{' and '.join(parameters)} would make more than {_MOST_FAMILIES} sections. "
            "Split the file."
        )
    _check_points(sheet, frame, parameters)
    if sweep:
        others = [i for i, name in enumerate(sheet.names) if name not in COLUMNS.values()]
        frame = frame.assign(**{sheet.names[i]: sheet.cells[i] for i in others})
        if sweep.floor and sheet.names[chosen["order"]] == sweep.order:
            frame["y"] = frame["y"].clip(lower=0)
    guesses = [
        f"“{sheet.name(column)}” as {columns.ROLES[role]}"
        for role, column in chosen.items()
        if role not in given
    ]
    notes = [f"Took {', '.join(guesses)}."] if guesses else []
    unused = [] if sweep else [i for i in columns.spare(sheet, chosen) if i not in apart]
    if unused:
        notes.append(f"Not used: {', '.join(f'“{sheet.name(i)}”' for i in unused)}.")
    names = {role: sheet.name(column) for role, column in chosen.items()}
    return Measurements(
        frame, parameters, names, notes + sheet.notes, _pooled(sheet, frame, unused)
    )


def _declared(sheet: Sheet, sweep: Sweep) -> dict[str, str]:
    """The roles in a file of this workflow's own trials."""
    if sweep.order not in sheet.names or "trial" not in sheet.names:
        raise UserError("it holds ensembles. Analyse the file of that name under trials/.")
    varied = [name for name in sweep.axes[1:] if sheet.cells[sheet.names.index(name)].nunique() > 1]
    control = sweep.control or (varied or sweep.axes)[-1]
    return {"size": sweep.axes[0], "control": control, "order": sweep.order}


def _values(sheet: Sheet, column: int, role: str) -> np.ndarray:
    values = to_numbers(sheet.cells[column])
    _refuse(sheet, column, ~np.isfinite(values), "is not a finite number")
    if role == "size":
        _refuse(sheet, column, values <= 0, "cannot be a size")
    if role == "error":
        _refuse(sheet, column, values < 0, "cannot be a standard error")
    return values


def _refuse(sheet: Sheet, column: int, wrong: np.ndarray, problem: str) -> None:
    if not wrong.any():
        return
    cells = sheet.cells[column][wrong]
    cell = "" if pd.isna(cells.iloc[0]) else str(cells.iloc[0])
    what = f"“{cell[:40]}” {problem}" if cell else "the cell is empty"
    more = f" {len(cells) - 1:,} more rows have this fault." if len(cells) > 1 else ""
    raise UserError(
        f"{sheet.place} {cells.index[0]}, “{sheet.name(column)}”: {what}.{more} Correct the row, "
        "or delete it."
    )


def _check_decimal_marks(sheet: Sheet, chosen: Mapping[str, int]) -> None:
    """A comma counts as a decimal mark only if it cannot be one that groups thousands."""
    texts = [sheet.cells[i] for i in chosen.values() if sheet.cells[i].dtype == "string"]
    if not texts:
        return
    cells = pd.concat(texts).dropna()
    commas = cells[cells.str.contains(r"\d,\d")].sort_index()
    if commas.empty:
        return
    where = f"{sheet.place} {commas.index[0]} has “{commas.iloc[0]}”"
    points = cells[cells.str.contains(".", regex=False)].sort_index()
    if not points.empty:
        raise UserError(
            f"{where} and {sheet.place} {points.index[0]} has “{points.iloc[0]}”, so the decimal "
            "mark is unclear. Use one mark throughout, and none between thousands."
        )
    if commas.str.fullmatch(GROUPED).all():
        raise UserError(
            f"{where}, where the comma could mark decimals or thousands. Use a decimal point, "
            "and no mark between thousands."
        )


def _parameter(sheet: Sheet, column: int) -> pd.Series:
    """As numbers if it holds nothing else, so that 0.5 and 0.50 are one value."""
    cells, values = sheet.cells[column], to_numbers(sheet.cells[column])
    return pd.Series(values, cells.index) if (np.isnan(values) == cells.isna()).all() else cells


def _plain(value: object) -> float | str | None:
    if pd.isna(value):
        return None
    return float(value) if isinstance(value, float) else str(value)


def _check_points(sheet: Sheet, frame: pd.DataFrame, parameters: pd.DataFrame) -> None:
    """Means come one to a point, and trials several."""
    points = pd.concat([frame[["size", "x"]], parameters], axis=1, ignore_index=True)
    again = points.duplicated()
    if "error" in frame and again.any():
        second = again.idxmax()
        first = points.loc[:second].duplicated(keep="last").idxmax()
        raise UserError(
            f"{sheet.place}s {first} and {second} are means at the same size and control value. "
            "Keep one of them, or name the column that tells them apart with --by. If the rows "
            "are single trials, take out the column of errors."
        )
    if "error" not in frame and not again.any() and "trial" not in map(key, sheet.names):
        raise UserError(
            "it has one row for each point, so the rows are means, and it is not clear which "
            f"column is their standard error. {columns.how('error')} Or give a row for each trial."
        )


def _pooled(sheet: Sheet, frame: pd.DataFrame, unused: list[int]) -> list[str]:
    """Warn of a column that splits the trials of every point alike, as a parameter would."""
    warnings = []
    for column in unused:
        cells = sheet.cells[column]
        if (values := cells.nunique()) > _MOST_FAMILIES:
            continue
        counts = cells.groupby([frame["size"], frame["x"]]).agg(["nunique", "size"])
        if (counts["nunique"] > 1).mean() > 0.9 and counts["size"].median() >= 2 * values:
            warnings.append(
                f"Trials with {values} different values of “{sheet.name(column)}” are pooled. If "
                "it is a parameter, the verdict is void: name it with --by, or split the file."
            )
    return warnings
