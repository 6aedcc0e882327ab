"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.dense_loop.result import Result


def findings(fit: Result) -> list[str]:
    end, radius = fit["end_density"], fit["end_radius"]
    if "reason" in end:
        return [f"This run locates no end of the jump at radius {radius}: {end['reason']}."]
    _, low, high = Span.of(end)
    return [
        "Only up to a point.",
        f"At radius {radius} the jump ends once {1 - high:.0%} to {1 - low:.0%} of the sites are "
        "empty; with more, segregation rises without one.",
    ]
