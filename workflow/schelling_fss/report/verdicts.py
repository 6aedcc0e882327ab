"""The rule that judges a claim: could a run of the paper's size have given what it says?"""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from schelling_fss.display.formatting import number

REPRODUCED, DIFFERS, NOT_TESTABLE = VERDICTS = ("reproduced", "differs", "not_testable")
_FLOAT_ERROR = 1e-12


@dataclass(frozen=True)
class Claim:
    """An entry of resources/claims.yaml, which explains the fields."""

    id: str
    section: str
    statement: str
    measure: str | None = None
    published: str | None = None
    rounding: float | None = None
    within: tuple[float, float] | None = None
    above: float | None = None
    below: float | None = None
    untestable: str | None = None
    headline: bool = False

    @property
    def asserted(self) -> str:
        """The published value, or the range that a qualitative claim stands for."""
        if self.within:
            low, high = self.within
            return f"{low:g}" if low == high else f"[{low:g}, {high:g}]"
        for sign, bound in ((">", self.above), ("<", self.below)):
            if bound is not None:
                return f"{sign} {bound:g}"
        return self.published or ""

    @property
    def range(self) -> tuple[float, float]:
        """All values that would have been printed as the claim."""
        if self.within:
            return self.within
        printed = Decimal(str(self.published))
        half = (self.rounding or 10.0 ** int(printed.as_tuple().exponent)) / 2
        return float(printed) - half, float(printed) + half


def judge(claim: Claim, measured: dict[str, Any]) -> tuple[str, str]:
    """The verdict, and a note that shows how it came about."""
    if measured["value"] is None:
        return NOT_TESTABLE, f"No estimate: {measured['reason']}."
    method = f"Measured as: {measured['method']}."
    if claim.above is not None or claim.below is not None:
        # An effect that noise could hide must show: otherwise it could never fail.
        shown = (
            measured["low"] > claim.above
            if claim.above is not None
            else measured["high"] < claim.below
        )
        how = "lies" if shown else "does not lie"
        return REPRODUCED if shown else DIFFERS, f"The interval {how} wholly on that side. {method}"
    low, high = (measured.get(f"repeat_{end}", measured[end]) for end in ("low", "high"))
    slack = _FLOAT_ERROR * max(abs(low), abs(high))
    possible = low - slack <= claim.range[1] and claim.range[0] <= high + slack
    span = f"{number(low, high - low)} to {number(high, high - low)}"
    given = f"Runs of the paper's size give {span}. " * ("repeat_low" in measured and low < high)
    return REPRODUCED if possible else DIFFERS, given + method
