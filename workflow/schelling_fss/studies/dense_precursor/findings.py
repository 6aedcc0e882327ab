"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Estimate, Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import listing

_DECISIVE = 4
_SHOWN = {"log_mean": "the cusp of ln S", "susceptibility": "χ", "steps": "the settling time"}


def findings(fit: Fit) -> list[str]:
    at = fit["at"]
    return [*(_radius(radius, entry) for radius, entry in at.items()), _agreement(at), _nuclei(at)]


def _radius(radius: str, entry: Fit) -> str:
    if "reason" in entry["tc"]:
        return f"At r = {radius}, T_c is not located: {entry['tc']['reason']}."
    sentence = (
        f"At r = {radius} with noise, T_c = {interval(entry['tc'])}, and the width falls with L "
        f"with the exponent {interval(entry['width_exponent'])}."
    )
    if clear := [point for point in entry["branch"] if point["fitted"]]:
        clear.sort(key=lambda point: point["tolerance"])
        far, near = clear[0], clear[-1]
        sentence += (
            f" From T = {far['tolerance']:g} to {near['tolerance']:g} the branching ratio goes "
            f"from {interval(far['branching'])} to {interval(near['branching'])}."
        )
    exponents = listing(
        f"{words} {interval(entry['exponents'][name]['free']['exponent'])}"
        for name, words in _SHOWN.items()
    )
    return f"{sentence} The exponents with T_c free are: {exponents}."


def _holds(estimate: Estimate, value: float) -> bool:
    low, high = estimate["low"], estimate["high"]
    return low is not None and high is not None and low <= value <= high


def _agreement(at: Fit) -> str:
    measures = [fits for entry in at.values() for fits in entry["exponents"].values()]
    counts = []
    for kind in ("free", "near", "corrected"):
        made = [fits for fits in measures if "reason" not in fits[kind]["exponent"]]
        agree = sum(_holds(fits[kind]["exponent"], fits["expected"]) for fits in made)
        counts.append(f"{agree} of {len(made)} {kind} fits")
    free = [fits["free"] for fits in measures if "chi_squared" in fits["free"]]
    better = sum(fit["smooth_chi_squared"] - fit["chi_squared"] > _DECISIVE for fit in free)
    return (
        f"The exponent of a fold lies within the interval of {listing(counts)}. The free power law "
        f"beats a smooth curve by more than {_DECISIVE} in χ² in {better} of {len(free)} fits."
    )


def _nuclei(at: Fit) -> str:
    tests = {radius: entry["nucleation"] for radius, entry in at.items()}
    refuted = listing(
        f"r = {radius}"
        for radius, test in tests.items()
        if "predicted" in test and test["observed"]["high"] < test["predicted"]["low"]
    )
    return (
        "Radii at which large lattices segregate less often below T_c than independent nuclei "
        f"would make them: {refuted}."
    )
