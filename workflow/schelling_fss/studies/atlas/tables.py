"""The atlas, and its rows against the Ising model."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas.labels import answer, command, observable, state, verdict_by


def atlas(inputs: Inputs) -> Table:
    headings = {
        "id": "Row",
        "control": "Control",
        "order": "Observable",
        "verdict": "Verdict",
        "x_c": "x_c",
        "a": "1/ν",
        "b": "β/ν",
        "gamma_over_nu": "γ/ν",
        "decay": "Decay p",
        "order_verdict": "Verdict by the order parameter",
        "segregation_verdict": "Verdict by S",
        "segregation_x_c": "x_c by S",
        "cluster_coefficient_verdict": "Verdict by clusters",
        "sizes": "L",
        "state": "Steady state",
        "steady_points": "Steady points",
        "points": "Points",
        "command": "Command",
        "transition": "Transition",
    }
    rows: list[list[Cell]] = []
    for name, row in inputs.fit("atlas")["rows"].items():
        by_s, steadiness = row["judged"]["segregation"], row["steadiness"]
        listed = row["judged"][observable(row)]
        rows.append(
            [
                *(name, row["control"], observable(row)),
                *(listed[key] for key in ("verdict", "x_c", "a", "b", "gamma_over_nu")),
                row["decay"],
                answer(row)["verdict"],
                verdict_by(row, "segregation"),
                by_s["x_c"] if by_s else None,
                verdict_by(row, "cluster_coefficient"),
                " ".join(map(str, row["sizes"])),
                *(state(row), steadiness["steady_points"], steadiness["points"]),
                command(row),
                {True: "yes", False: "no", None: "open"}[listed["transition"]],
            ]
        )
    return Table(headings, rows)


def atlas_ising(inputs: Inputs) -> Table:
    headings = {
        "id": "Row",
        "x_c": "x_c as Ising",
        "ising_quality": "Quality as Ising",
        "jump_quality": "Quality as a jump",
        "drift": "Late drift at the largest L, %",
    }
    rows = [
        [
            name,
            classes["ising"]["x_c"],
            classes["ising"]["quality"],
            classes["jump"]["quality"],
            row["steadiness"]["drift"],
        ]
        for name, row in inputs.fit("atlas")["rows"].items()
        if (classes := row["classes"])
    ]
    return Table(headings, rows)
