"""The shards that nothing rests on any more, and the job that deletes them."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, reduce
from pathlib import Path
from typing import NamedTuple

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import file_hash
from schelling_fss.pipeline import receipts, tasks
from schelling_fss.pipeline.invocation import Invocation, lock_results
from schelling_fss.pipeline.plan import Planner
from schelling_fss.pipeline.shards import describe, stored_paths
from schelling_fss.sweeps.config import Settings, load_settings, merged, read_config
from schelling_fss.sweeps.costs import duration

LOG = "logs/prune.log"


class Unused(NamedTuple):
    file: Path
    seconds: float  # the CPU time that its trials took


def _under_tables(results: Path) -> Iterator[str]:
    """The shards that the stored tables of trials were made from."""
    for table in sorted(results.glob("trials/*.parquet")):
        receipt = receipts.read(results, f"trials/{table.name}")
        if not receipt or receipt["content"] != file_hash(table):
            raise UserError(
                f"Nothing is deleted, as no receipt says which shards {table} rests on. Build that "
                "table again, which computes no stored trial twice, or move it away."
            )
        yield from receipt["selection"]


def _asked_for(settings: Settings, results: Path) -> Iterator[str]:
    """The shards that hold trials of a config's experiments."""
    planner = Planner(settings, lambda warning: None)
    is_stored = cache(lambda size: any(stored_paths(results, size)))
    for name in settings.sweeps:
        for sizes in planner.bundles(name):
            if any(map(is_stored, sizes)):
                yield from planner.plan_at(name, *sizes).shards


def _finished(results: Path) -> Iterator[str]:
    """The shards whose run has reached its table. Any other may be of a run that was cut off."""
    for file in results.glob(".receipts/trials/*.parquet.json"):
        if receipt := receipts.read(results, f"trials/{file.stem}"):
            yield from (*receipt["selection"], *receipt.get("passed_over", ()))


def unused(results: Path, configs: list[Settings]) -> Iterator[Unused]:
    """Damaged shards, and those that no table rests on or awaits, and no config asks for."""
    from schelling_fss.pipeline import store  # Arrow is slow to import

    spare = set(_finished(results)) - set(_under_tables(results))
    for settings in configs:
        spare -= set(_asked_for(settings, results))
    for path in stored_paths(results):
        try:
            describe(results, path)
            if path in spare:
                yield Unused(results / path, store.read_header(results / path)["cpu_seconds"])
        except store.UnusableFile:
            yield Unused(results / path, 0)
        except store.UnreadableFile:
            continue


def _named_configs(results: str, invocation: Invocation) -> Iterator[Settings]:
    """Each file after --configfile, laid over those before it, and by itself if it is whole."""
    if invocation.drops_config_files:
        raise UserError(
            "Only the last --configfile counts, so prune could delete trials of the others. "
            "Name all files after one flag: --configfile a.yaml b.yaml"
        )

    def settings_of(files: list[Path]) -> Settings:
        config = reduce(merged, map(read_config, files))
        ours = {key: value for key, value in config.items() if key in Settings.model_fields}
        return load_settings(ours | {"results": results}, files)

    named = invocation.named_config_files
    main = [file for file in invocation.config_files if file not in named]
    for count, file in enumerate(named, 1):
        yield settings_of([*main, *named[:count]])
        with suppress(UserError):  # it only changes a study that an earlier file defines
            yield settings_of([*main, file])


def planned(settings: Settings, invocation: Invocation) -> str:
    """Hand the unused shards to the job that deletes them, and list them."""
    results = Path(settings.results)
    configs = [settings, *_named_configs(settings.results, invocation)]
    if invocation.runs_jobs:
        lock_results(results, alone=True)
    shards = list(unused(results, configs))
    files = [str(shard.file) for shard in shards]
    tasks.hand_over(results / LOG, tasks.task("pruning", results, {"files": files}))
    return _listing(shards, deletes=invocation.runs_jobs)


def _listing(shards: list[Unused], deletes: bool) -> str:
    """A line for each batch."""
    if not shards:
        return "Every stored shard is still needed."
    counts, sizes = Counter(shard.file.parent for shard in shards), Counter[Path]()
    for shard in shards:
        sizes[shard.file.parent] += shard.file.stat().st_size
    lines = [
        f"  {batch}: {count:,} files, {sizes[batch] / 1e6:.2f} MB"
        for batch, count in counts.items()
    ]
    cost = duration(sum(shard.seconds for shard in shards))
    total = f"In all, {len(shards):,} files, {sizes.total() / 1e6:.2f} MB and {cost} of CPU time."
    title = f"{'Deleting the shards' if deletes else 'Shards'} that nothing rests on:"
    return "\n".join([title, *lines, total])


def run(task: tasks.Task, outputs: list[Path], threads: int) -> None:
    for file in map(Path, task["spec"]["files"]):
        file.unlink(missing_ok=True)
        with suppress(OSError):  # they are not empty yet
            file.parent.rmdir()
            file.parent.parent.rmdir()
