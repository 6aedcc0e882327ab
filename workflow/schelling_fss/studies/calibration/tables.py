"""The confusion table and its details."""

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs

_VERDICTS = {
    "continuous": "Cont.",
    "discontinuous": "Disc.",
    "smooth": "Smooth",
    "undecided": "Undec.",
}
_COUNTS = {"studies": "Studies", **_VERDICTS}
_QUANTITIES = {"x_c": "x_c", "a": "1/ν", "b": "β/ν"}


def _counts(tally: Fit) -> list[Cell]:
    return [tally["studies"], *(tally["verdicts"][verdict] for verdict in _VERDICTS)]


def calibration(inputs: Inputs) -> Table:
    rows = [
        [grade, truth, *_counts(tally), tally["right"], tally["wrong"]]
        for grade, truths in inputs.fit("calibration")["grades"].items()
        for truth, tally in truths.items()
    ]
    headings = {"data": "Data", "truth": "Truth", **_COUNTS, "right": "Right", "wrong": "Wrong"}
    return Table(headings, rows)


def calibration_designs(inputs: Inputs) -> Table:
    columns = ("grade", "title", "studies", "right", "wrong")
    designs = inputs.fit("calibration")["designs"]
    rows = [[name, *(design[column] for column in columns)] for name, design in designs.items()]
    headings = {"design": "Design", "data": "Data", "title": "Sampling"}
    return Table(headings | {column: column.capitalize() for column in columns[2:]}, rows)


def calibration_limits(inputs: Inputs) -> Table:
    rows = [
        [system["title"], system["truth"], *_counts(system["good"])]
        for system in inputs.fit("calibration")["systems"].values()
        if system["limit"]
    ]
    return Table({"system": "System", "truth": "Truth", **_COUNTS}, rows)


def calibration_exponents(inputs: Inputs) -> Table:
    headings = {"system": "System", "studies": "Studies"}
    for name, label in _QUANTITIES.items():
        headings |= {name: label, f"{name}_known": "known", f"{name}_held": "held"}
    rows: list[list[Cell]] = []
    for system in inputs.fit("calibration")["systems"].values():
        if found := system["estimates"]:
            cells = [
                found[name][key] for name in _QUANTITIES for key in ("median", "known", "held")
            ]
            rows.append([system["title"], found["x_c"]["of"], *cells])
    return Table(headings, rows)


def calibration_equilibrium(inputs: Inputs) -> Table:
    headings = {
        "size": "L",
        "hot": "Hot start",
        "cold": "Cold start",
        "difference": "Difference",
        "passages": "Passages",
    }
    return by_key(inputs.fit("calibration")["equilibrium"], ("system", "System"), **headings)
