"""The words that the atlas's figures, tables and page share."""

from pathlib import Path

from schelling_fss.layout import read_yaml
from schelling_fss.studies.atlas.result import AtlasRow, Judged

SYMBOLS = {"tolerance": "T", "rationality": "β", "density": "ρ"}
OBSERVABLES = {
    "segregation": "segregation",
    "modulation": "separation of the groups",
    "cluster_coefficient": "size of the clusters",
    "unsatisfied": "share of unhappy agents",
}


def about(name: str) -> dict[str, str]:
    """A row's entry in rows.yaml."""
    return {"title": name, "rule": ""} | read_yaml(Path(__file__).with_name("rows.yaml")).get(
        name, {}
    )


def symbol(row: AtlasRow) -> str:
    """The symbol of a row's control parameter."""
    return SYMBOLS.get(row["control"]) or row["control"]


def answer(row: AtlasRow) -> Judged:
    """The diagnosis by the observable that the row's config names."""
    found = row["judged"][row["order"]]
    assert found  # only the other observables can be None
    return found


def verdict_by(row: AtlasRow, column: str) -> str | None:
    """None if the row does not measure that, or if it is constant."""
    found = row["judged"].get(column)
    return found["verdict"] if found else None


def is_settled(row: AtlasRow) -> bool:
    """Are the trials at rest, or in a steady state?"""
    return row["steadiness"]["state"] in ("at rest", "steady")


def heading(row: AtlasRow) -> str:
    """Where the gallery lists the row: under its verdict, or "open"."""
    verdict = answer(row)["verdict"]
    return verdict if is_settled(row) and verdict != "undecided" else "open"


def state(row: AtlasRow) -> str:
    steadiness = row["steadiness"]
    if steadiness["state"] == "drifting":
        return f"drifts at L = {', '.join(map(str, steadiness['drifting_sizes']))}"
    if steadiness["state"] == "at rest" and steadiness["moving"]:
        return f"at rest; {steadiness['moving']} capped"
    return steadiness["state"]


def command(row: AtlasRow) -> str:
    return f"./run results/studies/{row['experiment']}.html"
