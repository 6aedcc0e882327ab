"""The files that a job declared as inputs, by kind and name. It can read no others."""

import csv
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from schelling_fss.fingerprints import digest

if TYPE_CHECKING:
    import pandas as pd

    from schelling_fss.analysis.resampling import Resampler
    from schelling_fss.analysis.trials import Trials
    from schelling_fss.pipeline.store import Header

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Departures:
    """How those of the paper's experiments that a job speaks of depart from its protocol."""

    changed: list[str] = field(default_factory=list)  # other settings, or too few trials
    enlarged: dict[str, Any] = field(default_factory=dict)  # only more trials, with their number
    few_resamples: bool = False
    vary: dict[str, Any] = field(default_factory=dict)
    skipped: dict[str, str] = field(default_factory=dict)  # by `vary`, each with the reason


class Inputs:
    """Heavy libraries are imported on use, because a table job needs none of them."""

    def __init__(
        self,
        paths: list[Path],
        seed: int = 0,
        resamples: int = 0,
        departures: Departures | None = None,
    ) -> None:
        self.paths, self.seed, self.resamples = paths, seed, resamples
        self.departures = departures or Departures()

    def path(self, ending: str) -> Path:
        for path in self.paths:
            if path.match(ending):
                return path
        raise LookupError(f"{ending} is not among this job's inputs: declare it in study.yaml")

    def fit(self, name: str, shape: type[Shape] | None = None) -> Shape:
        """The file fits/<name>.json. `shape`, its TypedDict, lets mypy check the keys you read."""
        return json.loads(self.path(f"fits/{name}.json").read_text("utf-8"))

    def claims(self) -> list[dict[str, str]]:
        with self.path("claims.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def ensembles(self, name: str) -> "pd.DataFrame":
        return self._read(f"ensembles/{name}")[0]

    def header(self, name: str) -> "Header":
        """An experiment's settings, seed, engine and CPU time."""
        from schelling_fss.pipeline import store

        return store.read_header(self.path(f"ensembles/{name}.parquet"))

    def trials(self, name: str) -> "Trials":
        """An experiment's trials, sorted so that curves run along its control parameter."""
        from schelling_fss.analysis.trials import Trials

        frame, header = self._read(f"trials/{name}")
        control = header.get("control", header["axes"][-1])
        axes = [*(axis for axis in header["axes"] if axis != control), control]
        if axes != header["axes"]:
            frame = frame.sort_values([*axes, "trial"], ignore_index=True)
        given = header["experiment"]
        floor, observable = given.get("floor", False), given.get("observable")
        return Trials(frame, axes, header["order"], floor, observable)

    def resampler(self, name: str) -> "Resampler":
        """A bootstrap whose random numbers depend on the master seed and on `name` alone."""
        import numpy as np

        from schelling_fss.analysis.resampling import Resampler

        return Resampler(self.resamples, np.random.default_rng([self.seed, int(digest(name), 16)]))

    def _read(self, stem: str) -> tuple["pd.DataFrame", "Header"]:
        from schelling_fss.pipeline import store

        table, header = store.read(self.path(f"{stem}.parquet"))
        return table.to_pandas(), header
