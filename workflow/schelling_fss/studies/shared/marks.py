"""The paper's values in a figure. A value is text as printed, or None if it does not apply."""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes

COLOUR = "#D55E00"  # which the paper's figures keep for this
LINE: dict[str, Any] = {"color": COLOUR, "linestyle": (0, (4, 2)), "linewidth": 1, "zorder": 3}


def mark_level(axes: Axes, axis: Literal["x", "y"], value: str | None, label: str) -> None:
    """A line across the panel at this value of x or y. `label` has {} for the value."""
    if value:
        draw = axes.axvline if axis == "x" else axes.axhline
        draw(float(value), label=_label(label, value), **LINE)


def mark_points(
    axes: Axes, values: Mapping[Any, str | None], label: str = "paper", cross: str = "x"
) -> None:
    """A cross at each (x, value)."""
    points = [(float(x), float(value)) for x, value in values.items() if value]
    if points:
        look: dict[str, Any] = {"color": COLOUR, "markersize": 6, "markeredgewidth": 1.2}
        axes.plot(*np.transpose(points), cross, label=label, zorder=3, **look)


def mark_slope(axes: Axes, x: np.ndarray, y: np.ndarray, value: str | None, label: str) -> None:
    """A power law of this exponent. The paper gives no amplitude, so it crosses our fit (x, y)."""
    if value:
        middle_x, middle_y = np.exp(np.log([x, y]).mean(1))
        axes.plot(x, middle_y * (x / middle_x) ** float(value), label=_label(label, value), **LINE)


def _label(label: str, value: str) -> str:
    return "paper: " + label.format(value.replace("-", "−"))
