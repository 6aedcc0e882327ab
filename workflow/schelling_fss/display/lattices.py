"""Lattices side by side, in the style of the figures."""

import math

import pandas as pd
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.display.drawing import COLOURS, groups_in, key, show

__all__ = ["COLOURS", "gallery"]


def gallery(rows: pd.DataFrame, titles: list[str]) -> Figure:
    """A panel for each row of a table of trials with lattices."""
    figure, axes = style.panels(3, math.ceil(len(rows) / 3), 2.55)
    for panel in axes[len(rows) :]:
        panel.remove()
    for panel, row, title in zip(axes, rows.itertuples(), titles, strict=False):
        show(panel, row.lattice.reshape(row.size, row.size))
        panel.set_title(f"{title}, $S$ = {row.segregation:.2f}")
    entries, size = key(max(map(groups_in, rows.lattice))), rows["size"].iloc[0]
    figure.legend(
        handles=entries,
        loc="outside lower center",
        ncols=min(len(entries), 5),
        title=f"$L$ = {size}",
    )
    return figure
