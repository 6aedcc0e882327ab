"""The names and paths that rules are written with.

A cluster's node reads the Snakefile again, to run one job that has been planned already. It gets
this much and no more, so nothing that it does depends on the config but the results folder.
"""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.settings.config import NAME, Settings

Wildcards = Mapping[str, str]

SHARD = "shards/{folder}/{batch}/{first}-{last}.parquet"
# The interpreter and the package that read the Snakefile also run its jobs, installed or not.
# The text of JOB must never change: Snakemake would run every stored shard again.
COMMAND = (
    'PYTHONPATH="$SCHELLING_FSS_PATH${{PYTHONPATH:+:$PYTHONPATH}}" "$SCHELLING_FSS_PYTHON" '
    "-m schelling_fss.pipeline"
)
JOB = COMMAND + " --output={output[0]:q} --log={log:q} --threads={threads}"
HEAVY_ROWS = 100_000_000  # trials times resamples; more than this is no work for a login node
HEAVY_SECONDS = 10


class Targets:
    def __init__(self, results: str, settings: Settings | None = None) -> None:
        self.results, self._settings = results, settings

    def path(self, relative: str) -> str:
        return Path(self.results, relative).as_posix()

    def paths(self, *relative: str) -> list[str]:
        return [self.path(path) for path in relative]

    def files(self, part: str, *kinds: str) -> list[str]:
        """All outputs of these kinds in a part of the catalogue."""
        products = [product for product in catalogue().part(part) if product.kind in kinds]
        return self.paths(*(path for product in products for path in product.outputs))

    def study_pages(self) -> list[str]:
        own = self._settings.own if self._settings else []
        return self.paths(*(f"studies/{name}.html" for name in own))

    def experiments(self, heavy: bool | None = None, simulated: bool = False) -> str:
        """A wildcard's pattern: all experiments, or the heavy or the light ones."""
        if not self._settings:
            return NAME
        names = self._settings.sweeps if simulated else self._settings.experiments
        return _any_of(name for name in names if heavy in (None, self._is_heavy(name)))

    def fits(self, heavy: bool) -> str:
        """Likewise for the fits of the catalogue."""
        if not self._settings:
            return NAME
        return _any_of(
            fit.name
            for fit in catalogue().products("fits")
            if heavy == (fit.seconds > HEAVY_SECONDS or any(map(self._is_heavy, fit.experiments)))
        )

    def _is_heavy(self, name: str) -> bool:
        assert self._settings
        sweep = self._settings.sweeps.get(name)
        if sweep is None:
            return False
        replicates = max(sweep.row_count, 20 * sweep.point_count) * self._settings.resamples
        return replicates > HEAVY_ROWS or sweep.row_count > HEAVY_ROWS / 100

    def inputs(self, pattern: str) -> Callable[[Wildcards], list[str]]:
        """The input function of the jobs whose first output has this pattern."""
        return lambda wildcards: []

    def megabytes(self, pattern: str) -> Callable[..., int]:
        return lambda wildcards: 1

    def minutes(self, pattern: str) -> Callable[..., int]:
        return lambda wildcards: 1

    def shard_seconds(self, wildcards: Wildcards) -> int:
        return 1


def named(kind: str) -> str:
    """A wildcard's pattern for the figures or the tables."""
    return _any_of(product.name for product in catalogue().products(kind))


def caption(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().making(pattern.format(**wildcards)).caption


def section(pattern: str) -> Callable[[Wildcards], str]:
    return lambda wildcards: catalogue().study_of(pattern.format(**wildcards)).title


def _any_of(names: Iterable[str]) -> str:
    return "|".join(names) or "(?!)"
