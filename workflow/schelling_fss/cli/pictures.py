"""`schelling-fss animate` and `schelling-fss draw`."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.model.rules import CHOICES, PRESETS

NUMBERS = {
    "size": (int, "the side L of the lattice"),
    "tolerance": (float, "the least like share T that satisfies"),
    "radius": (int, "the radius r of the neighbourhood"),
    "density": (float, "the occupied share of the sites"),
    "fraction_a": (float, "the share of the agents that are of type A"),
    "noise": (float, "the standard deviation σ of the thresholds"),
    "concentration": (float, "the κ of Beta-distributed thresholds"),
    "rationality": (float, "the β of logit moves"),
    "max_steps": (int, "the step cap"),
    "plateau_window": (int, "stop early, when S is flat for this many steps"),
    "seed": (int, "another seed gives another trial"),
}
GROUPS = {
    "shares": "the shares of 2 to 8 groups, as in 0.5,0.3,0.2",
    "group_tolerances": "each group's own T, or null to follow --tolerance, as in null,0.5",
}
SETTINGS = (*NUMBERS, *GROUPS, "rules", *CHOICES, "initial")


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    animate = subparsers.add_parser("animate", help="write a GIF of one trial, with S beside it")
    animate.add_argument("output", type=Path, metavar="FILE", help="the GIF to write")
    animate.add_argument("--frames", type=int, metavar="N", help="the most frames (default: 60)")
    animate.add_argument("--fps", type=float, metavar="X", help="frames a second (default: 12)")
    animate.set_defaults(perform=_animate)
    draw = subparsers.add_parser("draw", help="draw the end of one trial, or a lattice in a file")
    draw.add_argument("output", type=Path, metavar="FILE", help="the PNG, PDF or SVG to write")
    draw.add_argument("--lattice", type=Path, metavar="FILE", help="draw this; simulate nothing")
    draw.set_defaults(perform=_draw)
    for parser in (animate, draw):
        parser.add_argument("--title", metavar="TEXT", help="by default the settings")
        _add_settings(parser)


def _add_settings(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the trial", "Meanings and defaults are those of simulate().")
    for name, (kind, meaning) in NUMBERS.items():
        group.add_argument(
            _option(name), type=kind, metavar="N" if kind is int else "X", help=meaning
        )
    for name, meaning in GROUPS.items():
        group.add_argument(_option(name), metavar="X,X", help=meaning)
    group.add_argument("--initial", type=Path, metavar="FILE", help="start from this lattice")
    group.add_argument("--rules", choices=PRESETS, help="a preset, which the next keys override")
    for name, values in CHOICES.items():
        group.add_argument(_option(name), choices=values)


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")


def _given(arguments: argparse.Namespace, *names: str) -> dict[str, Any]:
    from schelling_fss.sweeps.lattices import read_lattice

    given = {name: value for name in names if (value := getattr(arguments, name)) is not None}
    if "initial" in given:
        given["initial"] = read_lattice(given["initial"])
    return given


@contextmanager
def _writing(path: Path, lattice: Path | None) -> Iterator[None]:
    """Report the outcome in a line. `lattice` is the file that the picture is made from."""
    if lattice and lattice.exists() and path.exists() and path.samefile(lattice):
        raise UserError(
            f"{path} holds the lattice, and would be lost. Give the picture another name."
        )
    try:
        yield
    except ValueError as error:
        raise UserError(str(error)) from None
    except OSError as error:
        raise UserError(f"Could not write {path}: {error.strerror}.") from None
    print(f"wrote {path}")


def _animate(arguments: argparse.Namespace) -> None:
    from schelling_fss.display.animation import animate

    with _writing(arguments.output, arguments.initial):
        animate(arguments.output, **_given(arguments, *SETTINGS, "frames", "fps", "title"))


def _draw(arguments: argparse.Namespace) -> None:
    from schelling_fss.display.drawing import draw
    from schelling_fss.sweeps.lattices import read_lattice

    settings = _given(arguments, *SETTINGS)
    if arguments.lattice and settings:
        raise UserError(
            f"--lattice is drawn as it is, so {_option(next(iter(settings)))} has no effect. "
            "To simulate from a lattice, give it as --initial."
        )
    with _writing(arguments.output, arguments.lattice or arguments.initial):
        if arguments.lattice:
            lattice, title = read_lattice(arguments.lattice), ""
        else:
            from schelling_fss.display.animation import describe
            from schelling_fss.model.simulation import simulate

            lattice = simulate(**settings, trials=1, lattices=True).lattice[0]
            title = describe(settings, len(lattice))
        draw(lattice, arguments.output, title=title if arguments.title is None else arguments.title)
