"""What the study found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.formatting import interval
from schelling_fss.display.wording import listing
from schelling_fss.studies.ising_control.tables import DIAGNOSTICS


def findings(fit: Fit) -> list[str]:
    rates = {
        DIAGNOSTICS[name][0]: entry["ising"]["value"] for name, entry in fit["detection"].items()
    }
    in_schelling = (
        DIAGNOSTICS[name][0] for name, entry in fit["detection"].items() if entry["schelling"]
    )
    return [
        f"The diagnostics give T_c = {interval(fit['tc'])}, ν = {interval(fit['nu'])} and "
        f"γ/ν = {interval(fit['gamma_over_nu'])} for the Ising model.",
        f"In {fit['studies']} studies at the paper's resolution, they detect it this often: "
        f"{listing(f'{name} {rate:.0%}' for name, rate in rates.items() if rate is not None)}.",
        f"Those that signal criticality in the paper's Schelling sweep: {listing(in_schelling)}.",
    ]
