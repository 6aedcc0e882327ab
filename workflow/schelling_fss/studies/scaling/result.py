"""The keys of fits/scaling.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate
from schelling_fss.studies.shared.results import Diagnostics


class Growth(TypedDict):
    """S = amplitude · (T − T_c)^β, fitted above T_c + margin."""

    beta: Estimate
    beta_amplitude: Estimate
    beta_error: Estimate
    beta_margin: float
    hyperscaling_gap: Estimate


class CriticalTolerance(TypedDict):
    tc: Estimate
    tc_error: Estimate
    tc_drift: Estimate


class Result(Diagnostics, CriticalTolerance, Growth):
    """The diagnostics of the paper's main sweep."""

    centre: Estimate  # `tc`, or the steepest point if there is no jump
