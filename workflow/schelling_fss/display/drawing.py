"""`draw`: one lattice as a picture. Unlike `style`, this leaves Matplotlib's settings alone."""

import io
import math
from os import PathLike
from pathlib import Path
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from schelling_fss.model.point import LATTICE_VALUES

# By the value in a lattice. The groups have Okabe and Ito's eight colours for colour-blind readers,
# in an order that keeps the first few farthest apart.
COLOURS = {
    "vacancy": "white",
    "type A": "#0072B2",
    "type B": "#E69F00",
    "type C": "#000000",
    "type D": "#56B4E9",
    "type E": "#009E73",
    "type F": "#F0E442",
    "type G": "#D55E00",
    "type H": "#CC79A7",
}
SIDE = 4  # inches that a lattice takes up


class ShownFigure(Figure):
    """A figure that a notebook shows even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def draw(
    lattice: ArrayLike,
    path: str | PathLike[str] | None = None,
    *,
    title: str = "",
    axes: Axes | None = None,
) -> Figure:
    """Draw a lattice of 0 (empty), 1 (type A), 2 (type B) and so on to 8, with row 0 at the top.

    Args:
        lattice: An L × L array, or its L² values row by row, as in a table of trials.
        path: Save the figure here. The suffix gives the format, such as .png, .pdf or .svg.
        title: Plain text above the lattice.
        axes: Draw into these axes, without a key, and not into a figure of its own.

    Returns:
        The Matplotlib figure.

    Examples:
        >>> figure = draw([[1, 1, 0], [1, 2, 2], [0, 2, 2]], "lattice.png", title="Two blocks")
    """
    square = _square(lattice)
    if axes is None:
        pixels = whole_pixels(len(square), least=600, most=4096)
        axes = lattice_axes(width=SIDE + 0.5, pixels=pixels, groups=groups_in(square))
    show(axes, square)
    if title:
        add_title(axes, title, columns=52)
    figure = axes.figure.figure  # past a subfigure
    if path is not None:
        image = io.BytesIO()  # so that a failure leaves the file as it was
        figure.savefig(image, format=Path(path).suffix[1:].lower() or "png", dpi="figure")
        save(Path(path), image.getvalue())
    return figure


def _square(lattice: ArrayLike) -> np.ndarray:
    try:
        values = np.asarray(lattice)
    except ValueError:
        raise ValueError("lattice must be L × L, but its rows differ in length") from None
    size = math.isqrt(values.size)
    if not size or values.shape not in [(size, size), (size * size,)] or values.dtype == object:
        raise ValueError(f"lattice must be one L × L array of numbers, not of shape {values.shape}")
    if not np.isin(values, range(len(COLOURS))).all():
        raise ValueError(f"lattice may hold only {LATTICE_VALUES}")
    return values.reshape(size, size).astype(np.uint8)


def groups_in(lattice: np.ndarray) -> int:
    """How many groups the key of this lattice shows."""
    return max(2, int(lattice.max()))


def whole_pixels(size: int, least: int, most: int) -> int:
    """The side of a lattice's image: if it fits, a multiple of L, so that all sites look alike."""
    return min(size * math.ceil(least / size), most)


def lattice_axes(width: float, pixels: int, groups: int) -> Axes:
    """Axes of exactly this many pixels, at the left of a figure this many inches wide."""
    dpi = pixels / SIDE
    figure = ShownFigure(figsize=(width, SIDE + 0.9), dpi=dpi, facecolor="white")
    figure.set_layout_engine("none")
    across, up = figure.bbox.size
    left, bottom = round(0.25 * dpi), round(0.5 * dpi)
    axes = figure.add_axes((left / across, bottom / up, pixels / across, pixels / up))
    place = {"bbox_to_anchor": (0, 0), "borderaxespad": 0.9, "borderpad": 0, "handlelength": 0.8}
    entries = key(groups)
    if groups > 3:  # one line holds them only in short
        place |= {"columnspacing": 1, "handletextpad": 0.4}
        for entry in entries:
            entry.set_label(str(entry.get_label()).removeprefix("type "))
    axes.legend(
        handles=entries, loc="upper left", ncols=1 + groups, frameon=False, fontsize=9, **place
    )
    return axes


def show(axes: Axes, lattice: np.ndarray) -> AxesImage:
    colours = ListedColormap([*COLOURS.values()])
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set_visible(True)
    return axes.imshow(lattice, colours, vmin=0, vmax=len(COLOURS) - 1, interpolation="none")


def add_title(axes: Axes, text: str, columns: int) -> None:
    """Plain text over the axes; smaller, and on further lines, if it exceeds these columns."""
    size = 10 if len(text) <= columns else 7
    lines = fill(text, columns * 10 // size)
    axes.set_title(lines, loc="left", parse_math=False, fontsize=size, y=1, pad=5)


def key(groups: int = 2) -> list[Patch]:
    shown = list(COLOURS.items())[: 1 + groups]
    return [Patch(facecolor=face, edgecolor="0.3", label=name) for name, face in shown]


def save(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
