"""Find the table among a file's rows: below any title, and between comments and empty rows."""

import re
from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schelling_fss.errors import UserError
from schelling_fss.settings.data.names import USUAL, is_usual, key
from schelling_fss.settings.data.numerals import is_number

MOST_ROWS = 5_000_000
HEAD = 500  # the table starts within this many rows, comments included
FEWEST_COLUMNS = 3
_ROWS_AT_ONCE = 200  # few enough to be gone before the garbage collector looks at them


class Row(NamedTuple):
    line: int
    cells: list[str]
    comment: bool = False


@dataclass
class Sheet:
    """Cells under their names. The index of `cells` holds each row's place in the file."""

    cells: pd.DataFrame  # its columns are numbered from 0, because names can repeat
    names: list[str]  # "" for a column that has none
    place: str = "line"  # what the index counts
    notes: list[str] = field(default_factory=list)

    def name(self, column: int) -> str:
        return self.names[column] or f"column {column + 1}"


def numbers_in(row: Row) -> int:
    return 0 if row.comment else sum(map(is_number, row.cells))


def too_many_rows() -> UserError:
    return UserError(
        f"it has more than {MOST_ROWS:,} rows, which is the limit. Keep fewer trials, or give "
        "their means with errors."
    )


def find_table(rows: Iterator[Row], asked: Collection[str], place: str = "line") -> Sheet:
    """The table in `rows`, none of which is empty. `asked` are names that the user expects."""
    head = list(islice(rows, HEAD))
    first = next((row for row in head if numbers_in(row) >= FEWEST_COLUMNS), None)
    if first is None:
        raise _no_table(head, place)
    above = head[: head.index(first)]
    header = _header(above, first, asked)
    if header:
        names = [" ".join(cell.split()) for cell in header.cells[: _width(header)]]
        below = [row for row in above if row.line > header.line and numbers_in(row)]
    else:
        widths = Counter(_width(row) for row in head if numbers_in(row) >= FEWEST_COLUMNS)
        names = [""] * widths.most_common(1)[0][0]
        below = [row for row in above if not row.comment and is_number(row.cells[0])]
    start = head.index(below[0] if below else first)

    sheet = Sheet(pd.DataFrame(), names, place)
    skipped = [row for row in head[:start] if row is not header and not row.comment]
    if skipped:
        text = " ".join(cell for cell in skipped[0].cells if cell)
        what = f"text above the numbers (“{text[:60]}”)"
        sheet.notes.append(_skipped([row.line for row in skipped], what, place))
    body = _body(chain(head[start:], rows), sheet, header)
    sheet.cells = _collect(body, len(names))
    return sheet


def _width(row: Row) -> int:
    """The number of cells, without the empty ones at the end."""
    return max((i for i, cell in enumerate(row.cells, 1) if cell.strip()), default=0)


def _header(above: list[Row], first: Row, asked: Collection[str]) -> Row | None:
    """The row that is most like a header: titles, groups of columns and units are less so."""
    wanted = {key(name) for name in asked}

    def familiar(row: Row) -> int:
        return sum(
            key(cell) in wanted or any(is_usual(cell, role) for role in USUAL) for cell in row.cells
        )

    def fits(row: Row) -> bool:
        return _width(first) <= _width(row) <= len(first.cells)

    def possible(row: Row) -> bool:
        if any(is_number(cell) or cell == "=" for cell in row.cells):
            return False
        if row.comment:  # NumPy and gnuplot keep the header in a comment, but most are prose
            return fits(row) and familiar(row) > 0
        return fits(row) or familiar(row) > 1

    def likeness(row: Row) -> tuple[bool, int, bool, int]:
        return fits(row), familiar(row), not row.comment, len(set(row.cells))

    return max(filter(possible, above), key=likeness, default=None)


def _body(rows: Iterable[Row], sheet: Sheet, header: Row | None) -> Iterator[Row]:
    """The rows of data. What else lies among them is noted on the sheet."""
    width, comments, repeats = len(sheet.names), [], []
    for row in rows:
        if row.comment:
            comments.append(row.line)
        elif header and row.cells == header.cells:
            repeats.append(row.line)
        elif len(row.cells) == width:
            yield row
        elif _width(row) <= width and (len(row.cells) > width or sheet.place != "line"):
            yield Row(row.line, (row.cells + [""] * width)[:width])
        else:
            raise _ragged(row, sheet, header)
    for lines, what in ((comments, "comments among the data"), (repeats, "the header again")):
        if lines:
            sheet.notes.append(_skipped(lines, what, sheet.place))


def _collect(rows: Iterator[Row], width: int) -> pd.DataFrame:
    """A batch at a time, since Arrow holds text in a fraction of the memory that Python needs."""
    lines = array("q")
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        numbers, cells, _ = zip(*batch, strict=True)
        lines.extend(numbers)
        if len(lines) > MOST_ROWS:
            raise too_many_rows()
        for chunk, column in zip(chunks, zip(*cells, strict=True), strict=True):
            chunk.append(pa.array(column, pa.string()))
    trimmed = (pc.utf8_trim_whitespace(pa.chunked_array(chunk)) for chunk in chunks)
    texts = (pd.array(column.combine_chunks(), "string[pyarrow]") for column in trimmed)
    return pd.DataFrame(dict(enumerate(texts)), index=np.asarray(lines))


def _skipped(lines: list[int], what: str, place: str) -> str:
    more = f" and {len(lines) - 5:,} more" if len(lines) > 5 else ""
    plural = "s" if len(lines) > 1 else ""
    return f"Skipped {place}{plural} {', '.join(map(str, lines[:5]))}{more}: {what}."


def _ragged(row: Row, sheet: Sheet, header: Row | None) -> UserError:
    count = min(len(row.cells), max(_width(row), len(sheet.names)))
    others = f"the header on {sheet.place} {header.line} has" if header else "other rows have"
    advice = "Complete the row, or put # before it to leave it out."
    if count > len(sheet.names):
        advice = "Name every column."
        if sum(re.fullmatch(r"-?\d+", cell) is not None for cell in row.cells) > 2:
            advice = "If commas mark both decimals and columns, save it with semicolons or points."
    return UserError(
        f"{sheet.place} {row.line} has {count} cell{'s' if count > 1 else ''}, but {others} "
        f"{len(sheet.names)}. {advice}"
    )


def _no_table(head: list[Row], place: str) -> UserError:
    needed = "Each row needs a size, a value of the control parameter and a measurement."
    if not head:
        return UserError(f"it is empty. {needed}")
    fullest = max(head, key=numbers_in)
    if not numbers_in(fullest):
        within = f" in its first {HEAD} {place}s" if len(head) == HEAD else ""
        return UserError(f"it has no row of numbers{within}. {needed}")
    return UserError(
        f"no row has {FEWEST_COLUMNS} numbers; {place} {fullest.line} has "
        f"{numbers_in(fullest)} ({' | '.join(fullest.cells)[:80]}). {needed}"
    )
