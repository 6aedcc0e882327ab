"""The keys of fits/moore_scale.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate
from schelling_fss.studies.shared.results import CurvesCollapse, TimeToRest


class AtTolerance(TypedDict):
    alpha: Estimate
    alpha_amplitude: Estimate
    alpha_error: Estimate
    susceptibility: Band  # against the size


class AtNoise(TypedDict):
    sizes: list[int]
    gamma_over_nu: Estimate
    gamma_over_nu_amplitude: Estimate
    gamma_over_nu_error: Estimate
    at: dict[str, AtTolerance]


class Correlation(TypedDict):
    wavenumbers: list[float]
    structure_factor: Band
    length: Estimate


class Result(TypedDict):
    density: float
    by_noise: dict[str, AtNoise]
    collapse: dict[str, CurvesCollapse]  # by moment
    correlation: dict[str, dict[str, Correlation]]  # by size and tolerance
    rest: dict[str, TimeToRest]  # by noise
    exhausted: list[float] | None  # the range of T that the noiseless trials cover
