"""A table as it was read, before any column has a role."""

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable
from schelling_fss.reading.names import key

MOST_ROWS = 20_000_000

FILE = "file"  # the name of the added column that says where a row is from


class Row(NamedTuple):
    line: int
    cells: list[str]
    comment: bool = False


class Part(NamedTuple):
    """One of several files in a sheet. Its rows have their place in it plus `offset` as index."""

    offset: int
    file: str
    place: str


@dataclass(frozen=True)
class Declared:
    """What the format of a file says about its columns, each of which goes by its name."""

    roles: dict[str, str] = field(default_factory=dict)  # may also hold "run" and "step"
    parameters: frozenset[str] = frozenset()
    outcomes: frozenset[str] = frozenset()
    floor: bool = False  # negative values of the declared order parameter count as 0
    observable: Observable | None = None  # what kind that order parameter is


@dataclass
class Sheet:
    """Cells under their names. The index of `cells` holds each row's place in the file."""

    cells: pd.DataFrame  # its columns are numbered from 0, because names can repeat
    names: list[str]  # "" for a column that has none
    place: str = "line"  # what the index counts
    notes: list[str] = field(default_factory=list)  # all that was guessed or skipped
    warnings: list[str] = field(default_factory=list)
    declared: Declared = field(default_factory=Declared)
    parts: list[Part] = field(default_factory=list)  # if it is of several files
    added: frozenset[int] = frozenset()  # the columns that were not in the file

    def name(self, column: int) -> str:
        return self.names[column] or f"column {column + 1}"

    def quoted(self, columns: list[int]) -> str:
        return ", ".join(f"“{self.name(column)}”" for column in columns)

    @property
    def has_header(self) -> bool:
        return any(name for column, name in enumerate(self.names) if column not in self.added)

    def where(self, row: int) -> str:
        """The place in the file, such as "line 7", of the row with this index."""
        if not self.parts:
            return f"{self.place} {row}"
        part = self.parts[bisect_right([part.offset for part in self.parts], row) - 1]
        return f"{part.place} {row - part.offset} of {part.file}"

    def find(self, name: str) -> int:
        """The column of this name, or of this name in another case or spacing, or number."""
        exact = [i for i, other in enumerate(self.names) if other == name]
        alike = [i for i, other in enumerate(self.names) if key(other) == key(name) != ""]
        numbered = [i for i in range(len(self.names)) if name in (str(i + 1), f"column {i + 1}")]
        matches = exact or alike or numbered
        if not matches:
            advice = "" if name.isascii() else " If a name looks wrong, save the file as UTF-8."
            raise UserError(f"it has no column “{name}”. {self.listing()}{advice}")
        if len(matches) > 1:
            numbers = " and ".join(str(i + 1) for i in matches)
            raise UserError(f"columns {numbers} are both called “{name}”. Give the number instead.")
        return matches[0]

    def listing(self) -> str:
        """A sentence that names the file's columns."""
        own = [column for column in range(len(self.names)) if column not in self.added]
        if not self.has_header:
            return f"It has no header, so its columns go by their numbers, 1 to {len(own)}."
        return f"Its columns are {self.quoted([i for i in own if self.names[i]])}."

    def with_column(self, name: str, values: object) -> Self:
        """A copy with one more column, at the end."""
        cells, column = self.cells.copy(deep=False), len(self.names)
        cells[column] = values
        return replace(self, cells=cells, names=[*self.names, name], added=self.added | {column})


def too_many_rows() -> UserError:
    return UserError(
        f"it has more than {MOST_ROWS:,} rows, which is the limit. Record only the end of each "
        "run, or give the means of the trials with their errors."
    )


def file_column(sheet: Sheet) -> list[int]:
    """The column that says which file a row is from, in a list; empty for a single file."""
    return [column for column in sheet.added if sheet.names[column] == FILE]
