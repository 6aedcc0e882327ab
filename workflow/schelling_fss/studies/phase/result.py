"""The keys of fits/phase.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate


class Result(TypedDict):
    densities: list[float]
    boundary: Band  # the tolerance at which S is 1/2, for each density
    boundary_slope: Estimate
    largest_width: Estimate
    least_sharpness: Estimate
