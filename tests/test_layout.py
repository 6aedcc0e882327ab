"""Imports run one way: the library knows nothing of the workflow, and no files form a circle."""

import re
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from schelling_fss.fingerprints import source_file
from schelling_fss.layout import PACKAGE
from schelling_fss.model.rules import DESTINATIONS

AT_THE_TOP = ["errors", "layout", "fingerprints", "checks", "estimates", "files"]
LIBRARY = [*AT_THE_TOP, "model", "sweeps", "reading", "display", "analysis"]
ORDER = [*LIBRARY, "pipeline", "studies", "report", "cli"]


def name_of(file):
    return ".".join(file.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__")


# What each module imports, inside functions and for type checkers too.
IMPORTS = {name_of(file): set(source_file(file).modules) for file in PACKAGE.rglob("*.py")}
IMPORTS["model.turns.engine"] |= {destination.finder for destination in DESTINATIONS.values()}
PAIRS = [
    (importer.split("."), imported.split("."))
    for importer, modules in IMPORTS.items()
    for imported in modules
    if not importer.startswith("__")
]


def test_a_folder_imports_only_those_above_it():
    assert len(PAIRS) > 300
    assert [(a, b) for a, b in PAIRS if ORDER.index(b[0]) > ORDER.index(a[0])] == []


def test_the_public_names_live_in_the_library():
    assert {module.split(".")[0] for module in IMPORTS["__init__"]} <= set(LIBRARY)


def test_no_files_form_a_circle():
    assert "analysis.plots" in IMPORTS["analysis.diagnosis.result"]  # from inside a method
    TopologicalSorter(IMPORTS).prepare()  # it raises CycleError, which names the files


def test_the_library_hides_no_import_from_these_tests():
    """The packages' own names are listed for type checkers, and the finders are added above."""
    files = (file for file in PACKAGE.rglob("*.py") if name_of(file).split(".")[0] in LIBRARY)
    by_name = {name_of(f) for f in files if re.search(rb"import_module|__import__", f.read_bytes())}
    assert by_name == {"analysis", "model.turns.engine"}


def test_only_a_study_itself_imports_its_code():
    of_studies = [(a, b) for a, b in PAIRS if b[0] == "studies" and b[1] != "shared"]
    assert [(a, b) for a, b in of_studies if a[:2] != b[:2]] == []


@pytest.mark.parametrize(
    ("job", "slow"),
    [
        ("report.pages", {"scipy", "pandas", "matplotlib"}),
        ("analysis.page", {"scipy", "pandas"}),
        ("studies.scaling.tables", {"numpy"}),
        ("pipeline.aggregating", {"scipy", "pandas", "numba"}),
        ("pipeline.graph", {"scipy", "numba", "matplotlib", "pyarrow"}),
        ("analysis.diagnosis", {"matplotlib", "numba"}),
    ],
)
def test_a_job_loads_no_slow_library_that_it_does_without(job, slow):
    code = f"import sys, schelling_fss.{job}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert slow.isdisjoint(loaded)
