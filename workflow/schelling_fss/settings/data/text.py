"""The rows of a text file, whatever its encoding, line ends and separator."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from functools import partial

from schelling_fss.errors import UserError
from schelling_fss.settings.data.bulk import read_in_bulk
from schelling_fss.settings.data.sheet import Row, Sheet
from schelling_fss.settings.data.table_finder import HEAD, USUAL_COLUMNS, find_table, numbers_in
from schelling_fss.settings.encodings import decode

_SEPARATORS = ("\t", ";", ",", "|", " ")  # the last stands for any run of white space
_HEAD_CHARACTERS = 1_000_000  # from which the separator is told, if the lines are very long
# A spreadsheet's #N/A or #DIV/0! is a broken cell, and not the start of a comment.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?]|NV\b|##+[,;\t])")
_DECORATION = re.compile(r"```\w*|sep=.")  # a Markdown fence; Excel's hint


def text_sheet(content: bytes, asked: Collection[str]) -> Sheet:
    """The table in a text file. `asked` are names of columns that the user expects."""
    text = decode(content)
    if text is None or "\0" in text:
        raise UserError("it is not text, Parquet or xlsx, or it is cut off. Save the table again.")
    utf8 = text.encode()
    del text  # it may take gigabytes

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(utf8), "utf-8")

    head = lines().readlines(_HEAD_CHARACTERS)[:HEAD]
    separator = max(_SEPARATORS, key=lambda candidate: _merit(head, candidate))
    bulk = partial(read_in_bulk, utf8, separator)
    return find_table(_rows(lines(), separator), asked, bulk=bulk)


def _merit(head: list[str], separator: str) -> tuple[int, int]:
    """The right separator lays numbers bare, and cuts all rows alike."""
    rows = []
    try:
        for row in _rows(head, separator):
            rows.append(row)
    except UserError:  # judge it by the rows before; if it wins, the error comes up again
        pass
    numbers = sum(map(numbers_in, rows))
    return numbers, -len({len(row.cells) for row in rows if not row.comment})


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """The rows that are not empty, each with the line on which it starts."""
    comments: dict[int, str] = {}

    def prepared() -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if "#" in line and _COMMENT.match(line):
                comments[number] = line.strip("# \t\n")
                yield ""
            elif line[0] in "`s" and _DECORATION.fullmatch(line.strip("\n ")):
                yield ""
            elif separator == " ":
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
                yield Row(start, cells)
            start = reader.line_num + 1
    except csv.Error:
        raise UserError(f"line {start} opens a quotation mark and does not close it.") from None


def _comment(line: int, text: str, separator: str) -> Row:
    if separator != " " and separator in text:
        return Row(line, [cell.strip() for cell in text.split(separator)], comment=True)
    return Row(line, text.replace(",", " ").split(), comment=True)


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a quoted cell of several lines holds what look like further rows."""
    inner = (line for cell in cells for line in cell.split("\n")[1:])
    return separator == " " or any(
        numbers_in(Row(0, line.split(separator))) >= USUAL_COLUMNS - 1 for line in inner
    )
