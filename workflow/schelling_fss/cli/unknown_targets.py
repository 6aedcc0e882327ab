"""What to say of a target that no rule makes."""

from pathlib import Path

from schelling_fss.hints import hint
from schelling_fss.pipeline.catalogue import catalogue

_TARGETS = ("all", "figures", "tables", "studies", "cost", "prune")
_COMMANDS = ("analyse", "animate", "benchmark", "draw", "init", "seeds")
_DATA = (".csv", ".tsv", ".txt", ".dat", ".gz", ".xlsx", ".parquet")


def unknown_target(target: str) -> str:
    """A line with the likeliest thing that was meant."""
    path, opening = Path(target), f"There is no target {target}"
    products = [*catalogue().products("figures"), *catalogue().products("tables")]
    files = [f"results/{output}" for product in products for output in product.outputs]
    named = [file for file in files if path.name in (Path(file).name, Path(file).stem)]
    if target in _COMMANDS:
        return f"{opening}. It is a command, and comes first: `schelling-fss {target}`."
    if path.suffix.lower() in (".yaml", ".yml", ".json") and path.parent.name != "fits":
        return f"{opening}. If it is a config, write --configfile {target}."
    if named:
        return f"{opening}; did you mean {named[0]!r}, or the same in your results folder?"
    if path.suffix.lower() in _DATA and "results" not in path.parts:
        return f"{opening}. If it holds measurements, use `analyse {target} --output DIR`."
    if path.parent.name in ("studies", "trials", "ensembles"):
        return f"{opening}. If {path.stem} is an experiment of yours, add its --configfile."
    known = files if path.parent.name else [*_TARGETS, *catalogue().titles, *_COMMANDS]
    return f"{opening}{hint(target, known) or '.'} `run --help` lists the targets."
