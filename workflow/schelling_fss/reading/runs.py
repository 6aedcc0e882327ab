"""Find the runs in a table with a row for each step or agent, and make each run one row."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.reading import names as called
from schelling_fss.reading.names import AGENTS, RUN_IDS, is_step, is_usual, key, numbers_trials
from schelling_fss.reading.numerals import to_measurements, to_numbers, typed
from schelling_fss.reading.options import Options
from schelling_fss.reading.parameters import as_numbers, count, counts_up, groups, kind_of
from schelling_fss.reading.sheet import Sheet, file_column

_ENOUGH_ROWS = 200_000  # to see whether a column changes during a run
_FEWEST_AGENTS = 3
_FEWEST_LATE_STEPS = 5  # fewer values that start above 1 are rather caps on the length of a run

_POSITIONS = ("x", "y", "z")
_BATCHES = ("batch", "chain", "job", "ensemble")
_FEWEST_PAIRS = 30  # of successive rows, to say anything of their order
_MOSTLY = 3  # times as many rises as falls; an outcome has as many of each


class Runs(NamedTuple):
    """The runs of a table, and the columns by which they were found."""

    number: np.ndarray  # of each row's run, from 0
    final: np.ndarray  # whether the row is of its run's last step
    step: int | None
    agent: int | None
    are_trials: bool  # False if each point has one run, or the step is all that varies

    @property
    def total(self) -> int:
        return int(self.number.max()) + 1


def find_runs(
    table: pd.DataFrame,
    names: Sequence[str],
    curve: Sequence[int],
    settings: Sequence[int],
    taken: Collection[int] = (),
    run: int | None = None,
    step: int | None = None,
) -> Runs | None:
    """The runs, or None if each row is one.

    Args:
        table, names: The rows in the order in which they were written, and the columns' names.
        curve: The columns that are known to tell curves apart, such as the size.
        settings: Other columns that are known to stay the same within a run.
        taken: Further columns that number neither runs, nor steps, nor agents.
        run, step: The columns that number the runs and count the steps, if they are known.
    """
    free = [i for i in range(len(names)) if i not in (*curve, *settings, *taken, run, step)]
    agent = agent_column(table, names, free)
    steps = [i for i in free if called.is_step(names[i])] if step is None else [step]
    labels = [i for i in free if i != agent and _numbers_runs(table[i], names[i])]
    labels = labels if run is None else [run]
    has_id = run is not None or any(called.key(names[i]) in called.RUN_IDS for i in labels)
    if not (steps or has_id or agent is not None):
        return None

    others = [table[i] for i in free if i not in (agent, *steps, *labels)]
    point = groups(*(table[i] for i in (*curve, *settings)))
    group = groups(point, *(table[i] for i in labels))
    agents = np.zeros(len(table), int) if agent is None else groups(table[agent])
    is_told = (run, step, agent) != (None, None, None) or called.are_a_frameworks(names)

    def runs(number: np.ndarray, final: np.ndarray, counter: int | None) -> Runs | None:
        if number.max() + 1 == len(number):
            return None
        are_trials = is_told or _are_replicates(table, names, number, curve, point, labels)
        return Runs(number, final, counter, agent, are_trials)

    for column in steps:
        time = as_numbers(table[column])
        number = None if np.isnan(time).any() else _told_apart(group, time, agents, others)
        if number is None:
            continue
        is_listed = bool(labels) and agent is None and _are_listed_in_turn(group, time)
        is_cap = time.min() > 1 and count(time) < _FEWEST_LATE_STEPS and not (has_id and is_listed)
        if step is not None or (not is_cap and (is_listed or _start_together(number, time))):
            return runs(number, time == _of_each_run(time, number, "max"), column)

    everything = np.ones(len(table), bool)
    if agent is not None:
        group = groups(group, *(table[i] for i in steps))
        return runs(_split_at_restarts(group, np.zeros(len(table)), agents), everything, None)
    if run is None and (steps or any(map(called.numbers_samples, names))):
        return None
    # Nothing orders the rows of a run, so they must at least agree in every parameter.
    sizes = groups(table[curve[0]])
    group = groups(group, *(c for c in others if kind_of(groups(c), sizes, point) == "parameter"))
    blocks = np.cumsum(np.diff(group, prepend=group[0]) != 0)
    return runs(blocks if run is None else group, everything, None)


def agent_column(table: pd.DataFrame, names: Sequence[str], among: Iterable[int]) -> int | None:
    """The column that numbers the agents of a run, if there is one."""
    for i in among:
        name = called.key(names[i])
        as_agents_jl = name == "id" and i > 0 and called.is_step(names[i - 1])
        if name in called.AGENTS or as_agents_jl:
            agent = groups(table[i])
            changes_each_row = np.count_nonzero(np.diff(agent)) > len(agent) / 2
            if _FEWEST_AGENTS <= count(agent) < len(agent) and (name != "id" or changes_each_row):
                return i
    return None


def _numbers_runs(column: pd.Series, name: str) -> bool:
    """An `id` that never repeats numbers the rows."""
    return called.numbers_trials(name) and not (called.key(name) == "id" and column.is_unique)


def _of_each_run(time: np.ndarray, run: np.ndarray, statistic: str) -> np.ndarray:
    return pd.Series(time).groupby(run).transform(statistic).to_numpy()


def _told_apart(
    group: np.ndarray, time: np.ndarray, agent: np.ndarray, others: list[pd.Series]
) -> np.ndarray | None:
    """Number the runs, such that none is at one step twice; None if that cannot be done.

    If the rows are sorted by step, their order does not part the runs of a group. Then the columns
    whose values are all there from the start may: parameters, and labels of other names.
    """

    def attempt(group: np.ndarray) -> np.ndarray | None:
        run = _split_at_restarts(group, time, agent)
        earlier = time < _of_each_run(time, run, "max")  # a last step may be written twice
        is_sound = run is group or not earlier.any()
        is_sound = is_sound or count(run[earlier], time[earlier], agent[earlier]) == earlier.sum()
        return run if is_sound else None

    run = attempt(group)
    if run is None:
        first = time == time.min()
        run = attempt(groups(group, *(c for c in others if count(c[first]) == count(c))))
    return run


def _split_at_restarts(group: np.ndarray, time: np.ndarray, agent: np.ndarray) -> np.ndarray:
    """Number the runs. A group holds several if its labels start again, or if it has none.

    Then a run begins where the time falls, or where an agent appears again at the first step.
    """
    rows = pd.DataFrame({"run": group, "time": time, "agent": agent}, copy=False)
    if not rows[time == _of_each_run(time, group, "min")].duplicated().any():
        return group
    falls = rows.groupby("run")["time"].diff() < 0
    rows["run"] = run = groups(group, falls.groupby(group).cumsum())
    appearances = rows[time == _of_each_run(time, run, "min")].groupby(["run", "agent"]).cumcount()
    return groups(run, appearances.reindex(rows.index, fill_value=0).groupby(run).cummax())


def _start_together(run: np.ndarray, time: np.ndarray) -> bool:
    """Whether all runs begin at the same time.

    That tells a counter from an outcome, such as the step at which each run stopped.
    """
    return bool(time.min() < time.max() and (_of_each_run(time, run, "min") == time.min()).all())


def _are_listed_in_turn(group: np.ndarray, time: np.ndarray) -> bool:
    """Whether most rows follow a row of their own run, always at a later time."""
    follows = np.diff(group) == 0
    return bool(follows.sum() > len(group) / 2 and (np.diff(time)[follows] > 0).all())


def _are_replicates(
    table: pd.DataFrame,
    names: Sequence[str],
    run: np.ndarray,
    curve: Sequence[int],
    point: np.ndarray,
    labels: list[int],
) -> bool:
    """Whether the runs differ in some setting along a curve, and a setting has several runs."""
    first = np.unique(run, return_index=True)[1]
    starts, top, top_runs = table.iloc[first], table.iloc[:_ENOUGH_ROWS], run[:_ENOUGH_ROWS]
    constant = [
        i
        for i, name in enumerate(names)
        if i in curve or (not called.is_label(name) and count(top_runs, top[i]) == count(top_runs))
    ]

    def settings(without: int | None = None) -> int:
        return count(*(starts[i] for i in constant if i != without))

    curves = count(*(starts[i] for i in curve))
    is_labelled = count(point) < len(first) and any(count(starts[i]) > 1 for i in labels)
    if is_labelled or settings() < len(first):
        return settings() > curves
    return any(counts_up(starts[i]) and settings(i) > curves for i in constant if i not in curve)


def runs_of(
    sheet: Sheet, options: Options, chosen: Mapping[str, int], aside: list[int]
) -> Runs | None:
    """The runs of a sheet, or None if each row is one, or if the user wants the rows pooled."""
    pooled = [sheet.names[sheet.find(name)] for name in options.pool]
    if "error" in chosen or any(is_step(name) or key(name) in AGENTS | RUN_IDS for name in pooled):
        return None
    curve, settings = [chosen["size"], *map(sheet.find, options.by)], file_column(sheet)
    if "control" in chosen:
        settings.append(chosen["control"])
    elif not sheet.declared.roles and agent_column(sheet.cells, sheet.names, sheet.cells) is None:
        usual = [i for i in sheet.cells if is_usual(sheet.names[i], "control") and i not in aside]
        settings += [i for i in usual if not is_step(sheet.names[i])] or usual  # t may be either
    taken = [*chosen.values(), *curve, *settings]

    def counter(role: str, given: str | None) -> int | None:
        name = given or sheet.declared.roles.get(role)
        return None if name is None or sheet.find(name) in taken else sheet.find(name)

    run, step = counter("run", options.run), counter("step", options.step)
    cells = sheet.cells.copy(deep=False)
    for i in (i for i, name in enumerate(sheet.names) if i == step or is_step(name)):
        cells[i] = typed(cells[i])  # a time may have a decimal comma
    return find_runs(cells, sheet.names, curve, settings, taken, run, step)


def last_rows(sheet: Sheet, runs: Runs, chosen: Mapping[str, int]) -> Sheet:
    """A row for each run, and a note on what was done."""
    final, number = sheet.cells[runs.final], runs.number[runs.final]
    last = pd.Series(np.arange(len(final))).groupby(number).max().to_numpy()
    cells = final.iloc[last].copy()
    note = f"The {len(sheet.cells):,} rows are of {runs.total:,} runs, each of which is one trial."
    if runs.step is not None and not runs.final.all():
        note += f" Kept the last “{sheet.name(runs.step)}” of each."
    elif runs.agent is None:
        note += " Kept the last row of each."
    averaged = []
    if runs.agent is not None:
        note += f" Its rows for each “{sheet.name(runs.agent)}” became one."
        averaged = [i for i in final if count(number, final[i]) > runs.total]
    for i in averaged:
        no_measure = i == runs.agent or key(sheet.names[i]) in _POSITIONS
        means = pd.Series(to_measurements(final[i])).groupby(number).mean().to_numpy()
        cells[i] = np.nan if no_measure and i not in chosen.values() else means
    if kept := [i for i in averaged if sheet.names[i] and cells[i].notna().any()]:
        note += f" Took the mean over the agents of {sheet.quoted(kept)}."
    outcomes = sheet.declared.outcomes | {sheet.names[i] for i in averaged}
    if runs.step is not None:
        outcomes |= {sheet.names[runs.step]}
    declared = replace(sheet.declared, outcomes=outcomes)
    return replace(sheet, cells=cells, notes=[*sheet.notes, note], declared=declared)


def in_order_of_runs(sheet: Sheet) -> Sheet:
    """NetLogo writes its runs as they finish, and the diagnosis would take that for a drift."""
    if "run" not in sheet.declared.roles:
        return sheet
    files = (groups(sheet.cells[i]) for i in file_column(sheet))
    order = np.lexsort((to_numbers(sheet.cells[sheet.find(sheet.declared.roles["run"])]), *files))
    return replace(sheet, cells=sheet.cells.iloc[order])


def never_started(sheet: Sheet, frame: pd.DataFrame, taken: list[int]) -> np.ndarray:
    """The runs of each point at which all ended at step 0, though none of the smallest size did.

    A small system is the likelier one to start at rest, so these runs have failed.
    """
    counters = [i for i, name in enumerate(sheet.names) if is_step(name) and i not in taken]
    if not counters:
        return np.zeros(len(frame), bool)
    idle = pd.Series(to_numbers(sheet.cells[counters[0]]) == 0, frame.index)
    smallest = frame["size"] == frame["size"].min()
    also_when_small = idle[smallest].groupby(frame["x"]).any()
    all_idle = idle.groupby([frame["size"], frame["x"]]).transform("all")
    return (all_idle & frame["x"].isin(also_when_small.index[~also_when_small])).to_numpy()


def on_failed(failed: pd.DataFrame) -> str:
    sizes, places = (", ".join(f"{v:g}" for v in np.unique(failed[key])) for key in ("size", "x"))
    return (
        f"Left out {len(failed):,} runs that never left step 0, though those of the smallest size "
        f"all did (L = {sizes}; x = {places}). Run them again."
    )


def as_a_chain(sheet: Sheet, step: int) -> str:
    return (
        f"Each point has one run, so its rows for each “{sheet.name(step)}” count as samples of a "
        "Markov chain. To keep only the last, name that column with --step."
    )


def doubts(sheet: Sheet, points: np.ndarray, aside: list[int]) -> list[str]:
    """A warning if the rows that count as trials still look like the steps of fewer runs."""
    order = np.argsort(points, kind="stable")
    follows = np.diff(points[order]) == 0  # whether a row has one of its point before it
    if follows.sum() < _FEWEST_PAIRS:
        return []
    for i in (i for i, name in enumerate(sheet.names) if is_step(name) or _is_run(name)):
        if i in aside:
            continue
        name, changes = sheet.names[i], np.diff(as_numbers(sheet.cells[i])[order])[follows]
        rises, falls = np.count_nonzero(changes > 0), np.count_nonzero(changes < 0)
        if is_step(name) and rises > _FEWEST_PAIRS and rises > _MOSTLY * falls:
            return [
                f"“{name}” mostly rises from row to row, yet each row counts as a trial. If it "
                "counts the steps of a run, name it with --step, and the run's column with --run."
            ]
        if _is_run(name) and 0 < rises + falls < len(changes) / 2:
            return [
                f"Successive rows share a value of “{name}”, and each counts as a trial. If they "
                "are of one run, name that column with --run to keep only the last."
            ]
    return []


def _is_run(name: str) -> bool:
    """A batch is expected to hold several trials in a row, and a run is not."""
    return numbers_trials(name) and not key(name).startswith(_BATCHES)
