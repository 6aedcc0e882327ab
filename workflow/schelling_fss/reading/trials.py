"""Check that the rows of a point are so many trials of one model, and put them in a fixed order."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.columns import row_numbers
from schelling_fss.reading.grid import count, counts_up, follows_from, groups, of_each
from schelling_fss.reading.options import Question
from schelling_fss.reading.sheet import FILE, LINE, Sheet


def check_origins(sheet: Sheet, points: np.ndarray, y: pd.Series, told: Sequence[int]) -> None:
    """Files or blocks that share a point may be of two models, unless labels say how they differ.

    The columns `told` are pooled, or number the trials.
    """
    labels = sheet.of(i for i in told if i in sheet.added)
    for column in sheet.having("origin"):
        origin, name = sheet.cells[column], sheet.names[column]
        if name == FILE and not follows_from(origin, points):
            _check_copies(sheet, points, y, origin)
        if sheet.declared.is_complete or follows_from(origin, points, *labels):
            continue
        shared = of_each(groups(origin), points, "nunique") > 1
        rows = pd.Series(sheet.cells.index, origin)[points == points[shared.argmax()]]
        first, second = map(sheet.where, rows[~rows.index.duplicated()].iloc[:2])
        text = f"At one size and control value stand {first} and {second}."
        if "header" in sheet.added.values():
            text += " If the model resizes its world, the header's size is wrong: give `sizes`."
        handle = [sheet.handle(column)]
        if name == "pattern":
            advice = "Are these files of different kinds? If not, put `pool` in place of `by`."
            raise Question(f"{text} {advice}", by=handle)
        advice = f"Is each {name} of one and the same model? If not, put `by` in place of `pool`."
        raise Question(f"{text} {advice}", pool=handle)


def _check_copies(sheet: Sheet, points: np.ndarray, y: pd.Series, file: pd.Series) -> None:
    """Refuse a file if others hold nearly all its trials, and chance cannot explain that."""
    trial, files = groups(points, y), groups(file)
    is_shared = of_each(files, trial, "nunique") > 1
    is_distinct = of_each(trial, files, "nunique") > of_each(trial, files, "size") / 2
    is_copy = is_shared & (of_each(is_shared, files, "mean") > 0.9) & is_distinct
    if is_copy.any() and count(y) > count(points):
        first, second = file[trial == trial[is_copy.argmax()]].unique()[:2]
        raise UserError(f"{first} and {second} hold the same trials. Give one of them.")


def check_runs(sheet: Sheet, points: np.ndarray, labels: list[int], pooled: list[int]) -> None:
    """Ask if rows that would count as trials have the number of one run."""
    varied = [i for i in labels if not follows_from(sheet.cells[i], points)]
    of_runs = [i for i in varied if called.numbers_runs(sheet.names[i])]
    loops = [i for i in of_runs if called.key(sheet.names[i]) == "iteration" and of_runs[1:]]
    run = groups(points, *sheet.of([*varied, *pooled, *sheet.having("origin")]))
    if loops and not called.are_mesas(sheet.names):
        others = sheet.of(i for i in of_runs if i not in loops)
        if count(points, *others) < count(run) and counts_up(sheet.cells[loops[0]]):
            raise Question(
                f"Does “{sheet.name(loops[0])}” count the steps of each run, so that only the last "
                "counts? If it numbers trials, put `pool` in place of `step`.",
                step=sheet.handle(loops[0]),
            )
    run = run[sheet.cells[of_runs].notna().any(axis="columns")]
    if not of_runs or count(run) > 0.9 * len(run):  # random seeds may coincide now and then
        return
    steps = [i for i in sheet.own if called.is_step(sheet.names[i]) and count(sheet.cells[i]) > 1]
    text = f"Several rows have the same {sheet.quoted(of_runs)}."
    if steps and count(points, *sheet.of([*varied, steps[0]])) == len(points):
        raise Question(
            f"{text} Does “{sheet.name(steps[0])}” count their steps, so that only the last "
            "counts? If each row is a trial, put `pool` in place of `step`.",
            step=sheet.handle(steps[0]),
        )
    if np.count_nonzero(np.diff(run)) < count(run):
        raise Question(
            f"{text} Are they the steps of one run, line by line, so that only the last counts? If "
            "each row is a trial, put `pool` in place of `step`.",
            step=LINE,
        )
    raise Question(
        f"{text} Is each row a trial? If they are the steps of a run, name their counter with "
        "`step`.",
        pool=[LINE],
    )


def in_fixed_order(sheet: Sheet, points: np.ndarray, y: pd.Series, told: list[int]) -> np.ndarray:
    """The positions of the rows, such that the diagnosis sees a Markov chain only if there is one.

    Rows follow the columns that number them. Without such columns, only their lines can order a
    chain; but a table that is sorted by an outcome holds none.
    """
    counters = [
        i for i in told if called.numbers_trials(sheet.names[i]) or _numbers_rows(sheet, i, points)
    ]
    counters.sort(key=lambda i: not called.numbers_runs(sheet.names[i]))
    files = [i for i in sheet.having("origin") if sheet.names[i] == FILE]
    keys = sheet.of([*files, *counters, *row_numbers(sheet)])
    order = np.lexsort([*(pd.factorize(key, sort=True)[0] for key in reversed(keys)), points])
    within = np.diff(points[order]) == 0
    for column in sheet.of(set(sheet.own) - {*counters, *row_numbers(sheet)}):
        steps = np.diff(pd.factorize(column, sort=True)[0][order])[within]
        is_sorted = steps.any() and ((steps >= 0).all() or (steps <= 0).all())
        if is_sorted and not any(not follows_from(sheet.cells[i], points) for i in counters):
            return np.lexsort([y.to_numpy(), points])
    return order


def _numbers_rows(sheet: Sheet, column: int, points: np.ndarray) -> bool:
    """Whether it counts along the rows of each point, as the steps of a chain do."""
    cells = sheet.cells[column]
    return called.is_step(sheet.names[column]) or count(cells) == np.bincount(points).max()
