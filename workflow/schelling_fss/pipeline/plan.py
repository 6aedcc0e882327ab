"""Find an experiment's trials among the stored shards, and cut what is missing into new ones."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import count
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import digest, source_file
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import engine_version
from schelling_fss.pipeline.shards import (
    Index,
    Instructions,
    Member,
    Selection,
    Shard,
    ShardHeader,
    batch_name,
)
from schelling_fss.sweeps.config import Settings
from schelling_fss.sweeps.costs import trial_seconds
from schelling_fss.sweeps.experiments import Schelling
from schelling_fss.sweeps.seeds import SeededPoint, seeded_point

BATCH_SECONDS = 4  # a batch is cut where one trial of all its points would cost more
BUNDLE_SECONDS = 15  # sizes share their jobs while all their trials cost no more than this
SMALL_JOB_SECONDS = 0.5  # less work than this is not worth starting a process for
MAX_BATCH_POINTS = 1000
MAX_SHARD_ROWS = 500_000
MAX_SHARDS = 20_000

Wanted = tuple[Member, SeededPoint]  # a point that the config asks for


@dataclass
class Plan:
    """Shards, stored or not, that hold each of some trials once."""

    shards: dict[str, Shard] = field(default_factory=dict)
    selection: Selection = field(default_factory=dict)

    def add(self, shard: Shard, place: int, trials: range) -> None:
        self.shards[shard.path] = shard
        self.selection.setdefault(shard.path, []).append((place, trials.start, trials.stop))


class Planner:
    """Looks at the disk once for each size, and only at the sizes that it is asked about."""

    def __init__(self, settings: Settings, warn: Callable[[str], None]) -> None:
        self.settings, self.sweeps = settings, settings.sweeps
        self.results, self.warn = Path(settings.results), cache(warn)  # say each thing once
        self.index = cache(self._index)
        self.points = cache(self._points)
        self.seconds_at = cache(self._seconds_at)
        self.plan_at = cache(self._plan_at)
        self.versions = cache(self._versions)

    def plan(self, name: str) -> Plan:
        plan = Plan()
        for sizes in self.bundles(name):
            part = self.plan_at(name, *sizes)
            plan.shards |= part.shards
            for path, runs in part.selection.items():
                plan.selection.setdefault(path, []).extend(runs)
        return plan

    def bundles(self, name: str) -> list[list[int]]:
        """The sizes that share their jobs: those that are too quick to be worth one each.

        A second pass is placed size by size, so both passes keep their sizes apart.
        """
        experiment = self.sweeps[name]
        if experiment.source or any(other.source == name for other in self.sweeps.values()):
            return [[size] for size in experiment.sizes]
        seconds = {size: self.seconds_at(name, size) for size in experiment.sizes}
        room = min(BUNDLE_SECONDS, self.settings.shard_seconds)
        bundles: list[list[int]] = []
        for size in experiment.sizes:
            if bundles and sum(seconds[each] for each in (*bundles[-1], size)) <= room:
                bundles[-1].append(size)
            else:
                bundles.append([size])
        return bundles

    def seconds(self, name: str) -> float:
        """The estimated CPU time of all its trials, stored or not."""
        return sum(self.seconds_at(name, size) for size in self.sweeps[name].sizes)

    def _seconds_at(self, name: str, size: int) -> float:
        one_trial_each = sum(self._cost(name, each) for each in self.points(name, size))
        return one_trial_each * self.sweeps[name].trials_at(size)

    def _cost(self, name: str, typical: SeededPoint) -> float:
        experiment = self.sweeps[name]
        record = experiment.record if isinstance(experiment, Schelling) else "outcome"
        return trial_seconds(typical.point, record)

    def first_point(self, name: str) -> SeededPoint:
        experiment = self.sweeps[name]
        return seeded_point(experiment, self.settings.seed, next(experiment.combinations()))

    def lattice_file(self, name: str) -> Path | None:
        """The file with the lattice that an experiment's trials start from, if any."""
        experiment = self.sweeps[name]
        initial = experiment.initial if isinstance(experiment, Schelling) else None
        return Path(initial) if initial else None

    def instructions(self, shard: Shard) -> Instructions:
        """What the job of a shard is told. A header does not say where a starting lattice lies."""
        point, owner = shard.header["members"][0]["point"], shard.path.split("/")[1]
        for name in filter(self.lattice_file, self.sweeps):
            lattice = self.first_point(name).identity["initial"]
            # The points of a second pass do not name their lattice until they are placed.
            if (point["initial"] == lattice) if "initial" in point else (name == owner):
                return Instructions(header=shard.header, initial=str(self.lattice_file(name)))
        return Instructions(header=shard.header, initial=None)

    def _versions(self, name: str) -> tuple[str, dict[str, str]]:
        point = self.first_point(name).identity
        extras = {
            extra: engine_version.of_extra(point, extra) for extra in self.sweeps[name].extras
        }
        return engine_version.of_outcome(point), extras

    def _index(self, size: int) -> Index:
        index = Index(self.results, size)
        for warning in index.warnings:
            self.warn(f"Warning: {warning}")
        return index

    def _points(self, name: str, size: int) -> list[SeededPoint]:
        experiment = self.sweeps[name]
        combinations = experiment.combinations(sizes=[size])
        return [seeded_point(experiment, self.settings.seed, each) for each in combinations]

    def _plan_at(self, name: str, *sizes: int) -> Plan:
        plan, missing, home = Plan(), defaultdict(list), f"shards/{name}/"
        for member, typical in (each for size in sizes for each in self._wanted(name, size)):
            size = typical.point.size
            trials = range(self.sweeps[name].trials_at(size))
            for run, holder in self.index(size).cover(member, trials, *self.versions(name), home):
                if holder:
                    plan.add(*holder, run)
                else:
                    missing[run, member["seed"] is None].append((member, typical))
        for (run, _), wanted in missing.items():
            for header in self._batches(name, wanted):
                for shard in self._cut(name, header, run):
                    for place in range(len(header["members"])):
                        plan.add(shard, place, shard.trials)
                _check_count(name, len(plan.shards))
        return plan

    def _wanted(self, name: str, size: int) -> list[Wanted]:
        experiment = self.sweeps[name]
        if isinstance(experiment, Schelling) and experiment.source:
            return list(self._second_pass(name, experiment, experiment.source, size))
        return [({"point": s.identity, "seed": s.seed}, s) for s in self.points(name, size)]

    def _second_pass(
        self, name: str, experiment: Schelling, source: str, size: int
    ) -> Iterator[Wanted]:
        """The points of an experiment whose window is placed `around` another, at one size.

        They are known from its stored shards, or from a complete first pass.

        Otherwise they wait for their job to place them.
        """
        floor = self._floor(source)
        curves = defaultdict(list)
        placing_size = self._placing_size(source, size)
        for first in self.points(source, placing_size):
            curves[first.combination["radius"]].append([first.identity, first.seed])
        placing = source_file(PACKAGE / "pipeline/gathering.py").meaning
        trials = self.sweeps[source].trials_at(placing_size)
        how = self.versions(source)[0], trials, floor, placing
        origins = {radius: digest(curve, how) for radius, curve in curves.items()}

        @cache
        def centres() -> dict[int, float]:
            first = self.plan_at(source, placing_size)
            if not all((self.results / path).exists() for path in first.shards):
                return {}
            from schelling_fss.pipeline.gathering import measured_centres

            return measured_centres(self.results, first.selection, floor, experiment.edge)

        for typical in self.points(name, size):
            offset, radius = typical.combination["tolerance"], typical.combination["radius"]
            alias = digest(typical.identity, typical.seed, offset, experiment.edge, origins[radius])
            member = self.index(size).aliases.get(alias)
            if not member and centres():
                placed = seeded_point(
                    experiment, self.settings.seed, typical.combination, centres()[radius]
                )
                member = {"point": placed.identity, "seed": placed.seed, "alias": alias}
            yield (
                member or {"point": dict(typical.combination), "seed": None, "alias": alias},
                typical,
            )

    def _placing_size(self, source: str, size: int) -> int:
        """The size of the first pass that places the window of this size."""
        sizes = self.sweeps[source].sizes
        return size if size in sizes else sizes[0]

    def _floor(self, name: str | None) -> bool:
        experiment = self.sweeps.get(name or "")
        return isinstance(experiment, Schelling) and experiment.floor

    def _batches(self, name: str, wanted: list[Wanted]) -> Iterator[ShardHeader]:
        start, seconds = 0, 0.0
        for stop, (_, typical) in enumerate(wanted, 1):
            seconds += self._cost(name, typical)
            if seconds >= BATCH_SECONDS or stop - start == MAX_BATCH_POINTS or stop == len(wanted):
                yield self._header(name, wanted[start:stop], seconds)
                start, seconds = stop, 0.0

    def _header(self, name: str, wanted: list[Wanted], seconds: float) -> ShardHeader:
        source, (code, extras) = self.sweeps[name].source, self.versions(name)
        member, last = wanted[-1]  # the lists ascend
        after: Selection = {}
        if source and member["seed"] is None:
            after = self.plan_at(source, self._placing_size(source, last.point.size)).selection
        return ShardHeader(
            code=code,
            extras=extras,
            members=[member for member, _ in wanted],
            after=after,
            after_floor=self._floor(source),
            experiment=self.sweeps[name].described(),
            seed=self.settings.seed,
            largest={key: value for key, value in last.identity.items() if key != "initial"},
            seconds=seconds,
        )

    def _cut(self, name: str, header: ShardHeader, trials: range) -> list[Shard]:
        affordable = self.settings.shard_seconds / header["seconds"]
        length = max(1, int(min(affordable, MAX_SHARD_ROWS / len(header["members"]))))
        if name in self.settings.own:  # it may well run alone, and should keep two cores busy
            half = max(self.seconds(name) / 2, SMALL_JOB_SECONDS)
            length = min(length, math.ceil(half / header["seconds"]))
        _check_count(name, len(trials) // length)
        runs = [trials[start : start + length] for start in range(0, len(trials), length)]
        for attempt in count():  # a file that is in the way cannot be used, or it would have been
            content = digest(header["members"], header["code"], header["extras"], attempt)
            folder = f"shards/{name}/{batch_name(header, content)}"
            shards = [Shard(f"{folder}/{run[0]}-{run[-1]}.parquet", run, header) for run in runs]
            if not any((self.results / shard.path).exists() for shard in shards):
                break
        return shards


def _check_count(name: str, shards: int) -> None:
    if shards > MAX_SHARDS:
        raise UserError(
            f"Config error: experiments.{name} needs more than the limit of "
            f"{MAX_SHARDS:,} jobs; raise shard_seconds, or ask for fewer trials"
        )
