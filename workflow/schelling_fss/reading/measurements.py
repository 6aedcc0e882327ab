"""Measurements from files or a DataFrame, checked and ready for the analysis."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable
from schelling_fss.reading import columns, own_trials, runs, trials
from schelling_fss.reading import names as called
from schelling_fss.reading.columns import USES, Roles
from schelling_fss.reading.grid import count, follows_from, groups
from schelling_fss.reading.numerals import to_measurements, typed
from schelling_fss.reading.options import Options, Question, Refusal
from schelling_fss.reading.parameters import further_parameters, trial_labels
from schelling_fss.reading.sheet import LINE, Sheet
from schelling_fss.reading.sizes import with_one_side, with_size
from schelling_fss.reading.sources import DataSource, in_short, labels, opened
from schelling_fss.reading.uncertainties import with_errors
from schelling_fss.reading.values import check_decimal_marks, usable

Parameters = dict[str, float | str | None]
COLUMNS = {"size": "size", "control": "x", "order": "y", "error": "error"}
_MANY_ROWS = 10  # at a point: so many show their own error, whatever a column says


class Curves(NamedTuple):
    """One order parameter at all sizes, for one combination of the further parameters."""

    parameters: Parameters
    rows: pd.DataFrame  # size, x, y; error if they are means; and why the trials stopped
    names: dict[str, str]  # the file's name for each role
    observable: Observable | None  # what kind the order parameter is, if that was said
    rough_errors: bool  # whether the errors come from the scatter of the means


@dataclass(frozen=True)
class Measurements:
    families: list[Curves]
    rows: int  # the trials or means that were read
    notes: list[str]  # all that was concluded or skipped
    warnings: list[str]


def read(sources: Sequence[DataSource], options: Options) -> Measurements:
    """Read tables of trials or of means.

    Raises:
        Refusal: If the options and the tables leave something open. To find all that is open, and
            options that work, each question gets its likeliest answer and the reading goes on.
        UserError: If no options that we can tell would work.
    """
    try:
        sheet = opened(sources, options)
        in_numbers = _typed(sheet)
        asked: list[UserError] = []
        found = None
        while found is None:
            try:
                found = _tidy(in_numbers, sheet, options)
            except UserError as problem:
                asked.append(problem)
                if (answered := _answered(options, problem)) == options:
                    break
                options = answered
    except MemoryError:
        raise UserError("There is too little memory for these tables. Give fewer rows.") from None
    if found and not asked:
        return found
    read_so = f"{in_short(labels(sources))} {'were' if sources[1:] else 'was'} read so:"
    text = "\n\n".join(
        [read_so, sheet.first_rows(), "\n".join([*sheet.warnings, *map(str, asked)])]
    )
    raise Refusal(text, options) if found else UserError(text)


def _typed(sheet: Sheet) -> Sheet:
    if own_trials.are_own(sheet):
        sheet = own_trials.described(sheet)
    return replace(sheet, cells=sheet.cells.apply(typed))


def _answered(options: Options, problem: UserError) -> Options:
    """The options with the likeliest answer to a question. It adds to those that are set."""
    answer = dict(problem.answer) if isinstance(problem, Question) else {}
    for name, value in answer.items():
        if name in ("by", "pool"):
            answer[name] = list(dict.fromkeys([*getattr(options, name), *value])) or ()
        elif value and name in options.given():
            return options
    with suppress(UserError):  # the answer clashes with another option
        return replace(options, **answer)
    return options


def _tidy(sheet: Sheet, as_written: Sheet, options: Options) -> Measurements:
    """The measurements in a typed sheet. The first thing that is open is raised as a `Question`."""
    if LINE in options.columns and LINE not in sheet.names:
        sheet = sheet.with_column(LINE, sheet.cells.index, "derived")
    uses = columns.named(sheet, options)
    sheet, size = with_size(sheet, options, uses)
    ends = runs.ends_of_runs(sheet, options, size, uses)
    sheet = with_one_side(ends.sheet, size, uses)
    counters = [i for i in (ends.step, ends.agent) if i is not None]
    roles = columns.roles(sheet, sheet.only(ends.first_rows), options, size, [*uses, *counters])
    check_decimal_marks(as_written, roles.columns)
    sheet = _a_row_a_trial(ends._replace(sheet=sheet), roles, options)

    by = [i for i, use in uses.items() if use == "by"]
    pooled = [i for i, use in uses.items() if use == "pool"]
    free = columns.free_columns(sheet, [*uses, *counters, *roles.columns])
    numbered = [*trial_labels(sheet, free), *(i for i, use in uses.items() if use == "run")]
    parameters = further_parameters(sheet, size, roles.control, [*free, *numbered], by, pooled)
    runs.check_settings(ends, roles.control, parameters)
    sheet = _without_void_rows(sheet, roles, parameters, pooled)

    points = groups(*sheet.of([size, roles.control, *parameters]))
    y = sheet.cells[next(iter(roles.errors))]
    if not own_trials.are_own(sheet):
        trials.check_origins(
            sheet, points, groups(*sheet.of([size, *parameters])), y, [*pooled, *numbered]
        )
        trials.check_runs(sheet, points, numbered, pooled)
    has_one_each = count(points) > 2 / 3 * len(points)
    is_framework = called.are_a_frameworks(sheet.names)
    if ends.step is not None and has_one_each and not (options.step or is_framework):
        raise trials.is_a_chain(sheet, ends.step)
    if not options.error and (counters or len(points) >= _MANY_ROWS * count(points)):
        roles = roles._replace(errors=dict.fromkeys(roles.errors))
    are_means = has_one_each and not (counters or is_framework or own_trials.are_own(sheet))
    kept = _further_columns(sheet, points, numbered)
    if isinstance(options.trials, str):
        kept["trials"] = to_measurements(sheet.cells[sheet.find(options.trials)])
    elif options.trials:
        kept["trials"] = float(options.trials)
    order = trials.in_fixed_order(sheet, points, y, [*numbered, *pooled])
    sheet, kept = sheet.only(order), kept.iloc[order]
    may_repeat = bool(pooled) or any(not follows_from(c, points[order]) for c in sheet.of(numbered))
    families = list(_families(sheet, kept, roles, parameters, options, are_means, may_repeat))
    unused = [i for i in free if i not in (*parameters, *numbered) and i in sheet.own]
    unused = [i for i in unused if count(sheet.cells[i]) > 1]
    notes = _notes(sheet, roles, uses, [i for i in parameters if i not in by], unused)
    if options.trials:
        notes.append("A share has its binomial error, and a count is divided by its trials.")
    return Measurements(families, len(sheet.cells), notes + sheet.notes, sheet.warnings)


def _a_row_a_trial(ends: runs.Runs, roles: Roles, options: Options) -> Sheet:
    """With numbers in the columns that have a role, and each run's agents averaged.

    A row that lacks one of several order parameters still serves for the others.
    """
    sheet, drop_missing = ends.sheet, options.drop_missing
    cells, kept = sheet.cells.copy(deep=False), np.zeros(len(sheet.cells), bool)
    placed = usable(sheet, roles.size, "size", drop_missing)
    placed &= usable(sheet, roles.control, "control", drop_missing)
    if isinstance(options.trials, str):
        placed &= usable(sheet, sheet.find(options.trials), "number of trials", drop_missing)
    notes = list(sheet.notes)
    for column in roles.columns:
        cells[column] = to_measurements(cells[column])
    for order, error in roles.errors.items():
        whole = placed & usable(sheet, order, "order", drop_missing)
        if error is not None:
            whole &= usable(sheet, error, "error", drop_missing)
        if not whole.any():
            raise UserError(f"No row has a value in each of {sheet.quoted(roles.columns)}.")
        if not whole.all():
            of = f" for “{sheet.name(order)}”" if len(roles.errors) > 1 else ""
            notes.append(
                f"Left out {(~whole).sum():,} of {len(whole):,} rows{of}, which lack a value."
            )
        cells[order] = cells[order].where(whole)
        kept |= whole
    ends = ends._replace(sheet=replace(sheet, cells=cells, notes=notes)).only(kept)
    if ends.agent is None:
        return ends.sheet
    cells = ends.sheet.cells.copy(deep=False)
    of_agents = {sheet.names[i] for i in cells if not follows_from(cells[i], ends.number)}
    for order in (i for i in roles.errors if not follows_from(cells[i], ends.number)):
        rising = np.argsort(cells[order].to_numpy())  # so that rounding ignores the rows' order
        means = pd.Series(cells[order].to_numpy()[rising]).groupby(ends.number[rising]).mean()
        cells[order] = means[ends.number].to_numpy()
    declared = replace(sheet.declared, outcomes=sheet.declared.outcomes | of_agents)
    return replace(ends.sheet, cells=cells, declared=declared).only(ends.first_rows)


def _without_void_rows(
    sheet: Sheet, roles: Roles, parameters: list[int], pooled: list[int]
) -> Sheet:
    if own_trials.are_own(sheet):
        void = own_trials.repeats(sheet, [roles.size, roles.control, *parameters, *pooled])
        note = f"Left out {void.sum():,} rows that repeat a trial of the same seed."
        return sheet.only(~void).with_note(note) if void.any() else sheet
    void = runs.never_started(
        sheet, roles.size, roles.control, [*roles.columns, *parameters, *pooled]
    )
    if not void.any():
        return sheet
    warning = runs.on_failed(sheet.only(void), roles.size, roles.control)
    return replace(sheet.only(~void), warnings=[*sheet.warnings, warning])


def _further_columns(sheet: Sheet, points: np.ndarray, numbered: list[int]) -> pd.DataFrame:
    """Why the trials stopped, and as `trial` the number of the run if a run has several rows."""
    named = {name: sheet.cells[i].array for i, name in enumerate(sheet.names)}
    wanted = called.on_stopping(named) if "stop" in named else []
    if own_trials.are_own(sheet):
        wanted += [name for name in ("trial", "movers") if name in named]
    kept = {name: named[name] for name in wanted}
    of_runs = [i for i in numbered if called.numbers_runs(sheet.names[i])]
    if of_runs and count(points) < count(points, *sheet.of(of_runs)) <= len(points) / 2:
        kept["trial"] = sheet.cells.groupby(of_runs, dropna=False).ngroup().array
    return pd.DataFrame(kept, sheet.cells.index)


def _families(
    sheet: Sheet,
    further: pd.DataFrame,
    roles: Roles,
    parameters: list[int],
    options: Options,
    are_means: bool,
    may_repeat: bool,
) -> Iterator[Curves]:
    table = sheet.cells.reset_index(drop=True)
    family = table.groupby(parameters, dropna=False).ngroup() if parameters else table.index * 0
    for number in range(family.max() + 1):
        cells = sheet.cells[np.asarray(family == number)]
        values = {sheet.name(i): _plain(cells[i].iloc[0]) for i in parameters}
        for place, (order, error) in enumerate(roles.errors.items()):
            of = {"size": roles.size, "control": roles.control, "order": order, "error": error}
            chosen = {role: column for role, column in of.items() if column is not None}
            found = {COLUMNS[role]: cells[column].to_numpy() for role, column in chosen.items()}
            rows = further[np.asarray(family == number)].assign(**found).dropna(subset="y")
            names = {role: sheet.name(column) for role, column in chosen.items()}
            as_declared = names["order"] == sheet.declared.roles.get("order")
            if as_declared and sheet.declared.floor:
                rows["y"] = rows["y"].clip(lower=0)
            observable = sheet.declared.observable if as_declared else None
            if called.is_a_ratio(names["order"]):
                observable = "ratio"
            if options.observable:
                observable = options.observable[place]
            is_rough = False
            if len(rows) and (are_means or error is not None or options.trials):
                rows, is_rough = with_errors(sheet, rows, names["order"], options, may_repeat)
            yield Curves(values, rows, names, observable, is_rough)


def _notes(
    sheet: Sheet, roles: Roles, uses: dict[int, str], found: list[int], unused: list[int]
) -> list[str]:
    """What was concluded of the columns that no option names."""
    errors = [error for error in roles.errors.values() if error is not None]
    chosen = {"size": [roles.size], "control": [roles.control], "order": list(roles.errors)}
    taken = [
        f"{sheet.quoted(of_role)} as {USES[role]}"
        for role, of_role in (chosen | {"error": errors}).items()
        if of_role and of_role[0] not in uses
    ]
    notes = [f"Took {', '.join(taken)}."] if taken else []
    if found:
        notes.append(f"Judged apart, as further parameters: {sheet.quoted(found)}.")
    if unused and not own_trials.are_own(sheet):
        notes.append(f"Not used: {sheet.quoted(unused)}.")
    return notes


def _plain(value: object) -> float | str | None:
    if pd.isna(value) or value == "":
        return None
    is_number = isinstance(value, Real) and math.isfinite(value)  # JSON has no infinity
    return float(str(value)) if is_number else str(value)
