"""The keys of fits/ising_control.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate
from schelling_fss.studies.shared.results import CrossingPoint, CurvesCollapse, Diagnostics


class Detection(TypedDict):
    """How often one diagnostic signals criticality, with each observable of the Ising model."""

    schelling: bool  # whether it does in the paper's sweep
    ising: Estimate
    ising_segregation: Estimate
    ising_own_shares: Estimate


class Control(Diagnostics):
    tc: Estimate
    critical_cumulant: Estimate
    nu: Estimate
    thermal_gamma_over_nu: Estimate
    collapse: dict[str, CurvesCollapse]  # by moment


class Result(Control):
    segregation_gamma_over_nu: Estimate
    studies: int
    detection: dict[str, Detection]  # by diagnostic
    schelling_crossings: dict[str, list[CrossingPoint]]
