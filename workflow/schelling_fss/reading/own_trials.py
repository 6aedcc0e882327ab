"""This package's own trials, whose columns are known even in a table that has lost its header."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.model.measures import MEASURES
from schelling_fss.model.rules import CHOICES, GROUP_KEYS, PAPER
from schelling_fss.reading.names import on_stopping
from schelling_fss.reading.sheet import Sheet
from schelling_fss.sweeps.experiments import AXES

_COLUMNS = {"trial", "interface", "steps", "stop"}  # by which they are known
_PARAMETERS = {*AXES.values(), *CHOICES, *GROUP_KEYS, "initial"}
_OUTCOMES = {"moves", "interface", "segregation", "magnetisation", "cascade", *MEASURES}


def are_own(sheet: Sheet) -> bool:
    return "order" in sheet.declared.roles or _COLUMNS.issubset(sheet.names)


def described(sheet: Sheet) -> Sheet:
    """With their parameters declared. A blank rule, as in joined sweeps, is the paper's."""
    cells = sheet.cells.copy(deep=False)
    for column, name in enumerate(sheet.names):
        if name in PAPER:
            text = cells[column].astype("string[pyarrow]").fillna("")
            cells[column] = text.replace("", PAPER[name])
    declared = replace(
        sheet.declared,
        parameters=sheet.declared.parameters | _PARAMETERS,
        outcomes=frozenset({*_OUTCOMES, *on_stopping(sheet.names)}),
    )
    return replace(sheet, cells=cells, declared=declared)


def repeats(sheet: Sheet, apart: Sequence[int]) -> np.ndarray:
    """Which rows an earlier one holds too: a longer sweep begins with a shorter.

    Numbers count to about ten digits, as R and spreadsheets save no more than fifteen.
    """
    if not {"seed", "trial"}.issubset(sheet.names):
        return np.zeros(len(sheet.cells), bool)
    own = [i for i, name in enumerate(sheet.names) if name in {"seed", "trial", *_PARAMETERS}]
    keys: pd.DataFrame = sheet.cells[list({*own, *apart})].copy()
    for column in keys.select_dtypes("number"):
        mantissa, exponent = np.frexp(keys[column].to_numpy(float, na_value=np.nan))
        keys[column] = np.ldexp(np.round(mantissa * 2**34), exponent)
    return keys.duplicated().to_numpy()
