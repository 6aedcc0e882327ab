"""Run trials and keep what was asked for: outcomes, and optionally more about each lattice."""

from collections.abc import Collection, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from schelling_fss.model import avalanches, cascades, spatial
from schelling_fss.model.engine import Columns, Engine, outcome_columns
from schelling_fss.model.kernel.world import decode_thresholds, decode_types
from schelling_fss.model.point import MAX_SEED, STOPS, Point
from schelling_fss.model.records import RECORDS
from schelling_fss.model.threads import blocks, stop_if_halted
from schelling_fss.model.thresholds import is_uniform
from schelling_fss.model.turns.engine import Outcomes, TurnEngine

SITES_AT_ONCE = 2**18  # the lattices of one call then stay in the cache
WITH_HISTORY = {"history", "activity"}  # the records that read `Finished.history`
CUT_SHORT = [STOPS.index("plateau"), STOPS.index("max_steps")]


class Finished(NamedTuple):
    """What a trial leaves behind."""

    point: Point
    lattice: np.ndarray
    unsatisfied: float  # the share of the agents who are below their threshold
    history: np.ndarray  # empty unless a record needs it
    cells: np.ndarray | None  # under the paper's rules, the lattice as `kernel.world` encodes it

    @property
    def thresholds(self) -> np.ndarray:
        """The threshold of the agent on each site, under the paper's rules."""
        if self.cells is None or is_uniform(self.point, self.point.tolerance):
            return np.full(self.lattice.shape, self.point.tolerance)
        return decode_thresholds(self.cells)


Recorded = dict[str, object]


def record(name: str, trial: Finished, rng: np.random.Generator) -> Recorded:
    """The columns that one record or measure adds to a trial's row."""
    lattice, point = trial.lattice, trial.point
    match name:
        case "lattice":
            return {name: lattice.copy()}
        case "history":
            return {f"{key}_history": trial.history[key] for key in ("segregation", "moves")}
        case "activity":
            return {name: trial.history["moves"][1:]}
        case "dissimilarity":
            null = spatial.dissimilarity(spatial.permute_types(lattice, rng), point.boundary)
            return {name: spatial.dissimilarity(lattice, point.boundary), f"{name}_null": null}
        case "structure":
            return dict(zip(RECORDS[name], spatial.structure_factor(lattice), strict=True))
        case "cascade":
            return {name: cascades.cascade_size(lattice, trial.thresholds, point.radius, rng)}
        case "avalanches":
            seed = int(rng.integers(MAX_SEED))
            return {name: avalanches.avalanche_sizes(lattice, trial.thresholds, point.radius, seed)}
        case "cluster_coefficient":
            return {name: spatial.cluster_coefficient(lattice, point.boundary, point.groups)}
        case "modulation":
            return {name: float(spatial.modulation(lattice, point.groups))}
        case "unsatisfied":
            return {name: trial.unsatisfied}
        case "like_share":
            return {name: spatial.like_share(lattice, point)}
        case "like_pairs":
            return {name: spatial.like_pairs(lattice, point)}
    raise ValueError(f"there is no record or measure {name!r}")


def record_trials(point: Point, seed: int, trials: range, records: Collection[str]) -> Columns:
    """Columns with a row for each trial; `records` names the extra ones, as `record` knows them."""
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
    history, moves_only = not WITH_HISTORY.isdisjoint(records), "history" not in records
    engine = TurnEngine(point, seed)
    at_once = 1 if history else max(1, SITES_AT_ONCE // point.size**2)
    for block in blocks(trials, at_once) or [trials]:
        runs = engine.run(block, history, moves_only)
        columns = outcome_columns(block, runs.outcomes) | _drifts(point, runs, records)
        ends = zip(runs.lattices, runs.outcomes["unsatisfied"], strict=True)
        yield block, columns, [Finished(point, *end, runs.history, None) for end in ends]


def _drifts(point: Point, runs: Outcomes, records: Collection[str]) -> Columns:
    """How much each trial that was cut short had changed since its earlier state; else 0."""
    moving = np.isin(runs.outcomes["stop"], CUT_SHORT) & (runs.outcomes["steps"] > 0)
    late, early = runs.lattices[moving], runs.earlier_lattices[moving]
    groups = point.groups
    changes = {
        "drift": (runs.outcomes["segregation"] - runs.earlier_segregation)[moving],
        "modulation_drift": spatial.modulation(late, groups) - spatial.modulation(early, groups),
    }
    if "cluster_coefficient" in records:
        changes["cluster_coefficient_drift"] = np.subtract(
            [spatial.cluster_coefficient(lattice, point.boundary, groups) for lattice in late],
            [spatial.cluster_coefficient(lattice, point.boundary, groups) for lattice in early],
        )
    columns: Columns = {}
    for name, change in changes.items():
        column = np.zeros(len(moving))
        column[moving] = change
        columns[name] = column
    return columns
