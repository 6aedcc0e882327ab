"""The rows of a text file, whatever its encoding, line ends and separator."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from functools import partial
from itertools import islice

from charset_normalizer import from_bytes

from schelling_fss.errors import UserError
from schelling_fss.settings.data.bulk import read_in_bulk
from schelling_fss.settings.data.sheet import Row, Sheet
from schelling_fss.settings.data.table_finder import HEAD, USUAL_COLUMNS, find_table, numbers_in
from schelling_fss.settings.encodings import wide_encoding

_SEPARATORS = ("\t", ";", ",", "|", " ")  # the last stands for any run of white space
_HEAD_CHARACTERS = 1_000_000  # from which the separator is told, if the lines are very long
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949", "mac_roman"]
# A spreadsheet's #N/A or #DIV/0! is a broken cell, and not the start of a comment.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?]|NV\b|##+[,;\t])")
_DECORATION = re.compile(r"```\w*|sep=.")  # a Markdown fence; Excel's hint


def read_text(content: bytes, asked: Collection[str]) -> Sheet:
    encoding, guessed = _encoding(content)

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), encoding)

    try:
        head = lines().readlines(_HEAD_CHARACTERS)[:HEAD]
        separator = max(_SEPARATORS, key=lambda candidate: _merit(head, candidate))
        bulk = partial(read_in_bulk, content, encoding, separator)
        sheet = find_table(_rows(lines(), separator), asked, bulk=bulk)
    except UnicodeError:
        raise UserError(
            f"it starts as {encoding} text and then breaks off. Save it again."
        ) from None
    if guessed:
        sheet.notes.append(
            f"The file is not Unicode, and was read as {encoding}. If a name looks wrong, save "
            "it as UTF-8; the numbers are not affected."
        )
    return sheet


def _encoding(content: bytes) -> tuple[str, bool]:
    """The encoding, and whether it is a guess."""
    encoding = wide_encoding(content)
    if "\0" in content[:4096].decode(encoding or "latin-1", "replace"):
        raise UserError("it is not text, Parquet or xlsx. Save the table as one of those.")
    if encoding:
        return encoding, False
    try:
        if not content.isascii():  # that takes no memory
            content.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(content), True
    return "utf-8-sig", False


def _code_page(content: bytes) -> str:
    """A few words say little, so the commonest of the code pages that read well is taken."""
    words = islice(re.finditer(rb"[A-Za-z]*[\x80-\xff][\x40-\xff]*", content), 1000)
    matches = from_bytes(b" ".join(word[0] for word in words), cp_isolation=_CODE_PAGES)
    plausible = {name for match in matches for name in match.could_be_from_charset}
    for name in _CODE_PAGES:
        if name in plausible and "\ufffd" not in content.decode(name, "replace"):
            return name
    return "latin-1"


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
