"""The page of each target besides the paper and of each experiment, and what pages share."""

import platform
from importlib import import_module, metadata
from typing import Any

from schelling_fss import __version__
from schelling_fss.analysis.results import StudyFit
from schelling_fss.display.markup import render
from schelling_fss.display.table import Table
from schelling_fss.pipeline.catalogue import Catalogue, Study, catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.exhibits import exhibit
from schelling_fss.sweeps.costs import duration

LIBRARIES = ("snakemake", "numba", "numpy", "scipy", "pandas", "pyarrow", "matplotlib", "seaborn")


def part(inputs: Inputs, name: str) -> str:
    """The page of a target besides the paper."""
    found = {study.name: findings(inputs, study.name) for study in catalogue().studies[name]}
    title = catalogue().titles[name]
    return render("part.html", title=title, findings=found, **evidence(inputs, catalogue(), name))


def experiment(inputs: Inputs, name: str) -> str:
    """The page of the diagnosis of any experiment."""
    from schelling_fss.analysis.page import study_page  # the other pages do without Matplotlib

    files = [f"fits/studies/{name}.json"]
    study = inputs.fit(f"studies/{name}", StudyFit)
    if "file" not in study["source"]:
        files += [f"trials/{name}.parquet", f"ensembles/{name}.parquet"]
    return study_page(study, name, files)


def findings(inputs: Inputs, study: str) -> list[str]:
    module = import_module(f"schelling_fss.studies.{study}.findings")
    return module.findings(inputs.fit(study, dict))


def evidence(inputs: Inputs, built: Catalogue, part: str) -> dict[str, Any]:
    """For a template: the studies of a part, their figures and tables, and how they were run."""
    headers = {name: inputs.header(name) for name in built.experiments(part)}
    rows = [
        [
            name,
            ", ".join(map(str, header["experiment"]["sizes"])),
            f"{header['rows']:,}",
            _capped(inputs, name),
            duration(header["cpu_seconds"]),
            header["code"],
        ]
        for name, header in headers.items()
    ]
    headings = ("Experiment", "Sizes", "Trials", "At the step cap", "Engine CPU time", "Code hash")
    versions = {"schelling-fss": __version__, "Python": platform.python_version()}
    return {
        "studies": [_section(inputs, study) for study in built.studies[part]],
        "runs": Table(dict(zip(headings, headings, strict=True)), rows),
        "cpu_time": duration(sum(header["cpu_seconds"] for header in headers.values())),
        "seed": inputs.seed,
        "resamples": inputs.resamples,
        "versions": versions | {name: metadata.version(name) for name in LIBRARIES},
    }


def _capped(inputs: Inputs, experiment: str) -> str:
    """How many trials were still moving at their last step. The Ising model has no such cap."""
    counts = inputs.ensembles(experiment).get("stop_max_steps")
    return "" if counts is None else f"{counts.sum():,}"


def _section(inputs: Inputs, study: Study) -> dict[str, Any]:
    items = [exhibit(inputs, product) for product in study.products if product.kind != "fits"]
    return {
        "name": study.name,
        "title": study.title,
        "question": study.question,
        "method": study.method,
        "products": items,
    }
