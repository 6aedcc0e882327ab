"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.dense_precursor.result import BranchPoint, Exponent, Result
from schelling_fss.studies.dense_precursor.tables import KINDS, beats_rival, holds_fold

_SPINODAL = "a mean-field spinodal, where the mixed state loses its stability"


def findings(fit: Result) -> list[str]:
    at = fit["at"]
    if all("reason" in entry["tc"] for entry in at.values()):
        return ["This run cannot tell, as it does not locate the jump."]
    warned = [radius for radius, entry in at.items() if _branching_rises(entry["branch"])]
    if not warned:
        return ["This run shows none: moves do not clearly set off more moves as the jump nears."]
    radii = ", ".join(warned)
    return [
        f"Yes, clearly at radius {radii}: near the jump, each move sets off more moves.",
        _spinodal({radius: list(at[radius]["exponents"].values()) for radius in warned}),
    ]


def _branching_rises(branch: list[BranchPoint]) -> bool:
    points = [point for point in branch if point["fitted"] and "reason" not in point["branching"]]
    ratios = [point["branching"] for point in sorted(points, key=lambda point: point["tolerance"])]
    return bool(ratios) and Span.of(ratios[-1]).low > Span.of(ratios[0]).high


def _spinodal(measures: dict[str, list[Exponent]]) -> str:
    if all("reason" in fits["free"]["exponent"] for each in measures.values() for fits in each):
        return "No law could be fitted to that approach."
    consistent = [
        radius
        for radius, each in measures.items()
        if all(any(holds_fold(fits, kind) for kind in KINDS) for fits in each)
        and sum(beats_rival(fits["free"]) for fits in each) > len(each) / 2
    ]
    if not consistent:
        return f"The data do not point to {_SPINODAL}."
    return (
        f"At radius {', '.join(consistent)} the data are consistent with {_SPINODAL}, but do not "
        "establish one."
    )
