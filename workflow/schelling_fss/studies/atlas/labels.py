"""The words that the atlas's figures, tables and page share."""

from schelling_fss.analysis.estimates import Fit

SYMBOLS = {"tolerance": "T", "rationality": "β", "density": "ρ"}
OBSERVABLES = {"segregation": "S", "cluster_coefficient": "cluster coefficient"}
HALF_WAY = 0.5  # between the decay p of separated phases, 0, and that of finite domains, 1


def symbol(row: Fit) -> str:
    """Of the control parameter."""
    return SYMBOLS.get(row["control"]) or row["control"]


def answer(row: Fit) -> Fit:
    """The diagnosis by the order parameter."""
    return row["judged"][row["order"]]


def observable(row: Fit) -> str:
    """What the row is listed by: its order parameter, or S where the domains stay finite.

    There the order parameter dies away with size along the whole sweep, and marks no transition.
    """
    finite = (row["decay"]["low"] or 0) > HALF_WAY
    return "segregation" if finite and verdict_by(row, "segregation") else row["order"]


def verdict_by(row: Fit, column: str) -> str | None:
    """None if the row does not measure that, or if it is constant."""
    found = row["judged"].get(column)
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
