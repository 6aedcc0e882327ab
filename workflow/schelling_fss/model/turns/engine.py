"""Drive the compiled loop: turn a `Point` into its inputs, and run trials."""

from collections.abc import Collection
from importlib import import_module
from typing import NamedTuple

import numpy as np

from schelling_fss.model import spatial
from schelling_fss.model.kernel.engine import Columns
from schelling_fss.model.kernel.streams import new_stream, seed_key
from schelling_fss.model.kernel.trial import HISTORY, OUTCOME
from schelling_fss.model.kernel.world import aligned
from schelling_fss.model.point import STOPS, Point
from schelling_fss.model.rules import DESTINATIONS
from schelling_fss.model.threads import halt_flag, stop_if_halted
from schelling_fss.model.turns.board import RUN, new_board
from schelling_fss.model.turns.moving import Watch
from schelling_fss.model.turns.placing import new_population
from schelling_fss.model.turns.random_words import new_random_words
from schelling_fss.model.turns.trial import Results, Schedule, Scratch, trials_with

CUT_SHORT = [STOPS.index("plateau"), STOPS.index("max_steps")]


class Outcomes(NamedTuple):
    """A row a trial. `trial.Results` says when the earlier state is."""

    outcomes: np.ndarray  # records of type OUTCOME
    lattices: np.ndarray
    earlier_segregation: np.ndarray
    earlier_lattices: np.ndarray
    history: np.ndarray  # of the last trial, as records of type HISTORY; empty unless asked for


class TurnEngine:
    """Runs trials of one point and seed. It owns its memory: use one engine a thread."""

    def __init__(self, point: Point, seed: int) -> None:
        self.point, self.key, self.stream = point, seed_key(seed), new_stream()
        self.population = new_population(point)
        self.board = new_board(point, self.population.cells.dtype)
        empty = point.size**2 - point.agents
        self.scratch = Scratch(
            vacancies=aligned(empty, np.uint32)[:empty],
            units=np.zeros_like(self.board.cells),
            queue=aligned(point.agents, np.uint32),
            recent=np.zeros(point.plateau_window),
        )
        method = import_module(f"schelling_fss.{DESTINATIONS[point.destination].finder}")
        self.finder = method.new_finder(
            point, self.scratch.vacancies, self.board, self.population.cells
        )
        self.compiled = trials_with(method)
        self.watch = Watch(
            agents=point.update == "sequential" and point.movers == "unsatisfied",
            vacancies=method.SEARCHES,
            # A pair for each tile of two windows, each of which may have three images.
            tiles=np.zeros(16 * (point.radius // 4 + 1) ** 2, np.int64),
        )

    def run(self, trials: range, history: bool = False, moves_only: bool = False) -> Outcomes:
        """Run trials in one call that does not hold the interpreter lock; it takes 3L² bytes each.

        With `moves_only`, the history leaves out S.
        """
        point, count, sites = self.point, len(trials), self.point.size**2
        halvings = point.max_steps.bit_length() if point.plateau_window else 1
        schedule = Schedule(point.movers == "all", point.max_steps, halvings, moves_only)
        frames = np.zeros((count, 3, sites + RUN), np.uint8)
        results = Results(
            outcomes=np.empty(count, OUTCOME),
            earlier_segregation=np.zeros(count),  # a trial that soon comes to rest leaves its 0
            lattices=frames.ravel(),
            earlier=np.empty(count, np.int64),
            history=np.empty(point.max_steps + 1 if history else 0, HISTORY),
        )
        memory = (
            self.board,
            self.finder,
            new_random_words(self.stream.state),
            self.watch,
            self.scratch,
        )
        setting = self.population, schedule, self.stream, self.key, halt_flag()
        self.compiled(*memory, *setting, trials.start, results)
        stop_if_halted()

        lattices = frames[..., :sites].reshape(count, 3, point.size, point.size)
        outcomes = results.outcomes
        outcomes["interface"] = spatial.interface_density(lattices[:, 2], point.boundary)
        return Outcomes(
            outcomes=outcomes,
            lattices=lattices[:, 2],
            earlier_segregation=results.earlier_segregation,
            earlier_lattices=lattices[np.arange(count), results.earlier],
            history=results.history[: outcomes["steps"][-1:].sum() + 1].copy(),
        )


def drifts(point: Point, runs: Outcomes, records: Collection[str]) -> Columns:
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
