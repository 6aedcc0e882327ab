"""All that decides an output, item by item, so that a dry run can say which item has changed."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal

from schelling_fss.fingerprints import SourceFile, source
from schelling_fss.layout import PACKAGE, ROOT
from schelling_fss.settings.paths import short_names

# For each kind, by name: a setting's value, a library's version, an input's key, or else a hash.
MadeFrom = dict[Literal["setting", "code", "file", "library", "input"], dict[str, Any]]

MOST_CHARACTERS = 80  # of the old and the new value together, in a message
_DISTRIBUTIONS = {"yaml": "PyYAML", "PIL": "pillow"}  # these are imported under another name


def settings(experiments: Mapping[str, Mapping[str, object]]) -> dict[str, object]:
    """The experiments' settings, each under its full key, such as experiments.main.trials."""
    return {
        f"experiments.{name}.{key}": value
        for name, entry in experiments.items()
        for key, value in entry.items()
    }


def hashes(files: Mapping[Path, SourceFile]) -> dict[str, str]:
    """A hash for each of the project's files, named alike wherever it is installed."""
    return {_name(path): read.meaning for path, read in files.items()}


def of_user(files: list[Path]) -> dict[str, str]:
    """A hash for each of the user's files."""
    hashed = (source(file).content for file in files)
    return dict(zip(short_names(files), hashed, strict=True))


@cache
def _name(path: Path) -> str:
    return path.relative_to(PACKAGE if path.is_relative_to(PACKAGE) else ROOT).as_posix()


def versions(code: Iterable[SourceFile]) -> dict[str, str | None]:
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
