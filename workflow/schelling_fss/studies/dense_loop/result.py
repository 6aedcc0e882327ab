"""The keys of fits/dense_loop.json that code reads."""

from typing import NotRequired, TypedDict

from schelling_fss.estimates import Band, Estimate


class Flow(TypedDict):
    radius: int
    density: float
    size: int
    flows: dict[str, list[float | None]]  # by tolerance
    rests: list[list[float]]  # the moves per agent and the tolerance of each trial
    resting_line: Band
    least_slope: Estimate
    area_exponent: NotRequired[Estimate]


class Result(TypedDict):
    progress: list[float]
    by_radius: dict[str, Flow]
    by_density: dict[str, Flow]
    end_radius: int
    end_density: Estimate
