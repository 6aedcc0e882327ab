"""The keys of fits/cascades.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate


class AtTolerance(TypedDict):
    mean: Estimate
    median: Estimate
    tail: Estimate
    predicted: Estimate
    ratio: Estimate
    sizes: list[int]
    survival: Band  # the share of the cascades that reach each size


class Result(TypedDict):
    at: dict[str, AtTolerance]
