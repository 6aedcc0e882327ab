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
