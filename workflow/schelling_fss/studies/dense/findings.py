"""The study's short answer, computed from its fit."""

from collections import defaultdict

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.wording import listing

JUMP = 0.5  # a rise of S by half its range, within one step of the grid


def findings(fit: Fit) -> list[str]:
    equal, noisy = _rises(fit["at"]), _rises(fit["noisy"])
    return [
        f"On the largest lattices, segregation {equal}.",
        "The same holds if agents differ slightly in what they demand."
        if noisy == equal
        else f"If agents differ slightly in what they demand, it {noisy}.",
    ]


def _rises(by_radius: Fit) -> str:
    radii = defaultdict(list)
    for radius, entry in by_radius.items():
        radii[_rise(list(entry["by_size"].values())[-1])].append(radius)
    return "; it ".join(f"{rise} at radius {listing(each)}" for rise, each in radii.items())


def _rise(sweep: Fit) -> str:
    if "reason" in sweep["tc"]:
        return "has no onset that could be located"
    if sweep["jump"]["low"] > JUMP:
        return "sets in all at once"
    if sweep["jump"]["high"] < JUMP:
        return "rises in smaller steps"
    return "may or may not jump"
