"""The words that the atlas's figures, tables and page share."""

from schelling_fss.analysis.estimates import Fit

SYMBOLS = {"tolerance": "T", "rationality": "β", "density": "ρ"}
OBSERVABLES = {"segregation": "S", "cluster_coefficient": "cluster coefficient"}


def symbol(row: Fit) -> str:
    """Of the control parameter."""
    return SYMBOLS.get(row["control"]) or row["control"]


def answer(row: Fit) -> Fit:
    """The diagnosis by the order parameter."""
    return row["judged"][row["order"]]


def verdict_by(row: Fit, observable: str) -> str | None:
    """None if the row does not measure that, or if it is constant."""
    found = row["judged"].get(observable)
    return found["verdict"] if found else None


def state(row: Fit) -> str:
    steadiness = row["steadiness"]
    if steadiness["state"] == "drifting":
        return f"drifts at L = {', '.join(map(str, steadiness['drifting_sizes']))}"
    if steadiness["state"] == "at rest" and steadiness["moving"]:
        return f"at rest; {steadiness['moving']} capped"
    return steadiness["state"]


def command(row: Fit) -> str:
    return f"./run results/studies/{row['experiment']}.html"
