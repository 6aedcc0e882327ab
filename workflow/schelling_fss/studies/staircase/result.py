"""The keys of fits/staircase.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate


class Result(TypedDict):
    size: int
    grid: list[float]
    segregation: list[float]
    thresholds: list[float]
    steps: Estimate
    reference_steps: Estimate
    stray_steps: Estimate
