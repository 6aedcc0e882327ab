"""Tests of the paper's conclusions."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.estimates import Fit
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.conclusions.result import Result

_COLUMNS = {
    "steepening": "Steepness of S",
    "peak_growth": "Peak of χ",
    "time_growth": "Time to rest",
}


def conclusions(inputs: Inputs) -> Table:
    fit = inputs.fit("conclusions", Result)
    systems: dict[str, Fit] = {fit["moore_name"]: fit["moore"]}
    systems |= {f"r = {radius}": entry for radius, entry in fit["dense"].items()}
    systems |= {f"Control at density {rho}": entry for rho, entry in fit["absorbing"].items()}
    rows = {name: {**dict.fromkeys(_COLUMNS), **entry} for name, entry in systems.items()}
    return by_key(rows, ("system", "System"), **_COLUMNS)
