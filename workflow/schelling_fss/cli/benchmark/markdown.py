"""The benchmark's output."""

from collections.abc import Sequence

from schelling_fss.display.table import Cell, Table


def section(title: str, headings: list[str], rows: Sequence[Sequence[Cell]]) -> str:
    """A table under a heading. Timings are good to three digits at best."""
    rounded = [
        [float(f"{cell:.3g}") if isinstance(cell, float) else cell for cell in row] for row in rows
    ]
    table = Table(dict(zip(headings, headings, strict=True)), rounded)
    return f"### {title}\n\n{table.render('md')}"
