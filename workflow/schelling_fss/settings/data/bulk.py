"""Read a long and regular text table with Arrow, several times as fast as Python's reader.

A table with comments, gaps or repeated headers is left to that reader, which can name their lines.
"""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from schelling_fss.settings.data import sheet as sheets
from schelling_fss.settings.data.numerals import is_number
from schelling_fss.settings.data.sheet import Row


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
        return csv.read_csv(
            pa.BufferReader(content),
            csv.ReadOptions(skip_rows=start - 1, column_names=names),
            csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict(zip(names, types, strict=True)), null_values=[]),
        )
    except pa.ArrowInvalid:
        return None


def _is_regular(table: pa.Table, header: Row | None) -> bool:
    """Whether Python's reader would give the same cells. A column of numbers vouches for that."""
    texts = [column.unique() for column in table.columns if column.type == pa.string()]
    if any(pc.any(pc.match_substring_regex(text, r"^\s|\s$|\n|^#")).as_py() for text in texts):
        return False
    if len(texts) < table.num_columns:
        return True
    no_data = pa.array(["", header.cells[-1] if header else ""])  # an empty row, or the header
    return not pc.any(pc.is_in(texts[-1], no_data)).as_py()
