"""The keys of fits/upper.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate, MeanCurve


class Fall(MeanCurve):
    place: Estimate


class AtRadius(TypedDict):
    by_size: dict[str, dict[str, Fall]]  # by size and step cap
    size_shift: Estimate
    cap_shift: Estimate


class Result(TypedDict):
    at: dict[str, AtRadius]
