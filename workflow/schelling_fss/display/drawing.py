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

COLOURS = {"vacancy": "white", "type A": "#0072B2", "type B": "#E69F00"}
SIDE = 4  # inches that a lattice takes up


class Picture(Figure):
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
    """Draw a lattice of 0 (empty), 1 (type A) and 2 (type B), with row 0 at the top.

    Args:
        lattice: An L × L array, or its L² values row by row, as in a table of trials.
        path: Save the figure here. The suffix gives the format, such as .png, .pdf or .svg.
        title: Plain text above the lattice.
        axes: Draw into these axes, without a key, and not into a figure of its own.

    Returns:
        The Matplotlib figure.
    """
    square = _square(lattice)
    if axes is None:
        pixels = whole_pixels(len(square), least=600, most=4096)
        axes = lattice_axes(width=SIDE + 0.5, pixels=pixels)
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
    if not np.isin(values, (0, 1, 2)).all():
        raise ValueError("lattice may hold only 0 (empty), 1 (type A) and 2 (type B)")
    return values.reshape(size, size).astype(np.uint8)


def whole_pixels(size: int, least: int, most: int) -> int:
    """The side of a lattice's image: if it fits, a multiple of L, so that all sites look alike."""
    return min(size * math.ceil(least / size), most)


def lattice_axes(width: float, pixels: int) -> Axes:
    """Axes of exactly this many pixels, at the left of a figure this many inches wide."""
    dpi = pixels / SIDE
    figure = Picture(figsize=(width, SIDE + 0.9), dpi=dpi, facecolor="white")
    figure.set_layout_engine("none")
    across, up = figure.bbox.size
    left, bottom = round(0.25 * dpi), round(0.5 * dpi)
    axes = figure.add_axes((left / across, bottom / up, pixels / across, pixels / up))
    place = {"bbox_to_anchor": (0, 0), "borderaxespad": 0.9, "borderpad": 0, "handlelength": 0.8}
    axes.legend(handles=key(), loc="upper left", ncols=3, frameon=False, fontsize=9, **place)
    return axes


def show(axes: Axes, lattice: np.ndarray) -> AxesImage:
    colours = ListedColormap([*COLOURS.values()])
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set_visible(True)
    return axes.imshow(lattice, colours, vmin=0, vmax=2, interpolation="none")


def add_title(axes: Axes, text: str, columns: int) -> None:
    """Plain text over the axes; smaller, and on further lines, if it exceeds these columns."""
    size = 10 if len(text) <= columns else 7
    lines = fill(text, columns * 10 // size)
    axes.set_title(lines, loc="left", parse_math=False, fontsize=size, y=1, pad=5)


def key() -> list[Patch]:
    return [Patch(facecolor=face, edgecolor="0.3", label=name) for name, face in COLOURS.items()]


def save(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
