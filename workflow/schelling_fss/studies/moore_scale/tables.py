"""The Moore neighbourhood on large lattices."""

from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moore_scale.result import Result


def moore_scale(inputs: Inputs) -> Table:
    by_noise = inputs.fit("moore_scale", Result)["by_noise"]
    tolerances = next(iter(by_noise.values()))["at"]
    rows: list[list[Cell]] = [
        [t, *(part["at"][t]["alpha"] for part in by_noise.values())] for t in tolerances
    ]
    return Table({"tolerance": "T"} | {f"alpha_noise_{n}": f"α at σ = {n}" for n in by_noise}, rows)


def moore_rest(inputs: Inputs) -> Table:
    fit = inputs.fit("moore_scale", Result)
    covered = "({:.3g}, {:.3g}]".format(*fit["exhausted"]) if fit["exhausted"] else None
    rows: list[list[Cell]] = [
        [
            *(noise, rest["sizes"][0], rest["sizes"][-1], rest["fastest_at"], rest["time_growth"]),
            None if float(noise) else covered,
        ]
        for noise, rest in fit["rest"].items()
    ]
    headings = {"noise": "σ", "smallest": "From L", "largest": "To L", "tolerance": "T"}
    return Table(headings | {"time_growth": "Factor", "covered": "Covered range of T"}, rows)


def correlation_length(inputs: Inputs) -> Table:
    by_size = inputs.fit("moore_scale", Result)["correlation"]
    rows: list[list[Cell]] = [
        [t, *(part[t]["length"] for part in by_size.values())] for t in next(iter(by_size.values()))
    ]
    return Table(
        {"tolerance": "T"} | {f"length_{size}": f"ξ at L = {size}" for size in by_size}, rows
    )


def moore_collapse(inputs: Inputs) -> Table:
    found = inputs.fit("moore_scale", Result)["collapse"]
    named = {"S": found["mean"], "U4": found["binder_cumulant"]}
    return by_key(
        named, ("quantity", "y"), a="a = 1/ν", b="b", quality="Quality", reading="Reading"
    )
