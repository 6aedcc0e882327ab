"""Drive the compiled kernel: turn a `Point` into its inputs, and run trials."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from schelling_fss.model import thresholds
from schelling_fss.model.kernel import world as worlds
from schelling_fss.model.kernel.compiler import entry_point
from schelling_fss.model.kernel.judging import Criterion
from schelling_fss.model.kernel.placing import GUIDE_SHIFT, QUANTILES, Population
from schelling_fss.model.kernel.streams import new_stream, seed_key
from schelling_fss.model.kernel.trial import HISTORY, OUTCOME, Loop, run_trials
from schelling_fss.model.point import STOPS, Point
from schelling_fss.model.threads import stop_if_halted
from schelling_fss.model.thresholds import neighbours

Columns = dict[str, np.ndarray | list]


class Trial(NamedTuple):
    outcome: np.ndarray  # one record of type OUTCOME
    cells: np.ndarray  # the final lattice, encoded as `kernel.world` describes
    history: np.ndarray  # records of type HISTORY from step 0 on; empty unless asked for


class Engine:
    """Runs trials of one point and seed. It owns its memory: use one engine a thread."""

    def __init__(self, point: Point, seed: int, limits: tuple[int, int] | None = None) -> None:
        """`limits` overrides the switches from local to full updates. It changes no result."""
        self.point, self.key, self.stream = point, seed_key(seed), new_stream()
        self.population = _population(point)
        cell = self.population.cells.dtype
        self.world = worlds.allocate(
            point.size, point.radius, point.agents, cell, point.plateau_window
        )
        shared = thresholds.next_fraction(point.tolerance, neighbours(point.radius))
        criterion = Criterion(*shared, track_satisfaction=point.plateau_window > 0)
        patch_limit, mark_limit = limits or _limits(point)
        self.loop = Loop(criterion, point.max_steps, patch_limit, min(mark_limit, patch_limit))
        self.compiled = entry_point(run_trials)

    def outcomes(self, trials: range) -> np.ndarray:
        """A record for each trial, from one call that does not hold the interpreter lock."""
        return self._run(trials, np.empty(0, HISTORY))

    def trials(
        self, trials: range, histories: bool = False, moves_only: bool = False
    ) -> Iterator[Trial]:
        """Each trial with its final lattice. With `moves_only`, histories leave out S."""
        size = self.point.size
        history = np.empty(self.point.max_steps + 1 if histories else 0, HISTORY)
        for trial in trials:
            outcome = self._run(range(trial, trial + 1), history, moves_only)
            cells = self.world.grid.cells[: size * size].reshape(size, size).copy()
            yield Trial(outcome, cells, history[: outcome["steps"][0] + 1].copy())

    def _run(self, trials: range, history: np.ndarray, moves_only: bool = False) -> np.ndarray:
        outcomes = np.empty(len(trials), OUTCOME)
        loop = self.loop._replace(moves_only=moves_only)
        inputs = self.world, self.population, loop, self.stream, self.key
        self.compiled(*inputs, trials.start, outcomes, history)
        stop_if_halted()
        return outcomes


def outcome_columns(trials: range, outcomes: np.ndarray) -> Columns:
    """The columns that every table of trials has."""
    measured = {name: outcomes[name] for name in ("segregation", "interface", "steps", "moves")}
    stops = np.array(STOPS, object)[outcomes["stop"]]
    return {"trial": np.arange(trials.start, trials.stop), **measured, "stop": stops}


def _limits(point: Point) -> tuple[int, int]:
    """Up to how many movers it pays to patch row sums, and to mark segments; as measured."""
    sites = point.size**2
    if point.radius == 1:
        return sites // 300, sites // 300
    return sites // 64, sites // (64 * (2 * point.radius + 1))


@lru_cache(maxsize=4)
def _population(point: Point) -> Population:
    if thresholds.is_uniform(point, point.tolerance):
        # Beyond Moore the threshold does not fit in a byte, and the cells' own goes unread.
        p, q = thresholds.next_fraction(point.tolerance, 8) if point.radius == 1 else (0, 1)
        numerators, denominators, shares = np.array([p]), np.array([q]), np.array([1.0])
    else:
        numerators, denominators = thresholds.levels(point.radius)
        shares = thresholds.share_up_to(point, point.tolerance, numerators / denominators)
    # Of levels with equal cumulative shares, only the first can be drawn.
    cumulative, drawn = np.unique(np.rint(shares * QUANTILES).astype(np.uint32), return_index=True)
    starts = np.arange(0, QUANTILES, 2**GUIDE_SHIFT, dtype=np.uint64)
    guide = np.searchsorted(cumulative, starts, side="right").astype(np.uint32)
    cells = worlds.encode(numerators[drawn], denominators[drawn], denominators.max())
    initial = np.frombuffer(point.initial or b"", np.uint8)
    return Population(point.agents, point.type_a, cells, cumulative, guide, initial)
