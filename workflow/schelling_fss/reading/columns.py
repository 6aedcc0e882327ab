"""Which column plays which role: the one that was named, or else a guess that the page states."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading.names import (
    RUN_IDS,
    USUAL,
    is_error_of,
    is_label,
    is_step,
    is_usual,
    key,
)
from schelling_fss.reading.numerals import is_missing, to_measurements, to_numbers
from schelling_fss.reading.options import Options
from schelling_fss.reading.parameters import classify, count, counts_up, groups, kind_of
from schelling_fss.reading.sheet import Sheet, file_column
from schelling_fss.reading.table_finder import HEAD

ROLES = {
    "size": "the size",
    "control": "the control parameter",
    "order": "the order parameter",
    "error": "the standard error",
}
Roles = dict[str, int]
FEWEST_POINTS = 5  # of a variable that a sweep may run along

SHAPE = "height / width"
_PAIR = r"^[(\[]\s*(\d+)\s*[,; ]\s*(\d+)\s*[)\]]$"

MOST_SECTIONS = 50
_UNUSED = {
    "declared": "Not used: {}.",
    "outcome": "Not used, as outcomes: {}. If one is a parameter, name it with --by.",
    "tied": "Not used, since each has one value at a point: {}.",
    "label": "Took {} to number the trials. If it is a parameter, name it with --by.",
}


def named(sheet: Sheet, options: Options, size: int | None) -> Roles:
    """The roles that the user or the format gave, and the size if its name is a usual one."""
    chosen = {role: sheet.find(name) for role, name in options.roles.items()}
    if size is not None:
        chosen["size"] = size
    uses = [(ROLES[role], column) for role, column in chosen.items()]
    uses += [("a further parameter", column) for column in set(map(sheet.find, options.by))]
    uses += [("pooled", column) for column in set(map(sheet.find, options.pool))]
    for use, column in uses:
        if (first := next(other for other, same in uses if same == column)) != use:
            raise UserError(f"“{sheet.name(column)}” cannot be both {first} and {use}.")
    taken = {column for _, column in uses}
    for role, name in sheet.declared.roles.items():
        if role in ROLES and sheet.names.index(name) not in taken:
            chosen.setdefault(role, sheet.names.index(name))
    if not sheet.has_header:
        chosen |= _by_position(sheet, chosen)
    if "size" not in chosen:  # never by elimination: a column N may count sites, or samples
        chosen |= _by_name(sheet, "size", taken)
    return chosen


def choose(sheet: Sheet, given: Roles, apart: Collection[int], are_runs: bool) -> Roles:
    """The column of each role, with no "error" if the rows are trials.

    The cells must be `typed`. The columns `apart` have no role.
    """
    chosen = dict(given)

    def left() -> list[int]:
        return _measured(sheet, spare(sheet, [*chosen.values(), *apart]), chosen)

    if sheet.has_header:
        for role in ("control", "order"):
            if role not in chosen:
                chosen |= _by_name(sheet, role, [*chosen.values(), *apart])
        chosen |= _by_elimination(sheet, left(), chosen)
    if "control" not in chosen:
        chosen["control"] = _only(sheet, "control", _finest_parameters(sheet, left(), chosen))
    if "order" not in chosen:
        chosen["order"] = _only(sheet, "order", _outcomes(sheet, left(), chosen))
    if "error" not in chosen and not are_runs:
        chosen |= _error_column(sheet, chosen, apart)
    return {role: chosen[role] for role in ROLES if role in chosen}


def spare(sheet: Sheet, taken: Collection[int]) -> list[int]:
    """The columns that vary and are not taken, other than numbers such as `trial`."""
    return [
        i
        for i, name in enumerate(sheet.names)
        if i not in taken
        and not (is_label(name) and sheet.cells[i].dtype.kind in "iuf")
        and (name or not sheet.has_header)
        and count(sheet.cells[i]) > 1
    ]


def row_numbers(sheet: Sheet, taken: Collection[int]) -> list[int]:
    """The columns that count the rows of each file under a name that does not say so, as R's X.

    In a short table of means at one size, such a column is rather the control parameter.
    """
    top, files = sheet.cells.iloc[:HEAD], [sheet.cells[i] for i in file_column(sheet)]
    settings = (top[i] for i in top if i not in taken and not is_usual(sheet.names[i], "error"))
    if len(top) < HEAD and not any(1 < count(column) <= len(top) / 3 for column in settings):
        return []
    return [
        i
        for i, name in enumerate(sheet.names)
        if i not in taken
        and not (is_label(name) or is_step(name))
        and np.median(np.diff(np.nan_to_num(to_measurements(top[i]), posinf=0, neginf=0))) == 1
        and count(sheet.cells[i], *files) == len(sheet.cells)
    ]


def _only(sheet: Sheet, role: str, candidates: list[int]) -> int:
    if len(candidates) == 1 and sheet.has_header:
        return candidates[0]
    choice = f"It could be {sheet.quoted(candidates)}." if candidates[1:] else sheet.listing()
    raise UserError(
        f"it is not clear which column is {ROLES[role]}. {choice} Name it with --{role}."
    )


def _by_name(sheet: Sheet, role: str, taken: Collection[int]) -> Roles:
    """Among several columns with a usual name, those that vary count."""
    declared = sheet.declared
    unfit = declared.parameters if role == "order" else declared.outcomes
    free = [i for i, name in enumerate(sheet.names) if i not in taken and name not in unfit]
    if role == "control":  # NetLogo's sweep may be along another variable than the usual one
        fine = [i for i in free if count(sheet.cells[i]) >= FEWEST_POINTS]
        if any(
            sheet.names[i] in declared.parameters and not counts_up(sheet.cells[i]) for i in fine
        ):
            free = fine
    for names in USUAL[role]:
        usual = [i for i in free if key(sheet.names[i]) in names.split()]
        if usual[1:] or (usual and role == "control" and len(spare(sheet, taken)) > 1):
            usual = [i for i in usual if count(sheet.cells[i]) > 1] or usual[: role == "size"]
        if usual:
            return {} if usual[1:] else {role: usual[0]}
    return {}


def _measured(sheet: Sheet, columns: list[int], chosen: Roles) -> list[int]:
    """The given columns that hold mostly numbers, and are not the errors of another."""
    names = [sheet.names[i] for i in (*columns, *chosen.values())]
    return [
        i
        for i in columns
        if _holds_numbers(sheet.cells[i].iloc[:HEAD])
        and not is_usual(sheet.names[i], "error")
        and not any(is_error_of(sheet.names[i], name) for name in names)
    ]


def _holds_numbers(cells: pd.Series) -> bool:
    return np.isfinite(to_measurements(cells)).sum() > (~is_missing(cells)).sum() / 2


def _by_elimination(sheet: Sheet, left: list[int], chosen: Roles) -> Roles:
    """Of two columns that are left, the first is the control, unless it has more values."""
    roles = [role for role in ("control", "order") if role not in chosen]
    distinct = [count(sheet.cells[i]) for i in left]
    if sheet.declared.parameters or len(left) != len(roles) or distinct != sorted(distinct):
        return {}
    return dict(zip(roles, left, strict=True))


def _finest_parameters(sheet: Sheet, left: list[int], chosen: Roles) -> list[int]:
    """The candidates for the control: the parameters with most values, or else constant ones."""
    sizes, declared = groups(sheet.cells[chosen["size"]]), sheet.declared
    values = {
        i: count(sheet.cells[i])
        for i in left
        if sheet.names[i] not in declared.outcomes
        and count(sizes, sheet.cells[i]) > count(sizes)
        and (
            sheet.names[i] in declared.parameters
            or kind_of(groups(sheet.cells[i]), sizes, sizes) == "parameter"
        )
    }
    constant = [i for i, name in enumerate(sheet.names) if name in declared.parameters]
    finest = [i for i in values if values[i] == max(values.values())]
    return finest or [i for i in constant if i not in chosen.values()]


def _outcomes(sheet: Sheet, left: list[int], chosen: Roles) -> list[int]:
    """The candidates for the order parameter. A count of steps is one only if nothing else is."""
    unfit = {*sheet.declared.parameters, sheet.declared.roles.get("step")}
    left = [i for i in left if sheet.names[i] not in unfit]
    kinds = classify(sheet.cells, sheet.names, chosen["size"], chosen["control"], left)
    outcomes = [i for i in left if kinds[i] == "outcome" and not is_step(sheet.names[i])]
    return outcomes or [i for i in left if kinds[i] in ("outcome", "tied")]


def _by_position(sheet: Sheet, chosen: Roles) -> Roles:
    """Without a header, the columns are the size unless that was given, x, y and the error."""
    roles = [role for role in ROLES if chosen.get(role) not in sheet.added]
    width = len(sheet.names) - len(sheet.added)
    usual = chosen | dict(zip(roles, range(width), strict=False))
    if not len(roles) - 1 <= width <= len(roles) or not chosen.items() <= usual.items():
        return {}
    rows_a_point = sheet.cells.groupby([usual["size"], usual["control"]]).size().median()
    return {} if "error" in usual and rows_a_point > 1 else usual  # one may number the trials


def _error_column(sheet: Sheet, chosen: Mapping[str, int], apart: Collection[int]) -> Roles:
    """A bare "error" belongs to the order parameter if it follows it, or has no rival."""
    taken = [*chosen.values(), *apart]
    free = [i for i in range(len(sheet.names)) if i not in taken]
    own = [i for i in free if is_error_of(sheet.names[i], sheet.names[chosen["order"]])]
    bare = [
        i
        for i in free
        if is_usual(sheet.names[i], "error")
        and (i == chosen["order"] + 1 or set(spare(sheet, taken)) <= {i})
    ]
    return {"error": (own or bare)[0]} if len(own or bare) == 1 else {}


def with_unit_size(sheet: Sheet) -> Sheet:
    """The sheet with a last column of sizes that are 1.

    Mesa and Agents.jl leave out a size that does not vary. In other files it is likelier that the
    size has a name that we do not know, or that each file has another.
    """
    first = next((name for name in sheet.names if name), "")
    if sheet.parts or not (is_step(first) or RUN_IDS & set(map(key, sheet.names))):
        raise UserError(
            f"it is not clear which column is the size. {sheet.listing()} Name it with --size. "
            "If there is none, give the side of the system with --sizes, one for each file."
        )
    warning = (
        "No column is known as the size, so all runs are taken to have one, and L counts in units "
        "of it: L = 2 is twice the side. Give the side with --sizes, or its column with --size."
    )
    return replace(sheet, warnings=[*sheet.warnings, warning]).with_column("size", 1.0)


def with_one_side(sheet: Sheet, size: int, taken: list[int]) -> Sheet:
    """The sheet with L = √(width × height) in the column `size`, and the shape as a parameter.

    The sides are a pair such as "(20, 20)", or a column of widths with one of heights beside it.
    Only worlds of one shape scale into each other, so each shape must be judged by itself.
    """
    cells = sheet.cells.copy(deep=False)
    name = key(sheet.names[size])
    heights = [i for i, other in enumerate(sheet.names) if key(other) == name[:-5] + "height"]
    if name.endswith("width") and heights and heights[0] not in taken:
        width, height = to_numbers(cells[size]), to_numbers(cells[heights[0]])
        cells[heights[0]] = 0  # it now tells no rows apart
    elif not pd.api.types.is_numeric_dtype(cells[size]):
        width, height = (to_numbers(side) for _, side in cells[size].str.extract(_PAIR).items())
    else:
        return sheet
    if not ((width > 0) & (height > 0)).all():  # the check of the sizes will name the row
        return sheet
    cells[size] = np.where(width == height, width, np.sqrt(width * height).round(1))
    if (width == height).all():
        return replace(sheet, cells=cells)
    note = "Some worlds are not square. Their size is √(width × height)."
    declared = replace(sheet.declared, parameters=sheet.declared.parameters | {SHAPE})
    sheet = replace(sheet, cells=cells, notes=[*sheet.notes, note], declared=declared)
    return sheet.with_column(SHAPE, height / width)


class Sections(NamedTuple):
    parameters: pd.DataFrame  # for each row, the values that say which section it is in
    found: list[str]  # notes on the parameters that were not asked for
    unused: list[str]  # notes on the other columns
    warnings: list[str]


def sections(sheet: Sheet, chosen: Mapping[str, int], by: list[int], aside: list[int]) -> Sections:
    """The columns `by` are parameters in any case, and those `aside` never. Cells are `typed`."""
    unused = spare(sheet, [*chosen.values(), *by, *aside])
    others = [i for i in unused if sheet.names[i] not in sheet.declared.outcomes]
    known = [i for i in others if sheet.names[i] in sheet.declared.parameters]
    size, control, means = chosen["size"], chosen["control"], "error" in chosen
    kinds = classify(sheet.cells, sheet.names, size, control, [*by, *others], [*by, *known], means)

    def of_kind(kind: str) -> list[int]:
        return [i for i in unused if kinds.get(i, "declared") == kind]

    # Of parameters that change together, each may be the cause, so a section names them all.
    if deciding := [sheet.cells[i] for i in (*by, *of_kind("parameter"))]:
        for i in set(known) & set(of_kind("tied")):
            if count(*deciding, sheet.cells[i]) == count(*deciding):
                kinds[i] = "parameter"
    found = of_kind("parameter")
    apart = [*by, *found]
    if apart and (total := count(*(sheet.cells[i] for i in apart))) > MOST_SECTIONS:
        raise UserError(
            f"the values of {sheet.quoted(apart)} would make {total:,} sections, and the limit is "
            f"{MOST_SECTIONS}. Select fewer rows. Or name a column with --pool to pool its values "
            "as trials, or with --step if it counts the steps of a run."
        )
    said = f"Judged apart, as further parameters: {sheet.quoted(found)}. To pool one, use --pool."
    return Sections(
        pd.DataFrame({sheet.name(i): sheet.cells[i] for i in apart}, sheet.cells.index),
        [said] if found else [],
        [text.format(sheet.quoted(of_kind(k))) for k, text in _UNUSED.items() if of_kind(k)],
        [
            f"Rows with {count(sheet.cells[i])} different values of “{sheet.name(i)}” are "
            "pooled. If it is a parameter, the verdict is void: name it with --by. If it is not, "
            "name it with --pool."
            for i in of_kind("unclear")
        ],
    )
