"""What the verdicts on a varied model leave unsaid, computed from the fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.conclusions.result import GROWING, Growth, Result
from schelling_fss.studies.shared.results import keys_by_finding


def findings(fit: Result) -> list[str]:
    radii = {radius: _trend(entry) for radius, entry in fit["dense"].items()}
    return [f"At r = {each} the rise {trend}." for trend, each in keys_by_finding(radii).items()]


def _trend(growth: Growth) -> str:
    steepening, peak = Span.of(growth["steepening"]), Span.of(growth["peak_growth"])
    if steepening.low > GROWING:
        return "keeps sharpening as L grows"
    if peak.low > GROWING:
        return "has fluctuations that keep growing with L"
    if steepening.high < GROWING:
        return "sharpens little or not at all"
    return "is not measured well enough to tell"
