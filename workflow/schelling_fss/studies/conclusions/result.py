"""The keys of fits/conclusions.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate
from schelling_fss.studies.shared.results import Scan, TimeToRest

GROWING = 2**0.5  # for each doubling of L: half-way from no growth to that of a jump


class Growth(TypedDict):
    """The factors by which the slope of S and the peak of χ grow when L doubles."""

    steepening: Estimate
    peak_growth: Estimate


class AtSize(TypedDict):
    mean: Band
    peak: Estimate  # of χ


class Rise(Growth):
    grid: list[float]
    by_size: dict[str, AtSize]
    most_varied: list[float]  # the trials of the largest size, where they vary most


class RiseAndRest(Rise, TimeToRest):
    """The rise of S and the time to rest, from the same trials."""


class Result(TypedDict):
    moore_name: str
    moore: RiseAndRest
    dense: dict[str, Rise]  # by radius
    dense_mean: Growth
    dense_most: Estimate  # the growth of the peak of χ at the radius where it is largest
    absorbing: dict[str, TimeToRest]  # by density
    ising: dict[str, Scan]  # by observable
