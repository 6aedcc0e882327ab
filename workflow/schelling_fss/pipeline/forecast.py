"""The table that `snakemake cost` prints."""

from pathlib import Path

from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.graph import Graph

ROW = "{:<26}{:>12}{:>7}{:>12}{:>12}"


def forecast(graph: Graph) -> str:
    """The estimated simulation time of each experiment, and how much of it is still to do."""
    targets = {
        "all": catalogue().experiments("paper"),
        "extended": catalogue().experiments("extended"),
        "studies": graph.own_experiments,
    }
    for names in targets.values():  # a second pass brings its first with it
        sources = (graph.settings.experiments[name].source for name in names)
        names += sorted({source for source in sources if source and source not in names})
    lines = [ROW.format("target / experiment", "trials", "jobs", "CPU time", "to do")]
    for target, names in targets.items():
        if names:
            lines += [_row(graph, target, names), *(_row(graph, f"  {n}", [n]) for n in names)]
    return "\n".join([*lines, "Estimates for the engine alone; divide by the number of cores."])


def _row(graph: Graph, label: str, names: list[str]) -> str:
    shards = {
        Path(graph.shard_path(name, shard)): shard.seconds
        for name in names
        for shard in graph.shards[name]
    }
    trials = sum(graph.settings.experiments[name].row_count for name in names)
    left = sum(seconds for path, seconds in shards.items() if not path.exists())
    return ROW.format(
        label, f"{trials:,}", len(shards), duration(sum(shards.values())), duration(left)
    )
