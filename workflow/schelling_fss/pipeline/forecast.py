"""The table that `snakemake cost` prints."""

from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.jobs import Jobs

ROW = "{:<34}{:>12}{:>7}{:>12}{:>12}"


def forecast(jobs: Jobs) -> str:
    """The estimated simulation time of each experiment, and how much of it is still to do."""
    sweeps = jobs.settings.sweeps
    targets = {part: catalogue().experiments(part) for part in catalogue().studies}
    targets = {"all": targets.pop("paper"), **targets}
    targets["studies"] = [name for name in jobs.settings.own if name in sweeps]
    lines = [ROW.format("target / experiment", "trials", "jobs", "CPU time", "to do")]
    for target, names in targets.items():
        sources = (sweeps[name].source for name in names)  # a second pass brings its first with it
        names = list(dict.fromkeys([*names, *filter(None, sources)]))
        costs = [_cost(jobs, name) for name in names]
        if names:
            lines.append(_row(target, *map(sum, zip(*costs, strict=True))))
            lines += [_row(f"  {name}", *cost) for name, cost in zip(names, costs, strict=True)]
    return "\n".join([*lines, "Estimates for the engine alone; divide by the number of cores."])


def _cost(jobs: Jobs, name: str) -> tuple[int, int, float, float]:
    shards = jobs.plan(name).shards.values()
    left = sum(shard.seconds for shard in shards if not (jobs.results / shard.path).exists())
    if jobs.is_current(jobs.making(f"trials/{name}.parquet")):
        left = 0
    return jobs.settings.sweeps[name].row_count, len(shards), jobs.planner.seconds(name), left


def _row(label: str, trials: float, shards: float, seconds: float, left: float) -> str:
    return ROW.format(label, f"{trials:,}", shards, duration(seconds), duration(left))
