"""Run trials and keep what was asked for: outcomes, and optionally more about each lattice."""

from collections.abc import Callable, Collection

import numpy as np

from schelling_fss.model import cascades, spatial
from schelling_fss.model.engine import Columns, Engine, Trial, outcome_columns
from schelling_fss.model.kernel.world import decode_thresholds, decode_types
from schelling_fss.model.point import Point
from schelling_fss.model.thresholds import is_uniform

Recorder = Callable[[Point, Trial, np.random.Generator], dict[str, object]]


def _lattice(point: Point, trial: Trial, rng: np.random.Generator) -> dict[str, object]:
    return {"lattice": decode_types(trial.cells)}


def _history(point: Point, trial: Trial, rng: np.random.Generator) -> dict[str, object]:
    return {f"{name}_history": trial.history[name] for name in ("segregation", "moves")}


def _dissimilarity(point: Point, trial: Trial, rng: np.random.Generator) -> dict[str, object]:
    lattice = decode_types(trial.cells)
    return {
        "dissimilarity": spatial.dissimilarity(lattice),
        "dissimilarity_null": spatial.dissimilarity(spatial.permute_types(lattice, rng)),
    }


def _structure(point: Point, trial: Trial, rng: np.random.Generator) -> dict[str, object]:
    wavenumbers, modes, power = spatial.structure_factor(decode_types(trial.cells))
    return {"wavenumber": wavenumbers, "modes": modes, "structure_factor": power}


def _cascade(point: Point, trial: Trial, rng: np.random.Generator) -> dict[str, object]:
    lattice = decode_types(trial.cells)
    shared = np.full(lattice.shape, point.tolerance)
    wanted = shared if is_uniform(point) else decode_thresholds(trial.cells)
    return {"cascade": cascades.cascade_size(lattice, wanted, point.radius, rng)}


RECORDERS: dict[str, Recorder] = {
    "lattice": _lattice,
    "history": _history,
    "dissimilarity": _dissimilarity,
    "structure": _structure,
    "cascade": _cascade,
}


def record_trials(point: Point, seed: int, trials: range, records: Collection[str]) -> Columns:
    """Columns with a row for each trial; `records` names the extra ones, from `RECORDERS`."""
    engine = Engine(point, seed)
    if not records:
        return outcome_columns(trials, engine.outcomes(trials))
    outcomes, rows = [], []
    for number, trial in zip(trials, engine.trials(trials, "history" in records), strict=True):
        row: dict[str, object] = {}
        for name in records:
            row |= RECORDERS[name](point, trial, np.random.default_rng([seed, number]))
        outcomes.append(trial.outcome)
        rows.append(row)
    extra: Columns = {name: [row[name] for row in rows] for name in rows[0]}
    return outcome_columns(trials, np.concatenate(outcomes)) | extra
