"""The study's short answer, computed from its fit."""

from schelling_fss.analysis.estimates import Fit


def findings(fit: Fit) -> list[str]:
    end, radius = fit["end_density"], fit["end_radius"]
    if "reason" in end:
        return [f"This run locates no end of the jump at radius {radius}: {end['reason']}."]
    return [
        "Only up to a point.",
        f"At radius {radius} the jump ends once {1 - end['high']:.0%} to {1 - end['low']:.0%} of "
        "the sites are empty; with more, segregation rises without one.",
    ]
