"""The Ising control."""

import math

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.result import Result

# Each diagnostic's short name, and when it counts as a signal of criticality.
DIAGNOSTICS = {
    "drift": ("Drift", "the interval of the steepest point's drift excludes 0"),
    "alpha": ("α", "the interval of α lies above −2"),
    "gamma_over_nu": ("γ/ν", "the interval of γ/ν lies above 0"),
    "crossing": ("Crossing", "U4 of the smallest and the largest size cross significantly"),
    "scan": ("Scan of ν", "the paper's collapse score has a minimum inside its range"),
    "collapse": ("Collapse", "an inner optimum with 1/ν above 0.1 and a quality below 5"),
    "any_crossing": ("Any crossing", "U4 of some two successive sizes cross significantly"),
}
OBSERVABLES = {"ising": "|m|", "ising_segregation": "S", "ising_own_shares": "S, own shares"}


def ising_control(inputs: Inputs) -> Table:
    fit = inputs.fit("ising_control", Result)
    rows: list[list[Cell]] = [
        ["T_c", fit["tc"], f"{2 / math.log(1 + math.sqrt(2)):.4f}"],
        ["U4 at T_c", fit["critical_cumulant"], 0.6107],
        ["ν", fit["nu"], 1],
        ["γ/ν", fit["gamma_over_nu"], 1.75],
        ["α", fit["alpha"], -0.25],
        ["β/ν, from the collapse of |m|", fit["collapse"]["mean"]["b"], 0.125],
        ["Quality of the collapse of U4", fit["collapse"]["binder_cumulant"]["quality"], None],
        ["Quality of the collapse of |m|", fit["collapse"]["mean"]["quality"], None],
        ["Best ν of the paper's scan", fit["scan"]["best_nu"], 1],
        ["γ/ν, with χ divided by T", fit["thermal_gamma_over_nu"], 1.75],
        ["γ/ν of S, whose χ grows as ln L", fit["segregation_gamma_over_nu"], None],
    ]
    return Table({"quantity": "Quantity", "measured": "Measured", "known": "Known"}, rows)


def detection(inputs: Inputs) -> Table:
    fit = inputs.fit("ising_control", Result)
    rates = {name: f"Ising, {label}" for name, label in OBSERVABLES.items()}
    headings = {"diagnostic": "Diagnostic", "signal": "Signal", "ising": rates.pop("ising")}
    rows: list[list[Cell]] = [
        [
            *DIAGNOSTICS[name],
            entry["ising"],
            "yes" if entry["schelling"] else "no",
            entry["ising_segregation"],
            entry["ising_own_shares"],
            fit["studies"],
        ]
        for name, entry in fit["detection"].items()
    ]
    return Table(headings | {"schelling": "In Schelling"} | rates | {"studies": "Studies"}, rows)


def schelling_crossings(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [pair.replace("-", " and "), crossing["place"], crossing["height"]]
        for pair, found in inputs.fit("ising_control", Result)["schelling_crossings"].items()
        for crossing in found
    ]
    return Table({"sizes": "L", "place": "T", "height": "U4"}, rows)
