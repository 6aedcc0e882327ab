"""Find the table among a file's rows: below any title, and between comments and empty rows."""

import re
from array import array
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, islice, takewhile

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schelling_fss.errors import UserError
from schelling_fss.reading import behaviorspace
from schelling_fss.reading import sheet as sheets
from schelling_fss.reading.names import USUAL, is_usual, key
from schelling_fss.reading.numerals import is_number, to_numbers
from schelling_fss.reading.sheet import Row, Sheet

HEAD = 500  # the table starts within this many rows, comments included
USUAL_COLUMNS = 3  # a row of data has this many numbers, or one fewer if the file has no sizes
_ROWS_AT_ONCE = 200  # few enough to be gone before the garbage collector looks at them
_SUMMARIES = {"total", "totals", "grandtotal", "sum", "mean", "average", "avg", "median", "std"}
_CAPTION = re.compile(r"[^\W\d][\w ]*[=:] ?[-+\d.,]+( ?[xX×] ?\d+)*:?")  # L = 16, alone on its line

# Given the header and the first rows below it, it reads all rows quickly, or else returns None.
Bulk = Callable[[Row | None, list[Row]], pd.DataFrame | None]


def numbers_in(row: Row) -> int:
    """How many of its cells are numbers, counted up to `USUAL_COLUMNS`."""
    return 0 if row.comment else len(list(islice(filter(is_number, row.cells), USUAL_COLUMNS)))


def find_table(
    rows: Iterator[Row], asked: Collection[str], place: str = "line", bulk: Bulk | None = None
) -> Sheet:
    """The table in `rows`, none of which is empty. `asked` are names that the user expects."""
    top = []
    for row in islice(rows, behaviorspace.TOP):
        top.append(row)
        if len(row.cells) > sheets.MOST_COLUMNS:  # only NetLogo's spreadsheet may be so wide
            break
    start = behaviorspace.start_of(top)
    if start is None:
        return _plain_table(chain(top, rows), asked, place, bulk)
    rows = chain(top[start:], rows)
    if behaviorspace.is_spreadsheet(top[start]):
        sheet = behaviorspace.spreadsheet(rows)
    else:
        sheet = _plain_table(rows, [top[start].cells[0]], place, bulk)
    return behaviorspace.described(sheet, top[:start])


def _plain_table(
    rows: Iterator[Row], asked: Collection[str], place: str, bulk: Bulk | None
) -> Sheet:
    rows = map(_checked, rows)
    head = list(islice(rows, HEAD))
    numbers = list(map(numbers_in, head))
    if not any(numbers):
        raise _no_table(head, place)
    most = max(numbers)
    full = [row for row, found in zip(head, numbers, strict=True) if found == most]
    above = head[: head.index(full[0])]
    header = full.pop(0) if _heads_with_numbers(full[0], full[1:]) else _header(above, full, asked)
    if header and header in above:
        header = _with_levels(header, above)
    if header:
        names = [" ".join(cell.split()) for cell in header.cells[: _width(header)]]
        if _has_row_names(header, full):
            names.insert(0, "")
        below = [row for row in above if row.line > header.line and numbers_in(row)]
    else:
        _check_first_row(full, place)
        names = [""] * Counter(map(_width, full)).most_common(1)[0][0]
        below = [row for row in above if not row.comment and is_number(row.cells[0])]
    start = head.index((below or full)[0])

    sheet = Sheet(pd.DataFrame(), names, place)
    preamble = [row for row in head[:start] if not header or row.line != header.line]
    sheet.comments = {row.line: " ".join(row.cells).strip() for row in preamble}
    skipped = [row for row in preamble if not row.comment]
    if skipped:
        text = " ".join(cell for cell in skipped[0].cells if cell)
        what = f"text above the numbers (“{text[:60]}”)"
        sheet.notes.append(_skipped([row.line for row in skipped], what, place))
    cells = bulk(header, head[start:]) if bulk and len(head) == HEAD else None
    if cells is None or cells.shape[1] != len(names):
        cells = _collect(_body(chain(head[start:], rows), sheet, header), len(names))
    sheet.cells = cells
    _drop_summaries(sheet)
    return sheet


def _checked(row: Row) -> Row:
    """The row, as a comment if it only says what the rows below are of."""
    if len(row.cells) > sheets.MOST_COLUMNS and not row.comment:
        raise sheets.too_many_columns()
    if row.cells and row.cells[0][:1].isalpha() and _CAPTION.fullmatch(" ".join(row.cells).strip()):
        return row._replace(comment=True)
    return row


def _heads_with_numbers(row: Row, below: list[Row]) -> bool:
    """Whether a row is like "T, 16, 32, 64", and the rows below have a number under the T."""
    cells = [cell.strip() for cell in row.cells[: _width(row)]]
    corner = len(list(takewhile(lambda cell: not is_number(cell), cells)))
    if not (corner and below and len(cells) - corner > 1 and len(cells) == _width(below[0])):
        return False
    gaps = np.diff(to_numbers(pd.Series(cells[corner:])))
    is_series = (gaps > 0).all() or (gaps < 0).all()
    return bool(is_series) and all(
        is_number("".join(each.cells[corner - 1 : corner])) for each in below
    )


def _check_first_row(rows: list[Row], place: str) -> None:
    """Some programs write their settings first, as in "16 10000", where a header would stand."""
    first = rows[0]
    others = [row.cells for row in rows[1:] if len(row.cells) == len(first.cells)]
    if len(others) >= 5 and all(cell.strip().isdigit() for cell in first.cells):
        values = np.array(
            [to_numbers(pd.Series(column)) for column in zip(first.cells, *others, strict=True)]
        )
        distance = np.abs(values[:, 0] - values[:, 1:].mean(1))
        if (distance > 10 * np.ptp(values[:, 1:], axis=1))[values[:, 1:].std(1) > 0].any():
            raise UserError(
                f"{place} {first.line} (“{' '.join(first.cells)}”) is far from all rows below it. "
                "If it holds settings, put # before it. If it is data, add a header above it."
            )


def _with_levels(header: Row, above: list[Row]) -> Row:
    """A header of several rows, as pandas writes after `agg`, has names such as "m mean"."""
    levels = [
        row.cells for row in above[-3:] if not row.comment and len(row.cells) == len(header.cells)
    ]
    if header.comment or len(levels) < 2 or levels[0][0].strip():
        return header
    names = [" ".join(filter(None, cells)) for cells in zip(*levels, strict=True)]
    return (
        header._replace(cells=names)
        if len(set(names)) > len(set(filter(None, header.cells)))
        else header
    )


def _width(row: Row) -> int:
    """The number of cells, without the empty ones at the end."""
    return max((i for i, cell in enumerate(row.cells, 1) if cell.strip()), default=0)


def _has_row_names(header: Row, rows: list[Row]) -> bool:
    """R's `write.table` starts each row with a name of its own, and gives those no heading."""
    names = [row.cells[0].strip() for row in rows]
    return (
        not header.comment
        and {len(row.cells) for row in rows} == {_width(header) + 1} == {_width(rows[0])}
        and len(set(names)) == len(names) > 1
        and all(name.isdigit() or not is_number(name) for name in names)
    )


def _header(above: list[Row], data: list[Row], asked: Collection[str]) -> Row | None:
    """The row that is most like a header: titles, groups of columns and units are less so."""
    wanted = {key(name) for name in asked}

    def familiar(row: Row) -> int:
        return sum(
            key(cell) in wanted or any(is_usual(cell, role) for role in USUAL) for cell in row.cells
        )

    def fits(row: Row) -> bool:
        return _width(data[0]) <= _width(row) + _has_row_names(row, data) <= len(data[0].cells)

    def possible(row: Row) -> bool:
        if (
            row.comment
            and is_usual("".join(row.cells[:1]), "control")
            and _heads_with_numbers(row, data)
        ):
            return True
        if any(is_number(cell) or cell == "=" for cell in row.cells):
            return False
        if row.comment:  # NumPy and gnuplot keep the header in a comment, but most are prose
            return fits(row) and familiar(row) > 0 and not re.search("[:=] ", " ".join(row.cells))
        return fits(row) or familiar(row) > 1

    def likeness(row: Row) -> tuple[bool, int, bool, int]:
        return fits(row), familiar(row), not row.comment, len(set(row.cells))

    rows = (
        _over_the_columns(row, data[0]) if row.comment or (row.text and not fits(row)) else row
        for row in above
    )
    return max(filter(possible, rows), key=likeness, default=None)


def _over_the_columns(row: Row, data: Row) -> Row:
    """A row's names above the cells of the data, if there are as many, however they are spaced.

    A name may hold single spaces. A last remark in brackets, such as a date, is no name.
    """
    filled = [bool(cell.strip()) for cell in data.cells]
    text = "\t".join(row.cells).strip()
    text = re.sub(r"\s[\[(][^\[(]*\d\d[^\[(]*[\])]$", "", text).replace("#", "")
    in_cells, in_runs = re.findall(r"[^\t ][^\t]*", text), re.split(r"\s\s+|\t", row.text.strip())
    for names in (in_cells, text.split(), in_runs):
        if len(names) == sum(filled):
            return row._replace(cells=[names.pop(0) if is_filled else "" for is_filled in filled])
    return row


def _body(rows: Iterable[Row], sheet: Sheet, header: Row | None) -> Iterator[Row]:
    """The rows of data. What else lies among them is noted on the sheet."""
    width, comments, repeats = len(sheet.names), [], []
    for row in rows:
        if row.comment:
            comments.append(row.line)
            sheet.comments[row.line] = " ".join(row.cells).strip()
        elif header and row.cells == header.cells:
            repeats.append(row.line)
            sheet.comments[row.line] = ""  # it opens a block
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
        numbers, cells, *_ = zip(*batch, strict=True)
        lines.extend(numbers)
        if len(lines) > sheets.MOST_ROWS:
            raise sheets.too_many_rows()
        for chunk, column in zip(chunks, zip(*cells, strict=True), strict=True):
            chunk.append(pa.array(column, pa.string()))
    trimmed = (pc.utf8_trim_whitespace(pa.chunked_array(chunk)) for chunk in chunks)
    texts = (pd.array(column.combine_chunks(), "string[pyarrow]") for column in trimmed)
    return pd.DataFrame(dict(enumerate(texts)), index=np.asarray(lines))


def _drop_summaries(sheet: Sheet) -> None:
    """Leave out the last rows if they begin with a word such as "Total" that no other row has."""
    lines = []
    while len(sheet.cells) > 1:
        texts = sheet.cells.iloc[-1].map(str)
        column = (texts != "").argmax()
        word = texts.iloc[column]
        if key(word) not in _SUMMARIES or (sheet.cells[column] == word).sum() > 1:
            break
        lines.append(sheet.cells.index[-1])
        sheet.cells = sheet.cells.iloc[:-1]
    if lines:
        sheet.notes.append(_skipped(sorted(lines), "a summary of the rows above", sheet.place))


def _skipped(lines: list[int], what: str, place: str) -> str:
    more = f" and {len(lines) - 5:,} more" if len(lines) > 5 else ""
    plural = "s" if len(lines) > 1 else ""
    return f"Skipped {place}{plural} {', '.join(map(str, lines[:5]))}{more}: {what}."


def _ragged(row: Row, sheet: Sheet, header: Row | None) -> UserError:
    count = min(len(row.cells), max(_width(row), len(sheet.names)))
    others = f"the header on {sheet.place} {header.line} has" if header else "other rows have"
    advice = "Complete the row, or put # before it to leave it out."
    if header and header.text and row.line == header.line + 1:
        advice = "If its names hold spaces, put # before the header."
    if count > len(sheet.names):
        advice = "Name every column."
        if sum(re.fullmatch(r"-?\d+", cell) is not None for cell in row.cells) > 2:
            advice = "If commas mark both decimals and columns, save it with semicolons or points."
    return UserError(
        f"{sheet.place} {row.line} has {count} cell{'s' if count > 1 else ''}, but {others} "
        f"{len(sheet.names)}. {advice} {sheets.OR_ELSE}"
    )


def _no_table(head: list[Row], place: str) -> UserError:
    if not head:
        return UserError("it is empty.")
    within = f" in its first {HEAD} {place}s" if len(head) == HEAD else ""
    text = " ".join(head[-1].cells)[:80]
    return UserError(f"it has no row of numbers{within}; {place} {head[-1].line} has “{text}”.")
