"""Numbers as programs and spreadsheets write them."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

_PLAIN = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
_is_plain = re.compile(_PLAIN, re.ASCII).fullmatch
_RESPELLINGS = (
    ("−", "-"),
    (r"(\d),(\d)", r"\1.\2"),
    (r"([\d.])(?:[dDqQ]|\*\^)([+-]?\d+)$", r"\1e\2"),  # Fortran's 1.5D-03, Mathematica's 1.5*^-3
    (r"(\.\d+)([+-]\d\d\d)$", r"\1e\2"),  # Fortran drops the letter to fit three digits
)
_MISSING = ["", "na", "n/a", "nan", "-nan", "#n/a", "null", "none", "missing", "nothing"]
_FAILED = r"#[a-z/0]+[!?]|<\w*exception>.*"  # in a spreadsheet, and in NetLogo
_TRUTHS = {"true": 1.0, "false": 0.0}
GROUPED = r"[+-]?[1-9]\d{0,2},\d\d\d"  # 1,024 is a thousand in London and about one in Paris
PLUS_MINUS = r"\s*(?:±|\+/-|\+-)\s*"
_IN_LAST_DIGITS = r"([+\-−]?\d+[.,](\d+))\((\d+)\)"  # 0.863(12) is 0.863 ± 0.012


def is_number(cell: str) -> bool:
    """Whether it is a number, with or without its error."""
    cell = cell.strip()
    if _is_plain(cell):
        return True
    if not re.match(r"[+\-−.,]*\d", cell):
        return False
    cell = re.split(rf"{PLUS_MINUS}|\(\d+\)$", cell)[0]
    for pattern, plain in _RESPELLINGS:
        cell = re.sub(pattern, plain, cell)
    return _is_plain(cell) is not None


def apart_from_errors(column: pd.Series) -> tuple[pd.Series, pd.Series] | None:
    """The values and the errors of cells such as 0.86 ± 0.003; None if there are no such cells."""
    if column.dtype != "string":
        return None
    if not column.str.contains(rf"\d{PLUS_MINUS}[\d.]|^[^(]?\d+[.,]\d+\(\d+\)$").any():
        return None
    spelt = column.str.replace(f"^{_IN_LAST_DIGITS}$", _with_plus_minus, regex=True)
    parts = spelt.str.split(PLUS_MINUS, n=1, expand=True, regex=True).astype("string[pyarrow]")
    return parts[0], parts[1]


def _with_plus_minus(number: re.Match[str]) -> str:
    value, decimals, error = number.groups()
    return f"{value}±{error}e-{len(decimals)}"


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
    """Whether each cell is empty, or says that it has no value, or that its calculation failed."""
    if pd.api.types.is_numeric_dtype(column):
        return column.isna().to_numpy()
    cells = column.astype("string[pyarrow]").fillna("").str.lower()
    return (cells.isin(_MISSING) | cells.str.fullmatch(_FAILED)).to_numpy(bool)


def typed(column: pd.Series) -> pd.Series:
    """The column as floats if it holds nothing else, so that 0.5 and 0.50 are one value."""
    if pd.api.types.is_numeric_dtype(column):
        return column
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    values = to_numbers(pd.Series(distinct))
    texts = pd.Series(distinct[np.isnan(values)], dtype="string[pyarrow]")
    if not texts.fillna("").str.lower().isin(_MISSING).all():
        return column
    return pd.Series(values[codes], column.index)
