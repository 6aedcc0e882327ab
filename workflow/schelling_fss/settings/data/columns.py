"""Which column plays which role. A guess is made only where one reading is left."""

from collections.abc import Mapping, Sequence

import numpy as np

from schelling_fss.errors import UserError
from schelling_fss.settings.data.names import LABELS, is_error_of, is_usual, key
from schelling_fss.settings.data.numerals import to_numbers
from schelling_fss.settings.data.sheet import HEAD, Sheet

ROLES = {
    "size": "the size",
    "control": "the control parameter",
    "order": "the order parameter",
    "error": "the standard error",
}


def find(sheet: Sheet, name: str) -> int:
    """The column of this name, or of this name in another case or spacing, or of this number."""
    exact = [i for i, other in enumerate(sheet.names) if other == name]
    alike = [i for i, other in enumerate(sheet.names) if key(other) == key(name) != ""]
    numbered = [i for i in range(len(sheet.names)) if name in (str(i + 1), f"column {i + 1}")]
    matches = exact or alike or numbered
    if not matches:
        raise UserError(f"it has no column “{name}”. {_listing(sheet)}")
    if len(matches) > 1:
        numbers = " and ".join(str(i + 1) for i in matches)
        raise UserError(f"columns {numbers} are both called “{name}”. Give the number instead.")
    return matches[0]


def choose(sheet: Sheet, given: Mapping[str, str], apart: Sequence[int] = ()) -> dict[str, int]:
    """The column of each role, with no "error" if the rows are trials.

    `apart` are the columns of further parameters, which can have no other role.
    """
    chosen = {role: find(sheet, name) for role, name in given.items()}
    chosen |= {f"by {column}": column for column in apart}
    for role, column in chosen.items():
        if (first := next(other for other in chosen if chosen[other] == column)) != role:
            second = ROLES.get(role, "a further parameter")
            raise UserError(f"“{sheet.name(column)}” cannot be both {ROLES[first]} and {second}.")
    if any(sheet.names):
        _by_name(sheet, chosen)
        _by_elimination(sheet, chosen)
    else:
        _by_position(sheet, chosen)
    for role in ("size", "control", "order"):
        if role not in chosen:
            raise UserError(
                f"it is not clear which column is {ROLES[role]}. {_listing(sheet)} {how(role)}"
            )
    if "error" not in chosen:
        _error_column(sheet, chosen)
    return {role: chosen[role] for role in ROLES if role in chosen}


def how(role: str) -> str:
    return f"Name it with --{role}, or with `{role}` in a config."


def spare(sheet: Sheet, chosen: Mapping[str, int]) -> list[int]:
    """The columns that vary and have no role, other than those that merely number the rows."""
    return [
        i
        for i, name in enumerate(sheet.names)
        if i not in chosen.values()
        and key(name) not in LABELS
        and (name or not any(sheet.names))
        and (sheet.cells[i] != sheet.cells[i].iloc[0]).any()
        and sheet.cells[i].notna().any()
    ]


def _listing(sheet: Sheet) -> str:
    if not any(sheet.names):
        return f"It has no header, so its columns go by their numbers, 1 to {len(sheet.names)}."
    return f"Its columns are {', '.join(f'“{name}”' for name in sheet.names if name)}."


def _by_name(sheet: Sheet, chosen: dict[str, int]) -> None:
    for role in ("size", "control", "order"):
        usual = [
            i
            for i, name in enumerate(sheet.names)
            if is_usual(name, role) and i not in chosen.values()
        ]
        varying = spare(sheet, chosen)
        if len(usual) > 1 or (role == "control" and len(varying) > 1):
            usual = [i for i in usual if i in varying]
        if len(usual) == 1:
            chosen.setdefault(role, usual[0])


def _by_elimination(sheet: Sheet, chosen: dict[str, int]) -> None:
    """The size is never guessed so: a column N may count sites, or samples."""
    numeric = [
        i
        for i in spare(sheet, chosen)
        if np.isfinite(to_numbers(sheet.cells[i].iloc[:HEAD])).mean() > 0.5
    ]
    names = [sheet.names[i] for i in (*numeric, *chosen.values())]
    left = [
        i
        for i in numeric
        if not is_usual(sheet.names[i], "error")
        and not any(is_error_of(sheet.names[i], name) for name in names)
    ]
    roles = [role for role in ("control", "order") if role not in chosen]
    distinct = [sheet.cells[i].nunique() for i in left]
    if "size" in chosen and len(left) == len(roles) and distinct == sorted(distinct):
        chosen.update(zip(roles, left, strict=True))


def _by_position(sheet: Sheet, chosen: dict[str, int]) -> None:
    """Without a header, three or four columns are the size, x, y and the error."""
    usual = dict(zip(ROLES, range(len(sheet.names)), strict=False))
    if len(sheet.names) > len(ROLES) or any(usual.get(role) != chosen[role] for role in chosen):
        return
    if "error" in usual and _repeats(sheet, usual):  # the third may well number the trials
        return
    chosen.update(usual)


def _repeats(sheet: Sheet, chosen: Mapping[str, int]) -> bool:
    """Whether a typical point has several rows, so that they are trials."""
    return sheet.cells.groupby([chosen["size"], chosen["control"]]).size().median() > 1


def _error_column(sheet: Sheet, chosen: dict[str, int]) -> None:
    """A bare "error" belongs to the order parameter if it follows it, or has no rival."""
    free = [i for i in range(len(sheet.names)) if i not in chosen.values()]
    own = [i for i in free if is_error_of(sheet.names[i], sheet.names[chosen["order"]])]
    bare = [
        i
        for i in free
        if is_usual(sheet.names[i], "error")
        and (i == chosen["order"] + 1 or set(spare(sheet, chosen)) <= {i})
    ]
    if len(own or bare) == 1:
        chosen["error"] = (own or bare)[0]
