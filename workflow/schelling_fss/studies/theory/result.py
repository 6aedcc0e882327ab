"""The keys of fits/theory.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate


class Result(TypedDict):
    at: dict[str, dict[str, Estimate]]  # by tolerance: φ, R and V
    staircases: dict[str, list]  # the thresholds, and φ, R and V at each
    heterogeneous: dict[str, list[float]]  # the mean thresholds, and φ there for each κ
