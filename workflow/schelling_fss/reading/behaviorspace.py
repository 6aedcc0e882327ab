"""The table and the spreadsheet that NetLogo's BehaviorSpace writes.

Both open with six lines, of which the last two give the bounds of the world. The table then has a
row for each recorded step, with the variables left of [step] and the reporters right of it. The
spreadsheet has a column for each reporter of each run, and a row for each variable.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading.names import key
from schelling_fss.reading.numerals import is_number, to_numbers
from schelling_fss.reading.sheet import Declared, Row, Sheet

TOP = 10  # the results start within this many rows
_RUN, _STEP = "[run number]", "[step]"
_MODEL = "model file"
_REPORTERS = ("[reporter]", "[final value]", "[initial & final values]")


def start_of(top: list[Row]) -> int | None:
    """Which of a file's first rows begins the results; None if it is not BehaviorSpace's."""
    starts = (i for i, row in enumerate(top) if any(map(_is_run, row.cells)))
    start = next(starts, None)
    if start is None and top and _label(top[0]).startswith("behaviorspace results"):
        raise UserError(
            "it is from BehaviorSpace, but has no runs. Give the table or the spreadsheet "
            "output, and not the statistics or the lists."
        )
    return start


def is_spreadsheet(first: Row) -> bool:
    return len(first.cells) > 1 and is_number(first.cells[1])


def spreadsheet(rows: Iterator[Row]) -> Sheet:
    """The final values of a spreadsheet, laid out as the table is. `rows` starts with the runs."""
    runs = list(dict.fromkeys(cell for cell in next(rows).cells[1:] if cell))
    variables, reporters, final = [], [], []
    for row in rows:
        if _label(row) in _REPORTERS:
            reporters = [cell for cell in row.cells[1:] if cell]
        elif reporters and _label(row) in ("", "[final]"):
            final = row.cells[1:]
            if _label(row):  # what follows is the history of each run
                break
        elif not _label(row).startswith("["):
            variables.append(row)
    each = len(reporters) // len(runs)
    if not final or not each or reporters != reporters[:each] * len(runs):
        raise UserError(
            "this BehaviorSpace spreadsheet does not have the same reporters, with their final "
            f"values, for each of its {len(runs):,} runs. It may be cut off: export it again."
        )

    def of_each_run(cells: list[str], place: int = 0) -> list[str]:
        padded = cells + [""] * len(reporters)
        return [cell.strip() for cell in padded[place : len(reporters) : each]]

    columns = [(_RUN, runs)]
    columns += [(row.cells[0].strip(), of_each_run(row.cells[1:])) for row in variables]
    columns += [(_STEP, [""] * len(runs))]
    columns += [
        (name.strip(), of_each_run(final, place))
        for place, name in enumerate(reporters[:each])
        if key(name) != "step"
    ]
    names, values = zip(*columns, strict=True)
    numbers = np.nan_to_num(to_numbers(pd.Series(runs))).astype(int)
    cells = pd.DataFrame(dict(enumerate(values)), numbers, dtype="string[pyarrow]")
    return Sheet(cells, list(names), "run")


def described(sheet: Sheet, preamble: list[Row]) -> Sheet:
    """The sheet with what the format says about its columns, the world's sides and the model."""
    steps = [i for i, name in enumerate(sheet.names) if name.lower() == _STEP]
    if steps and _is_run(sheet.names[0]):  # or else the columns have been moved
        roles = {"run": sheet.names[0], "step": sheet.names[steps[0]]}
        variables, reporters = sheet.names[1 : steps[0]], sheet.names[steps[0] :]
        declared = Declared(roles, frozenset(variables), frozenset(reporters) - {"world-width"})
        sheet = replace(sheet, declared=declared)
    given = {key(name): sheet.cells[i] for i, name in enumerate(sheet.names)}
    swept = {name: to_numbers(given[name]) for name in given if re.fullmatch("m..p[xy]cor", name)}
    bounds = _bounds(preamble) | swept
    for name, axis in (("world-width", "x"), ("world-height", "y")):
        low, high = bounds.get(f"minp{axis}cor"), bounds.get(f"maxp{axis}cor")
        if low is not None and high is not None and key(name) not in given:
            sheet = sheet.with_column(name, high - low + 1, "header")
    outcomes = sheet.declared.outcomes | {name for name in sheet.names if key(name) in swept}
    declared = replace(sheet.declared, outcomes=outcomes)
    if models := [row.cells[0] for row in preamble if ".nlogo" in row.cells[0].lower()]:
        name = PureWindowsPath(models[0]).name  # without its folders, of any system
        sheet = sheet.with_column(_MODEL, name, "header")
        declared = replace(declared, parameters=declared.parameters | {_MODEL})
    return replace(sheet, declared=declared)


def _bounds(preamble: list[Row]) -> dict[str, np.ndarray]:
    """The least and greatest coordinates of the world as the experiment began."""
    if len(preamble) < 2:
        return {}
    names, values = preamble[-2].cells, to_numbers(pd.Series(preamble[-1].cells))
    return dict(zip(map(key, names), values, strict=False))


def _is_run(cell: str) -> bool:
    return cell.strip().lower() == _RUN


def _label(row: Row) -> str:
    return row.cells[0].strip().lower() if row.cells else ""
