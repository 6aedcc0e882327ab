"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.dense_feedback.result import Planted, Result
from schelling_fss.studies.shared.results import keys_by_finding


def findings(fit: Result) -> list[str]:
    radii = keys_by_finding({r: _takeover(at["by_size"]) for r, at in fit["planted"].items()})
    clauses = (f"{takeover} at radius {each}" for takeover, each in radii.items())
    return [f"Short of the jump, planted patches {'; they '.join(clauses)}.", _short_moves(fit)]


def _takeover(by_size: dict[str, Planted]) -> str:
    """What the largest droplets that fit the smallest lattice do there, and on the largest."""
    small, large = (by_size[pick(by_size, key=int)]["takeover"] for pick in (min, max))
    droplet = list(small)[-1]
    if (
        Span.of(large[droplet]).low > Span.of(large["0"]).high
    ):  # "0" is the lattice without droplets
        return "take over the largest lattice tried"
    if Span.of(large[droplet]).high < 0.5 < Span.of(small[droplet]).low:
        return "take over small lattices but not large ones"
    return "have no clear effect"


def _short_moves(fit: Result) -> str:
    if "random" not in fit["destinations"]:
        return "Short and long moves could not be compared, as they were run at different radii."
    near, far = (fit["destinations"][name]["place"] for name in ("nearest", "random"))
    effect = "does not measurably shift the rise of segregation"
    if Span.of(near).low > Span.of(far).high:
        effect = "puts off segregation until agents demand more like neighbours"
    elif Span.of(near).high < Span.of(far).low:
        effect = "brings on segregation when agents demand fewer like neighbours"
    return f"At radius {fit['radius']}, moving only to the nearest satisfying site {effect}."
