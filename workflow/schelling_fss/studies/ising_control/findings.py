"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import listing
from schelling_fss.studies.ising_control.tables import DIAGNOSTICS

POWERFUL = 0.8  # the usual least power of a test


def findings(fit: Fit) -> list[str]:
    return [
        f"With |m|, the diagnostics give T_c = {interval(fit['tc'])}, ν = {interval(fit['nu'])} "
        f"and, from χ / T, γ/ν = {interval(fit['thermal_gamma_over_nu'])} for the Ising model.",
        *_power(fit),
        _in_schelling(fit),
    ]


def _rates(fit: Fit, observable: str) -> dict[str, float]:
    return {
        DIAGNOSTICS[name][0]: entry[observable]["value"]
        for name, entry in fit["detection"].items()
        if entry[observable]["value"] is not None
    }


def _powerful(fit: Fit, observable: str) -> list[str]:
    return [name for name, rate in _rates(fit, observable).items() if rate >= POWERFUL]


def _power(fit: Fit) -> list[str]:
    with_m = _rates(fit, "ising")
    with_s = _rates(fit, "ising_segregation")
    if not with_s:
        return []
    pairs = listing(f"{name} {with_m[name]:.0%} and {rate:.0%}" for name, rate in with_s.items())
    powerful = _powerful(fit, "ising_segregation")
    reading = (
        f"With S, these reach {POWERFUL:.0%}: {listing(powerful)}. The silence of any other is "
        "weak evidence against a critical point."
        if powerful
        else f"With S none reaches {POWERFUL:.0%}, so the paper's design could well have missed a "
        "critical point like the Ising model's."
    )
    return [
        f"In {fit['studies']} studies at the paper's resolution they detect it this often, with "
        f"|m| and with S, the paper's observable: {pairs}.",
        reading,
        f"If S takes each lattice's own shares, these reach {POWERFUL:.0%}: "
        f"{listing(_powerful(fit, 'ising_own_shares'))}. That S also sees m² fluctuate, which the "
        "fixed shares of the Schelling model rule out.",
    ]


def _in_schelling(fit: Fit) -> str:
    signals = (DIAGNOSTICS[name][0] for name, row in fit["detection"].items() if row["schelling"])
    places = [
        f" U4 of L = {pair.replace('-', ' and ')} cross at T = {interval(crossing['place'])}, at a "
        f"height of {crossing['height']['value']:.4f}; a narrow distribution has 2/3."
        for pair, found in fit["schelling_crossings"].items()
        for crossing in found
        if crossing["height"]["value"] is not None
    ]
    return f"Those that signal in the paper's Schelling sweep: {listing(signals)}.{''.join(places)}"
