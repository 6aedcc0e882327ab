"""A DataFrame as a sheet."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.settings.data.sheet import Declared, Sheet

# Under this key of `attrs`, a table of this package's own trials has the header of their file.
OWN_TRIALS = "schelling_fss"


def sheet_of(frame: pd.DataFrame, first: int = 0) -> Sheet:
    """The columns that hold single values, and any named index. Rows count from `first`."""
    if frame.empty:
        raise UserError("it has no rows.")
    header = frame.attrs.get(OWN_TRIALS)
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    frame = frame.reset_index(levels).reset_index(drop=True)
    kept = [(name, column) for name, column in frame.items() if _holds_single_values(column)]
    cells = pd.DataFrame({i: _plain(column) for i, (_, column) in enumerate(kept)})
    cells.index += first
    numbered = pd.api.types.is_integer_dtype(frame.columns)
    names = ["" if numbered else _name(name) for name, _ in kept]
    return Sheet(cells, names, "row", declared=_declared(frame, header) if header else Declared())


def _holds_single_values(column: pd.Series) -> bool:
    """A tuple counts, since it may hold the sides of the world."""
    cell = column.iloc[0]
    return pd.api.types.is_scalar(cell) or isinstance(cell, tuple)


def _plain(column: pd.Series) -> pd.Series:
    return column if column.dtype.kind in "iuf" else column.astype("string[pyarrow]")


def _name(name: object) -> str:
    """`agg` gives names of several levels."""
    return " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name)


def _declared(frame: pd.DataFrame, header: Mapping[str, Any]) -> Declared:
    """What the header says, as far as it still holds: rows or columns may have been selected."""
    axes = [name for name in header["axes"] if name in frame]
    varied = [name for name in axes if name != "size" and frame[name].nunique() > 1]
    control = header.get("control")  # the first release did not record it
    if control not in axes or (varied and control not in varied):
        control = (varied or axes or [None])[-1]
    roles = {"size": "size", "control": control, "order": header["order"]}
    return Declared(
        roles={role: name for role, name in roles.items() if name in frame},
        parameters=frozenset(axes),
        floor=header["experiment"].get("floor", False),
        observable=header["experiment"].get("observable"),
    )
