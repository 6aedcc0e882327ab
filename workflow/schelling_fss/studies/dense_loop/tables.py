"""The flow of the activity, and the end of the jump."""

from schelling_fss.display.table import Table
from schelling_fss.pipeline.inputs import Inputs


def dense_end_point(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_loop")
    headings = {"radius": "r", "density": "Density", "size": "L"}
    headings |= {"least_slope": "Least slope", "area_exponent": "Exponent of the area under χ"}
    entries = [*fit["by_radius"].values(), *fit["by_density"].values()]
    return Table(headings, [[entry.get(key) for key in headings] for entry in entries])


def dense_end_density(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_loop")
    return Table({"radius": "r", "density": "Density"}, [[fit["end_radius"], fit["end_density"]]])
