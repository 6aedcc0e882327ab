"""A table as it was read, before any column has a role."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Self

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable
from schelling_fss.reading.names import key

MOST_ROWS = 20_000_000
MOST_COLUMNS = 1_000
_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_LETTERS = 3, 60, 24
_MOST_NAMED = 8
RECIPES = "Make a DataFrame of it, as under “Other formats” in docs/how-to/data.md."
OR_ELSE = "For another layout, see “Other formats” in docs/how-to/data.md."

# What a column holds that the file did not have: a "label" from a name, a comment or a heading; a
# side from NetLogo's "header"; the "origin" of a row, such as its file; or something "derived".
Added = Literal["label", "header", "origin", "derived"]
FILE = "file"  # the name of the added column that says where a row is from
LINE = "line"  # and of one that holds its place in the file, if an option asks for that
SHAPE = "height / width"  # and of one that tells worlds apart which do not scale into each other


class Row(NamedTuple):
    line: int
    cells: list[str]
    comment: bool = False
    text: str = ""  # the line itself, if white space parts its cells and it may be a header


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
    added: dict[int, Added] = field(default_factory=dict)
    comments: dict[int, str] = field(default_factory=dict)  # by their place in the file

    def name(self, column: int) -> str:
        return self.names[column] or f"column {column + 1}"

    def quoted(self, columns: Iterable[int]) -> str:
        names = [f"“{self.name(column)}”" for column in columns]
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        return ", ".join(names[:_MOST_NAMED]) + more

    def handle(self, column: int) -> str:
        """What an option must say to mean this column."""
        name = self.names[column]
        return name if name and self.names.count(name) == 1 else str(column + 1)

    @property
    def own(self) -> list[int]:
        """The columns that stand in the file."""
        return [column for column in range(len(self.names)) if column not in self.added]

    def having(self, *kinds: Added) -> list[int]:
        """The added columns of these kinds."""
        return [column for column, kind in self.added.items() if kind in kinds]

    def of(self, columns: Iterable[int]) -> list[pd.Series]:
        return [self.cells[column] for column in columns]

    @property
    def has_header(self) -> bool:
        return any(self.names[column] for column in self.own)

    @property
    def files(self) -> np.ndarray:
        """For each row, the position of its file among those that were given."""
        return np.searchsorted([part.offset for part in self.parts[1:]], self.cells.index, "right")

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
            raise UserError(f"There is no column “{name}”.{advice}")
        if len(matches) > 1:
            numbers = " and ".join(str(i + 1) for i in matches)
            raise UserError(f"Columns {numbers} are both called “{name}”. Give the number instead.")
        return matches[0]

    def first_rows(self) -> str:
        """The first rows as they were understood: a line for each column, with its number."""
        top = self.cells.iloc[:_SHOWN_ROWS, :_SHOWN_COLUMNS]
        lines = [["Column", "Name", *(self.where(row).partition(" of ")[0] for row in top.index)]]
        for column, cells in top.items():
            lines.append([str(column + 1), self.names[column], *map(_shown, cells)])
        widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
        shown = ["  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
        if len(self.names) > _SHOWN_COLUMNS:
            shown.append(f"  and {len(self.names) - _SHOWN_COLUMNS} more columns")
        if labels := self.having("label"):
            shown.append(f"  From names, comments or headings: {self.quoted(labels)}")
        return "\n".join(shown)

    def with_column(self, name: str, values: object, kind: Added) -> Self:
        """A copy with one more column, at the end."""
        cells, column = self.cells.copy(deep=False), len(self.names)
        cells[column] = values
        added = self.added | {column: kind}
        return replace(self, cells=cells, names=[*self.names, name], added=added)

    def with_note(self, note: str) -> Self:
        return replace(self, notes=[*self.notes, note])

    def only(self, rows: np.ndarray) -> Self:
        """A copy with the rows of a mask, or at some positions."""
        return replace(self, cells=self.cells.iloc[rows])


def _shown(cell: object) -> str:
    text = "" if pd.isna(cell) else " ".join(str(cell).split())
    text = text.removesuffix(".0") if isinstance(cell, float) else text
    return text if len(text) <= _SHOWN_LETTERS else text[: _SHOWN_LETTERS - 1] + "…"


def too_many_rows() -> UserError:
    return UserError(
        f"it has more than {MOST_ROWS:,} rows, which is the limit. Record only the end of each "
        "run, or give the means of the trials with their errors."
    )


def too_many_columns() -> UserError:
    return UserError(f"it has more than {MOST_COLUMNS:,} columns, which is the limit. {RECIPES}")
