"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.analysis.time_to_rest import CRITICAL_FACTOR
from schelling_fss.display.formatting import interval, number
from schelling_fss.display.wording import known

# At the Ising critical point χ of S grows as ln L, which puts α near −1.8 for L = 20 to 2560.
AVERAGING = 0.1  # α this close to −2 excludes even that
SHORT = 0.1  # ξ below this share of the size is no diverging length


def findings(fit: Fit) -> list[str]:
    size, entries = list(fit["correlation"].items())[-1]
    sentences = [_verdict(fit, int(size), entries)]
    for noise, part in fit["by_noise"].items():
        if alphas := known(entry["alpha"] for entry in part["at"].values()):
            sentences.append(
                f"At σ = {noise} and L up to {part['sizes'][-1]}, α lies between "
                f"{number(min(alphas))} and {number(max(alphas))} for {_span(part['at'])}."
            )
    sentences += [
        f"At σ = {noise}, the time to rest grows by a factor of {interval(rest['time_growth'])} "
        f"when L doubles from {rest['sizes'][0]} on, at T = {rest['fastest_at']:g}, where it grows "
        "fastest."
        for noise, rest in fit["rest"].items()
    ]
    if fit["exhausted"]:
        sentences.append(
            "Without noise, no critical point can hide between those tolerances: every T in "
            "({:.3g}, {:.3g}] gives the dynamics of one of them.".format(*fit["exhausted"])
        )
    if lengths := known(entry["length"] for entry in entries.values()):
        sentences.append(
            f"At L = {size}, ξ lies between {min(lengths):.2f} and {max(lengths):.2f} for "
            f"{_span(entries)}."
        )
    return [*sentences, f"The collapse of S gives: {fit['collapse']['mean']['reading']}."]


def _span(by_tolerance: Fit) -> str:
    tolerances = list(by_tolerance)
    return f"T = {tolerances[0]} to {tolerances[-1]}"


def _verdict(fit: Fit, size: int, correlation: Fit) -> str:
    alphas = [entry["alpha"] for part in fit["by_noise"].values() for entry in part["at"].values()]
    lengths = [entry["length"] for entry in correlation.values()]
    times = [rest["time_growth"] for rest in fit["rest"].values()]
    tests = {
        f"the time to rest grows by less than {CRITICAL_FACTOR:.2f} times when L doubles": all(
            time["high"] is not None and time["high"] < CRITICAL_FACTOR for time in times
        ),
        f"every interval of α lies within {AVERAGING} of −2": all(
            alpha["low"] is not None
            and -2 - AVERAGING < alpha["low"] < alpha["high"] < -2 + AVERAGING
            for alpha in alphas
        ),
        f"ξ stays below {SHORT:.0%} of the largest size": all(
            length["high"] is not None and length["high"] < SHORT * size for length in lengths
        ),
    }
    if failed := [test for test, passed in tests.items() if not passed]:
        unshown = " or that ".join(failed)
        return f"These runs leave a critical point open: they do not show that {unshown}."
    return (
        f"At density {fit['density']:g} and these tolerances, the rise of S with the Moore "
        f"neighbourhood is not critical. Three tests agree: {'; '.join(tests)}. Only the first "
        "would find a critical point that leaves no trace in space."
    )
