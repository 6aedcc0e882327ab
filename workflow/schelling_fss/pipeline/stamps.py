"""Let Snakemake see that a table of trials is stale even when `.snakemake/` has been deleted.

Without its records, Snakemake compares only times. So each aggregation has a stamp among its
inputs, and the stamp is dated after the outputs exactly when they carry another fingerprint.
"""

import os
from contextlib import suppress
from pathlib import Path

from schelling_fss.fingerprints import digest

FOLDER = Path(".snakemake/schelling-fss")


def stamp(outputs: list[Path], fingerprint: str) -> str:
    """Bring the stamp of these Parquet files up to date, and return its path."""
    path = FOLDER / f"{outputs[0].stem}-{digest(str(outputs[0]))}"
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != fingerprint:
        path.write_text(fingerprint)
    stale = [output.stat().st_mtime for output in outputs if _lacks(output, fingerprint)]
    moment = min(stale) + 0.001 if stale else 1
    os.utime(path, (moment, moment))
    return str(path)


def _lacks(parquet: Path, fingerprint: str) -> bool:
    """Search the file's footer as bytes: loading PyArrow would slow every dry run."""
    with suppress(FileNotFoundError), parquet.open("rb") as file:
        length = parquet.stat().st_size
        file.seek(max(0, length - 8))
        file.seek(max(0, length - 8 - int.from_bytes(file.read(4), "little")))
        return fingerprint.encode() not in file.read()
    return False
