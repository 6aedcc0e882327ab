"""Tables of the paper's five-size sweep."""

from typing import Any

from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.layout import PROTOCOL, read_yaml
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.scaling.result import Result
from schelling_fss.studies.shared.published import is_comparable, with_published


def tc(inputs: Inputs) -> Table:
    fit = inputs.fit("scaling", Result)
    table = by_key(
        fit["by_size"],
        ("size", "L"),
        tc="T_c",
        tc_error="Half-width",
        steepest="Steepest point",
        peak_slope="Peak dS/dT",
    )
    weighted: list[Cell] = ["weighted", fit["tc"], fit["tc_error"], None, None]
    return with_published(
        Table(table.headings, [*table.rows, weighted]),
        inputs,
        tc=[*(f"tc-L{size}" for size in fit["by_size"]), "tc"],
        tc_error=[*(f"tc-error-L{size}" for size in fit["by_size"]), "tc-error"],
    )


def exponents(inputs: Inputs) -> Table:
    fit = inputs.fit("scaling", Result)
    edge = "" if fit["scan"].get("has_minimum", True) else " (at the end of the scan)"
    rows: list[list[Cell]] = [
        ["Drift of T_c per doubling of L", fit["tc_drift"], "∝ 1/L"],
        ["α = d ln Var / d ln L", fit["alpha"], -0.25],
        ["γ/ν", fit["gamma_over_nu"], 1.75],
        ["β", fit["beta"], 0.125],
        [f"Collapse ν{edge}", fit["scan"]["best_nu"], 1],
    ]
    headings = {"quantity": "Quantity", "schelling": "Schelling", "ising": "2D Ising"}
    if is_comparable(inputs):
        headings = {
            "quantity": "Quantity",
            "schelling": "Schelling",
            "schelling_published": "Paper",
        }
        headings |= {"ising": "2D Ising", "ising_published": "Paper"}
        printed = read_yaml(PROTOCOL)["table_2"]
        rows = [
            [name, ours, schelling, exact, ising]
            for (name, ours, exact), (schelling, ising) in zip(rows, printed, strict=True)
        ]
    return Table(headings, rows)


_SWEEPS = {"main": "Main sweep", "heterogeneous": "Heterogeneous sweep"}
_SETTINGS = {
    "sizes": "Sizes L",
    "radii": "Radius r",
    "densities": "Density ρ",
    "fraction_a": "Type-A share f_A",
    "tolerances": "Tolerances T",
    "trials": "Trials at each point",
    "max_steps": "Step cap",
    "plateau_window": "Plateau window (std of S < 0.001)",
    "noise": "Threshold noise σ",
    "concentrations": "Concentrations κ",
}


def params(inputs: Inputs) -> Table:
    names = _SETTINGS | {key: key for key in inputs.departures.vary if key not in _SETTINGS}
    columns = {"parameter": ("Parameter", list(names.values()))}
    for name, heading in _SWEEPS.items():
        sweep = inputs.header(name)["experiment"]
        if "shares" in sweep:
            del sweep["fraction_a"]
        columns[name] = heading, [_setting(sweep.get(key, "")) for key in names]
        if is_comparable(inputs):
            printed = read_yaml(PROTOCOL)["table_7"][name]
            columns[f"{name}_published"] = "Paper", [printed.get(key, "") for key in _SETTINGS]
    headings = {key: heading for key, (heading, _) in columns.items()}
    return Table(headings, list(zip(*(cells for _, cells in columns.values()), strict=True)))


def _setting(value: Any) -> str:
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, dict):
        return ", ".join(f"{trials} at L = {size}" for size, trials in value.items())
    values = value if isinstance(value, list) else [value]
    if len(values) > 10 and values[0] is not None:
        return f"{len(values)} from {values[0]:g} to {values[-1]:g}"
    return ", ".join("none" if item is None else f"{item:g}" for item in values)
