"""studies/<experiment>.html: the scaling diagnostics of any experiment."""

import io
from typing import Any

from matplotlib.figure import Figure

from schelling_fss.analysis.sweeps import label
from schelling_fss.display.markup import embedded, render
from schelling_fss.display.table import Cell, Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.study.figures import diagnostics, means_only


def page(inputs: Inputs, name: str) -> str:
    fit, ensembles = inputs.fit(name, "studies"), inputs.ensembles(name)
    families = fit["families"]
    varied = [key for key in families[0]["parameters"] if ensembles[key].nunique(dropna=False) > 1]
    sections = []
    for family in families:
        parameters = family["parameters"]
        section = {
            "title": _settings(parameters, varied) or "Diagnostics",
            "notes": family["notes"],
        }
        if "by_size" in family:
            section |= {
                "image": _png(diagnostics(family, fit["control"])),
                "tables": _tables(family),
            }
        else:
            rows = ensembles
            for key in varied:
                rows = rows[
                    rows[key].isna() if parameters[key] is None else rows[key] == parameters[key]
                ]
            section |= {"image": _png(means_only(rows, fit["control"])), "tables": []}
        sections.append(section)
    shared = _settings(parameters, [key for key in parameters if key not in varied])
    return render(
        "study.html", name=name, shared=shared, sections=sections, header=inputs.header(name)
    )


def _settings(parameters: dict[str, Any], keys: list[str]) -> str:
    return ", ".join(f"{key} = {label(parameters[key])}" for key in keys)


def _png(figure: Figure) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=150)
    return embedded(image.getvalue())


def _tables(family: dict[str, Any]) -> list[Table]:
    collapse, pairs = family["collapse"], family["crossings"].values()
    scan = {True: "a minimum inside the range", False: "no minimum inside the range"}
    rows: list[list[Cell]] = [
        ["T_c", family["tc"], "the steepest point of the largest size"],
        [
            "Drift of T_c per doubling of L",
            family["steepest_drift"],
            "0 if the transition stays put",
        ],
        ["α", family["alpha"], "−2 for plain averaging; −1/4 for 2D Ising"],
        ["γ/ν", family["gamma_over_nu"], "0 for plain averaging; 7/4 for 2D Ising"],
        [
            "Significant Binder crossings",
            sum(len(pair["found"]) for pair in pairs),
            "of successive sizes",
        ],
        [
            "Best ν of the scan",
            family["scan"]["best_nu"],
            scan.get(family["scan"].get("has_minimum")),
        ],
        ["Collapse: 1/ν", collapse["a"], collapse["reading"]],
        ["Collapse: b", collapse["b"], "β/ν at a critical point"],
        [
            "Collapse: quality",
            collapse["quality"],
            "near 1 if the curves agree within their errors",
        ],
    ]
    return [
        Table({"quantity": "Quantity", "estimate": "Estimate", "reading": "Reading"}, rows),
        by_key(
            family["by_size"],
            ("size", "L"),
            trials="Trials",
            steepest="T_c(L)",
            variance_at_tc="Variance at T_c",
            peak_susceptibility="Peak of χ",
        ),
    ]
