"""The Parquet files: their columns, their header, and the checks made on reading them."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NotRequired, TypedDict

import pyarrow as pa
import pyarrow.parquet as pq

from schelling_fss import __version__
from schelling_fss.errors import UserError
from schelling_fss.files import atomically

FORMAT = 2
HEADER_KEY = b"schelling_fss"


class Header(TypedDict):
    """What a table of trials or of ensembles says about itself."""

    experiment: dict[str, Any]  # the settings
    seed: int
    resamples: int
    code: str  # the engine
    axes: list[str]  # the rows are sorted by these columns
    order: str
    control: NotRequired[str]  # format 1 lacks it: there it is the last axis
    cpu_seconds: float
    rows: int


class UnusableFile(UserError):
    """A stored file that is not whole, or not what its name says."""

    def __init__(self, path: Path, problem: str) -> None:
        self.finding = f"{path} {problem}"
        super().__init__(
            f"{self.finding}. Delete it or move it away, then run the same command again: "
            "only that file and what follows from it will be rebuilt."
        )


class UnreadableFile(UserError):
    """A stored file that the system will not let us read. It may well be whole."""

    def __init__(self, path: Path, error: OSError) -> None:
        self.finding = f"{path} cannot be read ({error.strerror})"
        super().__init__(f"{self.finding}. Put that right, and run the same command again.")


def write(path: Path, table: pa.Table, header: Mapping[str, object]) -> None:
    """Store a table with its header and with checksums."""
    stamped = {**header, "format": FORMAT, "version": __version__}
    with atomically(path) as partial, partial.open("wb") as file:
        table = table.replace_schema_metadata({HEADER_KEY: json.dumps(stamped)})
        pq.write_table(table, file, compression="zstd", write_page_checksum=True)


def read(path: Path, keep: Callable[[str], bool] | None = None) -> tuple[pa.Table, Any]:
    """A stored table, or the columns that `keep` chooses, and its header."""
    with _opened(path) as (file, header):
        columns = list(filter(keep, file.schema_arrow.names))
        return file.read(columns, use_threads=False).replace_schema_metadata(None), header


def read_header(path: Path) -> Any:
    with _opened(path) as (_, header):
        return header


@contextmanager
def _opened(path: Path) -> Iterator[tuple[pq.ParquetFile, Any]]:
    try:
        # Arrow would take a path with a colon for a URI.
        with path.open("rb") as raw:
            file = pq.ParquetFile(raw, page_checksum_verification=True)
            yield file, _header(path, file.schema_arrow.metadata or {})
    except FileNotFoundError:
        raise UserError(f"{path} went missing while the workflow ran. Run it again.") from None
    except (OSError, ValueError, pa.ArrowException) as error:
        if isinstance(error, OSError) and error.errno:  # Arrow's own complaints have no number
            raise UnreadableFile(path, error) from None
        cause = str(error).splitlines()[0]
        raise UnusableFile(path, f"is truncated or damaged ({cause})") from None


def _header(path: Path, metadata: dict[bytes, bytes]) -> dict[str, object]:
    header = json.loads(metadata.get(HEADER_KEY, b"{}"))
    if not isinstance(header, dict) or not isinstance(header.get("format"), int):
        raise UnusableFile(path, "was not written by schelling-fss")
    if header["format"] > FORMAT:
        raise UserError(
            f"{path} has format {header['format']}, and this version reads up to format {FORMAT}. "
            "Upgrade schelling-fss, or move the file away to have it computed again."
        )
    return header
