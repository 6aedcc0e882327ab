"""The further parameters of a table, whose values are judged apart, and what is left unused."""

from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd

from schelling_fss.analysis.design.groups import count
from schelling_fss.analysis.design.parameters import classify
from schelling_fss.errors import UserError
from schelling_fss.settings.data.columns import spare
from schelling_fss.settings.data.sheet import Sheet

MOST_SECTIONS = 50
_UNUSED = {
    "declared": "Not used: {}.",
    "outcome": "Not used, as outcomes: {}. If one is a parameter, name it with --by.",
    "tied": "Not used, since each has one value at a point: {}.",
    "label": "Took {} to number the trials. If it is a parameter, name it with --by.",
}


class Sections(NamedTuple):
    parameters: pd.DataFrame  # for each row, the values that say which section it is in
    found: list[str]  # notes on the parameters that were not asked for
    unused: list[str]  # notes on the other columns
    warnings: list[str]


def sections(sheet: Sheet, chosen: Mapping[str, int], by: list[int], aside: list[int]) -> Sections:
    """The columns `by` are parameters in any case, and those `aside` never. Cells are `typed`."""
    unused = spare(sheet, [*chosen.values(), *by, *aside])
    others = [i for i in unused if sheet.names[i] not in sheet.declared.outcomes]
    known = [i for i in others if sheet.names[i] in sheet.declared.parameters]
    size, control, means = chosen["size"], chosen["control"], "error" in chosen
    kinds = classify(sheet.cells, sheet.names, size, control, [*by, *others], [*by, *known], means)

    def of_kind(kind: str) -> list[int]:
        return [i for i in unused if kinds.get(i, "declared") == kind]

    # Of parameters that change together, each may be the cause, so a section names them all.
    if deciding := [sheet.cells[i] for i in (*by, *of_kind("parameter"))]:
        for i in set(known) & set(of_kind("tied")):
            if count(*deciding, sheet.cells[i]) == count(*deciding):
                kinds[i] = "parameter"
    found = of_kind("parameter")
    apart = [*by, *found]
    if apart and (total := count(*(sheet.cells[i] for i in apart))) > MOST_SECTIONS:
        raise UserError(
            f"the values of {sheet.quoted(apart)} would make {total:,} sections, and the limit is "
            f"{MOST_SECTIONS}. Select fewer rows. Or name a column with --pool to pool its values "
            "as trials, or with --step if it counts the steps of a run."
        )
    said = f"Judged apart, as further parameters: {sheet.quoted(found)}. To pool one, use --pool."
    return Sections(
        pd.DataFrame({sheet.name(i): sheet.cells[i] for i in apart}, sheet.cells.index),
        [said] if found else [],
        [text.format(sheet.quoted(of_kind(k))) for k, text in _UNUSED.items() if of_kind(k)],
        [
            f"Rows with {count(sheet.cells[i])} different values of “{sheet.name(i)}” are "
            "pooled. If it is a parameter, the verdict is void: name it with --by. If it is not, "
            "name it with --pool."
            for i in of_kind("unclear")
        ],
    )
