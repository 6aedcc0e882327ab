"""The page of a study: the verdict and its picture, then the evidence and its tables."""

from collections import Counter

from schelling_fss import __version__
from schelling_fss.analysis.plots import SMALL, Panels, first_pictures, panel, possible_pictures
from schelling_fss.analysis.results import Details, Drawing, Family, StudyFit, titles
from schelling_fss.display.markup import render
from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.estimates import size_name


def study_page(study: StudyFit, name: str, files: list[str]) -> str:
    """The page of a fit. `files` hold the numbers behind it."""
    families = study["families"]
    orders = list(dict.fromkeys(family["order"] for family in families))
    names = [study["control"], *orders, study["size"]]
    return render(
        "study.html",
        name=name,
        study=study,
        names=names,
        orders=orders,
        verdicts=Counter(family["verdict"] for family in families).most_common(),
        sections=[
            {"title": title, "family": family} | _evidence(study, family)
            for title, family in zip(titles(families), families, strict=True)
        ],
        files=files,
        version=__version__,
    )


def _evidence(study: StudyFit, family: Family) -> dict[str, object]:
    if "diagnosis" not in family:
        return {}
    found = family["diagnosis"]
    panels, opening = Panels(family, study["control"]), first_pictures(family)
    said = {test["sentence"] for test in found["evidence"].values()} | set(found["advice"])
    return {
        "remarks": [reason for reason in family["reasons"][1:] if reason not in said],
        "opening": [panel(getattr(panels, name)) for name in opening],
        "further": [
            panel(getattr(panels, name), SMALL)
            for name in possible_pictures(found)
            if name not in opening
        ],
        "estimates": estimates_table(family),
        "sizes": sizes_table(found),
        "cuts": cuts_table(found["collapsed"]) if found["collapsed"] else None,
    }


def estimates_table(family: Family) -> Table:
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


def sizes_table(found: Details) -> Table:
    """What each size holds, and what each test measured there."""
    tests = {name: test for name, test in found["evidence"].items() if test["by_size"]}
    headings = {"size": "L", "points": "Points", "trials": "Trials a point"}
    rows: list[list[Cell]] = []
    for curve in found["curves"]:
        size = size_name(curve["size"])
        measured = [test["by_size"].get(size) for test in tests.values()]
        rows.append([size, len(curve["x"]), _span(curve["trials"]), *measured])
    return Table(headings | {name: test["quantity"] for name, test in tests.items()}, rows)


def cuts_table(collapsed: Drawing) -> Table:
    key = ("smallest", "Smallest L")
    return by_key(collapsed["cuts"], key, x_c="x_c", a="1/ν", b="b", quality="Quality")


def _span(trials: list[int] | None) -> str:
    if trials is None:
        return "not given"
    fewest, most = min(trials), max(trials)
    return f"{most:,}" if fewest == most else f"{fewest:,} to {most:,}"
