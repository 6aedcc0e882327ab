"""The keys of fits/atlas.json that code reads."""

from typing import NotRequired, TypedDict

from schelling_fss.estimates import Band, Estimate


class SizeMean(TypedDict):
    x: list[float]
    mean: Band


class Judged(TypedDict):
    """The diagnosis of a row by one observable."""

    verdict: str
    transition: bool | None
    headline: str
    advice: list[str]
    x_c: Estimate
    a: Estimate
    b: Estimate
    gamma_over_nu: Estimate
    folded_about: float | None
    curves: list[SizeMean]


class Steadiness(TypedDict):
    state: str  # "at rest", "steady", "drifting" or "unknown"
    moving: int
    points: int
    steady_points: int
    drifting_sizes: list[int]
    drift: Estimate


class Snapshot(TypedDict):
    size: int
    x: float
    lattice: str  # its digits, row by row


class MeasuredRow(TypedDict):
    experiment: str
    control: str
    order: str
    sizes: list[int]
    radius: int
    everyone_moves: bool
    judged: dict[str, Judged | None]  # by observable, with None for a constant one
    decay: Estimate
    steadiness: Steadiness
    classes: dict[str, dict[str, Estimate]] | None  # collapses with prescribed exponents


class AtlasRow(MeasuredRow):
    snapshots: list[Snapshot]


class ActivityRise(TypedDict):
    densities: list[float]
    critical: Estimate
    exponent: Estimate
    activity: NotRequired[Band]


class Decay(TypedDict):
    curves: dict[str, Band]  # by density
    exponent: Estimate
    steps: NotRequired[list[int]]


class RestingTime(TypedDict):
    sizes: list[int]
    curves: dict[str, Band]  # by density
    exponent: Estimate


class Branching(TypedDict):
    densities: list[float]
    ratios: dict[str, Band]  # by size
    critical: Estimate
    independent_critical: Estimate


class Absorbing(TypedDict):
    rise: ActivityRise
    decay: Decay
    time: RestingTime
    branching: Branching


class AcrossSpreads(TypedDict):
    """Each list has an entry for each spread of the thresholds."""

    spreads: list[float]
    verdicts: list[str]
    transitions: list[bool | None]
    area_growth: Band
    largest_means: list[Band]
    end: Estimate


class Diversity(TypedDict):
    sizes: list[int]
    tolerances: list[float]
    by_radius: dict[str, AcrossSpreads]


class Result(TypedDict):
    rows: dict[str, AtlasRow]
    absorbing: Absorbing
    diversity: Diversity
