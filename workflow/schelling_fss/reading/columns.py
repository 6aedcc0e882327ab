"""Which column plays which role.

A role goes to the column that was named for it, that the format declares, that has a usual name,
or that is the only one left. Otherwise we ask, and only the proposed answer rests on a likeness.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.grid import (
    are_one,
    count,
    counts_up,
    follows_from,
    groups,
    is_crossed,
    is_whole,
)
from schelling_fss.reading.numerals import to_measurements
from schelling_fss.reading.observables import check_for_counts, error_columns, order_column
from schelling_fss.reading.options import Options, Question
from schelling_fss.reading.sheet import OR_ELSE, RECIPES, Sheet
from schelling_fss.reading.uncertainties import FEWEST_POINTS

USES = {
    "size": "the size",
    "control": "the control parameter",
    "order": "the order parameter",
    "error": "the standard error",
    "trials": "the number of trials",
    "run": "the number of the run",
    "step": "the step",
    "by": "a further parameter",
    "pool": "pooled",
}
_POSITIONS = ("x", "y", "z")  # of an agent


class Roles(NamedTuple):
    size: int
    control: int
    errors: dict[int, int | None]  # for each order parameter, the column of its errors

    @property
    def columns(self) -> list[int]:
        errors = (error for error in self.errors.values() if error is not None)
        return [self.size, self.control, *self.errors, *errors]


def named(sheet: Sheet, options: Options) -> dict[int, str]:
    """The option that names each column. No column has two."""
    uses: dict[int, str] = {}
    for option, use in USES.items():
        given = getattr(options, option)
        names = given if isinstance(given, list | tuple) else [given]
        for column in (sheet.find(name) for name in names if isinstance(name, str)):
            if uses.setdefault(column, option) != option:
                first = USES[uses[column]]
                raise UserError(f"“{sheet.name(column)}” cannot be both {first} and {use}.")
    return uses


def free_columns(sheet: Sheet, taken: Collection[int]) -> list[int]:
    """The columns that are not taken, and do not just say where a row stands."""
    aside = {*taken, *sheet.having("origin"), *row_numbers(sheet)}
    return [column for column in range(len(sheet.names)) if column not in aside]


def row_numbers(sheet: Sheet) -> list[int]:
    """The columns in which pandas and R save the names of the rows."""
    return [
        i
        for i in sheet.own
        if sheet.has_header
        and (
            called.key(sheet.names[i]) in ("index", "unnamed0")
            or sheet.names[i] in ("", "X", "X.1")
        )
        and (sheet.names[i] != "X" or (i == 0 and is_whole(sheet.cells[i])))
        and count(*sheet.of([i, *sheet.having("origin", "label")])) == len(sheet.cells)
    ]


def check_for_dicts(sheet: Sheet, columns: list[int]) -> None:
    """A role that no column has may be inside the cells of one."""
    for column in columns:
        cell = str(sheet.cells[column].iloc[0])
        if cell.startswith("{") and ":" in cell and count(sheet.cells[column]) > 1:
            raise UserError(f"“{sheet.name(column)}” holds several values in each cell. {RECIPES}")


def roles(sheet: Sheet, runs: Sheet, options: Options, size: int, taken: list[int]) -> Roles:
    """`runs` has one row of each run in `sheet`. The columns `taken` get no role unasked."""
    free = [i for i in free_columns(sheet, [size, *taken]) if _may_hold_numbers(sheet, i)]
    free = [i for i in free if not called.numbers_trials(sheet.names[i])]
    if len(runs.cells) < len(sheet.cells):
        free = [i for i in free if called.key(sheet.names[i]) not in _POSITIONS]
    control = _given(sheet, "control", options.control, free)
    if control is None:
        control = _control(runs, size, free)
    free = [i for i in free if i != control]
    orders = list(dict.fromkeys(map(sheet.find, options.order)))
    if not orders:
        order = _given(sheet, "order", None, free)
        orders = [order_column(sheet, size, control, free) if order is None else order]
    if options.error:
        return Roles(size, control, dict(zip(orders, map(sheet.find, options.error), strict=False)))
    if not options.trials:
        check_for_counts(sheet, orders, free)
    if options.trials or "run" in sheet.declared.roles or called.are_mesas(sheet.names):
        return Roles(size, control, dict.fromkeys(orders))
    rows = np.median(np.bincount(groups(*sheet.of([size, control, *sheet.having("label")]))))
    free = [
        i for i in free if i not in orders and (sheet.has_header or rows == 1 or i in sheet.added)
    ]
    return Roles(size, control, error_columns(sheet, size, control, orders, free))


def _given(sheet: Sheet, role: str, name: str | None, free: list[int]) -> int | None:
    """The column that was named, or else the one that the format declares."""
    if name is not None:
        return sheet.find(name)
    return next((i for i in free if sheet.names[i] == sheet.declared.roles.get(role)), None)


def _may_hold_numbers(sheet: Sheet, column: int) -> bool:
    """A spoilt column of a usual name counts, so that no other takes its role in silence."""
    name, cells = sheet.names[column], sheet.cells[column]
    is_usual = called.is_usual(name, "control") or called.is_usual(name, "order")
    return is_usual or bool(np.isfinite(to_measurements(cells)).any())


def _control(sheet: Sheet, size: int, free: list[int]) -> int:
    """A usual name decides, or else a grid that all sizes share, unless the two disagree."""
    cells, declared = sheet.cells, sheet.declared
    fit = [i for i in free if sheet.names[i] not in declared.outcomes]
    fit = [i for i in fit if i not in sheet.having("header", "derived")]
    fit = [i for i in fit if sheet.names[i] in declared.parameters] or fit
    varying = [i for i in fit if count(cells[size], cells[i]) > count(cells[size])]
    usual = [i for i in varying if called.is_usual(sheet.names[i], "control")]
    usual += [i for i in _control_by_position(sheet, size) if i in varying]
    grids = [
        i for i in varying if sheet.names[i] in declared.parameters or _is_grid(sheet, i, size)
    ]
    fine = [i for i in grids if count(cells[i]) >= FEWEST_POINTS]
    if not all(counts_up(cells[i]) for i in fine):  # as the numbers of trials do
        grids, usual = fine, [i for i in usual if count(cells[i]) >= FEWEST_POINTS]
    found = [i for i in usual if i in grids] or [*usual, *grids]
    is_sure = bool(found) and all(are_one(cells[found[0]], cells[i]) for i in found[1:])
    if is_sure and not usual and not declared.parameters:
        is_sure = found[0] in sheet.own and not counts_up(cells[found[0]])
    if is_sure and not grids and not _is_evenly_spaced(sheet, found[0], size):
        # An outcome may be called P, where each size has a grid of its own.
        even = [
            i for i in varying if _is_evenly_spaced(sheet, i, size) and _is_balanced(sheet, i, size)
        ]
        found, is_sure = [*even, *found], not even
    if is_sure:
        return found[0]
    check_for_dicts(sheet, free_columns(sheet, [size]))
    constant = [i for i in fit if called.is_usual(sheet.names[i], "control")]
    constant = constant or [i for i in fit if sheet.names[i] in declared.parameters]
    if not varying and len(constant) == 1:
        return constant[0]  # the diagnosis will ask for more values
    likely = found or [i for i in varying if _is_evenly_spaced(sheet, i, size)]
    likely = likely or [i for i in varying[:1] if count(cells[i]) > 2 and varying[1:]]
    unnamed = [i for i in sheet.having("label") if sheet.names[i].startswith("number")]
    likely = [i for i in likely if not (i in unnamed and is_whole(cells[i]))]  # the 05 of T2_05
    if not likely:
        raise UserError(
            f"No column is known as the control parameter. Name it with `control`. {OR_ELSE}"
        )
    best = min(likely, key=lambda i: (counts_up(cells[i]), -count(cells[i]) * (i in grids)))
    rivals = f" It could be {sheet.quoted(likely)}." if likely[1:] else ""
    raise Question(
        f"The control parameter is not known.{rivals} Is it “{sheet.name(best)}”?",
        control=sheet.handle(best),
    )


def _control_by_position(sheet: Sheet, size: int) -> list[int]:
    """Without a header, x comes before y and any error, unless y looks more like a grid."""
    columns = [i for i in sheet.own if i != size]
    if sheet.has_header or len(columns) not in (2, 3):
        return []
    first, second = (count(sheet.cells[i]) for i in columns[:2])
    if first < FEWEST_POINTS and size != 0:
        return []
    return columns[1::-1] if FEWEST_POINTS <= second < first / 2 else columns[:1]


def _is_grid(sheet: Sheet, column: int, size: int) -> bool:
    """Whether its values come again, and at every size alike."""
    cells = sheet.cells[column]
    if count(cells) > len(cells) / 2 or not is_crossed(cells, sheet.cells[size]):
        return False
    return count(sheet.cells[size]) > 1 or _is_balanced(sheet, column, size)


def _is_balanced(sheet: Sheet, column: int, size: int) -> bool:
    """Whether all its values have as many rows at a size."""
    point = groups(*sheet.of([size, column]))
    return follows_from(np.bincount(point)[point], sheet.cells[size])


def _is_evenly_spaced(sheet: Sheet, column: int, size: int) -> bool:
    """Whether half of the gaps between the values of one size are alike, and not merely 1."""
    of_one_size = sheet.cells[column][groups(sheet.cells[size]) == 0]
    gaps = np.diff(np.unique(to_measurements(of_one_size)))
    if len(gaps) < 2 or is_whole(of_one_size):
        return False
    return bool(np.isclose(gaps, np.nanmedian(gaps), rtol=0.02).mean() >= 0.5)
