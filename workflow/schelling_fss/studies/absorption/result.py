"""The keys of fits/absorption.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate


class ClosedSet(TypedDict):
    """A trial that never rests."""

    tolerance: float
    trial: int
    lattice: list[list[int]]  # as the trial left it
    sites: list[int]  # of the unsatisfied agent in each state of the set, this one first
    like_shares: list[float]  # of that agent


class Result(TypedDict):
    proved: Estimate  # how many trials never rest
    share: dict[str, Estimate]  # of the trials, by size
    example: ClosedSet | None  # from the largest size that has one
