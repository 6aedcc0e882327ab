"""Open a file by what it holds, whatever its name."""

import io
import json
import warnings
import zipfile
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from xml.etree.ElementTree import ParseError

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from schelling_fss.errors import UserError
from schelling_fss.settings.data import sheet as sheets
from schelling_fss.settings.data.sheet import Row, Sheet
from schelling_fss.settings.data.text import read_text

MOST_BYTES = 500_000_000
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "it is an old or encrypted Excel file. Save it as xlsx or CSV.",
    b"\x1f\x8b": "it is compressed with gzip. Unpack it first.",
    b"\x89HDF": "it is an HDF5 file. Write the table as CSV or Parquet.",
    b"\x93NUMPY": "it is a NumPy file. Write the table with numpy.savetxt.",
}


@dataclass(frozen=True)
class Sweep:
    """What a file of this workflow's own trials says about itself."""

    axes: list[str]
    control: str | None  # the first release did not record it
    order: str
    floor: bool


def open_sheet(path: Path, asked: Collection[str]) -> tuple[Sheet, Sweep | None]:
    try:
        with path.open("rb") as file:
            content = file.read(4)
            if content == b"PAR1":
                return _parquet(path)
            content += file.read(MOST_BYTES)
    except OSError as error:
        raise UserError(f"it cannot be read ({error.strerror}).") from None
    if len(content) > MOST_BYTES:
        raise UserError(
            f"it is larger than {MOST_BYTES // 10**6} MB, which is the limit. Drop the columns "
            "that are not needed, or save it as Parquet."
        )
    for mark, problem in _UNREAD.items():
        if content.startswith(mark):
            raise UserError(problem)
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, asked), None
    return read_text(content, asked), None


def _parquet(path: Path) -> tuple[Sheet, Sweep | None]:
    try:
        with pq.ParquetFile(path, page_checksum_verification=True) as file:
            if file.metadata.num_rows > sheets.MOST_ROWS:
                raise sheets.too_many_rows()
            schema = file.schema_arrow
            flat = [field.name for field in schema if not pa.types.is_nested(field.type)]
            table = file.read(flat, use_threads=False)
        header = json.loads((schema.metadata or {}).get(b"schelling_fss", b"{}"))
    except (OSError, ValueError, pa.ArrowException) as error:
        cause = str(error).splitlines()[0]
        raise UserError(f"it is a truncated or damaged Parquet file ({cause}).") from None
    if not table.num_rows:
        raise UserError("it has no rows.")
    cells = pd.DataFrame({i: column.to_pandas() for i, column in enumerate(table.columns)})
    cells.index += 1
    sweep = None
    if "axes" in header:
        floor = header["experiment"].get("floor", False)
        sweep = Sweep(header["axes"], header.get("control"), header["order"], floor)
    return Sheet(cells, table.column_names, "row"), sweep


def _workbook(content: bytes, asked: Collection[str]) -> Sheet:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for page in book.worksheets:
                page.reset_dimensions()  # some programs declare fewer rows than they write
            tables = [page for page in book.worksheets if _has_table(page.values)]
            if len(tables) > 1:
                titles = ", ".join(f"“{page.title}”" for page in tables)
                raise UserError(f"the sheets {titles} all hold tables. Save one of them alone.")
            page = (tables or book.worksheets)[0]
            sheet = sheets.find_table(_sheet_rows(page.values), asked, "row")
    except (zipfile.BadZipFile, KeyError, OSError, ParseError, ValueError):
        raise UserError(
            "it is a zip archive, but no whole xlsx workbook. Save the table as xlsx or CSV."
        ) from None
    if len(book.worksheets) > 1:
        sheet.notes.append(f"Read the sheet “{page.title}”, the only one with a table.")
    return sheet


def _sheet_rows(values: Iterable[tuple[object, ...]]) -> Iterator[Row]:
    for number, row in enumerate(values, 1):
        cells = ["" if value is None else str(value) for value in row]
        if "".join(cells).strip():
            yield Row(number, cells, comment=cells[0].startswith("# "))


def _has_table(values: Iterable[tuple[object, ...]]) -> bool:
    head = islice(_sheet_rows(values), sheets.HEAD)
    return any(sheets.numbers_in(row) >= sheets.FEWEST_COLUMNS for row in head)
