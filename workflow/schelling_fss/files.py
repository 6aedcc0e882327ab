"""Find and read a user's files, and write ours completely or not at all."""

import math
import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import file_hash

# A table has too few words to choose among all code pages: one in UTF-8 with true minus signs would
# pass for Baltic. The last reads any bytes, so the numbers survive a code page that is not listed.
ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252", "latin_1"]
# The hash of each file as this process wrote it. Another run may have replaced the file since.
WRITTEN: dict[Path, str | None] = {}


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write this path into a message for the user."""
    try:
        yield
    except OSError as error:
        raise UserError(
            f"Could not write {path}: {error.strerror or error}. Put that right and run the same "
            "command again; nothing else is lost."
        ) from None


@contextmanager
def atomically(path: Path) -> Iterator[Path]:
    """Yield a temporary path, which takes the place of `path` once it is safely on disk."""
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.partial")
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            for abandoned in path.parent.glob(f".{path.name}.*.partial"):  # left by a killed job
                abandoned.unlink(missing_ok=True)
            yield partial
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            WRITTEN[path] = file_hash(partial)
            partial.replace(path)
    finally:
        if partial.exists():
            partial.unlink()


def write_text(path: Path, text: str) -> None:
    with atomically(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def decode(content: bytes) -> str:
    """The text in these bytes, in the encoding that reads best, however unlike prose it is."""
    from charset_normalizer import from_bytes  # slow to import, and jobs seldom read text

    return str(from_bytes(content, cp_isolation=ENCODINGS, threshold=math.inf).best())


def read_text(path: Path) -> str:
    """A text file of the user's."""
    try:
        return decode(path.read_bytes())
    except OSError as error:
        raise UserError(f"Could not read {path}: {error.strerror}") from None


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
