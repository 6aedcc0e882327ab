"""The rule for means with errors, which show no fluctuations and no distribution."""

import numpy as np

from schelling_fss.analysis.diagnosis import profiles as curves
from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.profiles import Profile
from schelling_fss.analysis.diagnosis.scaling_form import (
    MOST_A,
    ScalingForm,
    beside_means,
    fit_form,
)
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import with_interval

CONVERGED = 0.015  # of the whole change; without χ, the means must agree closely
_PRECISE = 0.2  # and a difference of this much must have been visible
_NEAR_ZERO = 0.02  # of d: a smaller b cannot be told from corrections to scaling
_RATIO_A = 0.68  # of d: with b = 0, a steeper collapse may be a weak jump
_GIVE_TRIALS = "Give the single trials, whose distribution tells a jump from a critical point."


def judge(profiles: list[Profile], terms: Terms) -> Judgement:
    sizes = [profile.size for profile in profiles]
    convergence = curves.converge(profiles)
    found = Judgement("smooth", curves.too_few_sizes(sizes), sizes)
    found.evidence["convergence"] = convergence.evidence(terms, CONVERGED)
    more_data = f"Halve the errors near the transition, or add {words.at_sizes([2 * sizes[-1]])}."
    hidden = curves.leap(profiles[-1], terms)
    if convergence.least < CONVERGED:
        found.estimates["x_c"] = steepest_place(profiles[-1])
        found.doubts += hidden or convergence.vanishing(terms, (0,))
        if convergence.most > _PRECISE:
            found.doubts.append(Doubt("the errors could hide a change with size", more_data))
        return found
    form = fit_form(profiles, beside_means(profiles))
    if isinstance(form, str):
        found.candidate = "undecided"
        advice = (
            f"Add values of {terms.control} where {terms.order} changes fastest, at every size."
        )
        found.doubts += [*hidden, Doubt(f"no collapse can be fitted ({form})", advice)]
        return found
    found.adopt(form)
    doubts = form.doubts(terms, more_data)
    if form.span("a", terms.dimension).value >= MOST_A:
        found.candidate = "discontinuous"
        doubts = doubts or _jump_doubts(form, terms, more_data)
    else:
        found.candidate = "continuous"
        doubts = hidden or doubts or form.critical_doubts(terms, more_data)
        doubts = doubts or _height_doubts(form, profiles[-1], terms)
    found.doubts += doubts
    found.evidence["collapse"] = form.evidence("undecided" if doubts else found.candidate)
    found.notes.append(
        "Means show neither the fluctuations nor their distribution, so this rests on the "
        f"collapse alone. At a jump, a would be d = {terms.dimension:g}."
    )
    return found


def steepest_place(profile: Profile) -> Estimate:
    """The range of the grid intervals whose slope may be the steepest."""
    steps, widths = np.abs(np.diff(profile.y)), np.diff(profile.x)
    noise = 2 * np.hypot(profile.error[1:], profile.error[:-1])
    rivals = np.flatnonzero((steps + noise) / widths >= ((steps - noise) / widths).max())
    return with_interval(
        profile.x[profile.steepest :][:2].mean(),
        profile.x[min(rivals[0], profile.steepest)],
        profile.x[max(rivals[-1], profile.steepest) + 1],
        "the steepest grid interval of the largest size, within those that may be as steep",
    )


def _jump_doubts(form: ScalingForm, terms: Terms, more_data: str) -> list[Doubt]:
    """At a jump a = d, and b is 0, or −d for a susceptibility."""
    a, b = form.span("a", terms.dimension), form.span("b", terms.dimension)
    exponents = f"a = {stated(form.estimate('a'))} and b = {stated(form.estimate('b'))}"
    if a.low > 1.2 or min(abs(b.value), abs(b.value + 1)) > 0.15:
        reason = f"{exponents} fit neither a jump nor a critical point in d = {terms.dimension:g}"
        return [Doubt(reason, f"Check `dimension`. {_GIVE_TRIALS}")]
    if a.low < 0.75:
        return [Doubt(f"{exponents} are too uncertain", more_data)]
    if b.low > _NEAR_ZERO:
        return [Doubt(f"with {exponents}, the step is steep but shrinks with size", _GIVE_TRIALS)]
    return []


def _height_doubts(form: ScalingForm, largest: Profile, terms: Terms) -> list[Doubt]:
    """Whether b is that of an order parameter, of a susceptibility, or of a Binder ratio."""
    b, found = form.span("b", terms.dimension), f"b = {stated(form.estimate('b'))}"
    if form.baseline and np.abs(largest.y).min() < 0.01 * largest.change:
        reason = f"the curves collapse only if {terms.order} is measured from a value other than 0"
        return [Doubt(reason, _GIVE_TRIALS)]
    if _NEAR_ZERO < b.low < 1:
        return []
    if largest.turning_point is not None and b.low > -0.95 and b.high < -_NEAR_ZERO:
        return []
    if abs(b.value) > 2 * _NEAR_ZERO and not b.low < 0 < b.high:
        reason = f"{found} is neither that of an order parameter nor that of a susceptibility"
        return [Doubt(reason, f"If {terms.order} is a total, divide it by L^d. {_GIVE_TRIALS}")]
    if b.high - b.low > 0.1:
        return [Doubt(f"{found} is too uncertain", _GIVE_TRIALS)]
    # Trials that fall into two states make the error peak far above that on either side.
    errors = largest.error
    one_state = np.ptp(errors) > 0 and errors.max() < 5 * max(errors[0], errors[-1])
    if one_state and form.span("a", terms.dimension).high < _RATIO_A:
        return []
    reason = (
        f"a step that sharpens but keeps its height ({found}) fits both a dimensionless ratio at a "
        "critical point and a jump whose place varies from trial to trial"
    )
    return [Doubt(reason, _GIVE_TRIALS)]
