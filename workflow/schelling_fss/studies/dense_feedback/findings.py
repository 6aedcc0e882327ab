"""The study's short answer, computed from its fit."""

from collections import defaultdict

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.wording import listing


def findings(fit: Fit) -> list[str]:
    radii = defaultdict(list)
    for radius, entry in fit["planted"].items():
        radii[_takeover(entry["by_size"])].append(radius)
    clauses = (f"{takeover} at radius {listing(each)}" for takeover, each in radii.items())
    return [f"Short of the jump, planted patches {'; they '.join(clauses)}.", _short_moves(fit)]


def _takeover(by_size: Fit) -> str:
    """What the largest droplets that fit the smallest lattice do there, and on the largest."""
    small, large = (by_size[pick(by_size, key=int)]["takeover"] for pick in (min, max))
    droplet = list(small)[-1]
    if large[droplet]["low"] > large["0"]["high"]:  # "0" is the lattice without droplets
        return "take over the largest lattice tried"
    if large[droplet]["high"] < 0.5 < small[droplet]["low"]:
        return "take over small lattices but not large ones"
    return "have no clear effect"


def _short_moves(fit: Fit) -> str:
    if "random" not in fit["destinations"]:
        return "Short and long moves could not be compared, as they were run at different radii."
    near, far = (fit["destinations"][name]["place"] for name in ("nearest", "random"))
    effect = "does not measurably shift the rise of segregation"
    if near["low"] > far["high"]:
        effect = "puts off segregation until agents demand more like neighbours"
    elif near["high"] < far["low"]:
        effect = "brings on segregation when agents demand fewer like neighbours"
    return f"At radius {fit['radius']}, moving only to the nearest satisfying site {effect}."
