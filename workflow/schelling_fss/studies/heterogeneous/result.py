"""The keys of fits/heterogeneous.json that code reads."""

from typing import Literal, TypedDict

from schelling_fss.estimates import Band, Estimate


class AtConcentration(TypedDict):
    mean: Band
    rule: Literal["jump", "tanh"]  # which half of the paper's rule gave T_c
    tc: Estimate
    half_rise: Estimate
    peak_slope: Estimate


class Result(TypedDict):
    grid: list[float]
    at: dict[str, AtConcentration]  # "none" stands for equal thresholds
