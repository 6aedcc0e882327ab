"""report.html, and the page of each other target."""

import platform
import shlex
from collections import Counter
from importlib import import_module, metadata
from typing import Any

from schelling_fss import __version__
from schelling_fss.display.markup import picture, render
from schelling_fss.display.table import Table
from schelling_fss.pipeline.catalogue import Product, Study, catalogue
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.claims import departures
from schelling_fss.report.verdicts import VERDICTS

LIBRARIES = ("snakemake", "numba", "numpy", "scipy", "pandas", "pyarrow", "matplotlib")


def paper(inputs: Inputs) -> str:
    rows = []
    for row in inputs.claims():
        columns = {"value": "measured", "low": "low", "high": "high"}
        measured = {part: float(row[name]) if row[name] else None for part, name in columns.items()}
        rows.append(row | {"measured": measured, "headline": row["headline"] == "true"})
    counts = Counter(row["verdict"] for row in rows)
    return render(
        "report.html",
        claims=rows,
        counts={verdict: counts[verdict] for verdict in VERDICTS},
        departures=departures(inputs),
        **_common(inputs, "paper"),
    )


def part(inputs: Inputs, name: str) -> str:
    """The page of a target besides the paper."""
    found = {study.name: _findings(inputs, study) for study in catalogue().studies[name]}
    title = catalogue().titles[name]
    return render("part.html", title=title, findings=found, **_common(inputs, name))


def _findings(inputs: Inputs, study: Study) -> list[str]:
    module = import_module(f"schelling_fss.studies.{study.name}.findings")
    return module.findings(inputs.fit(study.name))


def _common(inputs: Inputs, part: str) -> dict[str, Any]:
    headers = {name: inputs.header(name) for name in catalogue().experiments(part)}
    rows = [
        [
            name,
            ", ".join(map(str, header["experiment"]["sizes"])),
            f"{header['rows']:,}",
            duration(header["cpu_seconds"]),
            header["code"],
        ]
        for name, header in headers.items()
    ]
    headings = ("Experiment", "Sizes", "Trials", "Engine CPU time", "Code hash")
    versions = {"schelling-fss": __version__, "Python": platform.python_version()}
    return {
        "studies": [_section(inputs, study) for study in catalogue().studies[part]],
        "runs": Table(dict(zip(headings, headings, strict=True)), rows),
        "cpu_time": duration(sum(header["cpu_seconds"] for header in headers.values())),
        "seed": inputs.seed,
        "resamples": inputs.resamples,
        "versions": versions | {name: metadata.version(name) for name in LIBRARIES},
    }


def _section(inputs: Inputs, study: Study) -> dict[str, Any]:
    items = [_item(inputs, product) for product in study.products if product.kind != "fits"]
    return {"name": study.name, "title": study.title, "method": study.method, "products": items}


def _item(inputs: Inputs, product: Product) -> dict[str, Any]:
    is_figure = product.kind == "figures"
    path = inputs.path(product.outputs[is_figure])
    item = {
        "anchor": f"{product.kind}-{product.name}",
        "caption": product.caption,
        "command": f"snakemake --cores 2 {shlex.quote(str(path))}",
    }
    if is_figure:
        return item | {"picture": picture(path.read_bytes())}
    return item | {
        "table": getattr(import_module(f"schelling_fss.{product.module}"), product.function)(inputs)
    }
