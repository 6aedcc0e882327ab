"""How the peak of the fluctuations changes with size: its height, its slope and its shape."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.peaks import Peak
from schelling_fss.analysis.diagnosis.profiles import upper_sizes
from schelling_fss.analysis.diagnosis.result import Evidence, Verdict
from schelling_fss.analysis.diagnosis.words import Span, Terms, at_sizes, span, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import estimate, missing, ratio
from schelling_fss.analysis.scaling import power_law

# Exponents are given as shares of the dimension d.
BOUNDED, GROWING = (
    0.05,
    0.25,
)  # of χ. The random graph's 1/3 is the least at a known critical point.
# Separations: 2.8 for a Gaussian, 4.5 for a flat distribution, 3.3 to 4.6 at known critical points.
ONE_STATE, TWO_STATES, SHARP_STATES = 4.9, 5.5, 6.0
DEEPENING = 0.02  # of the separation
CLOSING = -0.15  # of the gap
_NO_SPREAD = "it needs two sizes whose trials vary"


@dataclass(frozen=True)
class Trends:
    """The peaks of the sizes whose grid sees them, ascending."""

    peaks: list[Peak]
    terms: Terms

    @property
    def sizes(self) -> list[float]:
        return [peak.size for peak in self.peaks]

    @property
    def upper(self) -> "Trends":
        """The largest sizes that span a factor of 2."""
        return Trends(self.peaks[upper_sizes(self.sizes) :], self.terms)

    @cached_property
    def resolved(self) -> "Trends":
        """The sizes whose grid resolves the slope."""
        return Trends([peak for peak in self.peaks if peak.resolves_slope], self.terms)

    def share(self, exponent: Estimate) -> Span:
        return span(exponent, self.terms.dimension)

    def _exponent(self, what: str, rows: Callable[[Peak], np.ndarray]) -> Estimate:
        method = f"least squares of ln({what}) on ln L"
        if len(self.peaks) < 2:
            return missing(method, "it needs two sizes whose grids resolve the transition")
        slope = power_law(self.sizes, np.column_stack([rows(peak) for peak in self.peaks])).slope
        return estimate(slope, method, _NO_SPREAD)

    def _by_size(
        self, what: str, rows: Callable[[Peak], np.ndarray]
    ) -> list[tuple[float, Estimate]]:
        return [(peak.size, estimate(rows(peak), what, "no trials vary")) for peak in self.peaks]

    def _susceptibility(self, peak: Peak) -> np.ndarray:
        return peak.size**self.terms.dimension * peak.variance

    @cached_property
    def growth(self) -> Estimate:
        return self._exponent("the peak of χ", self._susceptibility)

    @cached_property
    def steepening(self) -> Estimate:
        return self._exponent("the slope at the peak of χ", _slope)

    @cached_property
    def narrowing(self) -> Estimate:
        return self._exponent("1 / width", lambda peak: ratio(1, peak.width))

    @cached_property
    def deepening(self) -> Estimate:
        return self._exponent("separation", lambda peak: peak.separation)

    @cached_property
    def gap(self) -> Estimate:
        return self._exponent("the gap between the states", lambda peak: peak.gap)

    @cached_property
    def separation(self) -> Estimate:
        """At the two largest sizes, or at the largest if it is clearly higher there."""
        rows = np.array([peak.separation for peak in self.peaks[-2:]])
        last = estimate(rows[-1], "the separation at the largest size", _NO_SPREAD)
        both = estimate(rows.mean(0), "the mean separation at the two largest sizes", _NO_SPREAD)
        return both if span(both).low > span(last).low else last

    @property
    def shape(self) -> Verdict:
        """What the distributions alone point to. A critical one keeps its shape as it shrinks."""
        separation, gap = span(self.separation), self.share(self.gap)
        deepening = self.share(self.deepening)
        if separation.low > TWO_STATES and deepening.low > DEEPENING and gap.high > CLOSING:
            return "discontinuous"
        if separation.low > SHARP_STATES and not (deepening.high < -0.1 or gap.high < -0.04):
            return "discontinuous"
        single = separation.value < ONE_STATE and separation.high < TWO_STATES + 0.5
        steady = separation.high < SHARP_STATES and deepening.high < 0.03 and gap.high < -0.03
        if (single or steady or gap.high < CLOSING) and not deepening.low > DEEPENING:
            return "continuous"
        return "undecided"

    @property
    def bounded(self) -> bool:
        """Whether χ has stopped growing. Smaller sizes may lend precision to the largest."""
        whole, upper = self.share(self.growth), self.share(self.upper.growth)
        return not self.grows and min(upper.high, whole.high) < GROWING

    @property
    def grows(self) -> bool:
        """Whether χ clearly grows at the largest sizes, or overall without slowing down there."""
        whole, upper = self.share(self.growth), self.share(self.upper.growth)
        return upper.low > BOUNDED or (whole.low > BOUNDED and upper.value > whole.value / 2)

    @property
    def slows(self) -> bool:
        """Whether the growth of χ seems to fall off. Peaks beyond the grid would feign that."""
        fall = self.share(self.growth).value - self.share(self.upper.growth).value
        return fall > 0.14 and not any(peak.edge for peak in self.peaks)

    def susceptibility_evidence(self) -> Evidence:
        d, upper = self.terms.dimension, self.upper
        sentence = f"The peak of χ = L^{d:g} Var({self.terms.order}) grows with the exponent "
        sentence += stated(self.growth)
        estimates = {"Exponent": self.growth}
        if upper.sizes != self.sizes:
            sentence += f", and {stated(upper.growth)} from {at_sizes(upper.sizes[:1])} up"
            estimates["Exponent at the largest sizes"] = upper.growth
        growth = self.share(upper.growth)
        favours: Verdict = "smooth" if self.bounded else "undecided"
        if growth.low > GROWING and self.share(self.growth).high < 0.97:
            favours = "continuous"
        elif growth.low > 0.9:
            favours = "discontinuous"
        return words.evidence(
            "Growth of χ",
            favours,
            f"{sentence}. That is 0 for a smooth change, {d:g} at a jump, and between them at a "
            "critical point.",
            estimates,
            "Peak of χ",
            self._by_size("the top of a parabola of χ against the mean", self._susceptibility),
        )

    def sharpening_evidence(self) -> Evidence:
        steepening = self.share(self.steepening)
        favours: Verdict = "undecided"
        if self.share(self.upper.steepening).high < 0.15:
            favours = "smooth"
        elif steepening.low > 0.8:
            favours = "discontinuous"
        return words.evidence(
            "Sharpening",
            favours,
            f"The slope of {self.terms.order} at that peak grows with the exponent "
            f"{stated(self.steepening)}. That is 0 for a smooth change.",
            {"Exponent": self.steepening},
            "Slope",
            self._by_size("the slope of the mean at the peak of χ", _slope),
        )

    def bimodality_evidence(self) -> Evidence:
        first, last = (
            words.number(peak.separation[0], 1) for peak in (self.peaks[0], self.peaks[-1])
        )
        found = {
            "discontinuous": "The trials fall into two distinct states",
            "continuous": "The trials do not split into two states",
        }.get(self.shape, "It is unclear whether the trials split into two states")
        trend = f"{last} at {at_sizes(self.sizes[-1:])}"
        if len(self.peaks) > 1:
            trend = f"{first} at {at_sizes(self.sizes[:1])} and {trend}"
        return words.evidence(
            "Two states",
            "undecided" if self.bounded and self.shape == "continuous" else self.shape,
            f"{found}: their separation is {trend}. It is 2.8 for a Gaussian, stays below about "
            f"{ONE_STATE} at a critical point, and grows without limit at a jump.",
            {"Exponent of the separation": self.deepening, "Exponent of the gap": self.gap},
            "Separation",
            self._by_size("the gap between two states over their blur", lambda p: p.separation),
        )


def _slope(peak: Peak) -> np.ndarray:
    return ratio(np.sqrt(peak.variance), peak.width)
