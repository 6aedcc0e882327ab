"""A copy of the project, in a path with a space, to run Snakemake in."""

import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
import yaml

import forking
from schelling_fss.layout import ROOT


class Project:
    def __init__(self, parent, forking_python):
        self.root, self.forking_python = parent / "my project", forking_python
        for folder in ("config", "profiles", "resources"):
            shutil.copytree(ROOT / folder, self.root / folder)
        (self / "workflow").symlink_to(ROOT / "workflow")
        for file in ("Snakefile", "pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / file, self.root)

    def __truediv__(self, path):
        return self.root / path

    def command(self, *arguments, launcher=False, forked=False):
        python = self.forking_python if forked else sys.executable
        config = ["--configfile", self / "own.yaml"] if (self / "own.yaml").exists() else []
        program = ["schelling_fss", "run"] if launcher else ["snakemake"]
        return [python, "-m", *program, *config, "--cores", "2", *arguments]

    def run(self, *arguments, fails=False, launcher=False, forked=None, **options):
        """Snakemake's output, after checking that it ended as expected.

        Plain Snakemake and its jobs are forked, unless `forked` is False; the launcher is not,
        unless it is True. A test of imports, limits or signals needs fresh processes.
        """
        forked = not launcher if forked is None else forked
        done = subprocess.run(
            self.command(*arguments, launcher=launcher, forked=forked),
            **{"cwd": self.root, "env": os.environ | {"PYTHONUTF8": "1"}} | options,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert (done.returncode != 0) == fails, done.stdout
        return done.stdout

    def pending(self, *arguments):
        """How many jobs of each rule a run would start."""
        stats = self.run("--dry-run", *arguments).partition("Job stats:")[2].partition("total")[0]
        return {
            rule: int(count) for rule, count in re.findall(r"^(\w+) +(\d+)$", stats, re.MULTILINE)
        }

    def configure(self, top=None, **experiments):
        config = {"resamples": 50, "experiments": experiments} | (top or {})
        (self / "own.yaml").write_text(yaml.safe_dump(config))

    def detach(self):
        """Give the project its own copy of the code."""
        if (self / "workflow").is_symlink():
            (self / "workflow").unlink()
            shutil.copytree(ROOT / "workflow", self / "workflow")

    def edit(self, path, old, new):
        self.detach()
        file = self / "workflow/schelling_fss" / path
        text = file.read_text("utf-8")
        assert old in text
        file.write_text(text.replace(old, new), "utf-8")

    def trials(self, name, results="results"):
        return pd.read_parquet(self / results / "trials" / f"{name}.parquet")

    def shards(self):
        """Each shard, with what tells whether it has been written again."""
        return {
            path: path.stat().st_mtime_ns for path in (self / "results/shards").rglob("*.parquet")
        }


@pytest.fixture(scope="session")
def forking_python():
    if sys.platform == "linux":
        with forking.stand_in() as python:
            yield python
    else:  # the system libraries of macOS may crash in a fork
        yield sys.executable


@pytest.fixture
def project(tmp_path, forking_python):
    return Project(tmp_path, forking_python)


@pytest.fixture(scope="module")
def shared_project(tmp_path_factory, forking_python):
    return Project(tmp_path_factory.mktemp("shared"), forking_python)
