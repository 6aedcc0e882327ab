"""The keys of fits/dense_feedback.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate, MeanCurve


class PlantedTrials(TypedDict):
    """The trials at one point. The step `planted` stores a list of these."""

    radius: int
    size: int
    tolerance: float
    finals: dict[str, list[float]]  # the final S, by the radius of the droplets
    fronts: list[list[float]]


class Step(TypedDict):
    points: list[PlantedTrials]


class Planted(TypedDict):
    tolerance: float
    trials: int
    takeover: dict[str, Estimate]  # by the radius of the droplets, with "0" for none
    front: Estimate
    raised_front: Estimate


class AtRadius(TypedDict):
    by_size: dict[str, Planted]


class Destination(TypedDict):
    by_size: dict[str, MeanCurve]
    size: int
    place: Estimate
    slope: Estimate
    area_exponent: Estimate


class Result(TypedDict):
    planted: dict[str, AtRadius]
    droplet_radii: list[int]
    rise: float
    radius: int
    destinations: dict[str, Destination]
