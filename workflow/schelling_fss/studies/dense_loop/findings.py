"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import listing


def findings(fit: Fit) -> list[str]:
    slopes = {radius: entry["least_slope"] for radius, entry in fit["by_radius"].items()}
    known = {radius: slope for radius, slope in slopes.items() if slope["value"] is not None}
    looped = listing(f"r = {radius}" for radius, slope in known.items() if slope["high"] < 0)
    rising = listing(f"r = {radius}" for radius, slope in known.items() if slope["low"] > 0)
    sentences = [
        f"Radii whose resting line has a loop, so that S jumps: {looped}. "
        f"Radii whose line only rises: {rising}."
    ]
    end, radius = fit["end_density"], fit["end_radius"]
    if "reason" in end:
        return [*sentences, f"At r = {radius} no end of the jump is located: {end['reason']}."]
    density = min(fit["by_density"], key=lambda density: abs(float(density) - end["value"]))
    return [
        *sentences,
        f"At r = {radius} the loop closes at the density {interval(end)}. At {density} the area "
        f"under χ grows with L with the exponent "
        f"{interval(fit['by_density'][density]['area_exponent'])}, against 0 for a smooth rise, "
        "1/3 for a mean-field end point and 1 for a jump.",
    ]
