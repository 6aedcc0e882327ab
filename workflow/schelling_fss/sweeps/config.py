"""Read the config as people save it, and check all of it before any job starts."""

import json
import os
import re
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from difflib import get_close_matches
from functools import cache, cached_property, reduce
from pathlib import Path
from typing import Annotated, Any, Self

import yaml
from pydantic import Field, PlainValidator, ValidationError, field_validator, model_validator

from schelling_fss.errors import UserError
from schelling_fss.files import at_home, read_text
from schelling_fss.layout import ROOT
from schelling_fss.model.point import MAX_SEED
from schelling_fss.sweeps import varying
from schelling_fss.sweeps.experiments import Data, Experiment, Schelling, Section, parse_experiment
from schelling_fss.sweeps.protocol import protocol
from schelling_fss.sweeps.values import Number, Whole

NAME = r"[A-Za-z][A-Za-z0-9_-]{0,63}"
SHIPPED = ("config", "extended", "dense", "atlas", "play")
_MOST_MESSAGES = 5
_CONTROLS = {"tolerances", "rationalities", "temperatures"}  # with sizes, one makes a whole study

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# What word processors and web pages put in place of plain characters.
_PLAIN = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\ufeff", "")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys(map(chr, range(0x80, 0xA0)), "?")  # letters of an unknown code page
)
ORIGINALS: dict[Path, Path] = {}  # for each plain copy that the launcher has made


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
    experiments: dict[str, Annotated[Experiment | Data, PlainValidator(parse_experiment)]] = Field(
        description="The sweeps by name: a letter, then up to 63 letters, digits, `_` or `-`."
    )
    vary: Annotated[dict[str, Any], PlainValidator(varying.checked)] = Field(
        {}, description="Settings of the model to change in all of the paper's experiments."
    )

    @property
    def sweeps(self) -> dict[str, Experiment]:
        """The experiments that are simulated, as `vary` leaves them."""
        return self._varied[0]

    @property
    def skipped(self) -> dict[str, str]:
        """The paper's experiments that `vary` leaves alone, each with the reason."""
        return self._varied[1]

    @cached_property
    def _varied(self) -> tuple[dict[str, Experiment], dict[str, str]]:
        sweeps = {name: e for name, e in self.experiments.items() if not isinstance(e, Data)}
        skipped = {}
        for name in protocol()["experiments"] if self.vary else ():
            try:
                sweeps[name] = varying.varied(name, sweeps[name], self.vary)
            except varying.Skipped as reason:
                skipped[name] = str(reason)
        return sweeps, skipped

    @property
    def own(self) -> list[str]:
        """The experiments that the user added."""
        return added_experiments({"experiments": self.experiments})

    @field_validator("results", mode="before")
    @classmethod
    def _check_folder(cls, folder: Any) -> str:
        if isinstance(folder, int | float | date):
            raise ValueError("that name is read as a number or a date; write ./ before it")
        if not isinstance(folder, str) or not folder.strip() or re.search(r"[{}<>\n]", folder):
            raise ValueError(
                "needs the path of a folder, without { } < or >, which Snakemake reads"
            )
        first = folder.split("/")[0]
        if first.startswith("~") and not at_home(first).is_dir():
            raise ValueError(f"there is no home folder {first}")
        path = at_home(folder)
        nearest = next(parent for parent in (path, *path.parents) if os.path.lexists(parent))
        if not nearest.is_dir():
            raise ValueError(f"{nearest} is not a folder")
        if nearest != path and not os.access(nearest, os.W_OK):
            raise ValueError(f"{path} cannot be made, since {nearest} is not writable")
        return path.as_posix()

    @field_validator("experiments", mode="before")
    @classmethod
    def _check_names(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            raise ValueError(f"needs `name: settings` entries, not {given!r}")
        taken: dict[str, str] = {}
        shipped = defaults()["experiments"]
        for name, entry in given.items():
            if not isinstance(name, str) or not re.fullmatch(NAME, name):
                raise ValueError(
                    f"the name {name!r} is not safe in a path: "
                    "use a letter, then up to 63 letters, digits, _ or -"
                )
            if taken.setdefault(name.lower(), name) != name:
                raise ValueError(f"{name!r} and {taken[name.lower()]!r} differ only in case")
            sized = {"size", "sizes", "initial", "data"}
            lacks_sizes = isinstance(entry, Mapping) and sized.isdisjoint(entry)
            if lacks_sizes and (close := get_close_matches(name, shipped, 1, 0.7)):
                raise ValueError(f"{name!r} is new and has no sizes; did you mean {close[0]!r}?")
        return given

    @model_validator(mode="after")
    def _check_sources(self) -> Self:
        for name, experiment in self.sweeps.items():
            if isinstance(experiment, Schelling) and experiment.source:
                problem = _unfit(self.sweeps.get(experiment.source), experiment)
                if problem:
                    raise ValueError(f"experiments.{name}.around: {experiment.source!r} {problem}")
        return self


def _unfit(source: Experiment | None, follower: Schelling) -> str | None:
    if not isinstance(source, Schelling) or source.source:
        return "must name a Schelling experiment that does not itself follow another"
    if source.order != "segregation":
        return "must have the order parameter segregation"
    if len(source.tolerances) < 2:
        return "needs at least two tolerances"
    if source.point_count != len(source.sizes) * len(source.radii) * len(source.tolerances):
        return "may vary only sizes, radii and tolerances"
    lacks_sizes = len(source.sizes) > 1 and set(follower.sizes) - set(source.sizes)
    if lacks_sizes or set(follower.radii) - set(source.radii):
        return "must have all the radii of this experiment, and one size or all its sizes"
    return None


@cache
def defaults() -> dict[str, Any]:
    """The shipped config. Whatever a user's config leaves out comes from here."""
    files = (ROOT / "config" / f"{name}.yaml" for name in SHIPPED)
    return reduce(merged, (read_config(file) for file in files if file.exists()))


def merged(base: Any, override: Any) -> Any:
    """Snakemake's rule: tables merge key by key, and anything else replaces."""
    if not (isinstance(base, Mapping) and isinstance(override, Mapping)):
        return override
    return {**base, **{key: merged(base.get(key), value) for key, value in override.items()}}


def results_folder(config: Mapping[str, Any]) -> str:
    """Where the outputs go, whatever state the rest of the config is in.

    Unless the config names another folder, a varied model gets one of its own.
    """
    usual = defaults()["results"]
    folder, vary = at_home(str(config.get("results", usual))), config.get("vary")
    if folder == Path(usual) and vary and isinstance(vary, Mapping):
        folder = folder / "vary" / varying.folder_name(vary)
    return folder.as_posix()


def added_experiments(config: Mapping[str, Any]) -> list[str]:
    """The names that the shipped config lacks, whatever state their entries are in."""
    return [name for name in _entries(config) if name not in defaults()["experiments"]]


def _entries(config: Mapping[str, Any]) -> Mapping[str, Any]:
    given = config.get("experiments")
    return given if isinstance(given, Mapping) else {}


def refuse_borrowed_names(given: Mapping[str, Any]) -> None:
    """Stop if the entries with shipped names all read like whole studies of the user's own.

    Such an entry would be merged into the shipped one, and inherit whatever it leaves out.
    """
    shipped = defaults()["experiments"]
    entries = {name: entry for name, entry in _entries(given).items() if name in shipped}
    is_whole = (
        "sizes" in entry and entry.keys() & _CONTROLS and entry != shipped[name]
        for name, entry in entries.items()
    )
    if entries and all(is_whole):
        raise UserError(
            f"Config error: experiments.{min(entries)} has the name of a shipped experiment. If it "
            "is a study of your own, give it another name. If it is meant to change the shipped "
            "one, name a target, such as `all`."
        )


def load_settings(config: Mapping[str, Any], files: Iterable[str | Path] = ()) -> Settings:
    """Check `config`, laid over the defaults. `files` are the files that it came from."""
    paths = [Path(file) for file in files]
    for path in paths:
        refuse_misreadings(path, Settings.model_fields)
    try:
        folders = tuple(ORIGINALS.get(path, path).parent for path in paths)
        given = merged(defaults(), config)
        if given.get("vary"):
            given["results"] = results_folder(given)
        return Settings.model_validate(given, context=folders)
    except ValidationError as error:
        raise UserError("\n".join(f"Config error: {line}" for line in problems(error))) from None


def problems(error: ValidationError) -> list[str]:
    """A line for each of the first few mistakes, which starts with its key."""
    lines = list(dict.fromkeys(_describe(problem) for problem in error.errors()))
    if len(lines) > _MOST_MESSAGES:
        lines[_MOST_MESSAGES:] = [f"and {len(lines) - _MOST_MESSAGES} more"]
    return lines


def _describe(problem: Mapping[str, Any]) -> str:
    key = ".".join(part for part in problem["loc"] if isinstance(part, str))
    if problem["type"] == "missing":
        return f"{key} is required"
    if problem["type"] == "value_error":
        message = str(problem["ctx"]["error"])
    else:
        message = f"{problem['msg'].removeprefix('Input ')}, not {problem['input']!r}"
    return f"{key}: {message}" if key else message


def as_yaml(path: Path) -> str:
    """The file as YAML that Snakemake can read, with every line where it was."""
    text = read_text(path)
    try:
        json.loads(text)
        return text.replace("\t", " ")
    except ValueError:
        pass
    lines = text.translate(_PLAIN).splitlines()
    lines = ["" if re.fullmatch(r"\s*(```|~~~)\w*\s*", line) else line for line in lines]
    indents = {
        number: re.split(r"[^ \t]", line)[0]
        for number, line in enumerate(lines, 1)
        if line.partition("#")[0].strip()
    }
    tabbed = [number for number, indent in indents.items() if "\t" in indent]
    if tabbed and any(" " in indent for indent in indents.values()):
        raise _error(
            path, tabbed[0], "it is indented with a tab, and others with spaces; use spaces"
        )
    return "".join(line.replace("\t", "  ") + "\n" for line in lines)


def read_config(path: Path) -> dict[str, Any]:
    """The entries of a config file; a `UserError` names the line of a mistake."""
    text = as_yaml(path)
    try:
        config = yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        opened = error.context_mark if "flow" in (error.context or "") else None
        mark = opened or error.problem_mark
        raise _error(
            path,
            mark.line + 1 if mark else 1,
            f"{error.problem}; check the indentation, the brackets and the space after each colon",
        ) from None
    except (yaml.YAMLError, ValueError) as error:
        raise _error(path, 1, f"it is not YAML text ({str(error).splitlines()[0]})") from None
    if not isinstance(config, dict):
        raise _error(path, 1, "it needs `key: value` entries; start it with `experiments:`")
    return config


def refuse_misreadings(path: Path, keys: Collection[str]) -> None:
    """Stop at what YAML would silently take for something else than was meant.

    A file with other `keys` than ours belongs to a workflow that uses this one as a module.
    """
    try:
        node = yaml.compose(as_yaml(path), _Loader)
    except (yaml.YAMLError, UserError):  # Snakemake has read it, by rules of its own
        return
    if isinstance(node, yaml.MappingNode) and all(key.value in keys for key, _ in node.value):
        _check(node, path)


def _check(node: yaml.MappingNode, path: Path) -> None:
    seen = set()
    for key, value in node.value:
        if str(key.value) in seen:
            raise _error(path, key.start_mark.line + 1, f"{key.value} is given twice")
        seen.add(str(key.value))
        for item in value.value if isinstance(value, yaml.SequenceNode) else [value]:
            if item.tag.endswith(":int") and re.fullmatch(r"0\d+|.*:.*", item.value):
                raise _error(
                    path,
                    item.start_mark.line + 1,
                    f"{key.value}: YAML does not read {item.value} as a decimal number; "
                    "drop a leading zero or colon, and write decimals with a point",
                )
        if isinstance(value, yaml.MappingNode):
            _check(value, path)


def _error(path: Path, line: int, problem: str) -> UserError:
    return UserError(f"Config error: {path.name}, line {line}: {problem}")
