"""The study's short answer, computed from its fit."""

import numpy as np

from schelling_fss.estimates import Span, interval
from schelling_fss.studies.breakdown.result import Hysteresis, Result, WithSize
from schelling_fss.studies.shared.relaxation import CRITICAL_FACTOR

CLEAR_LEAD = 9  # in χ², by which the power law must beat the cubic; more if it fits badly itself
POOR_FIT = 3  # χ² per degree of freedom
SPINODAL_EXPONENT = 1 / 2  # of the time, in mean-field theory
NUCLEATION_FACTOR = 1 / 2  # half-way, on a logarithmic scale, to a wait that falls as 1/L²
APART = 1 / 2  # in S, between the two starts


def findings(fit: Result) -> list[str]:
    return [_divergence(fit), _with_size(fit["with_size"]), _hysteresis(fit["hysteresis"])]


def _divergence(fit: Result) -> str:
    size, found = list(fit["by_size"].items())[-1]
    power, cubic = found["chi_squared"], found["cubic_chi_squared"]
    if power is None or cubic is None or found["exponent"]["value"] is None:
        return f"At L = {size} no divergence is fitted: {found['exponent']['reason']}."
    answer = "These runs cannot tell whether the time to rest diverges"
    misfit = power / (found["freedom"] or 1)
    if cubic - power > CLEAR_LEAD * max(1, misfit):
        answer = "The time to rest behaves as if it diverges"
    caveat = " So high a χ² shows that the law is only approximate." if misfit > POOR_FIT else ""
    is_spinodal = Span.of(found["exponent"]).holds(SPINODAL_EXPONENT)
    return (
        f"{answer}: at L = {size}, a power of T_c − T has χ² = {power:.1f} for {found['freedom']} "
        f"degrees of freedom, and a smooth rival {cubic:.1f}. It gives T_c = "
        f"{interval(found['critical'])} and the exponent {interval(found['exponent'])}, which "
        f"{'allows' if is_spinodal else 'excludes'} the 1/2 of a mean-field spinodal.{caveat}"
    )


def _with_size(found: WithSize) -> str:
    if "reason" in found["factor"]:
        return f"Its change with the size is not measured: {found['factor']['reason']}."
    factor = Span.of(found["factor"])
    meaning = "That leaves its fate on larger lattices open."
    if factor.high < NUCLEATION_FACTOR:
        meaning = "So it falls as the wait for a rare nucleus does."
    elif factor.low > CRITICAL_FACTOR:
        meaning = "So it grows as at a critical point."
    elif factor.low > NUCLEATION_FACTOR and factor.high < CRITICAL_FACTOR:
        meaning = "So it hardly depends on the size: it is no wait for a rare nucleus."
    return (
        f"At T = {found['tolerance']:g}, each doubling of L from {found['sizes'][0]} to "
        f"{found['sizes'][-1]} multiplies that time by {interval(found['factor'])}. {meaning}"
    )


def _hysteresis(found: Hysteresis) -> str:
    if found["from_segregated"] is None:
        return "Hysteresis is not tested, as the lattices of the lowest tolerance did not all rest."
    lead = np.array(found["from_segregated"]["low"], float) - found["from_random"]["high"]
    apart = np.array(found["grid"])[lead > APART]
    if not len(apart):
        return f"At L = {found['size']}, no tolerance shows hysteresis."
    is_open = apart[-1] == found["grid"][-1]
    return (
        f"There is hysteresis. At L = {found['size']}, from T = {apart[0]:g} to "
        f"{'at least ' if is_open else ''}{apart[-1]:g}, a segregated start keeps an S that is "
        f"more than {APART} above that from a random one."
    )
