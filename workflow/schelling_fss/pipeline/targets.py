"""The names and paths that rules are written with.

A cluster's node reads the Snakefile again, to run one job that has been planned already. It gets
this much and no more, so nothing that it does depends on the config but the results folder.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.settings.config import NAME, Settings, added_experiments, results_folder

Wildcards = Mapping[str, str]
InputFunction = Callable[[Wildcards], list[str]]

SHARD = "shards/{folder}/{batch}/{first}-{last}.parquet"
# The interpreter and the package that read the Snakefile also run its jobs, installed or not.
_PATH = 'PYTHONPATH="$SCHELLING_FSS_PATH${{PYTHONPATH:+:$PYTHONPATH}}"'
_FILES = "--output={output[0]:q} --log={log:q}"
# This text must never change: Snakemake would run every stored shard again.
SIMULATE = (
    f'{_PATH} "$SCHELLING_FSS_PYTHON" -m schelling_fss.pipeline {_FILES} --threads={{threads}}'
)
HEAVY_ROWS = 100_000_000  # trials times resamples; more than this is no work for a login node
HEAVY_SECONDS = 10
BEFORE_ANY_SHARD = 10**9  # the priority of a shard is its seconds


def call(function: str, files: str = _FILES) -> str:
    """The command of a job that calls this module:function of the package."""
    python = '"${{SCHELLING_FSS_PYTHON:-python}}"'
    return f"{_PATH} {python} -m schelling_fss.pipeline {function} {files}"


class Targets:
    def __init__(self, config: Mapping[str, Any], settings: Settings | None = None) -> None:
        self.results, self.added = results_folder(config), added_experiments(config)
        self._settings = settings

    def path(self, relative: str) -> str:
        return Path(self.results, relative).as_posix()

    def paths(self, *relative: str) -> list[str]:
        return [self.path(path) for path in relative]

    def files(self, part: str, *kinds: str) -> list[str]:
        """All outputs of these kinds in a part of the catalogue."""
        products = [product for product in catalogue().part(part) if product.kind in kinds]
        return self.paths(*(path for product in products for path in product.outputs))

    def study_pages(self) -> list[str]:
        return self.paths(*(f"studies/{name}.html" for name in self.added))

    def experiments(self, heavy: bool | None = None, simulated: bool = False) -> str:
        """A wildcard's pattern: all experiments, or the heavy or the light ones."""
        if not self._settings:
            return NAME
        names = self._settings.sweeps if simulated else self._settings.experiments
        return _any_of(name for name in names if heavy in (None, self._is_heavy(name)))

    def fits(self, heavy: bool) -> str:
        """A wildcard's pattern: the heavy or the light fits of the catalogue."""
        if not self._settings:
            return NAME
        fits = catalogue().products("fits")
        return _any_of(fit.name for fit in fits if heavy != self.is_light(fit.name))

    def is_light(self, fit: str) -> bool:
        """Whether a fit is quick enough for a cluster's submitting node."""
        found = (item for item in catalogue().products("fits") if item.name == fit)
        return self._settings is None or not any(
            item.seconds > HEAVY_SECONDS or any(map(self._is_heavy, item.experiments))
            for item in found
        )

    def _is_heavy(self, name: str) -> bool:
        assert self._settings
        sweep = self._settings.sweeps.get(name)
        if sweep is None:
            return False
        replicates = max(sweep.row_count, 20 * sweep.point_count) * self._settings.resamples
        return replicates > HEAVY_ROWS or sweep.row_count > HEAVY_ROWS / 100

    def reads(self, *needs: str, to_make: str) -> InputFunction:
        """A rule's inputs: these files, and a marker that is newer than a stale output."""
        return lambda wildcards: self._inputs(
            to_make.format(**wildcards), [need.format(**wildcards) for need in needs]
        )

    def declared_inputs(self, output: str) -> InputFunction:
        """Like `reads`, with the inputs that the studies' study.yaml files declare."""
        return lambda wildcards: self._inputs(output.format(**wildcards))

    def first_pass(self, wildcards: Wildcards) -> list[str]:
        """The shards that place the window of a second pass. Other shards have no input."""
        return self._inputs(SHARD.format(**wildcards))

    def shards_of_experiment(self, wildcards: Wildcards) -> list[str]:
        """The shards, stored or to be simulated, that hold each of an experiment's trials once."""
        return self._inputs(f"trials/{wildcards['experiment']}.parquet")

    def trials_or_data(self, wildcards: Wildcards) -> list[str]:
        """An experiment's table of trials, or the files under its key `data`."""
        return self._inputs(f"fits/studies/{wildcards['experiment']}.json")

    def requests(self, output: str) -> dict[str, Callable[..., int]]:
        """The memory and time that the job asks a cluster for."""
        return {
            "mem_mb": lambda wildcards, threads, attempt: self._megabytes(
                output.format(**wildcards), threads, attempt
            ),
            "runtime": lambda wildcards, threads, attempt: self._minutes(
                output.format(**wildcards), threads, attempt
            ),
        }

    def whole_shard_seconds(self, wildcards: Wildcards) -> int:
        return math.ceil(self.shard_seconds(wildcards))

    def shard_seconds(self, wildcards: Wildcards) -> float:
        return 1

    def _inputs(self, output: str, listed: list[str] | None = None) -> list[str]:
        return []

    def _megabytes(self, output: str, threads: int, attempt: int) -> int:
        return 1

    def _minutes(self, output: str, threads: int, attempt: int) -> int:
        return 1


def named(kind: str) -> str:
    """A wildcard's pattern for the figures or the tables."""
    return _any_of(product.name for product in catalogue().products(kind))


def caption(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().making(pattern.format(**wildcards)).caption


def function(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().making(pattern.format(**wildcards)).call


def section(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().study_of(pattern.format(**wildcards)).title


def priority(pattern: str) -> Callable[[Wildcards], int]:
    """A study that needs no trials goes first. It keeps a core busy while the engine compiles."""

    def of_job(wildcards: Wildcards) -> int:
        study = catalogue().study_of(pattern.format(**wildcards))
        return 0 if any(product.experiments for product in study.products) else BEFORE_ANY_SHARD

    return of_job


def _any_of(names: Iterable[str]) -> str:
    return "|".join(names) or "(?!)"
