"""The shards that no config uses, and the job that deletes them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache, reduce
from itertools import combinations, product
from pathlib import Path
from typing import Any, NamedTuple

from schelling_fss.errors import UserError
from schelling_fss.pipeline import tasks
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.invocation import Invocation
from schelling_fss.pipeline.jobs import Jobs
from schelling_fss.pipeline.plan import Plan, Planner
from schelling_fss.pipeline.shards import stored_paths
from schelling_fss.settings.config import Settings, load_settings, merged
from schelling_fss.settings.files import read_config

LOG = "logs/prune.log"
MOST_LAYERS = 3  # of named files, besides all of them together
UNFORCED_SECONDS = 600  # trials that took more CPU time than this are deleted only with --force


class Unused(NamedTuple):
    file: Path
    seconds: float  # the CPU time that its trials took


def other_settings(results: str, invocation: Invocation) -> Iterator[Settings]:
    """The shipped config, and the Snakefile's with any few of the named files or with all.

    Each comes with and without the keys after --config.
    """
    named = invocation.named_config_files
    main = [file for file in invocation.config_files if file not in named]
    texts = {file: read_config(file) for file in (*main, *named)}
    counts = {*range(MOST_LAYERS + 1), len(named)}
    stacks = [[], *([*main, *few] for count in counts for few in combinations(named, count))]
    seen = []
    for files, typed in product(stacks, ({}, invocation.typed_config)):
        config: Mapping[str, Any] = reduce(merged, [*map(texts.__getitem__, files), typed], {})
        ours = {key: value for key, value in config.items() if key in Settings.model_fields}
        if ours not in seen:
            seen.append(ours)
            with suppress(UserError):  # files that make no whole config have never been run so
                yield load_settings(ours | {"results": results}, files)


def _plans(configs: list[Settings], results: Path) -> Iterator[tuple[str, int, Plan]]:
    """The name, seed and plan of each distinct experiment, at those sizes that have shards."""
    seen = set()
    is_stored = cache(lambda size: any(stored_paths(results, size)))
    for settings in configs:
        planner = Planner(settings, lambda warning: None)
        for name, sweep in settings.sweeps.items():
            passes = [sweep, settings.sweeps[sweep.source]] if sweep.source else [sweep]
            identity = (name, settings.seed, *(each.model_dump_json() for each in passes))
            if identity not in seen:
                seen.add(identity)
                for sizes in planner.bundles(name):
                    if any(map(is_stored, sizes)):
                        yield name, settings.seed, planner.plan_at(name, *sizes)


def unused(jobs: Jobs, others: list[Settings]) -> Iterator[Unused]:
    """The stored shards of which no experiment of any of these configs needs a single trial."""
    from schelling_fss.pipeline import store  # Arrow is slow to import

    built = (n for n in jobs.settings.sweeps if (jobs.results / f"trials/{n}.parquet").exists())
    plans = [(name, jobs.settings.seed, jobs.plan(name)) for name in built]
    plans += _plans([jobs.settings, *others], jobs.results)
    used = {path for _, _, plan in plans for path in plan.shards}
    undecided = {  # a second pass that is not placed yet may need any of its shards
        (name, seed)
        for name, seed, plan in plans
        if any(shard.recipe["members"][0]["seed"] is None for shard in plan.shards.values())
    }
    for path in stored_paths(jobs.results):
        if path in used:
            continue
        try:
            header = store.read_header(jobs.results / path)
        except store.UnreadableFile:
            continue
        except store.UnusableFile:
            header = {}
        if (path.split("/")[1], header.get("seed")) not in undecided:
            yield Unused(jobs.results / path, header.get("cpu_seconds", 0))


def planned(jobs: Jobs, invocation: Invocation) -> str:
    """Hand the unused shards to the job that deletes them, and list them."""
    if invocation.drops_config_files:
        raise UserError(
            "Only the last --configfile counts, so prune would delete the trials of the others. "
            "Name all files after one flag: --configfile a.yaml b.yaml"
        )
    shards = list(unused(jobs, list(other_settings(jobs.settings.results, invocation))))
    seconds = sum(shard.seconds for shard in shards)
    refusal = ""
    if seconds > UNFORCED_SECONDS and not invocation.is_forced:
        refusal = (
            f"These trials took {duration(seconds)} of CPU time, so nothing is deleted. Name the "
            "config that uses them after --configfile to keep them, or add --force to delete them."
        )
    spec = {"files": [str(shard.file) for shard in shards], "refusal": refusal}
    tasks.hand_over(jobs.results / LOG, tasks.task("pruning", jobs.results, spec))
    return _listing(shards, deletes=not (refusal or invocation.is_dry))


def _listing(shards: list[Unused], deletes: bool) -> str:
    """A line for each batch."""
    if not shards:
        return "The configs use every stored shard."
    counts, sizes = Counter(shard.file.parent for shard in shards), Counter[Path]()
    for shard in shards:
        sizes[shard.file.parent] += shard.file.stat().st_size
    lines = [
        f"  {batch}: {count:,} files, {sizes[batch] / 1e6:.2f} MB"
        for batch, count in counts.items()
    ]
    cost = duration(sum(shard.seconds for shard in shards))
    total = f"In all, {len(shards):,} files, {sizes.total() / 1e6:.2f} MB and {cost} of CPU time."
    title = f"{'Deleting the shards' if deletes else 'Shards'} that no config uses:"
    return "\n".join([title, *lines, total])


def run(task: tasks.Task, outputs: list[Path], threads: int) -> None:
    if task["spec"]["refusal"]:
        raise UserError(task["spec"]["refusal"])
    for file in map(Path, task["spec"]["files"]):
        file.unlink(missing_ok=True)
        with suppress(OSError):  # they are not empty yet
            file.parent.rmdir()
            file.parent.parent.rmdir()
