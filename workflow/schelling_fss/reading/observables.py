"""Find the column of the order parameter, and that of its errors."""

import re
from itertools import product

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.grid import are_one, count, groups, is_crossed, is_whole
from schelling_fss.reading.numerals import to_measurements
from schelling_fss.reading.options import Question
from schelling_fss.reading.sheet import Sheet
from schelling_fss.reading.uncertainties import FEWEST_POINTS, from_scatter

_FACTOR = 4  # within which true errors match the scatter of the means


def order_column(sheet: Sheet, size: int, control: int, free: list[int]) -> int:
    """The one of the `free` columns with a usual name, or else the only outcome."""
    cells, points = sheet.cells, groups(sheet.cells[size], sheet.cells[control])
    free = [i for i in free if i in sheet.own and sheet.names[i] not in sheet.declared.parameters]
    outcomes = [
        i
        for i in free
        if count(cells[size], cells[i]) > count(cells[size])
        and not is_crossed(cells[i], points)
        and not (are_one(cells[i], cells[control]) and count(cells[i]) < count(points))
        and not any(called.is_error_of(sheet.names[i], sheet.names[other]) for other in free)
        and not called.is_bookkeeping(sheet.names[i])
        and not called.is_step(sheet.names[i])
    ]
    for names in called.USUAL["order"]:
        usual = [i for i in free if called.stem(sheet.names[i]) in names.split()]
        if outcomes:  # an M that was set is a number of samples; an empty one is named as a fault
            usual = [i for i in usual if not is_crossed(cells[i], points) or cells[i].isna().all()]
        if usual:
            break
    likely = usual or outcomes
    if not sheet.has_header and len(likely) == 2 and _is_small_beside(sheet, likely[1], likely[0]):
        likely = likely[:1]  # and perhaps its errors
    if len(likely) == 1:
        return likely[0]
    likely = likely or free
    if not likely:
        raise UserError("No column is left for the order parameter. Name it with `order`.")

    best = _likeliest_order(sheet, size, control, likely)
    raise Question(
        f"The order parameter could be {sheet.quoted(likely)}. Is it “{sheet.name(best)}”? Name "
        "several with `order` for a section each.",
        order=[sheet.handle(best)],
    )


def _likeliest_order(sheet: Sheet, size: int, control: int, columns: list[int]) -> int:
    """Best is no count, error or energy, but a share that rises or falls, under such a name."""
    sizes, x = groups(sheet.cells[size]), to_measurements(sheet.cells[control])
    faults, errors = {}, set()
    for i in columns:
        values, name = pd.Series(to_measurements(sheet.cells[i])), sheet.names[i]
        curves = values.groupby([sizes, x]).mean().dropna().groupby(level=0)
        ranks = curves.rank(pct=True) - 0.5
        places = curves.cumcount().groupby(level=0).rank(pct=True) - 0.5
        is_monotonic = abs((ranks * places).sum()) > 0.7 * (places**2).sum()  # by Spearman's ρ
        is_share = values.min() >= -0.05 and 0.2 < values.max() <= 1.05
        follows_a_mean = i - 1 in faults and i - 1 not in errors
        if follows_a_mean and _is_small_beside(sheet, i, i - 1) and not (is_share and is_monotonic):
            errors.add(i)
        is_count, is_energy = is_whole(values) and values.max() > 1, values.max() <= 0
        is_magnitude = re.search(r"abs|\|", name, re.IGNORECASE)
        merits = is_magnitude, is_monotonic, called.hints_at_order(name), is_share
        faults[i] = (is_count, i in errors, is_energy, *(not merit for merit in merits))
    return min(columns, key=lambda i: faults[i])


def _is_small_beside(sheet: Sheet, column: int, order: int) -> bool:
    """Whether it could hold the errors of `order`, which stands before it."""
    error, y = (pd.Series(to_measurements(sheet.cells[i])) for i in (column, order))
    is_small = error.median() < (y.max() - y.min()) / 4 and (error < 0).sum() <= 1
    return column == order + 1 and is_small and not (is_whole(y) or is_whole(error))


def error_columns(
    sheet: Sheet, size: int, control: int, orders: list[int], free: list[int]
) -> dict[int, int | None]:
    """For each order parameter, the one of the `free` columns that holds its errors, or None."""
    found = {i: _error(sheet, size, control, i, free) for i in orders}
    errors = {order: error for order, (error, _) in found.items()}
    if doubts := {order: error for order, (error, sure) in found.items() if error and not sure}:
        text = f"Is {sheet.quoted(doubts.values())} the standard error of {sheet.quoted(doubts)}?"
        handles = [sheet.handle(i) for i in errors.values() if i is not None]
        if len(handles) == len(orders):
            raise Question(f"{text} If not, put `pool` in place of `error`.", error=handles)
        advice = "If so, judge it in a call of its own. Or else all errors are estimated."
        raise Question(f"{text} {advice}", pool=list(map(sheet.handle, doubts.values())))
    return errors


def _error(
    sheet: Sheet, size: int, control: int, order: int, free: list[int]
) -> tuple[int | None, bool]:
    """The column of the standard errors of `order`, or None; and whether that is sure."""
    own = [i for i in free if called.is_error_of(sheet.names[i], sheet.name(order))]
    rivals = [i for i in free if i in sheet.own and count(sheet.cells[i]) > 1]
    rivals = [i for i in rivals if not called.is_bookkeeping(sheet.names[i])]
    bare = [
        i
        for i in free
        if called.is_usual(sheet.names[i], "error")
        and not (is_whole(sheet.cells[i]) and not is_whole(sheet.cells[order]))  # a count
        and (not rivals or (i > order and not any(order < rival < i for rival in rivals)))
    ]
    if found := own or bare:
        return found[0], len(found) == 1
    after = order + 1
    if sheet.has_header or after not in free or after in sheet.added:
        return None, True
    if not _is_small_beside(sheet, after, order):
        return None, True
    excess = _over_the_scatter(sheet, [size, control, order, after])
    if [i for i in sheet.own if i != size] == [control, order, after]:
        return after, size == 0 or 1 / _FACTOR < excess < _FACTOR
    return (after, False) if excess < _FACTOR else (None, True)


def _over_the_scatter(sheet: Sheet, columns: list[int]) -> float:
    """How many times larger some errors are than the means' scatter; NaN for too few means."""
    values = map(to_measurements, sheet.of(columns))
    means = pd.DataFrame(dict(zip(("size", "x", "y", "error"), values, strict=True)))
    means = means[np.isfinite(means).all(axis=1)].groupby(["size", "x"], as_index=False).mean()
    if not (means.groupby("size").size() >= FEWEST_POINTS).any():
        return np.nan
    return float((means["error"] / from_scatter(means)).median())


def check_for_counts(sheet: Sheet, orders: list[int], free: list[int]) -> None:
    """A count of events means nothing by itself, if the number of trials behind it varies."""
    for order, column in product(orders, free):
        y, trials = sheet.of([order, column])
        is_total = called.counts_trials(sheet.names[column]) and count(trials) > 1
        if is_total and is_whole(y) and is_whole(trials) and y.max() > 1 and not (y > trials).any():
            raise Question(
                f"Does “{sheet.name(order)}” count events among “{sheet.name(column)}” trials, so "
                "that their share is to be judged? If not, put `pool` in place of `trials`.",
                trials=sheet.name(column),
            )
