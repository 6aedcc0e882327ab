"""The dense-neighbourhood transition."""

from fractions import Fraction

from schelling_fss.display.table import Cell, Table, by_radius_and_size
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense.result import Result

_SHAPE = {"tc": "T_c", "width": "Width", "jump": "Jump in S", "between": "Between"}
_LAWS = {"power": "power of L", "inverse_log": "power of ln L", "log": "linear in ln L"}
_STEPS = {
    "effective_steps": "Effective steps",
    "phi_factor": "Growth of φ",
    "moves_factor": "Growth of the moves",
    "amplification": "Moves per unsatisfied agent",
}


def dense_transition(inputs: Inputs) -> Table:
    at = inputs.fit("dense", Result)["at"]
    return by_radius_and_size(
        at,
        **_SHAPE,
        binder_dip="Lowest U4",
        settling_time="Steps",
        trials="Trials",
        capped="Capped",
    )


def dense_noise(inputs: Inputs) -> Table:
    return by_radius_and_size(
        inputs.fit("dense", Result)["noisy"], **_SHAPE, trials="Trials", capped="Capped"
    )


def dense_drift(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [
            radius,
            _LAWS[law],
            *(None if law == "log" else found[key] for key in ("limit", "power")),
            found["chi_squared"],
            found.get("freedom"),
            entry["last_shift"] if law == "power" else None,
        ]
        for radius, entry in inputs.fit("dense", Result)["at"].items()
        for law, found in entry["laws"].items()
    ]
    headings = {"radius": "r", "law": "Law", "limit": "T_∞", "power": "p", "chi_squared": "χ²"}
    return Table(headings | {"freedom": "Degrees of freedom", "last_shift": "Last shift"}, rows)


def dense_steps(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = []
    for radius, entry in inputs.fit("dense", Result)["at"].items():
        size, sweep = list(entry["by_size"].items())[-1]
        if steps := sweep.get("spectrum"):
            heaviest = steps["heaviest"] and str(Fraction(steps["heaviest"]).limit_denominator())
            factors = steps["phi_factor"], steps["moves_factor"], steps["amplification"]
            rows.append([radius, size, heaviest, steps["effective_steps"], *factors])
        else:  # the width is missing too, and says why
            rows.append([radius, size, None, *(sweep["width"] for _ in _STEPS)])
    return Table({"radius": "r", "size": "L", "heaviest": "Heaviest step", **_STEPS}, rows)
