"""Planted droplets, flat fronts and other destinations."""

from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_feedback.result import Result


def dense_droplets(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_feedback", Result)
    droplets = ["0", *map(str, fit["droplet_radii"])]
    rows: list[list[Cell]] = [
        [
            *(radius, size, point["tolerance"], point["trials"]),
            *(point["takeover"].get(droplet) for droplet in droplets),
            *(point["front"], point["raised_front"]),
        ]
        for radius, entry in fit["planted"].items()
        for size, point in entry["by_size"].items()
    ]
    headings = {"radius": "r", "size": "L", "tolerance": "T", "trials": "Trials"}
    headings |= {f"takeover_{droplet}": f"P, R = {droplet}" for droplet in droplets}
    return Table(headings | {"front": "Front", "raised_front": "Front, raised T"}, rows)


def dense_destinations(inputs: Inputs) -> Table:
    fit = inputs.fit("dense_feedback", Result)
    return by_key(
        {name: {**entry, "radius": fit["radius"]} for name, entry in fit["destinations"].items()},
        ("destination", "Destination"),
        size="L",
        place="Steepest at T",
        slope="Slope",
        area_exponent="Exponent of the area under χ",
        radius="r",
    )
