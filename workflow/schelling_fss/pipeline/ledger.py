"""The jobs that this run has planned, for the progress bar, the reasons and the last lines."""

import logging
from dataclasses import dataclass
from pathlib import Path

MOST_CHANGES = 5  # in one reason


@dataclass(frozen=True)
class Entry:
    seconds: float  # estimated, on one core
    due: bool  # False if only a flag such as --forceall would run it
    is_shard: bool
    changes: tuple[str, ...] = ()  # what makes its outputs stale
    date: float = 0  # of its first output, when the run was planned


JOBS: dict[str, Entry] = {}  # by the path of the first output


def date(path: str) -> float:
    """When the file was last written; 0 if it is missing."""
    try:
        return Path(path).stat().st_mtime
    except OSError:
        return 0


def undone() -> list[str]:
    """The outputs that were due and have not been written, as after --until."""
    return [path for path, entry in JOBS.items() if entry.due and date(path) == entry.date]


def pages() -> list[str]:
    """The pages that the targets hold and that are current."""
    stale = undone()
    return [path for path in JOBS if path.endswith(".html") and path not in stale]


def explain(record: logging.LogRecord) -> bool:
    """A filter for Snakemake's log. It gives what has changed as the reason for a stale job.

    Snakemake itself knows only that the file `outdated` is new.
    """
    outputs, reason = getattr(record, "output", None), str(getattr(record, "reason", "Forced"))
    entry = JOBS.get(outputs[0]) if isinstance(outputs, list) and outputs else None
    if entry and entry.changes and not reason.startswith("Forced"):
        more = len(entry.changes) - MOST_CHANGES
        named = [*entry.changes[:MOST_CHANGES], *([f"and {more} more"] if more > 0 else [])]
        record.reason = f"Changed: {'; '.join(named)}"
    return True
