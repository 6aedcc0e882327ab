"""Check that the rows of a point are so many trials of one model, and put them in a fixed order."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.columns import row_numbers
from schelling_fss.reading.grid import count, follows_from, groups, is_whole, of_each
from schelling_fss.reading.numerals import to_numbers
from schelling_fss.reading.options import Question
from schelling_fss.reading.parameters import counts_steps
from schelling_fss.reading.sheet import FILE, LINE, Sheet

_FEWEST_ROWS = 10  # whose agreement, or whose order, is no chance


def check_origins(
    sheet: Sheet, points: np.ndarray, curves: np.ndarray, y: pd.Series, told: Sequence[int]
) -> None:
    """Two models may hide in files that are named unalike and share a size, or in files or blocks
    that share a point, unless labels say how they differ. `told` are pooled, or number the trials.
    """
    labels = sheet.of(i for i in told if i in sheet.added)
    for column in (i for i in sheet.having("origin") if sheet.names[i] == FILE):
        if not follows_from(sheet.cells[column], points):
            _check_copies(points, y, sheet.cells[column])
    for column in sheet.having("origin"):
        origin, name, handle = sheet.cells[column], sheet.names[column], [sheet.handle(column)]
        if name == "pattern":
            pooled = sheet.of(i for i in told if i in sheet.having("origin"))
            if not follows_from(origin, curves, *pooled):
                raise Question(
                    "One size has files whose names differ in more than their numbers. Are they of "
                    "different models? If not, put `pool` in place of `by`.",
                    by=handle,
                )
        elif not follows_from(origin, points, *labels):
            shared = of_each(groups(origin), points, "nunique") > 1
            rows = pd.Series(sheet.cells.index, origin)[points == points[shared.argmax()]]
            first, second = map(sheet.where, rows[~rows.index.duplicated()].iloc[:2])
            text = (
                f"At one size and control value stand {first} and {second}. Is each {name} of one "
                "and the same model? If not, put `by` in place of `pool`."
            )
            if sheet.having("header"):
                text += " If the model resizes its world, the header is wrong: give `sizes`."
            raise Question(text, pool=handle)


def _check_copies(points: np.ndarray, y: pd.Series, file: pd.Series) -> None:
    """Refuse a file if one other holds nearly all its trials, and chance cannot explain that."""
    trial, files = groups(points, y), groups(file)
    pair = groups(files, of_each(files, trial, "min"), of_each(files, trial, "max"))
    rows, distinct = (of_each(trial, files, statistic) for statistic in ("size", "nunique"))
    is_copy = (of_each(files, trial, "nunique") == 2) & (of_each(pair, pair, "size") > 0.9 * rows)
    is_copy &= distinct > np.maximum(rows / 2, _FEWEST_ROWS)
    if is_copy.any() and count(y) > count(points):
        first, second = file[trial == trial[is_copy.argmax()]].unique()
        raise UserError(f"{first} and {second} hold the same trials. Give one of them.")


def check_runs(sheet: Sheet, points: np.ndarray, labels: list[int], told: list[int]) -> None:
    """Ask if rows that would count as trials may be the steps of runs. `told` are pooled."""
    varied = [i for i in labels if not follows_from(sheet.cells[i], points)]
    of_runs = [i for i in varied if called.numbers_runs(sheet.names[i])]
    run = groups(points, *sheet.of([*varied, *told, *sheet.having("origin")]))
    for i in of_runs:
        others = groups(points, *sheet.of(j for j in of_runs if j != i))
        is_loop = called.key(sheet.names[i]) == "iteration" and not called.are_mesas(sheet.names)
        if is_loop and count(points) < count(others) < count(run):
            raise counts_steps(sheet, i)
    steps = [i for i in sheet.own if called.is_step(sheet.names[i]) and i not in told]
    steps = [i for i in steps if count(run) < len(run) == count(run, sheet.cells[i])]
    numbered = run[sheet.cells[of_runs].notna().any(axis="columns")]
    if not of_runs or count(numbered) > 0.9 * len(numbered):  # random seeds may coincide
        for i in (i for i in steps if not called.key(sheet.names[i]).endswith("s")):
            rises = pd.Series(to_numbers(sheet.cells[i])).groupby(run).diff().dropna() > 0
            if len(rises) > _FEWEST_ROWS and rises.all():
                raise is_a_chain(sheet, i)
        return
    if steps:
        raise counts_steps(sheet, steps[0])
    text = f"Several rows have the same {sheet.quoted(of_runs)}."
    if np.count_nonzero(np.diff(numbered)) < count(numbered):
        raise Question(
            f"{text} Are they the steps of one run, line by line, so that only the last counts? If "
            "each row is a trial, put `pool` in place of `step`.",
            step=LINE,
        )
    advice = "If they are the steps of a run, name their counter with `step`."
    raise Question(f"{text} Is each row a trial? {advice}", pool=[LINE])


def is_a_chain(sheet: Sheet, step: int) -> Question:
    return Question(
        f"Each point has one run. Are its rows for each “{sheet.name(step)}” samples of a Markov "
        "chain? To keep only the last, put `step` in place of `pool`.",
        pool=[sheet.handle(step)],
    )


def in_fixed_order(sheet: Sheet, points: np.ndarray, y: pd.Series, told: list[int]) -> np.ndarray:
    """The positions of the rows, such that the diagnosis sees a Markov chain only if there is one.

    Rows follow the columns that number them. Where those end, only their lines can order a chain;
    but a table that is sorted by an outcome holds none.
    """
    lines = row_numbers(sheet)
    runs = [i for i in told if called.numbers_runs(sheet.names[i])]
    samples = [
        i
        for i in told
        if i not in runs
        and (called.numbers_trials(sheet.names[i]) or called.is_step(sheet.names[i]))
    ]
    rest = [i for i in sheet.own if i not in (*runs, *samples, *lines)]
    samples += [i for i in rest if _counts_evenly(sheet.cells[i], points)]
    ranks = {i: pd.factorize(column, sort=True)[0] for i, column in sheet.cells.items()}
    keys = [points, *(ranks[i] for i in (*sheet.having("origin"), *runs, *samples))]
    order = np.lexsort([*(ranks[i] for i in lines), *reversed(keys)])
    tied = np.diff(groups(*keys)[order]) == 0
    for i in rest:
        changes = np.diff(ranks[i][order])[tied]
        if changes.any() and ((changes >= 0).all() or (changes <= 0).all()):
            return np.lexsort([y.to_numpy(), *reversed(keys)])
    return order


def _counts_evenly(column: pd.Series, points: np.ndarray) -> bool:
    """Whether it rises in equal steps through the rows of each point, as a chain's counter does."""
    if not is_whole(column):
        return False
    values = column.to_numpy(float, na_value=np.nan)
    order = np.lexsort([values, points])
    within = np.diff(points[order]) == 0
    gaps = np.diff(values[order])[within]
    return bool(within.any() and gaps.min() > 0 and follows_from(gaps, points[order][1:][within]))
