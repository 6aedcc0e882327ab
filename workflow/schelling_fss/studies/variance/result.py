"""The keys of fits/variance.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate, Fit


class AtSize(TypedDict):
    mean: Estimate
    variance: Estimate
    slope: Estimate  # of ln Var against ln L, from the next smaller size
    alpha: Estimate  # the same over all sizes up to this one


class AtRadius(TypedDict):
    tolerance: float
    by_size: dict[str, AtSize]


class Result(TypedDict):
    at: dict[str, AtRadius]
    repeats: Fit
    cost_ratio: Estimate
