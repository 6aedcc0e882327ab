"""The upper transition."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.upper.result import Result


def upper_transition(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = []
    for radius, entry in inputs.fit("upper", Result)["at"].items():
        size, caps = list(entry["by_size"].items())[-1]
        cap, sweep = list(caps.items())[-1]
        rows.append([radius, size, cap, sweep["place"], entry["size_shift"], entry["cap_shift"]])
    headings = {"radius": "r", "size": "L", "max_steps": "Cap", "place": "T at the fall"}
    return Table(headings | {"size_shift": "Shift with L", "cap_shift": "Shift with the cap"}, rows)
