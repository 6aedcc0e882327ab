"""A table, and its forms as CSV, LaTeX and Markdown."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from schelling_fss.display.latex import tabular
from schelling_fss.estimates import Estimate, interval, number

Cell = str | float | Estimate | None  # None does not apply


@dataclass(frozen=True)
class Table:
    headings: dict[str, str]  # CSV column: printed heading
    rows: Sequence[Sequence[Cell]]

    def printed(self) -> list[list[str]]:
        """The rows as text. An estimate that could not be made points to a note."""
        return [[self._text(cell) for cell in row] for row in self.rows]

    def _text(self, cell: Cell) -> str:
        if isinstance(cell, dict) and "reason" in cell:
            return f"n/a ({self.reasons.index(cell['reason']) + 1})"
        if isinstance(cell, dict):
            return interval(cell)
        if cell is None or isinstance(cell, str):
            return re.sub(r"^-(?=\d)", "−", cell or "")
        return number(cell)

    @property
    def reasons(self) -> list[str]:
        return _reasons(cell for row in self.rows for cell in row)

    @property
    def notes(self) -> list[str]:
        return [f"({i}) No estimate: {reason}." for i, reason in enumerate(self.reasons, 1)]

    def render(self, kind: str) -> str:
        return {"csv": self._csv, "tex": self._latex, "md": self._markdown}[kind]()

    def _csv(self) -> str:
        """A column of estimates becomes three, at full precision; `note` explains the gaps."""
        places = range(len(self.headings))
        estimated = [any(isinstance(row[i], dict) for row in self.rows) for i in places]
        names = []
        for key, is_estimated in zip(self.headings, estimated, strict=True):
            names += [key, f"{key}_low", f"{key}_high"] if is_estimated else [key]
        lines: list[list[Any]] = [[*names, "note"]]
        for row in self.rows:
            values: list[Any] = []
            for cell, is_estimated in zip(row, estimated, strict=True):
                if isinstance(cell, dict):
                    values += [cell["value"], cell["low"], cell["high"]]
                else:
                    values += [cell, None, None] if is_estimated else [cell]
            lines.append([*values, "; ".join(_reasons(row))])
        return csv_text(lines)

    def _latex(self) -> str:
        rows = [
            [
                cell if isinstance(cell, dict) and "reason" not in cell else self._text(cell)
                for cell in row
            ]
            for row in self.rows
        ]
        return tabular(list(self.headings.values()), rows, self.notes)

    def _markdown(self) -> str:
        def line(cells: Iterable[str]) -> str:
            return "| " + " | ".join(re.sub(r"([\\|*<`])", r"\\\1", cell) for cell in cells) + " |"

        rule = "|" + "---|" * len(self.headings)
        notes = [text for note in self.notes for text in ("", note)]
        return "\n".join(
            [line(self.headings.values()), rule, *map(line, self.printed()), *notes, ""]
        )


def by_key(entries: Mapping[str, Any], key: tuple[str, str], **columns: str) -> Table:
    """A row for each entry: its key, then its items. Arguments map CSV names to headings."""
    rows = [[name, *(entry[item] for item in columns)] for name, entry in entries.items()]
    return Table(dict([key]) | columns, rows)


def by_radius_and_size(entries: Mapping[str, Any], **columns: str) -> Table:
    """Like `by_key`, for entries by radius that each hold entries `by_size`."""
    rows = [
        [radius, size, *(measured[item] for item in columns)]
        for radius, entry in entries.items()
        for size, measured in entry["by_size"].items()
    ]
    return Table({"radius": "r", "size": "L"} | columns, rows)


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _reasons(cells: Iterable[Cell]) -> list[str]:
    return list(
        dict.fromkeys(
            cell["reason"] for cell in cells if isinstance(cell, dict) and "reason" in cell
        )
    )
