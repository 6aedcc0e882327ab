"""Exact facts about the grid that some columns span. None depends on the order of the rows."""

from typing import TypeAlias

import numpy as np
import pandas as pd

Column: TypeAlias = pd.Series | np.ndarray


def groups(first: Column, *others: Column) -> np.ndarray:
    """For each row, a number from 0 that it shares with the rows of the same values."""
    numbers = pd.factorize(first, use_na_sentinel=False)[0]
    for column in others:
        codes, values = pd.factorize(column, use_na_sentinel=False)
        numbers = pd.factorize(numbers * len(values) + codes)[0]
    return numbers


def count(*columns: Column) -> int:
    """How many combinations of values these columns hold."""
    return int(groups(*columns).max()) + 1


def follows_from(column: Column, *causes: Column) -> bool:
    """Whether it has one value for each combination of the causes."""
    return count(column, *causes) == count(*causes)


def are_one(first: Column, second: Column) -> bool:
    """Whether each gives the other, as T and β do."""
    return count(first) == count(second) == count(first, second)


def is_crossed(column: Column, point: Column) -> bool:
    """Whether every point has all its values, and in the same proportions: a complete grid."""
    value, place = groups(column), groups(point)
    cell = groups(value, place)
    in_cell, of_value, at_place = (np.bincount(each)[each] for each in (cell, value, place))
    return bool((in_cell * len(cell) == of_value * at_place).all())


def is_whole(column: pd.Series) -> bool:
    if column.dtype.kind not in "iuf":
        return False
    values = column.dropna().to_numpy(float)
    return bool(np.isfinite(values).all() and (values == values.round()).all())


def counts_up(column: pd.Series) -> bool:
    """Whether its distinct values are 0, 1, 2 and so on, or 1, 2, 3."""
    return is_whole(column) and column.min() in (0, 1) and count(column) == np.ptp(column) + 1


def of_each(column: Column, group: np.ndarray, statistic: str) -> np.ndarray:
    """For each row, a statistic of the rows of its group."""
    return pd.Series(np.asarray(column)).groupby(group).transform(statistic).to_numpy()
