"""What all figures are made of. Bars and bands are 95% intervals, unless a caption differs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from string import ascii_lowercase
from textwrap import fill
from typing import Any, TypeVar

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from schelling_fss.estimates import Estimate
from schelling_fss.files import atomically
from schelling_fss.layout import STYLE

Item = TypeVar("Item")

WIDTH = 7.0  # inches: two columns of a journal
GUIDE: dict[str, Any] = {"color": "0.45", "linestyle": "--", "linewidth": 0.8}
_MARKERS = "os^Dv<>Ph"

TOLERANCE, SIZE, SEGREGATION = "Tolerance $T$", "Size $L$", "Segregation $S$"
BINDER, SUSCEPTIBILITY = "Binder cumulant $U_4$", r"Susceptibility $\chi$"


def panels(
    columns: int = 1, rows: int = 1, height: float = 2.7, **shared: Any
) -> tuple[Figure, list[Axes]]:
    """A figure and its axes, row by row, lettered if there are several."""
    figure = Figure(figsize=(WIDTH if columns > 1 else 4.6, height * rows))
    axes = list(figure.subplots(rows, columns, squeeze=False, **shared).flat)
    if len(axes) > 1:
        for letter, panel in zip(ascii_lowercase, axes, strict=False):
            panel.set_title(f"({letter})", loc="left")  # bold would be one more font to embed
    return figure, axes


def ordered(items: Iterable[Item]) -> Iterator[tuple[Item, dict[str, Any]]]:
    """Each item with a marker, and a colour that runs from dark to light along the sequence."""
    listed = list(items)
    colours = matplotlib.colormaps["viridis"](np.linspace(0, 0.85, len(listed)))
    for i, item in enumerate(listed):
        yield item, {"color": colours[i], "marker": _MARKERS[i % len(_MARKERS)]}


def columns(values: Any) -> np.ndarray:
    """(value, low, high) of a band, or of a sequence of estimates. Gaps are not drawn."""
    parts = ("value", "low", "high")
    if isinstance(values, dict):
        return np.array([values[part] for part in parts], float)
    listed = list(values)
    return np.array([[estimate[part] for estimate in listed] for part in parts], float)


def curve(axes: Axes, x: Any, band: Any, label: str | None = None, **style: Any) -> None:
    """A line with its interval shaded."""
    value, low, high = band if isinstance(band, np.ndarray) else columns(band)
    style.setdefault("markersize", 2)
    (line,) = axes.plot(x, value, label=label, **style)
    axes.fill_between(x, low, high, color=line.get_color(), alpha=0.22, linewidth=0)


def points(
    axes: Axes, x: Iterable[Any], estimates: Any, label: str | None = None, **style: Any
) -> None:
    """Markers with error bars."""
    value, low, high = columns(estimates)
    style.setdefault("marker", "o")
    bars = np.maximum([value - low, high - value], 0)
    axes.errorbar([float(at) for at in x], value, bars, label=label, elinewidth=0.7, **style)


def log_ticks(axes: Axes, values: Iterable[Any], label: str = SIZE) -> None:
    """A logarithmic x axis, ticked at these values."""
    ticks = sorted({float(value) for value in values})
    axes.set(xscale="log", xlabel=label)
    crowded = len(ticks) > 5 and axes.get_position().width < 0.3
    axes.set_xticks(ticks, ["" if crowded and i % 2 else f"{t:g}" for i, t in enumerate(ticks)])
    axes.xaxis.set_minor_locator(NullLocator())


def round_log_ticks(axis: Axis) -> None:
    """Label a logarithmic axis at 1, 2 and 5 times the powers of ten."""
    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter("")


def log_y(axes: Axes, values: Sequence[float] | np.ndarray) -> None:
    """A logarithmic y axis, if there is anything to show on one."""
    if np.any(np.asarray(values) > 0):
        axes.set_yscale("log")


def explain_absence(axes: Axes, estimate: Estimate) -> bool:
    """If the estimate could not be made, say why in the panel."""
    if estimate["value"] is None:
        text = fill(f"No fit: {estimate['reason']}.", 30)
        axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", va="center", fontsize=7)
    return estimate["value"] is None


@matplotlib.style.context(STYLE)
def save_figure(draw: Callable[[], Figure], paths: list[Path]) -> None:
    """Draw a figure in this style, and save it in the format of each path."""
    figure = draw()
    if layout := figure.get_layout_engine():
        figure.set_dpi(matplotlib.rcParams["savefig.dpi"])
        layout.execute(figure)
    # While a figure has a layout engine, even the engine "none", `savefig` draws it twice.
    with matplotlib.rc_context({"figure.constrained_layout.use": False}):
        figure.set_layout_engine(None)
        for path in paths:
            kind = path.suffix[1:]
            undated = {"CreationDate": None} if kind == "pdf" else None  # same data, same bytes
            with atomically(path) as partial:
                figure.savefig(partial, format=kind, metadata=undated)
