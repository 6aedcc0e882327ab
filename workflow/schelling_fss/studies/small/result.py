"""The keys of fits/small.json that code reads."""

from schelling_fss.estimates import Estimate
from schelling_fss.studies.shared.results import Diagnostics


class Result(Diagnostics):
    tc: Estimate
    two_plus_alpha: Estimate
    alpha_interval_width: dict[str, Estimate]
    quoted_cumulant: Estimate
    single_r_squared: Estimate
    single_r_squared_any_window: Estimate
