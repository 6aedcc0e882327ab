"""Find the runs in a table with a row for each step or agent, and keep the end of each.

A run is the rows that agree in their file, their labels and all that was set. Their order in the
table says nothing.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.columns import free_columns
from schelling_fss.reading.grid import count, follows_from, groups, is_crossed, is_whole, of_each
from schelling_fss.reading.numerals import is_missing, to_numbers
from schelling_fss.reading.options import Options, Question
from schelling_fss.reading.parameters import trial_labels
from schelling_fss.reading.sheet import Sheet
from schelling_fss.reading.values import usable

_FEWEST_AGENTS = 3
_FEWEST_LATE_STEPS = 5  # fewer values that start above 0 are rather caps on the length of a run


class Runs(NamedTuple):
    """The rows of each run's last step: one, or one for each agent."""

    sheet: Sheet
    number: np.ndarray  # of each row's run
    step: int | None  # the column by which earlier rows were left out
    agent: int | None
    changing: Collection[int] = ()  # the columns that differ within a run, if runs may be mixed up

    @property
    def first_rows(self) -> np.ndarray:
        return np.flatnonzero(~pd.Series(self.number).duplicated())

    def only(self, rows: np.ndarray) -> "Runs":
        return self._replace(sheet=self.sheet.only(rows), number=self.number[rows])


def ends_of_runs(sheet: Sheet, options: Options, size: int, uses: dict[int, str]) -> Runs:
    """`uses` holds the option that names each column."""
    cells, declared = sheet.cells, sheet.declared
    free = free_columns(sheet, [size, *uses])
    agent = _agent_column(sheet, free)
    step = _step_column(sheet, options, free)
    each_row = Runs(sheet, np.arange(len(cells)), None, None)
    if step is None and agent is None:
        return each_row

    free = [i for i in free if i not in (step, agent)]
    labels = [] if options.run else trial_labels(sheet, free)
    fixed = [i for i, use in uses.items() if use in ("control", "run", "by")]
    fixed += [i for i in free if sheet.names[i] in declared.parameters]
    run = groups(*sheet.of([size, *labels, *fixed, *sheet.having("origin", "label")]))
    agents = np.zeros(len(cells), int) if agent is None else groups(cells[agent])
    time, is_told = np.zeros(len(cells)), options.step is not None or "step" in declared.roles
    if step is not None:
        # A file without steps has a row for each run, and a run that lacks one step has no end.
        file = groups(time, *sheet.of(sheet.having("origin")))
        timed = of_each(cells[step].notna(), file, "max")
        sound = ~timed
        sound[timed] = usable(sheet.only(timed), step, "step", options.drop_missing)
        if options.run and is_missing(cells[sheet.find(options.run)][timed]).any():
            raise UserError(f"“{options.run}” is empty in rows that have a step. Number every run.")
        if not sound.all():
            whole = of_each(sound, run, "min")
            if not whole.any():
                raise UserError(f"Every run has a row without a “{sheet.name(step)}”.")
            note = f"Left out {count(run[~whole]):,} of {count(run):,} runs, which lack a step."
            return ends_of_runs(sheet.only(whole).with_note(note), options, size, uses)
        time = np.nan_to_num(to_numbers(cells[step]))
        if agent is None and not timed.all():
            run = groups(run, np.where(timed, -1, np.arange(len(run))))
        if not (is_told or _counts_from_the_start(time[timed], run[timed])):
            if agent is None:
                return each_row
            run, time, step = groups(run, time), np.zeros(len(cells)), None

    others = [i for i in free if i not in (*labels, *fixed)]
    others += [i for i, use in uses.items() if use == "pool"]
    if has_repeats := _has_repeats(run, time, agents):
        run = _told_apart(sheet, run, time, agents, others)
    # Runs that begin at one time show by their first rows what sets them apart. Others do not.
    begin_apart = count(of_each(time, run, "min")) > 1 and "run" not in declared.roles
    changing = [i for i in free if begin_apart and not follows_from(cells[i], run)]
    final = time == of_each(time, run, "max")
    if has_repeats and _has_repeats(run, time, agents):
        is_named = bool(options.run) or any(count(cells[i]) > 1 for i in labels)
        if not (is_named or is_told or agent is not None or _only_end(time, run)):
            return each_row
        run, final = _with_repeats(sheet, run, time, agents, is_named)
    if step is not None and called.are_mesas(sheet.names):
        _check_period(time, final)
    if count(run) == len(run):
        return each_row
    note = f"The {len(cells):,} rows are of {count(run[final]):,} runs, each of which is one trial."
    if step is not None and not final.all():
        note += f" Kept the last “{sheet.name(step)}” of each."
    if agent is not None:
        note += f" Took the mean over its rows for each “{sheet.name(agent)}”."
    step = None if final.all() else step
    return Runs(sheet.with_note(note), run, step, agent, changing).only(final)


def check_settings(ends: Runs, control: int, parameters: list[int]) -> None:
    """What is set cannot change during a run. Once it is named, it tells the runs apart."""
    for column in {control, *parameters} & set(ends.changing):
        handle = ends.sheet.handle(column)
        text = f"The runs begin at different steps. Does “{ends.sheet.name(column)}” part them?"
        raise Question(text, control=handle) if column == control else Question(text, by=[handle])


def _agent_column(sheet: Sheet, free: list[int]) -> int | None:
    for i in free:
        name = called.key(sheet.names[i])
        # In Agents.jl's table, `id` follows the step, and comes again in each run.
        as_agents_jl = name == "id" and i > 0 and called.is_step(sheet.names[i - 1])
        as_agents_jl = as_agents_jl and count(*sheet.of([i - 1, i])) <= len(sheet.cells) / 2
        if (name in called.AGENTS or as_agents_jl) and count(sheet.cells[i]) >= _FEWEST_AGENTS:
            return i if sheet.cells[i].dtype.kind in "iuf" else None
    return None


def _step_column(sheet: Sheet, options: Options, free: Collection[int]) -> int | None:
    """`t` counts steps only beside another control parameter, or if it starts at 0 or 1."""
    if options.step is not None:
        return sheet.find(options.step)
    steps = [i for i in free if called.is_step(sheet.names[i]) and sheet.cells[i].notna().any()]
    declared = [i for i in steps if sheet.names[i] == sheet.declared.roles.get("step")]
    if "step" in sheet.declared.roles or sheet.declared.outcomes:
        return declared[0] if declared else None
    for i in steps:
        controls = (j for j in free if j != i and called.is_usual(sheet.names[j], "control"))
        is_time = options.control or any(count(sheet.cells[j]) > 1 for j in controls)
        values = np.unique(to_numbers(sheet.cells[i]))
        is_time = is_time or (values[0] in (0, 1) and is_whole(sheet.cells[i]))
        if np.isfinite(values[0]) and (is_time or called.key(sheet.names[i]) != "t"):
            return i
    return None


def _counts_from_the_start(time: np.ndarray, run: np.ndarray) -> bool:
    """Whether all runs begin at one time. The step at which each run stopped does not."""
    is_cap = time.min() > 0 and count(time) < _FEWEST_LATE_STEPS
    begin_together = (of_each(time, run, "min") == time.min()).all()
    return bool(begin_together and time.min() < time.max() and not is_cap)


def _only_end(time: np.ndarray, run: np.ndarray) -> bool:
    """Whether no step has more rows than the one before, as if runs had ended and none begun."""
    rows = pd.Series(time).groupby([run, time]).size()
    return not (rows.groupby(level=0).diff() > 0).any()


def _has_repeats(run: np.ndarray, time: np.ndarray, agent: np.ndarray) -> bool:
    """Whether two rows are of one run, step and agent. Sorting needs less memory than hashing."""
    cell = groups(time, agent)
    cell += run * (cell.max() + 1)
    cell.sort()
    return bool((cell[1:] == cell[:-1]).any())


def _told_apart(
    sheet: Sheet, run: np.ndarray, time: np.ndarray, agent: np.ndarray, others: list[int]
) -> np.ndarray:
    """Part the rows that are at one step twice by the settings among the `others`.

    A setting has all its values from the start, and never changes during a run.
    """
    first = time == of_each(time, run, "min")
    columns = [c for c in sheet.of(others) if 1 < count(c[first]) == count(c) < first.sum()]
    starts = run[first]
    for column in sorted(columns, key=lambda column: not is_crossed(column[first], starts)):
        parted = groups(run, column)
        helps = count(parted, time, agent) > count(run, time, agent)
        if helps and count(parted[first]) == count(parted):
            run = parted
    return run


def _with_repeats(
    sheet: Sheet,
    run: np.ndarray,
    time: np.ndarray,
    agent: np.ndarray,
    is_named: bool,
) -> tuple[np.ndarray, np.ndarray]:
    """The runs and their last rows, where several rows are still of one run, step and agent.

    Either a row was written twice, or runs without numbers are equally long.
    """
    cell, final = groups(run, time, agent), time == of_each(time, run, "max")
    again = pd.Series(cell).duplicated().to_numpy()
    if is_named and count(cell, *sheet.of(free_columns(sheet, []))) == count(cell):
        return run, final & ~again
    rows = np.bincount(cell)[cell]
    if not agent.any() and (rows == of_each(rows, run, "max")).all():
        return np.where(final, np.arange(len(run)), -1), final
    first, second = sheet.cells.index[cell == cell[again.argmax()]][:2]
    raise UserError(
        f"Nothing tells the run of {sheet.where(first)} from that of {sheet.where(second)}. Add a "
        "column that numbers the runs, or name it with `run`. If each row is a trial, name the "
        "column of steps or agents with `pool`."
    )


def _check_period(time: np.ndarray, final: np.ndarray) -> None:
    """Mesa 3.5 records every n-th step alone, and not the one at which a run stops."""
    period = np.gcd.reduce(np.unique(time).astype(int))
    if period > 1 and count(time[final]) > 1 and not final.all():
        raise UserError(
            f"Mesa has recorded only one step in {period}, and the runs stop at different steps, "
            "so their ends are not in the table. Run `batch_run` with data_collection_period=-1."
        )


def never_started(sheet: Sheet, size: int, control: int, taken: Collection[int]) -> np.ndarray:
    """The runs of each point at which all ended at step 0, though none of the smallest size did.

    A small system is the likelier one to start at rest, so these runs have failed.
    """
    counters = [i for i, name in enumerate(sheet.names) if called.is_step(name) and i not in taken]
    if not counters:
        return np.zeros(len(sheet.cells), bool)
    idle = to_numbers(sheet.cells[counters[0]]) == 0
    x, smallest = groups(sheet.cells[control]), sheet.cells[size] == sheet.cells[size].min()
    small_ones_move = of_each(smallest, x, "max") & ~of_each(idle & smallest, x, "max")
    return of_each(idle, groups(sheet.cells[size], x), "min") & small_ones_move


def on_failed(failed: Sheet, size: int, control: int) -> str:
    sizes, places = (", ".join(f"{v:g}" for v in np.unique(c)) for c in failed.of([size, control]))
    return (
        f"Left out {len(failed.cells):,} runs that never left step 0, though those of the smallest "
        f"size all did (L = {sizes}; x = {places}). Run them again."
    )
