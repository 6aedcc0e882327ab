"""Which column plays which role: the one that was named, or else a guess that the page states."""

from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd

from schelling_fss.analysis.design.groups import count, counts_up, groups
from schelling_fss.analysis.design.names import is_label, is_step, key
from schelling_fss.analysis.design.parameters import classify, kind_of
from schelling_fss.analysis.diagnosis.thresholds import FEWEST_POINTS
from schelling_fss.errors import UserError
from schelling_fss.settings.data.joining import file_column
from schelling_fss.settings.data.names import USUAL, is_error_of, is_usual
from schelling_fss.settings.data.numerals import is_missing, to_measurements
from schelling_fss.settings.data.options import Options
from schelling_fss.settings.data.sheet import Sheet
from schelling_fss.settings.data.table_finder import HEAD

ROLES = {
    "size": "the size",
    "control": "the control parameter",
    "order": "the order parameter",
    "error": "the standard error",
}
Roles = dict[str, int]


def named(sheet: Sheet, options: Options, size: int | None) -> Roles:
    """The roles that the user or the format gave, and the size if its name is a usual one."""
    chosen = {role: sheet.find(name) for role, name in options.roles.items()}
    chosen |= {} if size is None else {"size": size}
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
