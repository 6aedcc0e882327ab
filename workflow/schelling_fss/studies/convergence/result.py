"""The keys of fits/convergence.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate, Fit


class History(TypedDict):
    steps: Estimate
    moves: Band  # in each step, of the trials that still run
    satisfaction: Band


class Result(TypedDict):
    at: dict[str, History]  # by tolerance
    repeats: Fit
