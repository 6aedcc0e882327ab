"""The benchmark's output."""

from collections.abc import Sequence
from typing import Any

from schelling_fss.display.table import Table


def section(title: str, headings: list[str], rows: Sequence[Sequence[Any]]) -> str:
    """A table under a heading. Timings are good to three digits at best."""
    rounded = [
        [float(f"{cell:.3g}") if isinstance(cell, float) else cell for cell in row] for row in rows
    ]
    table = Table(dict(zip(headings, headings, strict=True)), rounded)
    return f"### {title}\n\n{table.render('md')}"
