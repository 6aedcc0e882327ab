"""report.html, and the page of each other target and of each experiment."""

import platform
from importlib import import_module, metadata
from typing import Any

from schelling_fss import __version__
from schelling_fss.analysis.results import StudyFit
from schelling_fss.display.markup import render
from schelling_fss.display.table import Table
from schelling_fss.estimates import Estimate, interval
from schelling_fss.pipeline.catalogue import Study, catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import tally
from schelling_fss.report.claims import departures
from schelling_fss.report.tally import conclusions
from schelling_fss.report.verdicts import VERDICTS, Claim, Reading, load_claims
from schelling_fss.studies.shared.exhibits import exhibit
from schelling_fss.sweeps.costs import duration

LIBRARIES = ("snakemake", "numba", "numpy", "scipy", "pandas", "pyarrow", "matplotlib", "seaborn")
_OPENING_FIGURE = "figures-conclusions"


def paper(inputs: Inputs) -> str:
    rows = inputs.claims()
    stated = {claim.id: claim for claim in load_claims()}
    claims = [_claim(row, stated[row["id"]]) for row in rows]
    gists = {claim.id: claim.gist for claim in stated.values() if claim.gist}
    common = _common(inputs, "paper")
    products = {item["anchor"]: item for study in common["studies"] for item in study["products"]}
    return render(
        "report.html",
        conclusion=conclusions(rows, gists),
        summary=tally.sentences(rows),
        opening=products.get(_OPENING_FIGURE),
        claims=claims,
        tally=tally.by_kind(rows),
        verdicts=VERDICTS,
        products=products,
        departures=departures(inputs),
        **common,
    )


def _claim(row: dict[str, str], stated: Claim) -> dict[str, object]:
    """A row of claims.csv for the page: its flags as booleans, and its two values in words."""
    low, value, high = (
        float(row[key]) if row[key] else None for key in ("low", "measured", "high")
    )
    measured = interval(Estimate(value=value, low=low, high=high, method=""), absent="")
    # The row shows one of the claim's readings, which its test identifies.
    shown = next((r for r in stated.readings if r.asserted == row["published"]), Reading(""))
    return {
        **row,
        **{flag: row[flag] == "true" for flag in ("headline", "weak", "matters")},
        "unstable": row["stable"] == "false",
        "published": shown.claimed or row["published"].replace("-", "−"),
        "measured": measured and shown.found.format(measured),
        "evidence": row["evidence"].replace("/", "-"),
    }


def part(inputs: Inputs, name: str) -> str:
    """The page of a target besides the paper."""
    found = {study.name: _findings(inputs, study) for study in catalogue().studies[name]}
    title = catalogue().titles[name]
    return render("part.html", title=title, findings=found, **_common(inputs, name))


def experiment(inputs: Inputs, name: str) -> str:
    """The page of the diagnosis of any experiment."""
    from schelling_fss.analysis.page import study_page  # the other pages do without Matplotlib

    files = [f"fits/studies/{name}.json"]
    study = inputs.fit(f"studies/{name}", StudyFit)
    if "file" not in study["source"]:
        files += [f"trials/{name}.parquet", f"ensembles/{name}.parquet"]
    return study_page(study, name, files)


def _findings(inputs: Inputs, study: Study) -> list[str]:
    module = import_module(f"schelling_fss.studies.{study.name}.findings")
    return module.findings(inputs.fit(study.name, dict))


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
    items = [exhibit(inputs, product) for product in study.products if product.kind != "fits"]
    return {
        "name": study.name,
        "title": study.title,
        "question": study.question,
        "method": study.method,
        "products": items,
    }
