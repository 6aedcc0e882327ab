"""Open a DataFrame, or a file by what it holds, whatever its name."""

import gzip
import io
import json
import re
import warnings
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, cast
from xml.etree.ElementTree import ParseError

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from schelling_fss.errors import UserError
from schelling_fss.layout import OWN_TRIALS
from schelling_fss.reading import sheet as sheets
from schelling_fss.reading import table_finder
from schelling_fss.reading.sheet import RECIPES, Declared, Row, Sheet
from schelling_fss.reading.text import text_sheet

MOST_BYTES = 2_000_000_000
_LONGEST_LINE = 16_000_000  # bytes; NetLogo's spreadsheet has a column for each run
_UNREAD = {  # how a file starts, and what to say of it
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Excel file. Save it as xlsx or CSV.",
    rb"\xfd7zXZ|BZh\d|\x28\xb5\x2f\xfd|.{257}ustar": "packed, and not with gzip alone. Unpack it.",
    rb"%PDF|%!PS|\x89PNG|\xff\xd8\xff": "a picture or a document. Give the numbers behind it.",
    rb"\x89HDF": f"an HDF5 file. {RECIPES}",
    rb"\x93NUMPY|PK\x03\x04.{26,200}?\.npy": f"a NumPy file. {RECIPES}",
    rb"\x80[\x02-\x05]": f"a Python pickle. {RECIPES}",
    rb"MATLAB \d": f"a MATLAB file. {RECIPES}",
    rb"RD[XA]\d\n|X\n\0": f"an R data file. {RECIPES}",
    rb"SQLite format": f"an SQLite database. {RECIPES}",
    rb"ARROW1": f"a Feather file. {RECIPES}",
    rb"\s*<(\?xml|!DOCTYPE|html)": f"XML or HTML. {RECIPES}",
    rb"(\xef\xbb\xbf)?\s*(\{|\[\s*[\[{\"\d])": f"JSON, or lists in brackets. {RECIPES}",
}
_START = 1024  # bytes, which tell the format


def open_sheet(path: Path, asked: Collection[str]) -> Sheet:
    """The table in a file. `asked` are names of columns that the user expects."""
    try:
        with path.open("rb") as raw:
            file: BinaryIO = raw if raw.seekable() else io.BytesIO(raw.read())  # a pipe
            if _start(file).startswith(b"PAR1"):
                return _parquet(file)
            content = _content(file)
    except (gzip.BadGzipFile, zlib.error, EOFError):
        raise UserError("it is a truncated or damaged gzip file.") from None
    except OSError as error:
        raise UserError(f"it cannot be read ({error.strerror}).") from None
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, asked)
    return text_sheet(content, asked)


def _start(file: BinaryIO) -> bytes:
    start = file.read(_START)
    file.seek(0)
    return start


def _content(file: BinaryIO) -> bytes:
    """The unpacked bytes. The format and the limits are checked first, in little memory."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    if _start(file).startswith(b"\x1f\x8b"):
        file = cast(BinaryIO, gzip.GzipFile(fileobj=file))
    start = _start(file)
    for mark, what in _UNREAD.items():
        if re.match(mark, start, re.DOTALL):
            raise UserError(f"it is {what}")
    _check_bytes(size)
    lines = 0
    while piece := file.read(_LONGEST_LINE):
        ends = piece.count(b"\n") or piece.count(b"\r")
        lines += ends
        _check_bytes(file.tell())
        if lines > sheets.MOST_ROWS + table_finder.HEAD:
            raise sheets.too_many_rows()
        if not ends and len(piece) == _LONGEST_LINE:
            raise sheets.too_many_columns()
    file.seek(0)
    return file.read()


def _check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise UserError(
            f"it is larger than {MOST_BYTES // 10**6:,} MB, which is the limit. Drop the columns "
            "that are not needed, or save it as Parquet."
        )


def _parquet(raw: BinaryIO) -> Sheet:
    try:
        file = pq.ParquetFile(raw, page_checksum_verification=True)
        if file.metadata.num_rows > sheets.MOST_ROWS:
            raise sheets.too_many_rows()
        schema = file.schema_arrow
        if len(schema) > sheets.MOST_COLUMNS:
            raise sheets.too_many_columns()
        flat = [field.name for field in schema if not pa.types.is_nested(field.type)]
        frame = file.read(flat, use_threads=False).to_pandas(ignore_metadata=True)
        header = json.loads((schema.metadata or {}).get(b"schelling_fss", b"{}"))
    except (OSError, ValueError, pa.ArrowException) as error:
        cause = str(error).splitlines()[0]
        raise UserError(f"it is a truncated or damaged Parquet file ({cause}).") from None
    if "axes" in header:
        if "trial" not in frame:
            raise UserError("it holds ensembles. Analyse the file of that name under trials/.")
        frame.attrs[OWN_TRIALS] = header
    return sheet_of(frame.filter(regex=r"^(?!__index_level_)"), first=1)


def _workbook(content: bytes, asked: Collection[str]) -> Sheet:
    from openpyxl import load_workbook

    try:
        _check_bytes(sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).filelist))
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            if not book.worksheets:
                raise UserError("it is a Strict Open XML workbook. Save it as plain xlsx or CSV.")
            for page in book.worksheets:
                page.reset_dimensions()  # some programs declare fewer rows than they write
            tables = [page for page in book.worksheets if _has_table(page.values)]
            if len(tables) > 1:
                titles = ", ".join(f"“{page.title}”" for page in tables)
                raise UserError(f"the sheets {titles} all hold tables. Save one of them alone.")
            page = (tables or book.worksheets)[0]
            sheet = table_finder.find_table(_sheet_rows(page.values), asked, "row")
    except (zipfile.BadZipFile, zlib.error, KeyError, OSError, ParseError, ValueError):
        raise UserError(
            "it is a zip archive, but no whole xlsx workbook. Unpack it, or save it as xlsx or CSV."
        ) from None
    for column, cells in sheet.cells.items():  # as pandas and pivot tables write their index
        if cells.iloc[0] == "" or (cells == "").mean() <= 0.5:
            break
        sheet.cells[column] = cells.mask(cells == "").ffill()
        sheet.notes.append(f"Filled “{sheet.name(column)}” down, as its cells look merged.")
    if len(book.worksheets) > 1:
        sheet.notes.append(f"Read the sheet “{page.title}”, the only one with a table.")
    return sheet


def _sheet_rows(values: Iterable[tuple[object, ...]]) -> Iterator[Row]:
    for number, row in enumerate(values, 1):
        cells = ["" if value is None else str(value) for value in row]
        if "".join(cells).strip():
            yield Row(number, cells, comment=cells[0].startswith("# "))


def _has_table(values: Iterable[tuple[object, ...]]) -> bool:
    head = islice(_sheet_rows(values), table_finder.HEAD)
    return sum(table_finder.numbers_in(row) > 1 for row in head) > 2


def sheet_of(frame: pd.DataFrame, first: int = 0) -> Sheet:
    """The columns that hold single values, and any named index. Rows count from `first`."""
    if frame.empty:
        raise UserError("it has no rows.")
    if frame.shape[1] > sheets.MOST_COLUMNS:
        raise sheets.too_many_columns()
    header = frame.attrs.get(OWN_TRIALS)
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    frame = frame.reset_index(levels).reset_index(drop=True)
    kept = [(name, column) for name, column in frame.items() if _holds_single_values(column)]
    cells = pd.DataFrame({i: _plain(column) for i, (_, column) in enumerate(kept)})
    if cells.empty:
        raise UserError("its cells hold lists. Give each value a row, as `explode` does.")
    cells.index += first
    numbered = pd.api.types.is_integer_dtype(frame.columns) and frame.columns.min() <= 1
    names = ["" if numbered else _name(name) for name, _ in kept]
    return Sheet(cells, names, "row", declared=_declared(frame, header) if header else Declared())


def _holds_single_values(column: pd.Series) -> bool:
    """A tuple counts, since it may hold the sides of the world, and a dict may be a parameter."""
    cell = column.iloc[0]
    return pd.api.types.is_scalar(cell) or isinstance(cell, tuple | dict)


def _plain(column: pd.Series) -> pd.Series:
    return column if column.dtype.kind in "iuf" else column.astype("string[pyarrow]")


def _name(name: object) -> str:
    """`agg` gives names of several levels."""
    return " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name)


def _declared(frame: pd.DataFrame, header: Mapping[str, Any]) -> Declared:
    """What the header says, as far as it still holds: rows or columns may have been selected."""
    axes = [name for name in header["axes"] if name in frame]
    varied = [name for name in axes if name != "size" and frame[name].nunique() > 1]
    control = header.get("control")  # the first release did not record it
    if control not in axes or (varied and control not in varied):
        control = (varied or axes or [None])[-1]
    roles = {"size": "size", "control": control, "order": header["order"]}
    return Declared(
        roles={role: name for role, name in roles.items() if name in frame},
        parameters=frozenset(axes),
        floor=header["experiment"].get("floor", False),
        observable=header["experiment"].get("observable"),
    )
