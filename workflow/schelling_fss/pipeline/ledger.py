"""What this process's workflow has planned, for whoever reports on it."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Entry:
    seconds: float  # estimated, on one core
    due: bool  # False if only a flag such as --forceall would run it
    is_shard: bool


JOBS: dict[str, Entry] = {}  # by the path of the first output


def pages() -> list[str]:
    """The pages that the targets hold and that are there."""
    return [path for path in JOBS if path.endswith(".html") and Path(path).exists()]
