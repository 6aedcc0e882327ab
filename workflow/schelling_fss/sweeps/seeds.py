"""The trials that an experiment asks for: its points, each with its seed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from schelling_fss.fingerprints import digest
from schelling_fss.model.point import Identity, IsingPoint, Point
from schelling_fss.sweeps.experiments import Experiment, Schelling


def point_seed(master: int, point: Identity, common: bool = False) -> int:
    """A point's seed, from its values alone. The stop rule is left out, so caps can be compared."""
    left_out = {"max_steps", "plateau_window"}
    if common:
        left_out |= {"tolerance", "rationality"}
    values = {name: value for name, value in point.items() if name not in left_out}
    return int(digest(master, values), 16) >> 1


@dataclass(frozen=True)
class SeededPoint:
    """A point of an experiment, with the seed of its trials."""

    combination: Mapping[str, Any]  # the values of the config's lists
    point: Point | IsingPoint
    identity: Identity
    seed: int


def seeded_point(
    experiment: Experiment, master: int, combination: Mapping[str, Any], centre: float | None = None
) -> SeededPoint:
    """A second pass needs its `centre`; without, the point is only typical of the real one."""
    point: Point | IsingPoint
    if isinstance(experiment, Schelling):
        point, common = experiment.point(combination, centre), experiment.common_seed
    else:
        point, common = experiment.point(combination), False
    identity = point.identity()
    return SeededPoint(combination, point, identity, point_seed(master, identity, common))
