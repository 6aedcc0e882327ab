"""The flow of the activity, and the end of the jump."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_loop.result import Result


def dense_end_point(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_loop", Result)
    headings = {"radius": "r", "density": "Density", "size": "L"}
    headings |= {"least_slope": "Least slope", "area_exponent": "Exponent of the area under χ"}
    entries = [*fit["by_radius"].values(), *fit["by_density"].values()]
    rows: list[list[Cell]] = [
        [at["radius"], at["density"], at["size"], at["least_slope"], at.get("area_exponent")]
        for at in entries
    ]
    return Table(headings, rows)


def dense_end_density(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_loop", Result)
    return Table({"radius": "r", "density": "Density"}, [[fit["end_radius"], fit["end_density"]]])
