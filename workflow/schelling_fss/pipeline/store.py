"""The Parquet files: their columns, their header, and reading them with suspicion."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from schelling_fss import __version__
from schelling_fss.errors import UserError
from schelling_fss.pipeline.files import atomically

FORMAT = 1
HEADER_KEY = b"schelling_fss"
Header = dict[str, Any]

_WHOLE = ("size", "radius", "max_steps", "plateau_window", "seed", "trial", "steps", "moves")
_REAL = ("tolerance", "density", "fraction_a", "noise", "concentration", "temperature")
_MEASURED = ("segregation", "interface", "magnetisation")
_PROFILES = ("dissimilarity", "dissimilarity_null", "wavenumber", "modes", "structure_factor")
TYPES = {
    **dict.fromkeys((*_WHOLE, "cascade"), pa.int64()),
    **dict.fromkeys((*_REAL, *_MEASURED), pa.float64()),
    **dict.fromkeys((*_PROFILES, "segregation_history"), pa.list_(pa.float64())),
    "moves_history": pa.list_(pa.int64()),
    "lattice": pa.list_(pa.uint8()),  # row by row
    "stop": pa.string(),
}


def schema(columns: Iterable[str]) -> pa.Schema:
    """The schema of a table of trials with these columns."""
    return pa.schema([(name, TYPES[name]) for name in columns])


def write(path: Path, table: pa.Table, header: Header) -> None:
    """Store a table with its header and with checksums."""
    stamped = {"format": FORMAT, "version": __version__, **header}
    with atomically(path) as partial:
        table = table.replace_schema_metadata({HEADER_KEY: json.dumps(stamped)})
        pq.write_table(table, partial, compression="zstd", write_page_checksum=True)


def read(path: Path) -> tuple[pa.Table, Header]:
    """A stored table and its header; a `UserError` if the file is not whole or not ours."""
    try:
        with pq.ParquetFile(path, page_checksum_verification=True) as file:
            header = _header(path, file.schema_arrow.metadata or {})
            return file.read(use_threads=False).replace_schema_metadata(None), header
    except (OSError, ValueError, pa.ArrowException) as error:
        raise unusable(path, f"is truncated or damaged ({str(error).splitlines()[0]})") from None


def _header(path: Path, metadata: dict[bytes, bytes]) -> Header:
    header = json.loads(metadata.get(HEADER_KEY, b"{}"))
    if not isinstance(header, dict) or not isinstance(header.get("format"), int):
        raise unusable(path, "was not written by schelling-fss")
    if header["format"] > FORMAT:
        raise UserError(
            f"{path} has format {header['format']}, and this version reads up to format {FORMAT}. "
            "Upgrade schelling-fss, or move the file away to have it computed again."
        )
    return header


def unusable(path: Path, problem: str) -> UserError:
    return UserError(
        f"{path} {problem}. Delete it or move it away, then run the same command again: "
        "only that file and what follows from it will be rebuilt."
    )
