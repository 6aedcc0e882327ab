"""The study's short answer, computed from its fit."""

from schelling_fss.analysis.estimates import Estimate, Fit
from schelling_fss.analysis.time_to_rest import CRITICAL_FACTOR

# At the Ising critical point χ of S grows as ln L, which puts α near −1.8 for L = 20 to 2560.
AVERAGING = 0.1  # α this close to −2 excludes even that
SHORT = 0.1  # ξ below this share of the size is no diverging length


def findings(fit: Fit) -> list[str]:
    size, correlation = list(fit["correlation"].items())[-1]
    alphas = [entry["alpha"] for part in fit["by_noise"].values() for entry in part["at"].values()]
    tests = {
        "lattices come to rest quickly": all(
            _below(rest["time_growth"], CRITICAL_FACTOR) for rest in fit["rest"].values()
        ),
        "chance differences average out as usual": all(
            _below(alpha, -2 + AVERAGING) and alpha["low"] > -2 - AVERAGING for alpha in alphas
        ),
        "patches stay small": all(
            _below(entry["length"], SHORT * int(size)) for entry in correlation.values()
        ),
    }
    if failed := [test for test, passed in tests.items() if not passed]:
        return ["This run leaves it open.", f"It does not show that {', or that '.join(failed)}."]
    return [
        f"No, not in the range tried, with {fit['density']:.0%} of the sites occupied.",
        "Up to {} sites a side, {}, {}, and {}.".format(size, *tests),
    ]


def _below(estimate: Estimate, limit: float) -> bool:
    return estimate["high"] is not None and estimate["high"] < limit
