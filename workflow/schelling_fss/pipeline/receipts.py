"""What each output was made from, item by item, so that a dry run can say what has changed.

A job leaves a receipt for each output: its settings, code, libraries and the like, and the hashes
of what it read and wrote. So whether a file is current depends neither on dates nor on Snakemake's
records, which belong to one working folder. The hash of all that an output is made from is its
*key*.
"""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal, NotRequired, TypedDict

from schelling_fss.files import short_names, write_text
from schelling_fss.fingerprints import SourceFile, source_file
from schelling_fss.layout import PACKAGE, ROOT
from schelling_fss.pipeline.shards import Selection, ShardHeader

# For each kind, by name: a setting's value, a library's version, an input's key, or else a hash.
MadeFrom = dict[Literal["setting", "code", "file", "library", "input"], dict[str, Any]]

MOST_CHARACTERS = 80  # of the old and the new value together, in a message
_DISTRIBUTIONS = {"yaml": "PyYAML", "PIL": "pillow"}  # these are imported under another name


class Receipt(TypedDict):
    key: str
    made_from: NotRequired[MadeFrom]  # the receipts of early versions lack it
    content: str | None
    inputs: dict[str, str | None]
    # For a table of trials: the shards that it came from, the headers of their batches, and the
    # experiment's other shards at that time.
    selection: NotRequired[Selection]
    recipes: NotRequired[dict[str, ShardHeader]]
    passed_over: NotRequired[list[str]]


def _path(results: Path, output: str) -> Path:
    return results / ".receipts" / f"{output}.json"


def write(results: Path, output: str, receipt: Receipt) -> None:
    write_text(_path(results, output), json.dumps(receipt))


def read(results: Path, output: str) -> Receipt | None:
    """The output's receipt, unless that is missing or spoilt."""
    required = set(Receipt.__required_keys__)
    if output.startswith("trials/"):
        required |= {"selection", "recipes"}
    try:
        receipt = json.loads(_path(results, output).read_bytes())
        return receipt if required <= receipt.keys() else None
    except (OSError, ValueError, AttributeError):
        return None


def by_full_key(experiments: Mapping[str, Mapping[str, object]]) -> dict[str, object]:
    """The experiments' settings, each under its full key, such as experiments.main.trials."""
    return {
        f"experiments.{name}.{key}": value
        for name, entry in experiments.items()
        for key, value in entry.items()
    }


def code_hashes(files: Mapping[Path, SourceFile]) -> dict[str, str]:
    """A hash for each of the project's files, named alike wherever it is installed."""
    return {_name(path): read.meaning for path, read in files.items()}


def data_hashes(files: list[Path]) -> dict[str, str]:
    """A hash for each of the user's files."""
    hashed = (source_file(file).content for file in files)
    return dict(zip(short_names(files), hashed, strict=True))


@cache
def _name(path: Path) -> str:
    return path.relative_to(PACKAGE if path.is_relative_to(PACKAGE) else ROOT).as_posix()


def library_versions(code: Iterable[SourceFile]) -> dict[str, str | None]:
    """The version of each library that the code imports."""
    imported = {library for read in code for library in read.libraries}
    return {library: _version(library) for library in sorted(imported - sys.stdlib_module_names)}


@cache
def _version(library: str) -> str | None:
    from importlib import metadata  # slow to import, and jobs do not need it

    try:
        return metadata.version(_DISTRIBUTIONS.get(library, library))
    except metadata.PackageNotFoundError:
        return None


def differences(before: MadeFrom, now: MadeFrom) -> Iterator[str]:
    """Each item that is not as it was, such as "setting seed (1 → 2)" or "code model/point.py"."""
    for kind, items in now.items():
        earlier = before.get(kind, {})
        for name in items | earlier:
            old, new = (json.dumps(each.get(name)).strip('"') for each in (earlier, items))
            if old != new or (name in earlier) != (name in items):
                is_legible = kind in ("setting", "library") and len(old + new) <= MOST_CHARACTERS
                yield f"{kind} {name} ({old} → {new})" if is_legible else f"{kind} {name}"
