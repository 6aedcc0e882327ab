"""Find the runs in a table that has a row for each step, or for each agent, of a run."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.analysis.design import names as called
from schelling_fss.analysis.design.groups import as_numbers, count, counts_up, groups
from schelling_fss.analysis.design.parameters import kind_of

_ENOUGH_ROWS = 200_000  # to see whether a column changes during a run
_FEWEST_AGENTS = 3
_FEWEST_LATE_STEPS = 5  # fewer values that start above 1 are rather caps on the length of a run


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
