"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import listing


def findings(fit: Fit) -> list[str]:
    planted = [_planted(radius, entry["by_size"]) for radius, entry in fit["planted"].items()]
    places = listing(
        f"{interval(entry['place'])} if it is {destination}"
        for destination, entry in fit["destinations"].items()
    )
    return [
        " ".join(planted),
        f"By the movers' destination, S at r = {fit['radius']} rises fastest at T = {places}.",
    ]


def _planted(radius: str, by_size: Fit) -> str:
    small, large = min(by_size, key=int), max(by_size, key=int)
    first, last = by_size[small], by_size[large]
    droplet = list(first["takeover"])[-1]
    before, after = (point["takeover"][droplet]["value"] for point in (first, last))
    return (
        f"At r = {radius}, droplets of radius {droplet} take over {before:.0%} of the lattices at "
        f"L = {small} and {after:.0%} at L = {large}. There, a flat front whose movers never land "
        f"advances {interval(last['front'])} sites."
    )
