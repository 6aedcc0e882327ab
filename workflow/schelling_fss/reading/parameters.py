"""Tell the further parameters from outcomes, by declaration, by usual names and by the grid.

A parameter takes each of its values along a whole curve. So a column whose values seldom recur is
an outcome, and one whose values every point has in the same proportions is a parameter. Where the
trials of every point are numbered alike, what differs between them is an outcome too.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from schelling_fss.reading import names as called
from schelling_fss.reading.grid import (
    are_one,
    count,
    counts_up,
    follows_from,
    groups,
    is_crossed,
    is_whole,
    of_each,
)
from schelling_fss.reading.options import Question
from schelling_fss.reading.sheet import SHAPE, Sheet
from schelling_fss.reading.uncertainties import FEWEST_POINTS

MOST_SECTIONS = 50


def further_parameters(
    sheet: Sheet,
    size: int,
    control: int,
    columns: Sequence[int],
    by: Sequence[int],
    pooled: Sequence[int],
) -> list[int]:
    """Those of `columns` that are parameters, after those `by` which the user splits the rows.

    The sheet has a row for each trial or each mean.

    Raises:
        Question: If a column may be a parameter, and nothing settles it.
    """
    cells, declared = sheet.cells, sheet.declared
    sizes, points = groups(cells[size]), groups(cells[size], cells[control])
    labels = trial_labels(sheet, columns)
    repeated = [i for i in labels if not follows_from(points, sizes, cells[i])]
    # What follows from the seed looks like a parameter, until other sizes give it other values.
    starts = repeated if count(sizes) == 1 else []
    if called.are_mesas(sheet.names):  # each batch counts its iterations anew
        starts = [i for i in labels if called.key(sheet.names[i]) == "iteration"]
    others = [
        i
        for i in columns
        if i not in labels
        and sheet.names[i] not in declared.outcomes
        and count(cells[i]) > 1
        and not are_one(cells[i], cells[control])
    ]
    found, unsettled = list(by), []

    def family() -> np.ndarray:
        return groups(np.zeros(len(cells)), *sheet.of(found))

    for i in sorted(others, key=lambda i: count(cells[i])):
        name, column = sheet.names[i], cells[i]
        is_named = name in declared.parameters or (
            called.is_setting(name) and _recurs(column, points)
        )
        comes_with_seed = bool(starts) and follows_from(column, family(), *sheet.of(starts))
        if name == SHAPE:
            found.append(i)
        elif follows_from(column, family(), sizes) and not follows_from(column, family()):
            is_extensive = not called.is_setting(name) and _scales(column, cells[size], family())
            if is_named and not is_extensive:
                raise _changes_with_size(sheet, i)
            if not is_extensive:
                unsettled.append(i)
        elif is_named or (is_crossed(column, points) and not comes_with_seed):
            found.append(i)
        else:
            unsettled.append(i)

    points, curves = groups(points, family()), groups(sizes, family())
    repeated += [i for i in pooled if is_crossed(cells[i], points)]
    are_numbered = _are_numbered_alike(groups(curves, *sheet.of(repeated)), points, curves)

    def is_settled(i: int) -> bool:
        name, is_of_point = sheet.names[i], follows_from(cells[i], points)
        return (
            called.is_bookkeeping(name)
            or called.is_step(name)
            or any(called.is_error_of(name, other) for other in sheet.names if other)
            or not _recurs(cells[i], points)
            or follows_from(cells[i], family())
            or (_is_serial(sheet, i) if is_of_point else are_numbered)
        )

    if unsettled := [i for i in unsettled if not is_settled(i)]:
        raise _unsettled(sheet, unsettled, points, labels)
    _check_sections(sheet, found, by, points, labels)
    return found


def trial_labels(sheet: Sheet, columns: Sequence[int]) -> list[int]:
    """The columns that number the trials, as 1, 2, 3 or as run1, run2, run3."""

    def numbers(column: pd.Series) -> bool:
        if column.dtype.kind in "iuf":
            return is_whole(column)
        return column.str.rstrip("0123456789").nunique() <= 1

    return [i for i in columns if called.numbers_trials(sheet.names[i]) and numbers(sheet.cells[i])]


def _are_numbered_alike(trial: np.ndarray, points: np.ndarray, curves: np.ndarray) -> bool:
    """Whether every point has each trial of its curve exactly once."""
    each_curve = pd.DataFrame({"points": points, "trials": trial}).groupby(curves).nunique()
    return bool(count(points, trial) == len(trial) == each_curve.prod(axis="columns").sum())


def _is_serial(sheet: Sheet, column: int) -> bool:
    """Whether it is a label that only tells files apart, as a date or the number of a job does."""
    name, cells = sheet.names[column], sheet.cells[column]
    if column not in sheet.having("label") or not is_whole(cells):
        return False
    says_nothing = name.startswith("number") or called.is_usual(name, "size")
    is_framework = called.are_a_frameworks(sheet.names)
    return says_nothing or is_framework or counts_up(cells) or cells.min() >= 1000


def _recurs(column: pd.Series, points: np.ndarray) -> bool:
    """Whether its values come at enough points, on average, to carry a curve each."""
    return count(column, points) >= min(FEWEST_POINTS, count(points)) * count(column)


def _scales(column: pd.Series, size: pd.Series, family: np.ndarray) -> bool:
    """Whether it is a multiple of L, L², L³ or L⁴, up to rounding, as a number of agents is."""
    if column.dtype.kind not in "iuf" or not (column > 0).all():
        return False
    ratios = (column.to_numpy() / size.to_numpy(float) ** power for power in (1, 2, 3, 4))
    return any((of_each(ratio, family, "max") < 1.02 * ratio).all() for ratio in ratios)


def _changes_with_size(sheet: Sheet, column: int) -> Question:
    return Question(
        f"“{sheet.name(column)}” changes with the size, so the sizes are not of one model, and "
        "give no verdict together. Judge its values apart? If it has no effect on the model, put "
        "`pool` in place of `by`.",
        by=[sheet.handle(column)],
    )


def _unsettled(sheet: Sheet, columns: list[int], points: np.ndarray, labels: list[int]) -> Question:
    """Ask about all these columns. One with a few values that are no counts is proposed `by`."""
    if steps := [i for i in columns if _may_count_steps(sheet, i, points, labels)]:
        return counts_steps(sheet, steps[0])
    by = []
    for i in columns:
        column = sheet.cells[i]
        is_count = is_whole(column) and (column.min() == 0 or column.min() >= 100)
        is_truth = str(column.iloc[0]).lower() in ("true", "false")
        rows = count(points, column)
        parts_all = rows > count(points) and rows > 0.9 * len(points)  # as in a table of means
        most = MOST_SECTIONS if parts_all else FEWEST_POINTS - 1
        if count(column) <= most and not (is_count or is_truth):
            by.append(i)
    return Question(
        f"Nothing shows whether rows that differ in {sheet.quoted(columns)} are of one model. "
        "Name a parameter with `by`, and anything else with `pool`.",
        by=[sheet.handle(i) for i in by],
        pool=[sheet.handle(i) for i in columns if i not in by],
    )


def _may_count_steps(sheet: Sheet, column: int, points: np.ndarray, labels: list[int]) -> bool:
    run = groups(points, *sheet.of(labels))
    has_runs = count(points) < count(run) < len(run) == count(run, sheet.cells[column])
    return has_runs and counts_up(sheet.cells[column]) and count(sheet.cells[column]) > 2


def counts_steps(sheet: Sheet, column: int) -> Question:
    return Question(
        f"Does “{sheet.name(column)}” count the steps of each run, so that only the last counts? "
        "If not, put `by` or `pool` in place of `step`.",
        step=sheet.handle(column),
    )


def _check_sections(
    sheet: Sheet, found: list[int], by: Sequence[int], points: np.ndarray, labels: list[int]
) -> None:
    """Whole numbers that come once at each point may number the trials, under any name."""
    total = count(points * 0, *sheet.of(found))
    open_ = [i for i in found if i not in by]
    finest = max(open_, key=lambda i: count(sheet.cells[i]), default=None)
    if finest is not None:
        name, column = sheet.names[finest], sheet.cells[finest]
        is_named = name in sheet.declared.parameters or called.is_setting(name)
        if not is_named and is_whole(column) and count(points) == len(points) and not labels:
            raise Question(
                f"Each point has each value of “{sheet.name(finest)}” once. Does it number the "
                "trials? If it is a parameter, put `by` in place of `pool`.",
                pool=[sheet.handle(finest)],
            )
    if total <= MOST_SECTIONS:
        return
    text = (
        f"The values of {sheet.quoted(found)} would make {total:,} sections, and the limit is "
        f"{MOST_SECTIONS}. Select fewer rows."
    )
    if finest is None or not counts_up(sheet.cells[finest]):
        raise Question(text + " A column that is no parameter can be named with `pool`.")
    if labels:
        raise counts_steps(sheet, finest)
    raise Question(
        f"{text} Or does “{sheet.name(finest)}” number the trials?", pool=[sheet.handle(finest)]
    )
