"""The user's files: where they are, and what they are called in results that may be shared."""

import os
from collections.abc import Iterable
from pathlib import Path


def at_home(name: str) -> Path:
    """The path with `~` expanded. Unlike `Path.expanduser`, it leaves an unknown user as it is."""
    return Path(os.path.expanduser(name))  # noqa: PTH111


def located(key: str, name: object, folders: tuple[Path, ...]) -> str:
    """The file of that name in the working folder, or else in one of `folders`.

    If it is nowhere, it is taken to belong in the working folder.
    """
    if not isinstance(name, str | Path):
        raise ValueError(f"{key}: needs the path of a file, not {name!r}")
    path = at_home(str(name))
    candidates = (path, *(folder / path for folder in folders))
    return next((file for file in candidates if file.is_file()), path).as_posix()


def no_such_file(key: str, name: str) -> str:
    return f"{key}: there is no file {name!r}, here or beside the config"


def short_names(files: Iterable[str | Path]) -> list[str]:
    """The files' names, with only as many of their folders as it takes to tell them apart."""
    paths = [Path(file).absolute() for file in files]
    parts = [(path.drive, *path.parts[1:]) for path in paths]
    depth = 1
    while len({each[-depth:] for each in parts}) < len(set(parts)):
        depth += 1
    return ["/".join(filter(None, each[-depth:])) for each in parts]
