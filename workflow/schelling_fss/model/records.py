"""What can be kept of a trial besides its outcome and its measures. `rules.RECORDS` lists it."""

from typing import NamedTuple

import numpy as np

from schelling_fss.model import spatial
from schelling_fss.model.cascades import avalanche_sizes, cascade_size
from schelling_fss.model.kernel.world import decode_thresholds
from schelling_fss.model.point import MAX_SEED, Point
from schelling_fss.model.rules import RECORDS
from schelling_fss.model.thresholds import is_uniform

Recorded = dict[str, object]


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


def record(name: str, trial: Finished, rng: np.random.Generator) -> Recorded:
    """The columns that one record adds to a trial's row."""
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
            return {name: cascade_size(lattice, trial.thresholds, point.radius, rng)}
        case "avalanches":
            seed = int(rng.integers(MAX_SEED))
            return {name: avalanche_sizes(lattice, trial.thresholds, point.radius, seed)}
        case "unsatisfied":
            return {name: trial.unsatisfied}
    raise ValueError(f"there is no record or measure {name!r}")
