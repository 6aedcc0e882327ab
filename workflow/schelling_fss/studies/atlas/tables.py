"""The atlas, its rows against the Ising model, and its two closer looks."""

from schelling_fss.display.table import Cell, Table
from schelling_fss.model.thresholds import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas.labels import answer, command, heading, state, verdict_by
from schelling_fss.studies.atlas.result import Result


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
        "heading": "Listed under",
    }
    rows: list[list[Cell]] = []
    for name, row in inputs.fit("atlas", Result)["rows"].items():
        by_s, steadiness = row["judged"]["segregation"], row["steadiness"]
        listed = answer(row)
        rows.append(
            [
                *(name, row["control"], row["order"]),
                *(listed[key] for key in ("verdict", "x_c", "a", "b", "gamma_over_nu")),
                row["decay"],
                verdict_by(row, "modulation") or listed["verdict"],
                verdict_by(row, "segregation"),
                by_s["x_c"] if by_s else None,
                verdict_by(row, "cluster_coefficient"),
                " ".join(map(str, row["sizes"])),
                *(state(row), steadiness["steady_points"], steadiness["points"]),
                command(row),
                {True: "yes", False: "no", None: "open"}[listed["transition"]],
                heading(row),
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
    rows: list[list[Cell]] = [
        [
            name,
            classes["ising"]["x_c"],
            classes["ising"]["quality"],
            classes["jump"]["quality"],
            row["steadiness"]["drift"],
        ]
        for name, row in inputs.fit("atlas", Result)["rows"].items()
        if (classes := row["classes"])
    ]
    return Table(headings, rows)


def atlas_diversity(inputs: Inputs) -> Table:
    headings = {
        "radius": "Radius",
        "neighbours": "Neighbours",
        "end": "Tipping ends at a spread of",
        "widest_transition": "Widest spread with a transition",
        "narrowest_smooth": "Narrowest that is smooth",
    }
    rows: list[list[Cell]] = []
    for radius, found in inputs.fit("atlas", Result)["diversity"]["by_radius"].items():
        judged = list(zip(found["spreads"], found["transitions"], strict=True))
        tipping = max((spread for spread, transition in judged if transition), default=None)
        smooth = min((spread for spread, transition in judged if transition is False), default=None)
        rows.append([radius, str(neighbours(int(radius))), found["end"], tipping, smooth])
    return Table(headings, rows)


def atlas_absorbing(inputs: Inputs) -> Table:
    fit = inputs.fit("atlas", Result)["absorbing"]
    rise, branching = fit["rise"], fit["branching"]
    densities = {
        "ρ_c, where the branching ratio at rest is 1": branching["critical"],
        "ρ_c, from a pure power law of the activity": rise["critical"],
        "ρ_c, if sites were independent": branching["independent_critical"],
    }
    exponents = {
        "β, of the rise of the activity": rise["exponent"],
        "δ, of its decay in time": fit["decay"]["exponent"],
        "z, of the time to rest against L": fit["time"]["exponent"],
    }
    rows: list[list[Cell]] = [
        [name, found, 1 if name in exponents else None, found["method"]]
        for name, found in (densities | exponents).items()
    ]
    headings = {
        "quantity": "Quantity",
        "value": "Value",
        "mean_field": "Mean field",
        "method": "Method",
    }
    return Table(headings, rows)
