"""Whether the rows that `diagnose` is given for one point are trials of one model."""

from collections.abc import Mapping

import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import own_trials
from schelling_fss.reading.columns import free_columns
from schelling_fss.reading.formats import sheet_of
from schelling_fss.reading.grid import count
from schelling_fss.reading.names import on_stopping
from schelling_fss.reading.options import Options, Question
from schelling_fss.reading.parameters import further_parameters
from schelling_fss.reading.runs import ends_of_runs
from schelling_fss.reading.sheet import MOST_COLUMNS


def mixture(frame: pd.DataFrame, columns: Mapping[str, str]) -> str | None:
    """Why they may not be; None if they are. `columns` names the size, control, order and error."""
    known = [*columns.values(), "trial", *(on_stopping(map(str, frame)) if "stop" in frame else [])]
    if frame.columns.isin(known).all():
        return None
    others = frame.loc[:, ~frame.columns.isin(columns.values())].iloc[:, : MOST_COLUMNS - 4]
    roles = frame[list(columns.values())].apply(pd.to_numeric)
    table = pd.concat([roles, others], axis="columns").reset_index(drop=True)
    sheet = sheet_of(table.rename(columns=str))
    sheet = own_trials.described(sheet) if own_trials.are_own(sheet) else sheet
    uses = dict(enumerate(columns))
    try:
        ends = ends_of_runs(sheet, Options(control=sheet.handle(1)), 0, uses)
        if count(*sheet.of([0, 1])) < count(ends.number) < len(frame):
            return f"the {len(frame):,} rows are the steps or agents of {count(ends.number):,} runs"
        free = [i for i in free_columns(sheet, uses) if i != ends.step]
        free = [i for i in free if sheet.names[i] == "trial" or sheet.names[i] not in known]
        found = further_parameters(sheet, 0, 1, free, [], [])
    except UserError as problem:
        answer = problem.answer if isinstance(problem, Question) else {}
        names = [*answer.get("by", ()), *answer.get("pool", ())]
        cause = f"in “{names[0]}”" if names else "in a parameter or in their step"
        return f"the rows differ {cause}, and may not be of one model"
    return f"the rows differ in the parameter {sheet.quoted(found)}" if found else None
