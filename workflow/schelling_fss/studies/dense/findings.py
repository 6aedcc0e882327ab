"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import direction


def findings(fit: Fit) -> list[str]:
    sentences = []
    for radius, entry in fit["at"].items():
        size, sweep = list(entry["by_size"].items())[-1]
        sentence = (
            f"At r = {radius} and L = {size}, T_c = {interval(sweep['tc'])}; from the next smaller "
            f"size it {direction(entry['last_shift'])}. In one grid step S rises by "
            f"{interval(sweep['jump'])}"
        )
        for size, sweep in list(fit["noisy"].get(radius, {}).get("by_size", {}).items())[-1:]:
            sentence += f", and with noise at L = {size} by {interval(sweep['jump'])}"
        sentences.append(sentence + ".")
    return sentences
