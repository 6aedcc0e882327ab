"""The keys of fits/binder_drift.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate, Fit
from schelling_fss.studies.shared.results import Crossings


class AtSize(TypedDict):
    binder_cumulant: Band
    midpoint: Estimate


class Midpoints(TypedDict):
    grid: list[float]
    by_size: dict[str, AtSize]
    last_shift: Estimate
    smallest_shift: Estimate


class Shape(TypedDict):
    mixed: Estimate
    plateau: Estimate
    crossings: dict[str, Crossings]
    significant_crossings: Estimate
    sign_changes: Estimate


class AtRadius(Midpoints, Shape):
    """The Binder cumulants of one radius."""


class Result(TypedDict):
    at: dict[str, AtRadius]
    significant_crossings: Estimate
    sign_changes: Estimate
    typical_error: Estimate
    repeats: Fit
