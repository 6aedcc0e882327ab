"""The keys of fits/breakdown.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate


class Divergence(TypedDict):
    """The time to rest as (T_c − T)^(−exponent). Without a fit, there are no numbers."""

    critical: Estimate
    exponent: Estimate
    chi_squared: float | None
    freedom: int | None
    cubic_chi_squared: float | None
    fitted: list[float]


class AtSize(Divergence):
    rested: list[Estimate]  # the share of the trials, along the whole grid
    time: Band  # along the grid, as far as all trials rest


class WithSize(TypedDict):
    """The factor by which the time grows when L doubles, at the last T where all trials rest."""

    factor: Estimate
    tolerance: float
    sizes: list[int]


class Hysteresis(TypedDict):
    size: int
    grid: list[float]
    from_random: Band  # the final S
    from_segregated: Band | None  # None if the lattices of the lowest tolerance did not rest


class Result(TypedDict):
    grid: list[float]
    max_steps: int
    by_size: dict[str, AtSize]
    with_size: WithSize
    hysteresis: Hysteresis
