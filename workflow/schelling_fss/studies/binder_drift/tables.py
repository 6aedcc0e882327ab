"""Binder midpoints and crossings of the dense radii."""

from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.binder_drift.result import Result
from schelling_fss.studies.shared.published import with_published


def binder_drift(inputs: Inputs) -> Table:
    at = inputs.fit("binder_drift", Result)["at"]
    sizes = next(iter(at.values()))["by_size"]
    rows: list[list[Cell]] = [
        [radius, *(entry["by_size"][size]["midpoint"] for size in sizes), entry["last_shift"]]
        for radius, entry in at.items()
    ]
    midpoints = {f"tc_{size}": f"T_c({size})" for size in sizes}
    claims = {f"tc_{size}": f"midpoint-r{{}}-L{size}" for size in sizes}
    table = Table({"radius": "r"} | midpoints | {"last_shift": "Last shift"}, rows)
    return with_published(table, inputs, **claims, last_shift="shift-r{}")


def binder_crossings(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("binder_drift", Result)["at"],
        ("radius", "r"),
        sign_changes="Crossings",
        significant_crossings="Significant",
    )
