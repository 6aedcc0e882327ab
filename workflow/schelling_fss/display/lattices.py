"""Lattices as pictures."""

import math
from typing import Any

from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from schelling_fss.display import style

COLOURS = {"vacancy": "white", "type A": "#0072B2", "type B": "#E69F00"}


def gallery(rows: Any, titles: list[str]) -> Figure:
    """A panel for each row of a table of trials with lattices."""
    figure, axes = style.panels(3, math.ceil(len(rows) / 3), 2.55)
    for panel in axes[len(rows) :]:
        panel.remove()
    for panel, row, title in zip(axes, rows.itertuples(), titles, strict=False):
        lattice = row.lattice.reshape(row.size, row.size)
        panel.imshow(
            lattice, ListedColormap([*COLOURS.values()]), vmin=0, vmax=2, interpolation="none"
        )
        panel.set(xticks=[], yticks=[], title=f"{title}, $S$ = {row.segregation:.2f}")
        panel.spines[:].set_visible(True)
    key = [Patch(facecolor=colour, edgecolor="0.3", label=name) for name, colour in COLOURS.items()]
    figure.legend(
        handles=key, loc="outside lower center", ncols=3, title=f"$L$ = {rows['size'].iloc[0]}"
    )
    return figure
