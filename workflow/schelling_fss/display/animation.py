"""`animate`: one trial as a GIF, with S beside it."""

import inspect
import io
from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.ticker import MaxNLocator
from PIL import Image

from schelling_fss.checks import real, refuse_unknown, whole
from schelling_fss.display.drawing import (
    COLOURS,
    SIDE,
    add_title,
    groups_in,
    lattice_axes,
    save,
    show,
    whole_pixels,
)
from schelling_fss.model.simulation import simulate

MAX_FRAMES = 1000
FIRST_MILLISECONDS, LAST_MILLISECONDS = 600, 2000  # the start and the end are held
GREYS = 13  # with the colours of two groups, a palette of 16
SYMBOLS = {
    "size": "L",
    "tolerance": "T",
    "radius": "r",
    "noise": "σ",
    "concentration": "κ",
    "rationality": "β",
}
UNSEEN = ("max_steps", "plateau_window", "seed", "threads", "initial", "measures", "progress")


def animate(
    path: str | PathLike[str],
    *arguments: Any,
    frames: int = 60,
    fps: float = 12,
    title: str | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Write a GIF of the first trial that `simulate` gives for the same arguments.

    The trial is run again up to each frame, so it costs about `frames` / 2 trials. Beyond L = 800 a
    frame shows a sample of the sites.

    Args:
        path: The file, ending in .gif.
        *arguments: The first arguments of `simulate`.
        **settings: Any others, except `trials`, `lattices` and `histories`.
        frames: The most frames. A longer trial skips steps: half of the frames are spread evenly
            over the steps, and half over the range that S covers.
        fps: Frames a second.
        title: Plain text above the lattice; by default the settings.

    Returns:
        The trial's row of `simulate`, with its lattice and histories.

    Examples:
        >>> animate("trial.gif", size=20, tolerance=0.4, frames=5).stop[0]
        'settled'
    """
    if Path(path).suffix.lower() != ".gif":
        raise ValueError(f"path must end in .gif, not {str(path)!r}")
    frames = whole("frames", frames, 2, MAX_FRAMES)
    fps = real("fps", fps, 0.1, 50)
    refuse_unknown(settings, inspect.signature(simulate).parameters)
    settings = inspect.signature(simulate).bind(*arguments, **settings).arguments
    for name in {"trials", "lattices", "histories"} & settings.keys():
        raise TypeError(f"animate takes no {name}: it shows one trial, which `seed` chooses")

    table = simulate(**settings, trials=1, lattices=True, histories=True)
    history, final = table.segregation_history[0], table.lattice[0]
    steps = shown_steps(history, frames)
    title = describe(settings, len(final)) if title is None else title
    images = list(_images(_lattices(settings, steps), steps, history, final, title))
    durations = [round(1000 / fps)] * len(images)
    durations[0] = max(durations[0], FIRST_MILLISECONDS)
    durations[-1] = max(durations[-1], LAST_MILLISECONDS)
    gif = io.BytesIO()
    images[0].save(gif, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    save(Path(path), gif.getvalue())
    return table


def shown_steps(history: np.ndarray, frames: int) -> list[int]:
    """Up to `frames` steps, the first and last included, evenly spread along the curve of S."""
    if len(history) <= frames:
        return list(range(len(history)))
    covered = np.maximum.accumulate(history) - np.minimum.accumulate(history)  # blind to jitter
    along = np.linspace(0, 1, len(history)) + covered / (covered[-1] or 1)
    steps = np.searchsorted(along, np.linspace(0, along[-1], frames))
    return np.unique(steps).tolist()


def describe(settings: Mapping[str, Any], size: int) -> str:
    """The settings that shape the picture, in a line."""
    shown = {"size": size} | {
        name: value for name, value in settings.items() if value is not None and name not in UNSEEN
    }
    return ",  ".join(
        f"{SYMBOLS.get(name, name)} = {_text(value)}" for name, value in shown.items()
    )


def _text(value: Any) -> str:
    """A setting in short. Among the tolerances of the groups, None stands for T."""
    if isinstance(value, str):
        return value
    if isinstance(value, Iterable):
        return f"({', '.join('T' if entry is None else _text(entry) for entry in value)})"
    return f"{float(value):g}"


def _lattices(settings: dict[str, Any], steps: list[int]) -> Iterator[np.ndarray]:
    """A lower step cap gives the start of the same trajectory, under any rules."""
    for step in steps:
        shorter: dict[str, Any] = settings | {"max_steps": step, "measures": (), "progress": False}
        yield simulate(**shorter, trials=1, lattices=True).lattice[0]


def _images(
    lattices: Iterable[np.ndarray],
    steps: list[int],
    history: np.ndarray,
    final: np.ndarray,
    title: str,
) -> Iterator[Image.Image]:
    pixels, groups = whole_pixels(len(final), least=400, most=800), groups_in(final)
    left = lattice_axes(width=2 * SIDE + 0.9, pixels=pixels, groups=groups)
    image = show(left, np.zeros_like(final))
    add_title(left, title, columns=110)
    right = _curve_axes(left, history)
    (curve,) = right.plot([], [], color="0.1", linewidth=1.8)
    (dot,) = right.plot([], [], "o", color="0.1", markersize=6, clip_on=False)
    reading = right.text(0.98, 0.04, "", transform=right.transAxes, ha="right", fontsize=10)

    canvas = FigureCanvasAgg(left.figure.figure)
    canvas.draw()
    background, palette = canvas.copy_from_bbox(canvas.figure.bbox), _palette(groups)
    for step, lattice in zip(steps, lattices, strict=True):
        image.set_data(lattice)
        curve.set_data(np.arange(step + 1), history[: step + 1])
        dot.set_data([step], [history[step]])
        reading.set_text(f"step {step:,}    S = {history[step]:z.2f}".replace("-", "−"))
        canvas.restore_region(background)
        for artist in (image, *left.spines.values(), curve, dot, reading):
            canvas.figure.draw_artist(artist)
        frame = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        yield frame.quantize(palette=palette, dither=Image.Dither.NONE)


def _curve_axes(left: Axes, history: np.ndarray) -> Axes:
    """Axes beside the lattice, with the whole course of S in a light grey."""
    box = left.get_position()
    axes = left.figure.add_axes((0.565, box.y0, 0.41, box.height), facecolor="white")
    axes.plot(history, color="0.85", linewidth=1.8)
    axes.set(xlim=(0, max(1, len(history) - 1)), ylim=(min(0, history.min()) - 0.02, 1.02))
    axes.set_xlabel("Step", fontsize=10)
    axes.set_ylabel("Segregation S", fontsize=10)
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    axes.tick_params(labelsize=9)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _palette(groups: int) -> Image.Image:
    """One palette for all frames, so that a frame need store only what has changed."""
    greys = [(level,) * 3 for level in np.linspace(0, 1, GREYS, endpoint=False)]
    shown = [to_rgb(colour) for colour in COLOURS.values()][: 1 + groups]
    colours = np.rint(255 * np.array([*shown, *greys]))
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours.astype(np.uint8).tobytes())
    return palette
