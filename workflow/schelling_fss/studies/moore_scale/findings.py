"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.wording import known


def findings(fit: Fit) -> list[str]:
    sentences = []
    for noise, part in fit["by_noise"].items():
        if alphas := known(entry["alpha"] for entry in part["at"].values()):
            sentences.append(
                f"At σ = {noise} and L up to {part['sizes'][-1]}, α lies between "
                f"{min(alphas):.3f} and {max(alphas):.3f} over the tolerances.".replace("-", "−")
            )
    for size, entries in list(fit["correlation"].items())[-1:]:
        if lengths := known(entry["length"] for entry in entries.values()):
            sentences.append(
                f"At L = {size}, ξ lies between {min(lengths):.2f} and {max(lengths):.2f}."
            )
    return [*sentences, f"The collapse of S gives: {fit['collapse']['mean']['reading']}."]
