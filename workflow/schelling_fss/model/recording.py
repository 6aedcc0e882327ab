"""Run trials and keep what was asked for: outcomes, and optionally more about each lattice."""

from collections.abc import Collection, Iterator
from itertools import chain

import numpy as np

from schelling_fss.model.kernel.engine import Columns, Engine, outcome_columns
from schelling_fss.model.kernel.world import decode_types
from schelling_fss.model.measures import OF_LATTICE
from schelling_fss.model.point import Point
from schelling_fss.model.records import Finished, Recorded, record
from schelling_fss.model.threads import blocks, stop_if_halted

SITES_AT_ONCE = 2**18  # the lattices of one call then stay in the cache
WITH_HISTORY = {"history", "activity"}  # the records that read `Finished.history`


def record_trials(point: Point, seed: int, trials: range, records: Collection[str]) -> Columns:
    """Columns with a row for each trial; `records` names the records and measures to add."""
    for name in records:
        point.check_record(name)
    if point.follows_paper and not (records and trials):
        return outcome_columns(trials, Engine(point, seed).outcomes(trials))
    run = _under_the_papers_rules if point.follows_paper else _under_other_rules
    parts = []
    for block, columns, finished in run(point, seed, trials, records):
        rows = [
            _row(trial, records, np.random.default_rng([seed, number]))
            for number, trial in zip(block, finished, strict=True)
            if records
        ]
        for name in rows[0] if rows else ():
            columns[name] = [row[name] for row in rows]
        parts.append(columns)
    return joined(parts)


def joined(parts: list[Columns]) -> Columns:
    """The rows of all parts, in order."""
    columns: Columns = {}
    for name, first in parts[0].items():
        pieces = [part[name] for part in parts]
        is_array = isinstance(first, np.ndarray)
        columns[name] = np.concatenate(pieces) if is_array else list(chain.from_iterable(pieces))
    return columns


def _row(trial: Finished, records: Collection[str], rng: np.random.Generator) -> Recorded:
    row: Recorded = {}
    for name in records:
        stop_if_halted()
        if name in OF_LATTICE:
            row[name] = OF_LATTICE[name](trial.lattice, trial.point)
        else:
            row |= record(name, trial, rng)
    return row


Block = tuple[range, Columns, list[Finished]]


def _under_the_papers_rules(
    point: Point, seed: int, trials: range, records: Collection[str]
) -> Iterator[Block]:
    history, moves_only = not WITH_HISTORY.isdisjoint(records), "history" not in records
    runs = Engine(point, seed).trials(trials, history, moves_only)
    for block, run in zip(blocks(trials, 1), runs, strict=True):
        lattice, unsatisfied = decode_types(run.cells), run.outcome["unsatisfied"][0]
        finished = Finished(point, lattice, unsatisfied, run.history, run.cells)
        yield block, outcome_columns(block, run.outcome), [finished]


def _under_other_rules(
    point: Point, seed: int, trials: range, records: Collection[str]
) -> Iterator[Block]:
    from schelling_fss.model.turns.engine import TurnEngine, drifts  # the paper's jobs do without

    history, moves_only = not WITH_HISTORY.isdisjoint(records), "history" not in records
    engine = TurnEngine(point, seed)
    at_once = 1 if history else max(1, SITES_AT_ONCE // point.size**2)
    for block in blocks(trials, at_once) or [trials]:
        runs = engine.run(block, history, moves_only)
        columns = outcome_columns(block, runs.outcomes) | drifts(point, runs, records)
        ends = zip(runs.lattices, runs.outcomes["unsatisfied"], strict=True)
        yield block, columns, [Finished(point, *end, runs.history, None) for end in ends]
