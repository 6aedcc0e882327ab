"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.dense.result import AtRadius, AtSize, Result
from schelling_fss.studies.shared.results import keys_by_finding

JUMP = 0.5  # a rise of S by half its range, within one step of the grid


def findings(fit: Result) -> list[str]:
    equal, noisy = _rises(fit["at"]), _rises(fit["noisy"])
    return [
        f"On the largest lattices, segregation {equal}.",
        "The same holds if agents differ slightly in what they demand."
        if noisy == equal
        else f"If agents differ slightly in what they demand, it {noisy}.",
    ]


def _rises(at: dict[str, AtRadius]) -> str:
    radii = keys_by_finding({r: _rise(list(at[r]["by_size"].values())[-1]) for r in at})
    return "; it ".join(f"{rise} at radius {each}" for rise, each in radii.items())


def _rise(sweep: AtSize) -> str:
    if "reason" in sweep["tc"]:
        return "has no onset that could be located"
    if Span.of(sweep["jump"]).low > JUMP:
        return "sets in all at once"
    if Span.of(sweep["jump"]).high < JUMP:
        return "rises in smaller steps"
    return "may or may not jump"
