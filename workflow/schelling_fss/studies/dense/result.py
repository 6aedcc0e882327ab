"""The keys of fits/dense.json that code reads."""

from typing import NotRequired, TypedDict

from schelling_fss.estimates import Band, Estimate, MeanCurve


class Spectrum(TypedDict):
    """The fractions that lie within the transition, and the response to them."""

    heaviest: float | None
    effective_steps: Estimate
    phi_factor: Estimate
    moves_factor: Estimate
    amplification: Estimate


class AtSize(MeanCurve):
    trials: int
    capped: int
    probability: Band  # of segregating
    histogram: list[float]
    tc: Estimate
    width: Estimate
    jump: Estimate
    between: Estimate
    binder_dip: Estimate
    settling_time: Estimate
    spectrum: NotRequired[Spectrum]


class Law(TypedDict):
    """One law for the drift of T_c with L. If it could not be fitted, it has only the estimates."""

    limit: Estimate
    power: Estimate
    chi_squared: Estimate
    freedom: NotRequired[int]
    sizes: NotRequired[list[float]]
    fitted: NotRequired[list[float]]


class AtRadius(TypedDict):
    by_size: dict[str, AtSize]
    last_shift: Estimate
    time_exponent: Estimate
    laws: dict[str, Law]


class Result(TypedDict):
    segregated: float
    bins: list[float]
    at: dict[str, AtRadius]
    noisy: dict[str, AtRadius]
