"""The study's short answer, computed from its fit."""

from collections import defaultdict

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.wording import listing

_SHIFTS = {"size_shift": "on larger lattices", "cap_shift": "in longer runs"}


def findings(fit: Fit) -> list[str]:
    radii = defaultdict(list)
    for radius, entry in fit["at"].items():
        radii[_movement(entry)].append(radius)
    return [f"At radius {listing(each)} the limit {movement}." for movement, each in radii.items()]


def _movement(entry: Fit) -> str:
    if any("reason" in entry[shift] for shift in _SHIFTS):
        return "could not be followed"
    up = [f"rises {where}" for shift, where in _SHIFTS.items() if entry[shift]["low"] > 0]
    down = [f"falls {where}" for shift, where in _SHIFTS.items() if entry[shift]["high"] < 0]
    if up or down:
        return f"is not fixed: it {' and '.join(up + down)}"
    return "shows no shift with the size of the lattice or the length of the run"
