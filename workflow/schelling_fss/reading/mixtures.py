"""Warn of a table whose rows at one point are not trials of one model."""

from collections.abc import Mapping

import pandas as pd

from schelling_fss.reading.names import on_stopping
from schelling_fss.reading.parameters import classify, count
from schelling_fss.reading.runs import find_runs


def mixtures(frame: pd.DataFrame, columns: Mapping[str, str]) -> list[str]:
    """A sentence for each mixture. `columns` names the size, control, order and any error."""
    outcomes = on_stopping(map(str, frame)) if "stop" in frame else []
    spare = [name not in outcomes and _is_flat(column) for name, column in frame.items()]
    frame = frame.loc[:, frame.columns.isin(columns.values()) | spare]
    roles = {role: list(frame.columns).index(name) for role, name in columns.items()}
    names = [str(name) for name in frame.columns]
    table = frame.set_axis(range(len(names)), axis="columns").reset_index(drop=True)
    size, control, means = roles["size"], roles["control"], "error" in roles

    others = [i for i in table if i not in roles.values()]
    runs = None if means else find_runs(table, names, [size], [control], roles.values())
    if runs and runs.are_trials:
        counters = " and ".join(f"“{names[i]}”" for i in (runs.step, runs.agent) if i is not None)
        return [
            f"The {len(table):,} rows are of only {runs.total:,} runs"
            f"{', by ' + counters if counters else ''}, yet each counts as a trial. "
            "`analyse` keeps the last row of each run."
        ]
    others = [i for i in others if not runs or i != runs.step]  # those of a Markov chain
    return [
        f"Rows with {count(table[i])} different values of “{names[i]}” are pooled. If it is a "
        "parameter, the verdict is void: select one value, or let `analyse` judge each."
        for i, kind in classify(table, names, size, control, others, means=means).items()
        if kind in ("parameter", "unclear")
    ]


def _is_flat(column: pd.Series) -> bool:
    """Whether it holds single values, and no lattices or histories."""
    kind = pd.api.types.infer_dtype(column)
    return kind in ("string", "categorical", "boolean", "integer", "floating")
