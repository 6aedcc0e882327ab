"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.shared.results import keys_by_finding
from schelling_fss.studies.upper.result import AtRadius, Result


def findings(fit: Result) -> list[str]:
    radii = keys_by_finding({radius: _movement(entry) for radius, entry in fit["at"].items()})
    return [f"At radius {each} the limit {movement}." for movement, each in radii.items()]


def _movement(entry: AtRadius) -> str:
    shifts = {"on larger lattices": entry["size_shift"], "in longer runs": entry["cap_shift"]}
    if any("reason" in shift for shift in shifts.values()):
        return "could not be followed"
    up = [f"rises {where}" for where, shift in shifts.items() if Span.of(shift).low > 0]
    down = [f"falls {where}" for where, shift in shifts.items() if Span.of(shift).high < 0]
    if up or down:
        return f"is not fixed: it {' and '.join(up + down)}"
    return "shows no shift with the size of the lattice or the length of the run"
