"""Read and check the whole config, before any job starts."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cache, reduce
from pathlib import Path
from typing import Annotated, Any, Self

import yaml
from pydantic import Field, PlainValidator, ValidationError, field_validator, model_validator

from schelling_fss.errors import UserError
from schelling_fss.layout import ROOT, read_yaml
from schelling_fss.model.point import MAX_SEED
from schelling_fss.settings.experiments import Experiment, Schelling, Section, parse_experiment
from schelling_fss.settings.values import Number, Whole

NAME = r"[A-Za-z][A-Za-z0-9_-]{0,63}"
SHIPPED = ("config", "extended", "dense", "atlas")
_MOST_MESSAGES = 5


class Settings(Section):
    """The top level of the config."""

    seed: Whole = Field(ge=0, le=MAX_SEED, description="The master seed, from 0 to 2⁶³ − 1.")
    results: str = Field(description="The folder for all outputs.")
    resamples: Whole = Field(
        ge=50, le=20_000, description="Bootstrap resamples, from 50 to 20,000."
    )
    shard_seconds: Number = Field(
        gt=0, description="Estimated CPU seconds to pack into one job. It changes no result."
    )
    experiments: dict[str, Annotated[Experiment, PlainValidator(parse_experiment)]] = Field(
        description="The sweeps by name: a letter, then up to 63 letters, digits, `_` or `-`."
    )

    @field_validator("results")
    @classmethod
    def _check_folder(cls, folder: str) -> str:
        if not folder.strip() or re.search(r"[{}\n]", folder):
            raise ValueError("needs the path of a folder, without braces")
        return Path(folder).expanduser().as_posix()

    @field_validator("experiments", mode="before")
    @classmethod
    def _check_names(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            raise ValueError(f"needs `name: settings` entries, not {given!r}")
        taken: dict[str, str] = {}
        for name, entry in given.items():
            if not isinstance(name, str) or not re.fullmatch(NAME, name):
                raise ValueError(
                    f"the name {name!r} is not safe in a path: "
                    "use a letter, then up to 63 letters, digits, _ or -"
                )
            if taken.setdefault(name.lower(), name) != name:
                raise ValueError(f"{name!r} and {taken[name.lower()]!r} differ only in case")
            close = get_close_matches(name, defaults()["experiments"], 1, 0.7)
            if isinstance(entry, Mapping) and close and not {"size", "sizes"} & set(entry):
                raise ValueError(f"{name!r} is new and has no sizes; did you mean {close[0]!r}?")
        return given

    @model_validator(mode="after")
    def _check_sources(self) -> Self:
        for name, experiment in self.experiments.items():
            if isinstance(experiment, Schelling) and experiment.source:
                problem = _unfit(self.experiments.get(experiment.source), experiment)
                if problem:
                    raise ValueError(f"experiments.{name}.around: {experiment.source!r} {problem}")
        return self


def _unfit(source: Experiment | None, follower: Schelling) -> str | None:
    if not isinstance(source, Schelling) or source.source:
        return "must name a Schelling experiment that does not itself follow another"
    if len(source.tolerances) < 2:
        return "needs at least two tolerances"
    if source.point_count != len(source.sizes) * len(source.radii) * len(source.tolerances):
        return "may vary only sizes, radii and tolerances"
    if set(follower.sizes) - set(source.sizes) or set(follower.radii) - set(source.radii):
        return "must have all the sizes and radii of this experiment"
    return None


@cache
def defaults() -> dict[str, Any]:
    """The shipped config. Whatever a user's config leaves out comes from here."""
    files = (ROOT / "config" / f"{name}.yaml" for name in SHIPPED)
    return reduce(merged, (read_yaml(file) for file in files if file.exists()))


def merged(base: Any, override: Any) -> Any:
    """Snakemake's rule: tables merge key by key, and anything else replaces."""
    if not (isinstance(base, Mapping) and isinstance(override, Mapping)):
        return override
    return {**base, **{key: merged(base.get(key), value) for key, value in override.items()}}


def load_settings(config: Mapping[str, Any], files: Iterable[str | Path] = ()) -> Settings:
    """Check `config`, laid over the defaults. `files` are the files that it came from."""
    for file in files:
        _refuse_misreadings(yaml.compose(Path(file).read_bytes(), yaml.SafeLoader), Path(file))
    try:
        return Settings.model_validate(merged(defaults(), config))
    except ValidationError as error:
        lines = list(dict.fromkeys(_describe(problem) for problem in error.errors()))
        more = [f"and {len(lines) - _MOST_MESSAGES} more"] * (len(lines) > _MOST_MESSAGES)
        raise UserError(
            "\n".join(f"Config error: {line}" for line in lines[:_MOST_MESSAGES] + more)
        ) from None


def _describe(problem: Mapping[str, Any]) -> str:
    key = ".".join(part for part in problem["loc"] if isinstance(part, str))
    if problem["type"] == "missing":
        return f"{key} is required"
    if problem["type"] == "value_error":
        message = str(problem["ctx"]["error"])
    else:
        message = f"{problem['msg'].removeprefix('Input ')}, not {problem['input']!r}"
    return f"{key}: {message}" if key else message


def _refuse_misreadings(node: yaml.Node | None, file: Path) -> None:
    """Stop at what YAML would silently take for something else than was meant."""

    def refuse(culprit: yaml.Node, problem: str) -> None:
        raise UserError(f"Config error: {file.name}, line {culprit.start_mark.line + 1}: {problem}")

    if not isinstance(node, yaml.MappingNode):
        return
    seen = set()
    for key, value in node.value:
        if str(key.value) in seen:
            refuse(key, f"{key.value} is given twice")
        seen.add(str(key.value))
        for item in value.value if isinstance(value, yaml.SequenceNode) else [value]:
            if item.tag.endswith(":int") and re.fullmatch(r"0\d+|.*:.*", item.value):
                refuse(
                    item,
                    f"{key.value}: YAML does not read {item.value} as a decimal number; "
                    "drop a leading zero or colon, and write decimals with a point",
                )
        _refuse_misreadings(value, file)
