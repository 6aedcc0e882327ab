"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import Span
from schelling_fss.studies.moore_scale.result import Result
from schelling_fss.studies.shared.relaxation import CRITICAL_FACTOR

# At the Ising critical point χ of S grows as ln L, which puts α near −1.8 for L = 20 to 2560.
AVERAGING = 0.1  # α this close to −2 excludes even that
SHORT = 0.1  # ξ below this share of the size is no diverging length


def findings(fit: Result) -> list[str]:
    size, correlation = list(fit["correlation"].items())[-1]
    alphas = [entry["alpha"] for part in fit["by_noise"].values() for entry in part["at"].values()]
    tests = {
        "lattices come to rest quickly": all(
            Span.of(rest["time_growth"]).high < CRITICAL_FACTOR for rest in fit["rest"].values()
        ),
        "chance differences average out as usual": all(
            Span.of(alpha).high < -2 + AVERAGING and Span.of(alpha).low > -2 - AVERAGING
            for alpha in alphas
        ),
        "patches stay small": all(
            Span.of(entry["length"]).high < SHORT * int(size) for entry in correlation.values()
        ),
    }
    if failed := [test for test, passed in tests.items() if not passed]:
        return ["This run leaves it open.", f"It does not show that {', or that '.join(failed)}."]
    return [
        f"No, not in the range tried, with {fit['density']:.0%} of the sites occupied.",
        "Up to {} sites a side, {}, {}, and {}.".format(size, *tests),
    ]
