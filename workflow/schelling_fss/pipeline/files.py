"""Write a file completely or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import file_hash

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
