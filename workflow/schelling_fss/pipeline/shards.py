"""What a shard is, what its header says, and what the shards on disk hold.

A *batch* is a list of points, and has a folder that names their sizes. A *shard* is a range of
trials of all points of its batch, point after point. Its header says what it holds, and only that
is believed: so a trial is found again however the experiment that asked for it has changed since.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NotRequired, TypedDict

from schelling_fss.model.point import Identity
from schelling_fss.model.rules import DRAWN_BY_NUMPY

# For each shard, by its path under the results: (place of a point in the batch, start, stop).
Selection = dict[str, list[tuple[int, int, int]]]

BATCH = r"L\d+(?:to\d+)?-\d+p-[0-9a-f]+"  # the folders of format 1 lack the number of points
FILE = r"(0|[1-9]\d*)-(0|[1-9]\d*)\.parquet"

# The code hashes that format 1 holds, alone and with the code of a record or a second pass.
FORMAT_1_ENGINES = {
    "e1de2ce52cd55fc5": "paper-1",
    "b4aafe4a5d2f3577": "paper-1",
    "354344a1546233cd": "paper-1",
    "5754ff5eb6d66612": "paper-1",
    "91a0de7a3b627fa6": "ising-1",
}
FORMAT_1_RECORDER = "extras-1"
FORMAT_1_NUMPY_STREAMS = "233c91d3ba4c09ee"  # those of NumPy 2, which that release asked for
FORMAT_1_PARAMETERS = {
    *("size", "tolerance", "radius", "density", "fraction_a", "noise", "concentration"),
    *("max_steps", "plateau_window", "temperature", "seed"),
}


class Member(TypedDict):
    """A point of a batch. Until a second pass is placed, its tolerance is an offset."""

    point: Identity
    seed: int | None
    alias: NotRequired[str]  # names a point of a second pass by its offset and its first pass


class ShardHeader(TypedDict):
    """What all shards of a batch say about themselves: enough to run any of its trials."""

    code: str  # the version of the engine
    extras: dict[str, str]  # what is kept besides the outcome, each with its version
    members: list[Member]
    after: Selection  # the trials that place a second pass
    after_floor: bool
    experiment: dict[str, Any]  # the settings and the master seed that first asked for it
    seed: int
    largest: Identity  # its most demanding point, and the time for a trial of every point
    seconds: float


class Instructions(TypedDict):
    """What the job of a shard is told."""

    header: ShardHeader
    initial: str | None  # the file with the lattice that the trials start from


@dataclass(frozen=True)
class Shard:
    path: str  # under the results folder
    trials: range
    header: ShardHeader

    @property
    def seconds(self) -> float:
        return self.header["seconds"] * len(self.trials)

    @property
    def can_be_rebuilt(self) -> bool:
        """Whether a rule makes it. To Snakemake, a shard of format 1 is a source file, so even
        `--forceall` and `--delete-all-output` leave it alone."""
        return re.fullmatch(BATCH, self.path.split("/")[-2]) is not None


def batch_name(header: ShardHeader, content: str) -> str:
    """As L80-50p-…, or for several sizes L20to80-150p-…. It ends in the hash of its content."""
    members = header["members"]
    ends = dict.fromkeys(str(members[end]["point"]["size"]) for end in (0, -1))
    return f"L{'to'.join(ends)}-{len(members)}p-{content}"


def trials_of(path: str) -> range:
    """The trials that a shard's name promises."""
    first, last = Path(path).stem.split("-")
    return range(int(first), int(last) + 1)


def member_key(point: Identity, seed: int | None) -> str:
    return json.dumps([point, seed], sort_keys=True)


def describe(results: Path, path: str) -> Shard:
    """A stored shard; `UnusableFile` if it is not the one that its name says."""
    from schelling_fss.pipeline import store  # Arrow is slow to import

    file, trials = results / path, trials_of(path)
    header = store.read_header(file)
    named = file.parent.name.rpartition("-")[2], [trials.start, trials.stop - 1]
    if not trials or (header.get("batch"), header.get("trials")) != named:
        raise store.UnusableFile(file, "holds other trials or points than its name says")
    if header["format"] == 1:
        return Shard(path, trials, _header_of_format_1(file, header))
    return Shard(path, trials, {key: header[key] for key in ShardHeader.__annotations__})  # type: ignore[arg-type]


def stored_paths(results: Path, size: int | None = None, experiment: str = "*") -> Iterator[str]:
    """All stored shards, or those of an experiment, or those that may hold trials of a size."""
    for folder in sorted(results.glob(f"shards/{experiment}/L*")):
        sizes = re.match(r"L(\d+)(?:to(\d+))?-", folder.name)
        if sizes and (size is None or int(sizes[1]) <= size <= int(sizes[2] or sizes[1])):
            files = (file for file in folder.glob("*.parquet") if re.fullmatch(FILE, file.name))
            yield from (file.relative_to(results).as_posix() for file in sorted(files))


class Index:
    """The stored shards of one size, from all experiments."""

    def __init__(self, results: Path, size: int) -> None:
        from schelling_fss.pipeline.store import UnreadableFile, UnusableFile

        self.warnings: list[str] = []  # of the shards that cannot be used
        self.aliases: dict[str, Member] = {}
        self._holders: dict[str, list[tuple[Shard, int]]] = {}
        keys: dict[str, list[str]] = {}
        for path in stored_paths(results, size):
            try:
                shard = describe(results, path)
            except UnusableFile as error:
                self.warnings.append(
                    f"{error.finding}. It is not used; the target prune deletes it."
                )
                continue
            except UnreadableFile as error:
                self.warnings.append(f"{error.finding}. It is not used, and is left as it is.")
                continue
            members, batch = shard.header["members"], path.rpartition("/")[0]
            if batch not in keys:
                keys[batch] = [member_key(member["point"], member["seed"]) for member in members]
                self.aliases |= {member["alias"]: member for member in members if "alias" in member}
            for place, key in enumerate(keys[batch]):
                self._holders.setdefault(key, []).append((shard, place))

    def cover(
        self, member: Member, trials: range, code: str, extras: dict[str, str], home: str
    ) -> Iterator[tuple[range, tuple[Shard, int] | None]]:
        """Cut `trials` into runs, each with the shard and place that hold it, or with None.

        Where shards overlap, those under the folder `home` come first, and then the longest.
        """
        holders = [
            (shard, place)
            for shard, place in self._holders.get(member_key(member["point"], member["seed"]), ())
            if shard.header["code"] == code and extras.items() <= shard.header["extras"].items()
        ]
        holders.sort(key=lambda holder: holder[0].trials.start, reverse=True)
        start, open_ones = trials.start, []
        while start < trials.stop:
            while holders and holders[-1][0].trials.start <= start:
                open_ones.append(holders.pop())
            open_ones = [holder for holder in open_ones if holder[0].trials.stop > start]
            best = max(
                open_ones,
                key=lambda holder: (holder[0].path.startswith(home), holder[0].trials.stop),
                default=None,
            )
            if best:
                stop = min(best[0].trials.stop, trials.stop)
            else:
                stop = min(holders[-1][0].trials.start if holders else trials.stop, trials.stop)
            yield range(start, stop), best
            start = stop


_format_1_members: dict[Path, list[Member]] = {}  # by the folder of the batch


def _header_of_format_1(file: Path, header: dict[str, Any]) -> ShardHeader:
    """Shards of format 1 are used as they are. Their header lists no points, but their rows do."""
    if file.parent not in _format_1_members:
        _format_1_members[file.parent] = _read_members(file, header)
    record = header["experiment"].get("record", "outcome")
    recorder = (
        f"{FORMAT_1_RECORDER}+{FORMAT_1_NUMPY_STREAMS}"
        if record in DRAWN_BY_NUMPY
        else FORMAT_1_RECORDER
    )
    return ShardHeader(
        code=FORMAT_1_ENGINES.get(header["code"], header["code"]),
        extras={} if record == "outcome" else {record: recorder},
        members=_format_1_members[file.parent],
        after={},
        after_floor=False,
        experiment=header["experiment"],
        seed=header["seed"],
        largest={},
        seconds=0,
    )


def _read_members(file: Path, header: dict[str, Any]) -> list[Member]:
    from schelling_fss.pipeline import store

    table = store.read(file, FORMAT_1_PARAMETERS.__contains__)[0]
    (first, last), (start, stop) = header["trials"], header["points"]
    length = last - first + 1
    if len(table) != length * (stop - start) or "seed" not in table.column_names:
        raise store.UnusableFile(file, "has had rows or columns added or removed")
    rows = (table.slice(row, 1).to_pylist()[0] for row in range(0, len(table), length))
    return [{"seed": row.pop("seed"), "point": row} for row in rows]
