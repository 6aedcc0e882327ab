"""The keys of fits/dense_precursor.json that code reads."""

from typing import NotRequired, TypedDict

from schelling_fss.estimates import Band, Estimate


class AtSize(TypedDict):
    grid: list[float]
    trials: int
    probability: Band  # of segregating
    centre: Estimate
    width: Estimate
    gap: Estimate
    crossing: NotRequired[Estimate | None]


class Located(TypedDict):
    by_size: dict[str, AtSize]
    tc: Estimate
    probability_at_tc: Estimate
    width_exponent: Estimate


class Nucleation(TypedDict, total=False):
    """A large lattice, predicted from a small one. If that fails, `observed` alone says why."""

    tolerance: float
    small_size: int
    large_size: int
    small: Estimate
    observed: Estimate
    predicted: Estimate


class BranchPoint(TypedDict):
    size: int
    tolerance: float
    trials: int
    segregated: int
    fitted: bool
    mean: Estimate
    susceptibility: Estimate
    steps: Estimate
    relaxation: Estimate
    branching: Estimate


class PowerLaw(TypedDict):
    exponent: Estimate
    tc: Estimate
    chi_squared: NotRequired[float]
    freedom: NotRequired[int]
    smooth_chi_squared: NotRequired[float]  # of a polynomial, the rival


class Exponent(TypedDict):
    """The fits of one measure, beside the exponent that a fold would give."""

    expected: float
    free: PowerLaw
    near: PowerLaw
    corrected: PowerLaw
    free_without_largest: PowerLaw


class AtRadius(Located):
    nucleation: Nucleation
    branch: list[BranchPoint]
    exponents: dict[str, Exponent]


class Avalanches(TypedDict):
    size: int
    tolerance: float
    probes: int
    mean: Estimate
    cutoff: Estimate
    tail: Estimate
    levels: list[int]
    survival: Band


class Result(TypedDict):
    at: dict[str, AtRadius]
    avalanches: dict[str, list[Avalanches]]  # by radius
