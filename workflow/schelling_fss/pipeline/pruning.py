"""The shards that the config no longer uses."""

from collections import Counter
from contextlib import suppress
from pathlib import Path

from schelling_fss.pipeline import tasks
from schelling_fss.pipeline.jobs import Jobs
from schelling_fss.pipeline.shards import stored_paths

LOG = "logs/prune.log"


def unused(jobs: Jobs) -> list[Path]:
    """The stored shards of which no experiment, shipped or added, needs a single trial."""
    used: set[str] = set()
    undecided = set()  # a second pass that is not placed yet may need any of its shards
    for name in jobs.settings.sweeps:
        for plan in (jobs.plan(name), jobs.planner.plan(name)):
            used.update(plan.shards)
            if any(shard.recipe["members"][0]["seed"] is None for shard in plan.shards.values()):
                undecided.add(name)
    paths = (path for path in stored_paths(jobs.results) if path not in used)
    return [jobs.results / path for path in paths if path.split("/")[1] not in undecided]


def planned(jobs: Jobs) -> str:
    """Hand the unused shards to the job that deletes them, and list them."""
    files = unused(jobs)
    tasks.hand_over(jobs.results / LOG, tasks.task("pruning", jobs.results, list(map(str, files))))
    return _listing(files)


def _listing(files: list[Path]) -> str:
    """A line for each batch."""
    if not files:
        return "The config uses every stored shard."
    counts, sizes = Counter(file.parent for file in files), Counter[Path]()
    for file in files:
        sizes[file.parent] += file.stat().st_size
    lines = [
        f"  {batch}: {count:,} files, {sizes[batch] / 1e6:.2f} MB"
        for batch, count in counts.items()
    ]
    total = f"In all, {len(files):,} files and {sizes.total() / 1e6:.2f} MB."
    return "\n".join(["Shards that this config does not use:", *lines, total])


def run(task: tasks.Task, outputs: list[Path], threads: int) -> None:
    for file in map(Path, task["spec"]):
        file.unlink(missing_ok=True)
        with suppress(OSError):  # they are not empty yet
            file.parent.rmdir()
            file.parent.parent.rmdir()
