"""What the header of a shard says: which points it holds, and all that is needed to run them."""

from typing import Any, NotRequired, TypedDict

from schelling_fss.model.point import Identity

# For each shard, by its path under the results: (place of a point in the batch, start, stop).
Selection = dict[str, list[tuple[int, int, int]]]


class Member(TypedDict):
    """A point of a batch. Until a second pass is placed, its tolerance is an offset."""

    point: Identity
    seed: int | None
    alias: NotRequired[str]  # names a point of a second pass by its offset and its first pass


class Recipe(TypedDict):
    """All that a job needs to run any trials of a batch."""

    code: str  # the behaviour of the engine
    extras: dict[str, str]  # what is kept besides the outcome, each with its behaviour
    members: list[Member]
    after: Selection  # the trials that place a second pass
    after_floor: bool
    experiment: dict[str, Any]  # the settings and the master seed that first asked for it
    seed: int
    largest: Identity  # its most demanding point, and the time for a trial of every point
    seconds: float


class Instructions(TypedDict):
    """What the job of a shard is told."""

    recipe: Recipe
    initial: str | None  # the file with the lattice that the trials start from
