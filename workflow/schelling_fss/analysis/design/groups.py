"""Number the distinct values of columns, so that rows can be grouped by whole numbers."""

import numpy as np
import pandas as pd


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
