"""The keys of fits/gauvin.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate


class Curves(TypedDict):
    size: int
    grid: list[float]
    cluster_coefficient: Band
    segregation: Band


class Result(TypedDict):
    paper: Curves
    gauvin: Curves
    gap: Estimate
