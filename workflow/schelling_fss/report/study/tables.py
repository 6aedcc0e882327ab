"""The tables of a study page."""

from schelling_fss.analysis.estimates import size_name
from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.report.study.result import Details, Drawing, Family


def estimates(family: Family) -> Table:
    """The estimates that could be made, each with its method."""
    named = {
        "x_c": family["x_c"],
        "a = 1/ν": family["a"],
        "b (β/ν of an order parameter)": family["b"],
        "γ/ν": family["diagnosis"]["gamma_over_nu"],
    }
    rows: list[list[Cell]] = [
        [name, found, found["method"]]
        if found["value"] is not None
        else [name, "none", found["reason"]]
        for name, found in named.items()
    ]
    headings = {"quantity": "Quantity", "estimate": "Estimate"}
    return Table(headings | {"method": "Method, or why there is none"}, rows)


def sizes(found: Details) -> Table:
    """What each size holds, and what each test measured there."""
    tests = {name: test for name, test in found["evidence"].items() if test["by_size"]}
    headings = {"size": "L", "points": "Points", "trials": "Trials a point"}
    rows: list[list[Cell]] = []
    for curve in found["curves"]:
        size = size_name(curve["size"])
        measured = [test["by_size"].get(size) for test in tests.values()]
        rows.append([size, len(curve["x"]), _span(curve["trials"]), *measured])
    return Table(headings | {name: test["quantity"] for name, test in tests.items()}, rows)


def cuts(collapsed: Drawing) -> Table:
    key = ("smallest", "Smallest L")
    return by_key(collapsed["cuts"], key, x_c="x_c", a="1/ν", b="b", quality="Quality")


def _span(trials: list[int] | None) -> str:
    if trials is None:
        return "not given"
    fewest, most = min(trials), max(trials)
    return f"{most:,}" if fewest == most else f"{fewest:,} to {most:,}"
