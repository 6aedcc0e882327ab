"""The examples of the docs run, and their links lead somewhere."""

import doctest
import json
import re
import shlex
import subprocess
import sys
from importlib import import_module
from importlib.metadata import version

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient

import schelling_fss
from schelling_fss.analysis import Diagnosis
from schelling_fss.analysis.collapse import Collapse, fit_collapse, fit_trials
from schelling_fss.cli.main import parser
from schelling_fss.layout import ROOT
from schelling_fss.model.measures import MEASURES
from schelling_fss.model.rules import CHOICES
from schelling_fss.sweeps.config import load_settings, read_config

PAGES = [*ROOT.glob("*.md"), ROOT / "config/README.md", *sorted(ROOT.glob("docs/*/*.md"))]
# These need a run or a user's files first, or hold rules.
NEED_A_RUN = ("tutorial.md", "studies.md", "data.md", "running.md", "own-rules.md")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def having(language, but=()):
    return pytest.mark.parametrize(
        "page",
        [page for page in PAGES if blocks(page, language) and page.name not in but],
        ids=lambda page: page.name,
    )


@having("python", but=NEED_A_RUN)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in blocks(page, "python"):
        exec(code, names)
        assert len(names) > 1


def test_the_recipes_for_other_formats_give_the_table_that_was_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sizes, grid, m = [8, 16, 32], [1.5, 2.0, 2.5, 3.0, 3.5], np.arange(15).reshape(3, 5) / 16
    points = [(size, x, m[i, j]) for i, size in enumerate(sizes) for j, x in enumerate(grid)]
    np.savez("sweep.npz", L=sizes, T=grid, m=m)
    for size, row in zip(sizes, m.tolist(), strict=True):
        (tmp_path / f"L{size}.json").write_text(json.dumps({"T": grid, "m": row}))
    records = [{"L": size, "T": x, "m": [y - 0.125, y + 0.125]} for size, x, y in points]
    (tmp_path / "sweep.json").write_text(json.dumps(records))
    cells = [{"settings": {"L": size, "T": x}, "m": y} for size, x, y in points]
    pd.DataFrame(cells).to_csv("sweep.csv", index=False)
    names = {}
    exec(*blocks(ROOT / "docs/how-to/data.md", "python"), names)
    for name in ("arrays", "lists", "records", "dicts"):
        curves = schelling_fss.analyse(names[name]).families[0]["diagnosis"]["curves"]
        assert [curve["mean"]["value"] for curve in curves] == pytest.approx(m)


@pytest.mark.skipif(version("mesa") < "3.5", reason="Mesa 3.5 needs Python 3.12")
@pytest.mark.filterwarnings("ignore:::mesa")
def test_the_recipe_for_mesa_runs():
    names = {}
    exec(*blocks(ROOT / "docs/start/frameworks.md", 'python title="Mesa 3.5"'), names)
    assert "Read 150 trials" in str(names["found"])


PUBLIC = [getattr(schelling_fss, name) for name in schelling_fss.__all__ if name != "snakefile"]
PUBLIC += [fit_collapse, fit_trials, Diagnosis, Collapse]


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)
def test_docstring_examples_run(thing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(thing.__doc__, {thing.__name__: thing}, "", "", 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert attempted and not failed


def test_the_notebook_shows_what_it_computes(tmp_path):
    def shown(notebook):
        """The text of each cell, and how many pictures it has."""
        outputs = [out for cell in notebook.cells for out in cell.get("outputs", ())]
        printed = [out["text"] for out in outputs if out.get("name") == "stdout"]
        results = [out["data"] for out in outputs if "data" in out]
        pictures = [
            data.get("text/html", "").count("<img") + ("image/png" in data) for data in results
        ]
        return printed, results[0]["text/plain"], pictures

    stored, fresh = (nbformat.read(ROOT / "docs/start/notebook.ipynb", 4) for _ in range(2))
    NotebookClient(fresh, coalesce_streams=True).execute(cwd=tmp_path)
    assert shown(fresh) == shown(stored)
    assert shown(fresh)[2] == [4, 0, 1] and (tmp_path / "reach/study.html").exists()


@having("yaml")
def test_configs_are_valid(page, tmp_path):
    for name in ("measurements.csv", "small.csv", "large.csv"):
        (tmp_path / name).touch()
    for text in blocks(page, "yaml"):
        (tmp_path / "own.yaml").write_text(text, "utf-8")
        config = read_config(tmp_path / "own.yaml")
        assert load_settings(config, [tmp_path / "own.yaml"]).experiments.keys() >= set(
            config["experiments"]
        )


@having("bash")
def test_commands_parse(page):
    for line in "".join(blocks(page, "bash")).splitlines():
        program, *arguments = shlex.split(line.rstrip("\\"), comments=True) or [""]
        ours = ("analyse", "animate", "benchmark", "draw", "init", "seeds")
        if program in ("./run", "schelling-fss") and arguments[:1] and arguments[0] in ours:
            assert parser().parse_args(arguments).command == arguments[0]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists() or "://" in target, target
        if file.name == "python.md" and anchor:  # the site makes a heading of each such line
            assert f"::: {anchor}\n" in file.read_text("utf-8")
        elif anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_tutorial_reaches_its_verdicts(tmp_path):
    def run(*arguments):
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, check=True, capture_output=True, text=True
        )

    tutorial = ROOT / "docs/start/tutorial.md"
    (config,), (command,), (code,), (printed,) = (
        blocks(tutorial, language) for language in ("yaml", "bash", "python", "text")
    )
    (tmp_path / "reach.yaml").write_text(config, "utf-8")
    run("-m", "schelling_fss", "init", ".")
    assert (
        "Open results/studies/reach.html"
        in run("-m", "schelling_fss", "run", *command.split()[1:]).stderr
    )
    assert run("-c", code).stdout == printed
    families = json.loads((tmp_path / "results/fits/studies/reach.json").read_bytes())["families"]
    verdicts = [family["verdict"] for family in families]
    assert verdicts == re.findall(r"^\| \d \| `(\w+)`", tutorial.read_text("utf-8"), re.M)


def test_each_measure_and_each_value_of_a_rule_is_described():
    model, rules = (ROOT / f"docs/reference/{page}.md" for page in ("model", "rules"))
    measures = model.read_text("utf-8").partition("## Measures")[2].partition("\n## ")[0]
    assert set(re.findall(r"^\| `(\w+)`", measures, re.M)) == set(MEASURES)
    keys = rules.read_text("utf-8").partition("## Keys")[2].partition("\n## ")[0]
    rows = [line.split("|") for line in keys.splitlines() if line.startswith("| ")]
    described = re.findall(r"`(\w+)`", "".join(row[2] for row in rows))
    assert described == [value for values in CHOICES.values() for value in values]


def test_the_python_reference_shows_each_name_under_its_import_path():
    text = (ROOT / "docs/reference/python.md").read_text("utf-8")
    paths = [path.rpartition(".") for path in re.findall(r"^::: (.*)", text, re.M)]
    assert {name for _, _, name in paths} >= set(schelling_fss.__all__)
    for module, _, name in paths:
        assert f"| `{module}` |" in text and hasattr(import_module(module), name)
