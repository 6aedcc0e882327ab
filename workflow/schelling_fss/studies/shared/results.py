"""What is stored of the diagnostics of a family of curves, and how findings are grouped."""

from collections.abc import Mapping
from typing import NotRequired, TypedDict

from schelling_fss.estimates import Band, Estimate


class Jump(TypedDict, total=False):
    """T_c by the paper's rule of the largest jump. Only its main sweep has these keys."""

    tc: Estimate
    tc_error: Estimate
    peak_slope: Estimate


class SizeDiagnostics(Jump):
    trials: int
    mean: Band
    susceptibility: Band
    binder_cumulant: Band
    steepest: Estimate
    variance_at_tc: Estimate
    peak_susceptibility: Estimate


class CrossingPoint(TypedDict):
    place: Estimate
    height: Estimate


class Crossings(TypedDict):
    """Where the Binder cumulants of two sizes cross."""

    sign_changes: Estimate
    significant: Estimate
    found: list[CrossingPoint]


class Scan(TypedDict):
    """The paper's scan of ν. If it could not be made, it has only `best_nu`, which says why."""

    best_nu: Estimate
    nus: NotRequired[list[float]]
    score: NotRequired[Band]
    rises: NotRequired[Estimate]
    has_minimum: NotRequired[bool]


class Diagnostics(TypedDict):
    sizes: list[int]
    grid: list[float]
    by_size: dict[str, SizeDiagnostics]
    steepest_drift: Estimate
    alpha: Estimate
    alpha_amplitude: Estimate
    alpha_error: Estimate
    gamma_over_nu: Estimate
    gamma_over_nu_amplitude: Estimate
    gamma_over_nu_error: Estimate
    crossings: dict[str, Crossings]  # by a pair of sizes, such as "20-40"
    scan: Scan


class CurvesCollapse(TypedDict):
    x_c: Estimate
    a: Estimate
    b: Estimate
    quality: Estimate
    nu: Estimate
    scales: bool
    reading: str  # that the curves collapse, or why they do not
    warnings: list[str]


class TimeToRest(TypedDict):
    time_growth: Estimate
    sizes: list[int]
    fastest_at: float
    steps: Band


def keys_by_finding(findings: Mapping[str, str]) -> dict[str, str]:
    """Group keys by what was found: {"4": "jumps", "5": "jumps"} gives {"jumps": "4, 5"}."""
    return {
        finding: ", ".join(key for key in findings if findings[key] == finding)
        for finding in findings.values()
    }
