"""The size of a world that is given by its two sides, or not at all."""

from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.analysis.design.names import RUN_IDS, is_step, key
from schelling_fss.errors import UserError
from schelling_fss.settings.data.numerals import to_numbers
from schelling_fss.settings.data.sheet import Sheet

SHAPE = "height / width"
_PAIR = r"^[(\[]\s*(\d+)\s*[,; ]\s*(\d+)\s*[)\]]$"


def with_unit_size(sheet: Sheet) -> Sheet:
    """The sheet with a last column of sizes that are 1.

    Mesa and Agents.jl leave out a size that does not vary. In other files it is likelier that the
    size has a name that we do not know, or that each file has another.
    """
    first = next((name for name in sheet.names if name), "")
    if sheet.parts or not (is_step(first) or RUN_IDS & set(map(key, sheet.names))):
        raise UserError(
            f"it is not clear which column is the size. {sheet.listing()} Name it with --size. "
            "If there is none, give the side of the system with --sizes, one for each file."
        )
    warning = (
        "No column is known as the size, so all runs are taken to have one, and L counts in units "
        "of it: L = 2 is twice the side. Give the side with --sizes, or its column with --size."
    )
    return replace(sheet, warnings=[*sheet.warnings, warning]).with_column("size", 1.0)


def with_one_side(sheet: Sheet, size: int, taken: list[int]) -> Sheet:
    """The sheet with L = √(width × height) in the column `size`, and the shape as a parameter.

    The sides are a pair such as "(20, 20)", or a column of widths with one of heights beside it.
    Only worlds of one shape scale into each other, so each shape must be judged by itself.
    """
    cells = sheet.cells.copy(deep=False)
    name = key(sheet.names[size])
    heights = [i for i, other in enumerate(sheet.names) if key(other) == name[:-5] + "height"]
    if name.endswith("width") and heights and heights[0] not in taken:
        width, height = to_numbers(cells[size]), to_numbers(cells[heights[0]])
        cells[heights[0]] = 0  # it now tells no rows apart
    elif not pd.api.types.is_numeric_dtype(cells[size]):
        width, height = (to_numbers(side) for _, side in cells[size].str.extract(_PAIR).items())
    else:
        return sheet
    if not ((width > 0) & (height > 0)).all():  # the check of the sizes will name the row
        return sheet
    cells[size] = np.where(width == height, width, np.sqrt(width * height).round(1))
    if (width == height).all():
        return replace(sheet, cells=cells)
    note = "Some worlds are not square. Their size is √(width × height)."
    declared = replace(sheet.declared, parameters=sheet.declared.parameters | {SHAPE})
    sheet = replace(sheet, cells=cells, notes=[*sheet.notes, note], declared=declared)
    return sheet.with_column(SHAPE, height / width)
