"""Binder midpoints and crossings of the dense radii."""

from schelling_fss.display.table import Table
from schelling_fss.pipeline.inputs import Inputs


def binder_drift(inputs: Inputs) -> Table:
    at = inputs.fit("binder_drift")["at"]
    sizes = next(iter(at.values()))["by_size"]
    totals = {
        "last_shift": "Last shift",
        "sign_changes": "Crossings",
        "significant_crossings": "Significant",
    }
    rows = [
        [
            radius,
            *(entry["by_size"][size]["midpoint"] for size in sizes),
            *(entry[key] for key in totals),
        ]
        for radius, entry in at.items()
    ]
    return Table({"radius": "r"} | {f"tc_{size}": f"T_c({size})" for size in sizes} | totals, rows)
