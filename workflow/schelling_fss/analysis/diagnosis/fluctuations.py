"""γ/ν, and the classic checks that a reader will look for. They have no say in the verdict.

Hyperscaling fails above the upper critical dimension, and the Binder cumulant needs a known zero.
"""

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.intervals import hull, span
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.diagnosis.words import Evidence, at_sizes, stated
from schelling_fss.analysis.estimates import Estimate, Span


def growth_of_chi(sweep: Sweep, form: ScalingForm | None = None) -> dict[str, Estimate]:
    """The estimate of γ/ν, from the growth of the peak of χ; none if the data have no χ.

    At a critical point, its `form` gives the allowance for corrections, as γ/ν = d − 2β/ν.
    """
    peaks = sweep.susceptibility
    if not peaks or sweep.observable == "ratio" or sweep.yes_or_no:
        return {}
    d = sweep.dimension
    allowance = max(limit.LEAST_BIAS * d, 2 * form.ordinary_bias("b") if form else 0)
    value, low, high = hull(span(peaks.exponent()), peaks.late)
    found = Span(d * value, d * low - allowance, d * high + allowance)
    method = (
        "least squares of ln(the peak of χ) on ln L; the 95% bootstrap interval also holds that "
        "of the larger sizes alone, and is widened for corrections to scaling"
    )
    return {"gamma_over_nu": found.estimate(method)}


def hyperscaling(b: Span, gamma_over_nu: Estimate, dimension: float) -> Evidence:
    total = Span(*(2 * np.array(b) + Span.of(gamma_over_nu)))
    holds = total.low <= dimension <= total.high
    reading = f"which holds d = {dimension:g}."
    if not holds:
        reading = (
            f"which misses d = {dimension:g}. Doubt the exponents, unless hyperscaling is known to "
            "fail here."
        )
    return words.evidence(
        "Hyperscaling",
        f"2β/ν + γ/ν is {stated(total)}, {reading}",
        {"2β/ν + γ/ν": total.estimate("the sum of the two intervals")},
        "continuous" if holds else "undecided",
    )


def binder_crossing(sweep: Sweep, form: ScalingForm) -> dict[str, Evidence]:
    place = np.array([form.collapse.x_c])
    cumulants = {
        one.size: one.at(place, np.nan_to_num(one.binder_cumulant(form.baseline)))[:, 0]
        for one in sweep.trial_series
    }
    reading = "At a critical point it tends to a constant."
    return _binder(sweep, "U4 at x_c", cumulants, reading)


def binder_dip(sweep: Sweep) -> dict[str, Evidence]:
    lowest = {one.size: np.fmin.reduce(one.binder_cumulant(0), 1) for one in sweep.trial_series}
    return _binder(sweep, "Lowest U4", lowest, "At a jump from 0 it dips ever deeper.")


def _binder(
    sweep: Sweep, quantity: str, cumulants: dict[float, np.ndarray], reading: str
) -> dict[str, Evidence]:
    if not cumulants or sweep.observable != "order_parameter" or sweep.yes_or_no:
        return {}
    spans = {size: span(values) for size, values in cumulants.items()}
    first, last = (
        f"{stated(spans[size])} at {at_sizes([size])}" for size in (min(spans), max(spans))
    )
    by_size = [(size, found.estimate("the Binder cumulant")) for size, found in spans.items()]
    sentence = f"{quantity} goes from {first} to {last}. {reading}"
    test = words.evidence("Binder cumulant", sentence, {}, quantity=quantity, by_size=by_size)
    return {"binder": test}
