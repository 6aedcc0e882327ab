"""A user's rules before, after and in place of ours. The first two are those of the docs."""

import json
import os
import re
import sys
from pathlib import Path

from schelling_fss.layout import ROOT

PAGE = (ROOT / "docs/how-to/own-rules.md").read_text("utf-8")
READER, MAKER, CONFIG = re.findall(r"^```\w+\n(.*?)^```", PAGE, re.M | re.S)
MODEL = """import random
print("L,T,m")
for size in {sizes}:
    for step in range(8):
        for trial in range(12):
            print(size, step / 8, step / 8 + random.gauss(0, 1 / size), sep=",")
"""


def add(project, rules):
    with (project / "Snakefile").open("a") as snakefile:
        snakefile.write(f"\n\n{rules}")


def test_a_rule_reads_our_outputs(project):
    add(project, READER)
    project.configure(main={"sizes": [12, 30], "tolerances": [0, 0.05, 0.5, 0.55], "trials": 6})
    project.run("steepest", launcher=True, forked=True)
    assert (project / "steepest.txt").read_text() == "0.5\n"
    assert project.pending("steepest") == {}


def test_a_rule_makes_the_data_and_another_reads_the_default_targets(project):
    def rows_after_a_run(sizes):
        (project / "my_model.py").write_text(MODEL.format(sizes=sizes))
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        project.run("listed.txt", env=os.environ | {"PATH": path})
        found = json.loads((project / "results/fits/studies/mine.json").read_bytes())
        return found["source"]["rows"]

    add(project, MAKER)
    add(
        project,
        'rule listed:\n    input: DEFAULT\n    output: "listed.txt"\n'
        "    run: Path(output[0]).write_text(str(input))\n",
    )
    (project / "own.yaml").write_text(CONFIG)
    assert rows_after_a_run([8, 16]) == 2 * 8 * 12
    assert (project / "listed.txt").read_text() == "results/studies/mine.html"
    assert project.pending("listed.txt") == {}
    assert rows_after_a_run([8, 16, 32]) == 3 * 8 * 12


def test_a_rule_replaces_a_fit(project):
    table = project / "results/tables/theory.csv"
    project.run(table.relative_to(project.root))
    ours, fit = table.read_text("utf-8"), (project / "results/fits/theory.json").read_text("utf-8")
    add(
        project,
        'rule my_fit:\n    input: "mine.json"\n    output: result("fits/theory.json")\n'
        '    shell: "cp {input} {output}"\n\nruleorder: my_fit > fit_theory\n',
    )
    for value in ("0.123456", "0.654321"):
        (project / "mine.json").write_text(re.sub(r"\b0\.\d+", value, fit), "utf-8")
        project.run("results/tables/theory.csv")
        assert value in table.read_text("utf-8") and value not in ours
    assert project.pending("results/tables/theory.csv") == {}
