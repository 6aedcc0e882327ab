"""Measurements from files or a DataFrame, checked and ready for the analysis."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable
from schelling_fss.model.rules import CHOICES, GROUP_KEYS, PAPER
from schelling_fss.reading import columns, runs
from schelling_fss.reading.columns import sections, with_one_side, with_unit_size
from schelling_fss.reading.names import numbers_trials, on_stopping
from schelling_fss.reading.numerals import GROUPED, is_missing, to_measurements, typed
from schelling_fss.reading.options import Options
from schelling_fss.reading.parameters import count, groups
from schelling_fss.reading.sheet import Sheet, file_column
from schelling_fss.reading.sources import DataSource, labels, opened
from schelling_fss.sweeps.experiments import AXES

Parameters = dict[str, float | str | None]
_OWN_COLUMNS = {"trial", "interface", "steps", "stop"}  # by which this package's trials are known
_OWN_PARAMETERS = {*AXES.values(), *CHOICES, *GROUP_KEYS, "initial"}

COLUMNS = {"size": "size", "control": "x", "order": "y", "error": "error"}


@dataclass(frozen=True)
class Measurements:
    frame: pd.DataFrame  # size, x, y; error if the rows are means; of our own trials, all columns
    parameters: pd.DataFrame  # for the same rows, the columns that tell families of curves apart
    names: dict[str, str]  # the file's name for each role
    notes: list[str]  # all that was guessed or skipped
    warnings: list[str]
    observable: Observable | None  # what kind the order parameter is, if the file says

    def families(self) -> Iterator[tuple[Parameters, pd.DataFrame]]:
        """The rows of each combination of the parameters."""
        names = list(self.parameters)
        if not names:
            yield {}, self.frame
            return
        for values, rows in self.frame.groupby([self.parameters[n] for n in names], dropna=False):
            yield dict(zip(names, map(_plain, values), strict=True)), rows


def read(sources: Sequence[DataSource], options: Options) -> Measurements:
    """Read tables of trials, or of means with errors. What the options leave open is guessed."""
    sheet, size = opened(sources, options)
    try:
        return _measurements(sheet, size, options)
    except UserError as problem:
        subject = f"the {len(sources)} tables" if sources[1:] else labels(sources)[0]
        raise UserError(f"{subject}: {problem}") from None


def _with_the_papers_rules(sheet: Sheet) -> pd.DataFrame:
    """Our trials leave out a rule that is the paper's, so a blank in joined sweeps means that."""
    filled = sheet.cells.copy(deep=False)
    for column, name in enumerate(sheet.names):
        if name in PAPER:
            text = filled[column].astype("string[pyarrow]").fillna("")
            filled[column] = text.replace("", PAPER[name])
    return filled


def _measurements(sheet: Sheet, size: int | None, options: Options) -> Measurements:
    is_own = "order" in sheet.declared.roles or _OWN_COLUMNS.issubset(sheet.names)
    if is_own:
        known = sheet.declared.parameters | _OWN_PARAMETERS
        declared = replace(sheet.declared, parameters=known)
        sheet = replace(sheet, cells=_with_the_papers_rules(sheet), declared=declared)
    given = columns.named(sheet, options, size)
    if "size" not in given:
        given["size"] = size = len(sheet.names)
        sheet = with_unit_size(sheet)
    by = list(dict.fromkeys(map(sheet.find, options.by)))
    no_role = (name for name in (*options.pool, options.run, options.step) if name is not None)
    aside = [*map(sheet.find, no_role), *file_column(sheet)]
    aside += columns.row_numbers(sheet, given.values())

    found = runs.runs_of(sheet, options, given, aside)
    are_runs = bool(found and found.are_trials) or "run" in sheet.declared.roles
    if found and found.are_trials:
        sheet = runs.last_rows(sheet, found, given)
    as_written = with_one_side(runs.in_order_of_runs(sheet), given["size"], [*given.values(), *by])
    sheet = replace(as_written, cells=as_written.cells.apply(typed))
    chosen = columns.choose(sheet, given, [*by, *aside], are_runs)
    if found and not are_runs and found.step is not None and found.step not in chosen.values():
        aside.append(found.step)
        sheet.warnings.append(runs.as_a_chain(sheet, found.step))

    frame = numbers(as_written, chosen, options.drop_missing)
    split = sections(sheet, chosen, by, aside)
    notes = _guesses(sheet, chosen, [*options.roles] if size is None else [*options.roles, "size"])
    notes += split.found + ([] if is_own else split.unused) + sheet.notes
    if dropped := len(sheet.cells) - len(frame):
        notes.append(f"Left out {dropped:,} of {len(sheet.cells):,} rows, which lack a value.")

    sheet.cells, parameters = sheet.cells.loc[frame.index], split.parameters.loc[frame.index]
    points = pd.Series(groups(frame["size"], frame["x"], *map(parameters.get, parameters)))
    if is_own:
        if (void := _repeats(sheet, frame, parameters, options.pool)).any():
            notes.append(f"Left out {void.sum():,} rows that repeat a trial of the same seed.")
    elif (void := runs.never_started(sheet, frame, [*chosen.values(), *by])).any():
        sheet.warnings.append(runs.on_failed(frame[void]))
    if void.any():
        sheet.cells, parameters = sheet.cells[~void], parameters[~void]
        frame, points = frame[~void], points[~void].reset_index(drop=True)
    _check_points(sheet, points, "error" in frame, are_runs or bool(split.found))
    if not (is_own or options.pool):
        sheet.warnings += runs.doubts(sheet, points.to_numpy(), [*aside, *chosen.values()])
    as_declared = sheet.names[chosen["order"]] == sheet.declared.roles.get("order")
    if as_declared and sheet.declared.floor:
        frame["y"] = frame["y"].clip(lower=0)
    return Measurements(
        frame.assign(**_further_columns(sheet, points, is_own)),
        parameters,
        {role: sheet.name(column) for role, column in chosen.items()},
        notes + _on_shared_points(sheet, frame, points),
        sheet.warnings + split.warnings,
        sheet.declared.observable if as_declared else None,
    )


def _repeats(
    sheet: Sheet, frame: pd.DataFrame, parameters: pd.DataFrame, pooled: Sequence[str]
) -> np.ndarray:
    """Which of our own trials an earlier row holds too: a longer sweep begins with a shorter.

    Numbers count to about ten digits, as R and spreadsheets save no more than fifteen.
    """
    if not {"seed", "trial"}.issubset(sheet.names):
        return np.zeros(len(frame), bool)
    own = [i for i, name in enumerate(sheet.names) if name in {"seed", "trial", *_OWN_PARAMETERS}]
    tables = [frame[["size", "x"]], parameters, sheet.cells[[*own, *map(sheet.find, pooled)]]]
    keys = pd.concat(tables, axis="columns", ignore_index=True)
    for column in keys.select_dtypes("number"):
        mantissa, exponent = np.frexp(keys[column].to_numpy(float, na_value=np.nan))
        keys[column] = np.ldexp(np.round(mantissa * 2**34), exponent)
    return keys.duplicated().to_numpy()


def _guesses(sheet: Sheet, chosen: columns.Roles, told: list[str]) -> list[str]:
    """A note on the roles that the user has not `told` us."""
    guesses = [
        f"“{sheet.name(column)}” as {columns.ROLES[role]}"
        for role, column in chosen.items()
        if role not in told
    ]
    return [f"Took {', '.join(guesses)}."] if guesses else []


def _further_columns(sheet: Sheet, points: pd.Series, is_own: bool) -> dict[str, pd.Series]:
    """Our own trials keep all. Others keep why they stopped, and `trial` if it groups the rows."""
    named = {name: sheet.cells[i] for i, name in enumerate(sheet.names)}
    if is_own:
        return {name: column for name, column in named.items() if name not in COLUMNS.values()}
    kept = {name: named[name] for name in on_stopping(named)} if "stop" in named else {}
    if "trial" in named:
        within = [points, named["trial"], *(sheet.cells[i] for i in file_column(sheet))]
        if count(points) < count(*within) < len(points):
            kept["trial"] = pd.Series(groups(*within[1:]), sheet.cells.index)
    return kept


def _plain(value: object) -> float | str | None:
    if pd.isna(value) or value == "":
        return None
    is_number = isinstance(value, Real) and math.isfinite(value)  # JSON has no infinity
    return float(str(value)) if is_number else str(value)


def _check_points(sheet: Sheet, points: pd.Series, are_means: bool, are_runs: bool) -> None:
    """Means come one to a point, and trials several."""
    again = points.duplicated()
    if are_means and again.any():
        first, second = sheet.cells.index[points == points[again.idxmax()]][:2]
        raise UserError(
            f"{sheet.where(first)} and {sheet.where(second)} are means at the same size and "
            "control value. Keep one of them, or name the column that tells them apart with --by. "
            "If the rows are single trials, take out the column of errors."
        )
    if not (are_means or again.any() or are_runs or any(map(numbers_trials, sheet.names))):
        raise UserError(
            "it has one row for each point, so the rows are means, and it is not clear which "
            "column is their standard error. Name it with --error, or give a row for each trial."
        )


def _on_shared_points(sheet: Sheet, frame: pd.DataFrame, points: pd.Series) -> list[str]:
    """A note if files have points in common. Two files with the same trials are refused."""
    for column in file_column(sheet):
        files = sheet.cells[column].to_numpy()
        hashes = pd.util.hash_pandas_object(frame.assign(point=points.to_numpy()), index=False)
        contents = hashes.groupby(files, sort=False).sum()
        if len(twins := contents.index[contents.duplicated(keep=False)]):
            raise UserError(f"{twins[0]} and {twins[1]} hold the same trials. Give one of them.")
        if count(points, files) > count(points):
            return ["Trials of several files at one point are pooled. To part them, use --by file."]
    return []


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
