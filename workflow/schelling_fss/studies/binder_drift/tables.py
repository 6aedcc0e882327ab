"""Binder midpoints and crossings of the dense radii."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.binder_drift.result import Result


def binder_drift(inputs: Inputs) -> Table:
    at = inputs.fit("binder_drift", Result)["at"]
    sizes = next(iter(at.values()))["by_size"]
    totals = {
        "last_shift": "Last shift",
        "sign_changes": "Crossings",
        "significant_crossings": "Significant",
    }
    rows: list[list[Cell]] = [
        [
            radius,
            *(entry["by_size"][size]["midpoint"] for size in sizes),
            *(entry["last_shift"], entry["sign_changes"], entry["significant_crossings"]),
        ]
        for radius, entry in at.items()
    ]
    return Table({"radius": "r"} | {f"tc_{size}": f"T_c({size})" for size in sizes} | totals, rows)
