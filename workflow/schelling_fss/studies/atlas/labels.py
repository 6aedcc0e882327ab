"""The words that the atlas's figures, tables and page share."""

from pathlib import Path

from schelling_fss.analysis.estimates import Fit
from schelling_fss.layout import read_yaml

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


def symbol(row: Fit) -> str:
    """Of the control parameter."""
    return SYMBOLS.get(row["control"]) or row["control"]


def answer(row: Fit) -> Fit:
    """The diagnosis by the observable that the row's config names."""
    return row["judged"][row["order"]]


def verdict_by(row: Fit, column: str) -> str | None:
    """None if the row does not measure that, or if it is constant."""
    found = row["judged"].get(column)
    return found["verdict"] if found else None


def is_settled(row: Fit) -> bool:
    """Are the trials at rest, or in a steady state?"""
    return row["steadiness"]["state"] in ("at rest", "steady")


def heading(row: Fit) -> str:
    """Where the gallery lists the row: under its verdict, or "open"."""
    verdict = answer(row)["verdict"]
    return verdict if is_settled(row) and verdict != "undecided" else "open"


def state(row: Fit) -> str:
    steadiness = row["steadiness"]
    if steadiness["state"] == "drifting":
        return f"drifts at L = {', '.join(map(str, steadiness['drifting_sizes']))}"
    if steadiness["state"] == "at rest" and steadiness["moving"]:
        return f"at rest; {steadiness['moving']} capped"
    return steadiness["state"]


def command(row: Fit) -> str:
    return f"./run results/studies/{row['experiment']}.html"
