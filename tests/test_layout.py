"""Imports run one way."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from schelling_fss.fingerprints import source
from schelling_fss.layout import PACKAGE

SHARED = ["errors", "layout", "fingerprints", "hints"]
FOLDERS = [
    "model",
    "theory",
    "analysis",
    "display",
    "settings",
    "pipeline",
    "studies",
    "report",
    "cli",
]
ORDER = [*SHARED, *FOLDERS]


def imports():
    """(importer, imported) for the whole package, each as the parts of its dotted name."""
    for file in PACKAGE.rglob("*.py"):
        importer = file.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(file.read_bytes())):
            names = []
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{file} has a relative import"
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            for package, *imported in (name.split(".") for name in names):
                if package == "schelling_fss" and imported != ["__version__"]:
                    yield importer, tuple(imported)


def test_a_folder_imports_only_those_above_it():
    pairs = [pair for pair in imports() if pair[0] not in [("__init__",), ("__main__",)]]
    assert len(pairs) > 300
    assert [(a, b) for a, b in pairs if ORDER.index(b[0]) > ORDER.index(a[0])] == []


def test_only_a_study_itself_imports_its_code():
    assert [(a, b) for a, b in imports() if b[0] == "studies" and a[:2] != b[:2]] == []


def test_the_analysis_knows_no_model():
    assert [(a, b) for a, b in imports() if a[0] == "analysis" and b[0] in FOLDERS[:2]] == []


def test_no_files_import_each_other():
    needs = {}
    for file in PACKAGE.rglob("*.py"):
        modules = source(file).modules
        needs[".".join(file.relative_to(PACKAGE).with_suffix("").parts)] = set(modules)
    needs = {name.removesuffix(".__init__"): modules for name, modules in needs.items()}
    assert needs["pipeline.shards"] > {"pipeline.format_1"}  # an import inside a function counts
    TopologicalSorter(needs).prepare()  # it raises CycleError, which names the files


@pytest.mark.parametrize(
    ("job", "slow"),
    [
        ("report.study.page", {"scipy", "pandas"}),
        ("studies.scaling.tables", {"numpy"}),
        ("pipeline.aggregating", {"scipy", "pandas"}),
    ],
)
def test_a_job_loads_no_slow_library_that_it_does_without(job, slow):
    code = f"import sys, schelling_fss.{job}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert slow.isdisjoint(loaded)
