"""The sentences that open the report. They say only what the paper's own sweeps support."""

from collections import Counter
from collections.abc import Mapping, Sequence

from schelling_fss.analysis.estimates import Estimate, Fit
from schelling_fss.display.formatting import interval
from schelling_fss.report.verdicts import DIFFERS, NOT_TESTABLE, REPRODUCED

Row = Mapping[str, object]
_AVERAGING = {"alpha": -2, "gamma_over_nu": 0}  # the exponents of a mean over independent patches
_CENTRAL_CLAIMS = {"alpha", "gamma-over-nu"}


def on_scaling(fit: Fit, claims: Sequence[Row]) -> list[str]:
    """The conclusion, and the numbers that it rests on."""
    if any(fit[name]["value"] is None for name in ("tc", *_AVERAGING)):
        return ["The main sweep of this run is too small to measure how fluctuations scale."]
    reach = f"with the Moore neighbourhood, up to L = {fit['sizes'][-1]}"
    if any(_exceeds(fit[name], plain) for name, plain in _AVERAGING.items()):
        finding = f"{reach}, the segregation S fluctuates more than plain averaging allows"
    else:
        finding = f"{reach}, the segregation S shows no sign of critical scaling"
    verdicts = {claim["verdict"] for claim in claims if claim["id"] in _CENTRAL_CLAIMS}
    if DIFFERS in verdicts:
        opening = "The paper's central measurement does not reproduce:"
    elif verdicts == {REPRODUCED}:
        opening = "The paper's central measurement reproduces:"
    else:
        opening = "In this run,"
    return [
        f"{opening} {finding}.",
        f"At T_c = {interval(fit['tc'])} its variance goes as L^α with α = "
        f"{interval(fit['alpha'])}, and the peak of χ has γ/ν = {interval(fit['gamma_over_nu'])}. "
        "Plain averaging gives −2 and 0.",
    ]


def on_claims(counted: Sequence[Row]) -> str:
    """The tally of the claims that a run can bear out: arithmetic would flatter it."""
    tested = [claim for claim in counted if claim["kind"] != "arithmetic"]
    counts = Counter(claim["verdict"] for claim in tested)
    weak = sum(claim["verdict"] == REPRODUCED and bool(claim["weak"]) for claim in tested)
    aside = f" ({weak} by {'a weak test' if weak == 1 else 'weak tests'})" if weak else ""
    return (
        f"Of {len(tested)} distinct claims that go beyond arithmetic, "
        f"{_count(counts[REPRODUCED], 'reproduces', 'reproduce')}{aside}, "
        f"{_count(counts[DIFFERS], 'differs', 'differ')} and "
        f"{counts[NOT_TESTABLE]} cannot be tested."
    )


def _exceeds(exponent: Estimate, plain: float) -> bool:
    """By the standard that judges the claims: nearly every run of this size would say so."""
    low = exponent.get("repeat_low", exponent["low"])
    return low is not None and low > plain


def _count(count: int, one: str, several: str) -> str:
    return f"{count} {one if count == 1 else several}"
