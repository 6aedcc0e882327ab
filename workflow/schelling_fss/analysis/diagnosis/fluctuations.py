"""Whether the fluctuations obey the scaling form that was fitted to the means."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.profiles import upper_sizes
from schelling_fss.analysis.diagnosis.result import Evidence, Verdict
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.words import Terms, span, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import central, estimate, missing, with_interval
from schelling_fss.analysis.scaling import fit_line
from schelling_fss.analysis.transition import value_at

HYPERSCALING = 0.12  # of d: what corrections to scaling may leave of 2β/ν + γ/ν − d
BINDER_DRIFT = 0.08  # and of the change of U4 at x_c when the size doubles
DIP = -0.3  # U4 is 0 for Gaussian noise
_FLANK = 0.15  # of the peak variance: points below it are too heavy-tailed to use


@dataclass(frozen=True)
class Hyperscaling:
    gamma_over_nu: Estimate
    upper: Estimate  # the same from the largest sizes
    total: Estimate  # 2β/ν + γ/ν

    def holds(self, dimension: float) -> bool:
        total = span(self.total, dimension)
        return total.low < 1 + HYPERSCALING and total.high > 1 - HYPERSCALING

    def evidence(self, terms: Terms) -> Evidence:
        holds = self.holds(terms.dimension)
        return words.evidence(
            "Hyperscaling",
            "continuous" if holds else "undecided",
            f"With γ/ν = {stated(self.gamma_over_nu)} from the fluctuations, 2β/ν + γ/ν is "
            f"{stated(self.total)}, which is {'close to' if holds else 'not'} the "
            f"d = {terms.dimension:g} of a critical point.",
            {"γ/ν": self.gamma_over_nu, "2β/ν + γ/ν": self.total},
        )


def hyperscaling(form: ScalingForm, series: list[Series], dimension: float) -> Hyperscaling:
    """Fit ln Var = c(L) + polynomial(u), so that the sizes are compared at equal u.

    Each resample of the variances is taken with the same resample of the collapse.
    """
    collapse, by_size = form.collapse, {one.size: one for one in series}
    parts = [by_size[p.size].only(np.isin(by_size[p.size].x, p.x)) for p in form.profiles]
    parts = [part.only(part.variance[0] >= _FLANK * part.variance[0].max()) for part in parts]
    x_c, a, b = np.vstack([(collapse.x_c, collapse.a, collapse.b), collapse.samples]).T[..., None]
    u = np.hstack([(part.x - x_c) * (part.size / parts[-1].size) ** a for part in parts])
    u = (u - u.mean(1, keepdims=True)) / u.std(1, keepdims=True)
    variance = np.hstack([p.variance[: len(u)] / p.variance[0].max() for p in parts]).clip(0.01)
    which = np.repeat(np.eye(len(parts)), [len(part.x) for part in parts], axis=0)
    degree = int(np.clip((u.shape[1] - len(parts)) // 3, 0, 4))
    shapes = np.arcsinh(u)[..., None] ** np.arange(1, degree + 1)
    design = np.concatenate([np.broadcast_to(which, (len(u), *which.shape)), shapes], axis=2)
    weights = np.sqrt(np.hstack([part.trials for part in parts]) * variance[0])[:, None]
    fitted = np.linalg.pinv(design * weights) @ (np.log(variance)[..., None] * weights)
    heights = fitted[:, : len(parts), 0] + np.log([part.variance[0].max() for part in parts])
    log_sizes, first = np.log(form.sizes), upper_sizes(form.sizes)
    growth = dimension + fit_line(log_sizes, heights).slope
    upper = dimension + fit_line(log_sizes[first:], heights[:, first:]).slope
    method = "growth of χ at equal (x − x_c) L^a; 95% percentile bootstrap over trials"
    return Hyperscaling(*(_summary(rows, method) for rows in (growth, upper, growth + 2 * b[:, 0])))


def _summary(rows: np.ndarray, method: str) -> Estimate:
    low, high = central(rows[1:])
    return with_interval(rows[0], min(low, rows[0]), max(high, rows[0]), method)


def binder_crossing(form: ScalingForm, series: list[Series]) -> Evidence:
    """At a critical point the cumulants of all sizes cross: U4 at x_c is free of L."""
    used = [one for one in series if one.size in form.sizes]
    places = np.append(form.collapse.x_c, np.tile(form.collapse.samples[:, 0], 2))
    heights = np.column_stack(
        [value_at(one.x, one.binder_cumulant(form.baseline), places) for one in used]
    )
    outside = "x_c lies outside the grid"
    slope = fit_line(np.log2(form.sizes), np.nan_to_num(heights), np.isfinite(heights)).slope
    drift = estimate(slope, "least squares of U4 at x_c on log₂ L", outside)
    favours: Verdict = "undecided"
    sentence = f"The Binder cumulants cannot be compared at x_c: {outside} of most sizes."
    if drift["value"] is not None:
        crosses = span(drift).low < BINDER_DRIFT and span(drift).high > -BINDER_DRIFT
        favours = "continuous" if crosses else "undecided"
        sentence = (
            f"The Binder cumulants {'meet' if crosses else 'do not meet'} at x_c: U4 changes by "
            f"{stated(drift)} there when the size doubles."
        )
    method = "U4 interpolated at x_c"
    by_size = [
        (one.size, estimate(u4, method, outside)) for one, u4 in zip(used, heights.T, strict=True)
    ]
    estimates = {"Change when L doubles": drift}
    return words.evidence("Binder crossing", favours, sentence, estimates, "U4 at x_c", by_size)


def binder_dip(series: list[Series], baseline: float) -> Evidence:
    """Where a disordered phase meets an ordered one, U4 has a dip below 0 that deepens with L."""
    lowest = np.column_stack(
        [np.fmin.reduce(one.binder_cumulant(baseline), axis=1) for one in series]
    )
    method, undefined = "the lowest U4 on the grid", "every trial lies at the baseline"
    by_size = [
        (one.size, estimate(u4, method, undefined))
        for one, u4 in zip(series, lowest.T, strict=True)
    ]
    trend = missing(method, undefined)
    if np.isfinite(lowest[0]).all():
        slope = fit_line(np.log2([one.size for one in series]), lowest).slope
        trend = estimate(slope, "least squares of the lowest U4 on log₂ L", undefined)
    dips = span(by_size[-1][1]).high < DIP
    deepens = dips and span(trend).high < 0
    found = "has no clear dip below 0"
    if dips:
        found = f"dips below 0, {'and' if deepens else 'though not clearly'} further as L grows"
    sentence = (
        f"The Binder cumulant {found}: its lowest value is {stated(by_size[-1][1])} at "
        f"{words.at_sizes([series[-1].size])}."
    )
    favours: Verdict = "discontinuous" if deepens else "undecided"
    estimates = {"Change when L doubles": trend}
    return words.evidence("Binder dip", favours, sentence, estimates, "Lowest U4", by_size)
