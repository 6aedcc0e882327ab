"""Tell a parameter from an outcome by how it varies.

An experimenter runs each value of a parameter equally often, or one value after the other. The
values of an outcome come in random numbers and in random order.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import chdtr

from schelling_fss.reading.names import is_label, numbers_trials

# "label" numbers the trials, "tied" has one value at each point, and "unclear" may be a parameter.
ColumnKind = Literal["parameter", "outcome", "label", "tied", "unclear"]

_MOST_SCATTER = 0.4  # of a parameter's counts, as a share of the scatter that chance would give,
_SURELY, _PERHAPS = 1e-4, 0.03  # how seldom chance gives as little
_MOST_SINGLES = 0.12  # counts of 1 cannot scatter downwards, so many of them look too even
_FEWEST_POINTS = 5  # at which a parameter takes several values, unless those are half of all
_NEARLY_ALL = 0.9
_FEWEST_LABELS = 5  # so few values are a parameter, unless they count up


def groups(first: pd.Series | np.ndarray, *others: pd.Series | np.ndarray) -> np.ndarray:
    """For each row, a number from 0 that it shares with the rows of the same values."""
    numbers = pd.factorize(first, use_na_sentinel=False)[0]
    for column in others:
        codes, values = pd.factorize(column, use_na_sentinel=False)
        numbers = pd.factorize(numbers * len(values) + codes)[0]
    return numbers


def count(*columns: pd.Series | np.ndarray) -> int:
    """How many combinations of values these columns hold."""
    return int(groups(*columns).max()) + 1


def as_numbers(column: pd.Series) -> np.ndarray:
    """The column as floats, with NaN for whatever is no finite number."""
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    values = pd.to_numeric(distinct, errors="coerce").to_numpy(float, na_value=np.nan)
    return np.where(np.isfinite(values), values, np.nan)[codes]


def counts_up(column: pd.Series) -> bool:
    """Whether its distinct values are 0, 1, 2 and so on, or 1, 2, 3, as those of a label are."""
    values = np.unique(as_numbers(column))
    return len(values) > 2 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def classify(
    table: pd.DataFrame,
    names: Sequence[str],
    size: int,
    control: int,
    columns: Iterable[int],
    known: Collection[int] = (),
    means: bool = False,
) -> dict[int, ColumnKind]:
    """The kind of each of these columns, in a table with a row for each trial or each mean.

    Those that are `known` to have been set are parameters, unless they are tied or labels.
    Text under a label's name is judged like any other column: an `ensemble` may be "canonical".
    """
    sizes, points = groups(table[size]), groups(table[size], table[control])
    labels = [i for i in table if is_label(names[i]) and table[i].dtype.kind in "iuf"]
    values = {column: groups(table[column]) for column in columns if column not in labels}
    kinds: dict[int, ColumnKind] = {
        column: "parameter" if column in known else kind_of(value, sizes, points)
        for column, value in values.items()
    }

    def parameters() -> list[int]:
        """The columns that count as parameters so far, those with most values first."""
        found = (column for column in kinds if kinds[column] == "parameter")
        return sorted(found, key=lambda column: (values[column].max(), column), reverse=True)

    seeds = [table[i] for i in labels if numbers_trials(names[i])]
    for column in parameters():
        value, others = values[column], [values[i] for i in parameters() if i != column]
        # A known parameter may have a grid of its own for each of its values.
        if _follows_from(value, groups(sizes if column in known else points, *others)):
            # The number of agents follows the size, but a density of 80, 80 and 95 is a slip.
            is_uneven = (
                column in known and _follows_from(value, sizes) and count(value) < count(sizes)
            )
            kinds[column] = "unclear" if is_uneven else "tied"
        elif column not in known:
            curves = groups(sizes, *others)
            if any(_comes_with_the_seed(value, seed, curves, points) for seed in seeds):
                kinds[column] = "outcome"
    curves = groups(sizes, *(values[column] for column in parameters()))
    points = groups(points, curves)
    for column, value in values.items():
        is_open = kinds[column] in ("tied", "unclear") and column not in known
        if is_open and _follows_from(value, points):
            has_grids = _has_grids_of_its_own(value, curves, table[control])
            kinds[column] = "unclear" if has_grids else "tied"
    trials = np.bincount(points)
    if parameters() and not means and "trial" not in names and np.median(trials) == 1:
        finest = parameters()[0]
        kinds[finest] = _kind_of_finest(table[finest], finest in known, bool(seeds))
    return kinds


def kind_of(value: np.ndarray, size: np.ndarray, point: np.ndarray) -> ColumnKind:
    """The kind of one column, from the points at which it takes several values.

    Each argument numbers the distinct values of the rows, as `groups` does.
    """
    cell = groups(point, value)
    if cell.max() == point.max():
        return "tied"
    occasions = cell.max() + 1 if point.max() > size.max() else len(cell)
    if value.max() + 1 > occasions / 2:  # a parameter's values come again, at other points if any
        return "outcome"
    rows = pd.DataFrame({"size": size, "point": point, "value": value})
    cells = rows.value_counts(sort=False).reset_index()
    cells = cells[cells.duplicated("point", keep=False)]
    mixed = cells["point"].nunique()
    singles = (cells["count"] == 1).mean()
    if singles == 1:
        recurrences = cells.groupby(["size", "value"]).size().median()
        recur = recurrences >= max(2, mixed / cells["size"].nunique() / 2)
        chance = 0.0 if recur and count(value) <= 2 * len(cells) / mixed else 1.0
    elif singles > _MOST_SINGLES:
        chance = 1
    else:
        chance = _chance_of_even_counts(cells, any_shares=mixed >= count(point) / 2)
        if chance >= _SURELY and _are_in_blocks(rows, cell):  # as is a table sorted by an outcome
            return "parameter" if mixed > _NEARLY_ALL * count(point) else "unclear"
    is_widespread = mixed >= min(_FEWEST_POINTS, count(point) / 2)
    if chance < _SURELY:
        return "parameter" if is_widespread else "unclear"
    return "unclear" if chance < _PERHAPS and mixed == count(point) else "outcome"


def _chance_of_even_counts(cells: pd.DataFrame, any_shares: bool) -> float:
    """How often an outcome would have counts as even as these, by Pearson's χ².

    All values have the same share of a point's rows, or with `any_shares` each has its own at each
    size. An outcome does that too at a few points, if they share their seeds.
    """
    observed, point = cells["count"], cells["point"]
    by_value = observed.groupby([cells["size"], cells["value"]])
    fitted = by_value.ngroups - cells["size"].nunique()
    weightings = [(pd.Series(1, cells.index), 0)]  # each with the degrees of freedom that it costs
    if any_shares:
        weightings.append((by_value.transform("mean"), fitted))
    chances = [1.0]
    for weight, lost in weightings:
        share = weight / weight.groupby(point).transform("sum")
        expected = share * observed.groupby(point).transform("sum")
        chi_squared = ((observed - expected) ** 2 / expected).sum()
        freedom = len(cells) - point.nunique() - lost
        if chi_squared < _MOST_SCATTER * freedom:
            chances.append(chdtr(freedom, chi_squared))
    return min(chances)


def _are_in_blocks(rows: pd.DataFrame, cell: np.ndarray) -> bool:
    """Whether, at every point, all rows of one value come before those of the next."""
    in_order = cell[np.argsort(rows["point"].to_numpy(), kind="stable")]
    return np.count_nonzero(np.diff(in_order)) == cell.max()


def _follows_from(value: np.ndarray, cause: np.ndarray) -> bool:
    return count(cause, value) == count(cause)


def _comes_with_the_seed(
    value: np.ndarray, seed: pd.Series, curve: np.ndarray, point: np.ndarray
) -> bool:
    """Whether it is a random property of the start, such as the population, and no parameter.

    If all points of a curve use the same seeds, such a value recurs just as a parameter does.
    So each seed may count only once.
    """
    start = groups(curve, seed)
    if _follows_from(point, start) or not _follows_from(value, start):
        return False
    once = np.unique(start, return_index=True)[1]
    return kind_of(groups(value[once]), curve[once], curve[once]) != "parameter"


def _has_grids_of_its_own(value: np.ndarray, curve: np.ndarray, control: pd.Series) -> bool:
    """Whether a column with one value a point changes where two grids meet or interleave."""
    points = pd.DataFrame(
        {"curve": curve, "x": as_numbers(control), "value": value}
    ).drop_duplicates()
    for _, along in points.sort_values("x").groupby("curve"):
        gaps, changes = np.diff(along["x"]), np.diff(along["value"]) != 0
        values = along["value"].nunique()
        if not 1 < values <= len(along) / 3:
            continue
        before, gap, after = gaps[:-2], gaps[1:-1], gaps[2:]
        is_odd = (gap > 1.05 * np.maximum(before, after)) | (gap < 0.95 * np.minimum(before, after))
        if (is_odd & changes[1:-1]).any() or changes.sum() > 2 * values:
            return True
    return False


def _kind_of_finest(column: pd.Series, known: bool, is_labelled: bool) -> ColumnKind:
    """A column that leaves one trial a point may number the trials, under any name."""
    if counts_up(column):
        return "unclear" if is_labelled else "label"
    if known or count(column) < _FEWEST_LABELS:
        return "parameter"
    gaps = np.diff(np.sort(as_numbers(column.drop_duplicates())))
    return "parameter" if np.allclose(gaps, gaps[0], rtol=0.01) and gaps[0] != 1 else "unclear"
