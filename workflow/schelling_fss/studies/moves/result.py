"""The keys of fits/moves.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate


class Moments(TypedDict):
    """The moves of all seeds, and of as few as the paper ran."""

    seeds: int
    mean: Estimate
    spread: Estimate
    few_mean: Estimate
    few_spread: Estimate


class AtRadius(Moments):
    capped: int
    settled_spread: Estimate
    quartile_range: Estimate


class AtOwnTransition(TypedDict):
    tolerance: float
    segregation_spread: Estimate
    quartile_range: Estimate


class OwnTransitions(TypedDict):
    at: dict[str, AtOwnTransition]
    segregation_spread_ratio: Estimate
    quartile_range_ratio: Estimate


class Result(TypedDict):
    few: int
    at: dict[str, AtRadius]
    spread_ratio: Estimate
    settled_spread_ratio: Estimate
    quartile_range_ratio: Estimate
    own_transition: OwnTransitions
    percent_collapsing: Estimate
