"""The rows of a text file, whatever its encoding, line ends and separator.

Arrow reads a long and regular table, several times as fast as Python's reader. One with comments,
gaps or repeated headers is left to that reader, which can name their lines.
"""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from functools import partial

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from schelling_fss.errors import UserError
from schelling_fss.files import decode
from schelling_fss.reading import sheet as sheets
from schelling_fss.reading.numerals import PLUS_MINUS, is_number
from schelling_fss.reading.sheet import Row, Sheet
from schelling_fss.reading.table_finder import HEAD, USUAL_COLUMNS, find_table, numbers_in

_SEPARATORS = ("\t", ";", ",", "|", " ")  # the last stands for any run of white space
_HEAD_CHARACTERS = 200_000  # from which the separator is told, if the lines are very long
_ENOUGH_LINES = 60  # for that, from the end of the head, where no title stands
# A spreadsheet's #N/A or #DIV/0! is a broken cell, and not the start of a comment.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?]|NV\b|##+[,;\t])")
_DECORATION = re.compile(r"```\w*|sep=.")  # a Markdown fence; Excel's hint


def text_sheet(content: bytes, asked: Collection[str]) -> Sheet:
    """The table in a text file. `asked` are names of columns that the user expects."""
    text = decode(content)
    if "\0" in text:
        raise UserError("it is not text, Parquet or xlsx, or it is cut off. " + sheets.RECIPES)
    # A copy may take gigabytes, and plain ASCII needs none.
    utf8 = content if text.isascii() and len(text) == len(content) else text.encode()
    del text

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(utf8), "utf-8")

    head = [line[:_HEAD_CHARACTERS] for line in lines().readlines(_HEAD_CHARACTERS)[:HEAD]]
    sample = [line for line in head if line.strip() and not _COMMENT.match(line)][-_ENOUGH_LINES:]
    separator = max(_SEPARATORS, key=lambda candidate: _merit(sample, candidate))
    bulk = partial(read_in_bulk, utf8, separator)
    return find_table(_rows(lines(), separator), asked, bulk=bulk)


def _merit(head: list[str], separator: str) -> tuple[bool, int, int]:
    """The right separator leaves no other between numbers, lays them bare, and cuts rows alike."""
    rows = []
    try:
        for row in _rows(head, separator):
            rows.append(row)
    except UserError:  # judge it by the rows before; if it wins, the error comes up again
        pass
    is_uncut = any(re.search(r"^[\d.]+[;|]-?\d", cell) for row in rows[-3:] for cell in row.cells)
    return not is_uncut, sum(map(numbers_in, rows)), -len({len(row.cells) for row in rows})


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """The rows that are not empty, each with the line on which it starts."""
    comments: dict[int, str] = {}
    texts: dict[int, str] = {}

    def prepared() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if "#" in line and _COMMENT.match(line):
                comments[number] = line.strip("# \t\n")
                yield ""
            elif line[0] in "`s" and _DECORATION.fullmatch(line.strip("\n ")):
                yield ""
            elif separator == " ":
                if number <= HEAD:
                    texts[number] = line
                if "±" in line or "+-" in line or "+/-" in line:
                    line = re.sub(PLUS_MINUS, "±", line)
                yield " ".join(line.partition(" #")[0].partition("\t#")[0].split())
            else:
                yield line

    reader = csv.reader(prepared(), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if start in comments:
                yield _comment(start, comments.pop(start), separator)
            elif reader.line_num > start and _swallows_rows(cells, separator):
                raise csv.Error
            elif "".join(cells).strip():
                yield Row(start, cells, text=texts.pop(start, ""))
            start = reader.line_num + 1
    except csv.Error:
        raise UserError(f"line {start} opens a quotation mark and does not close it.") from None


def _comment(line: int, text: str, separator: str) -> Row:
    if separator != " " and separator in text:
        return Row(line, [cell.strip() for cell in text.split(separator)], comment=True)
    return Row(line, re.sub(r"(?<!\d),|,(?!\d)", " ", text).split(), True, text)


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a quoted cell of several lines holds what look like further rows."""
    inner = (line for cell in cells for line in cell.split("\n")[1:])
    return separator == " " or any(
        numbers_in(Row(0, line.split(separator))) >= USUAL_COLUMNS - 1 for line in inner
    )


def read_in_bulk(
    content: bytes, separator: str, header: Row | None, first: list[Row]
) -> pd.DataFrame | None:
    """The cells of the table that starts with the rows `first`, or None if it is not regular."""
    start, width = first[0].line, len(first[0].cells)
    if any(row.comment or len(row.cells) != width for row in first):
        return None
    columns = list(zip(*(row.cells for row in first), strict=True))
    numeric = [pa.float64() if all(map(is_number, column)) else pa.string() for column in columns]
    table = _parse(content, separator, start, numeric)
    if table is None:  # a cell further down may be no number
        table = _parse(content, separator, start, [pa.string()] * width)
    if table is None or not _is_regular(table, header):
        return None
    if len(table) > sheets.MOST_ROWS:
        raise sheets.too_many_rows()
    cells = table.to_pandas(
        types_mapper={pa.string(): pd.StringDtype("pyarrow")}.get,
        split_blocks=True,
        self_destruct=True,
    )
    cells.columns, cells.index = pd.RangeIndex(width), pd.RangeIndex(start, start + len(cells))
    return cells


def _parse(content: bytes, separator: str, start: int, types: list[pa.DataType]) -> pa.Table | None:
    names = [str(column) for column in range(len(types))]
    try:
        return arrow_csv.read_csv(
            pa.BufferReader(content),
            arrow_csv.ReadOptions(skip_rows=start - 1, column_names=names),
            arrow_csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(
                column_types=dict(zip(names, types, strict=True)), null_values=[]
            ),
        )
    except pa.ArrowInvalid:
        return None


def _is_regular(table: pa.Table, header: Row | None) -> bool:
    """Whether Python's reader would give the same cells. A column of numbers vouches for that."""
    texts = [column.unique() for column in table.columns if column.type == pa.string()]
    if any(pc.any(pc.match_substring_regex(text, r"^\s|\s$|\n|^#|=")).as_py() for text in texts):
        return False
    if len(texts) < table.num_columns:
        return True
    no_data = pa.array(["", header.cells[-1] if header else ""])  # an empty row, or the header
    return not pc.any(pc.is_in(texts[-1], no_data)).as_py()
