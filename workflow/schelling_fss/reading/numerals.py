"""Numbers as programs and spreadsheets write them."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

_PLAIN = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
_RESPELLINGS = (
    ("−", "-"),
    (r"(\d),(\d)", r"\1.\2"),
    (r"([\d.])(?:[dDqQ]|\*\^)([+-]?\d+)$", r"\1e\2"),  # Fortran's 1.5D-03, Mathematica's 1.5*^-3
    (r"(\.\d+)([+-]\d\d\d)$", r"\1e\2"),  # Fortran drops the letter to fit three digits
)
_MISSING = ["", "na", "n/a", "nan", "#n/a", "null", "none", "missing", "nothing"]
_TRUTHS = {"true": 1.0, "false": 0.0}
GROUPED = r"[+-]?[1-9]\d{0,2},\d\d\d"  # 1,024 is a thousand in London and about one in Paris


def is_number(cell: str) -> bool:
    cell = cell.strip()
    for pattern, plain in _RESPELLINGS:
        cell = re.sub(pattern, plain, cell)
    return re.fullmatch(_PLAIN, cell, re.ASCII) is not None


def to_numbers(column: pd.Series) -> np.ndarray:
    """The column as floats, with NaN for each cell that is no number."""
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(float, na_value=np.nan)
    cells = pa.array(column.astype("string[pyarrow]"))
    try:
        return pc.cast(cells, pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        for pattern, plain in _RESPELLINGS:
            cells = pc.replace_substring_regex(cells, pattern, plain)
    cells = pc.if_else(pc.match_substring_regex(cells, f"^{_PLAIN}$"), cells, None)
    return pc.cast(cells, pa.float64()).to_numpy(zero_copy_only=False)


def to_measurements(column: pd.Series) -> np.ndarray:
    """Like `to_numbers`, but true is 1 and false is 0."""
    values = to_numbers(column)
    if pd.api.types.is_numeric_dtype(column) or not np.isnan(values).any():
        return values
    truths = column.astype("string[pyarrow]").str.lower().map(_TRUTHS)
    return np.where(np.isnan(values), truths.to_numpy(float, na_value=np.nan), values)


def is_missing(column: pd.Series) -> np.ndarray:
    """Whether each cell is empty, or says that it has no value."""
    if pd.api.types.is_numeric_dtype(column):
        return column.isna().to_numpy()
    return column.astype("string[pyarrow]").fillna("").str.lower().isin(_MISSING).to_numpy(bool)


def typed(column: pd.Series) -> pd.Series:
    """The column as floats if it holds nothing else, so that 0.5 and 0.50 are one value."""
    if pd.api.types.is_numeric_dtype(column):
        return column
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    values = to_numbers(pd.Series(distinct))
    if (np.isnan(values) & ~is_missing(pd.Series(distinct))).any():
        return column
    return pd.Series(values[codes], column.index)
