"""The confusion table and its details."""

from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration.result import Outcomes, Result, Tally

_VERDICTS = {
    "continuous": "Cont.",
    "discontinuous": "Disc.",
    "smooth": "Smooth",
    "undecided": "Undec.",
}
_COUNTS = {"studies": "Studies", **_VERDICTS}
LABELS = {"x_c": "x_c", "a": "1/ν", "b": "β/ν", "gamma_over_nu": "γ/ν"}


def _counts(tally: Tally) -> list[Cell]:
    return [tally["studies"], *(tally["verdicts"][verdict] for verdict in _VERDICTS)]


def _rates(tally: Outcomes) -> list[Cell]:
    return [tally["right"], tally["wrong"]]


def calibration(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [grade, truth, *_counts(tally), tally["right"], tally["wrong"]]
        for grade, truths in inputs.fit("calibration", Result)["grades"].items()
        for truth, tally in truths.items()
    ]
    headings = {"data": "Data", "truth": "Truth", **_COUNTS, "right": "Right", "wrong": "Wrong"}
    return Table(headings, rows)


def calibration_designs(inputs: Inputs) -> Table:
    designs = inputs.fit("calibration", Result)["designs"]
    entries = {name: {**design, "data": design["grade"]} for name, design in designs.items()}
    counts = {"studies": "Studies", "right": "Right", "wrong": "Wrong"}
    return by_key(entries, ("design", "Design"), data="Data", title="Sampling", **counts)


def calibration_limits(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [system["title"], system["truth"], *_counts(system["good"])]
        for system in inputs.fit("calibration", Result)["systems"].values()
        if system["limit"]
    ]
    return Table({"system": "System", "truth": "Truth", **_COUNTS}, rows)


def calibration_groups(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [name, grade, tally["studies"], *_rates(tally["transition"]), *_rates(tally)]
        for name, group in inputs.fit("calibration", Result)["groups"].items()
        for grade, tally in group["grades"].items()
    ]
    headings = {"systems": "Systems", "data": "Data", "studies": "Studies"}
    headings |= {"transition_right": "Transition: right", "transition_wrong": "wrong"}
    return Table(headings | {"right": "Verdict: right", "wrong": "wrong"}, rows)


def calibration_intervals(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [name, data, LABELS[quantity], found["of"], found["coverage"], found["width"]]
        for name, group in inputs.fit("calibration", Result)["groups"].items()
        for data, quantities in group["intervals"].items()
        for quantity, found in quantities.items()
    ]
    headings = {"systems": "Systems", "data": "Data", "quantity": "Quantity"}
    return Table(headings | {"intervals": "Intervals", "held": "Held", "width": "Width"}, rows)


def calibration_advice(inputs: Inputs) -> Table:
    groups = inputs.fit("calibration", Result)["groups"]
    advised = {name: group["advice"] for name, group in groups.items() if group["advice"]}
    headings = {"studies": "Studies", "right": "Right", "undecided": "Undecided", "wrong": "Wrong"}
    return by_key(advised, ("systems", "Systems"), **headings)


def calibration_exponents(inputs: Inputs) -> Table:
    headings, shown = {"system": "System", "studies": "Studies"}, ("x_c", "a", "b")
    for name in shown:
        headings |= {name: LABELS[name], f"{name}_known": "known", f"{name}_held": "held"}
    rows: list[list[Cell]] = []
    for system in inputs.fit("calibration", Result)["systems"].values():
        if "a" in (found := system["estimates"]):
            row: list[Cell] = [system["title"], found["x_c"]["of"]]
            for name in shown:
                one, known = found.get(name), system["known"].get(name)
                row += [one["median"], known, one["held"]] if one else [None, known, None]
            rows.append(row)
    return Table(headings, rows)


def calibration_equilibrium(inputs: Inputs) -> Table:
    headings = {
        "size": "L",
        "hot": "Hot start",
        "cold": "Cold start",
        "difference": "Difference",
        "passages": "Passages",
    }
    return by_key(
        inputs.fit("calibration", Result)["equilibrium"], ("system", "System"), **headings
    )
