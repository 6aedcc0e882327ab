"""Cut experiments into shards.

A *batch* is a run of an experiment's points at one size. Its folder is named after a hash of all
that decides its trials, so a stale shard can never stand in for a fresh one. A *shard* is a range
of trials of a batch. Shards on disk are used as they are, and new ones fill the gaps.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.model.point import IsingPoint, Point
from schelling_fss.pipeline.costs import trial_seconds
from schelling_fss.settings.experiments import Experiment, Ising, Schelling

BATCH_SECONDS = 4  # a batch is cut where one trial of all its points would cost more
MAX_SHARD_ROWS = 500_000
MAX_SHARDS = 20_000


def point_seed(master: int, point: Point | IsingPoint, common: bool = False) -> int:
    """A point's seed, from its values alone. The stop rule is left out, so caps can be compared."""
    left_out = {"max_steps", "plateau_window", *["tolerance"] * common}
    values = {name: value for name, value in point.identity().items() if name not in left_out}
    return int(digest(master, values), 16) >> 1


@dataclass(frozen=True)
class Batch:
    """`recipe` is all that a job needs to run trials of these points."""

    recipe: dict[str, Any]
    size: int
    points: int
    seconds: float  # for one trial of every point

    @cached_property
    def name(self) -> str:
        return f"L{self.size}-{digest(self.recipe)}"


@dataclass(frozen=True)
class Shard:
    batch: Batch
    trials: range

    @property
    def path(self) -> str:
        """Relative to the folder of its experiment."""
        return f"{self.batch.name}/{self.trials.start}-{self.trials.stop - 1}.parquet"

    @property
    def seconds(self) -> float:
        return self.batch.seconds * len(self.trials)


@dataclass(frozen=True)
class Plan:
    """One experiment. `source` is the fingerprint of the experiment that it follows, if any."""

    experiment: Experiment
    seed: int
    source: str | None = None

    @property
    def record(self) -> str:
        return self.experiment.record if isinstance(self.experiment, Schelling) else "outcome"

    @cached_property
    def code(self) -> str:
        """The hash of the code that decides this experiment's trials."""
        if isinstance(self.experiment, Ising):
            return code_hash("model.ising")
        engine = "model.engine" if self.record == "outcome" else "model.recording"
        return code_hash(engine, *["pipeline.centres"] * bool(self.source))

    @cached_property
    def batches(self) -> dict[str, Batch]:
        batches = (batch for size in self.experiment.sizes for batch in self._batches_at(size))
        return {batch.name: batch for batch in batches}

    @cached_property
    def fingerprint(self) -> str:
        """Identifies the experiment's trials, however they are cut into shards."""
        return digest(
            [(name, self.experiment.trials_at(b.size)) for name, b in self.batches.items()]
        )

    def _batches_at(self, size: int) -> Iterator[Batch]:
        one_size = self.experiment.model_copy(update={"sizes": [size]})
        points: Sequence[Point | IsingPoint] = one_size.guessed_points()
        recipe = {
            "experiment": one_size.model_dump(mode="json", exclude={"trials", "floor"}),
            "seed": self.seed,
            "code": self.code,
            "source": self.source,
        }
        start, seconds = 0, 0.0
        for stop, point in enumerate(points, 1):
            seconds += trial_seconds(point, self.record)
            if seconds >= BATCH_SECONDS or stop == len(points):
                yield Batch(recipe | {"points": [start, stop]}, size, stop - start, seconds)
                start, seconds = stop, 0.0

    def shards(self, folder: Path, shard_seconds: float) -> list[Shard]:
        """Shards that hold each trial once. The last of a batch may hold more than is asked."""
        shards: list[Shard] = []
        for batch in self.batches.values():
            trials, stored = self.experiment.trials_at(batch.size), _stored(folder / batch.name)
            length = max(1, int(min(shard_seconds / batch.seconds, MAX_SHARD_ROWS / batch.points)))
            start = 0
            while start < trials:
                boundaries = [(start // length + 1) * length, trials, *stored]
                stop = stored.get(start) or min(edge for edge in boundaries if edge > start)
                shards.append(Shard(batch, range(start, stop)))
                start = stop
                if len(shards) > MAX_SHARDS:
                    raise UserError(
                        f"Config error: experiments.{folder.name} needs more than the limit of "
                        f"{MAX_SHARDS:,} jobs; raise shard_seconds, or ask for fewer trials"
                    )
        return shards


def _stored(folder: Path) -> dict[int, int]:
    """For each first trial among the folder's shards, where the longest such shard stops."""
    names = (
        re.fullmatch(r"(0|[1-9]\d*)-(0|[1-9]\d*)", file.stem) for file in folder.glob("*.parquet")
    )
    spans = sorted((int(name[1]), int(name[2]) + 1) for name in names if name)
    return {start: stop for start, stop in spans if start < stop}
