"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.wording import direction


def findings(fit: Fit) -> list[str]:
    return [
        f"At r = {radius} the fall {direction(entry['size_shift'])} as L doubles, and "
        f"{direction(entry['cap_shift'])} as the cap doubles."
        for radius, entry in fit["at"].items()
    ]
