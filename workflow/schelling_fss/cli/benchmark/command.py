"""`schelling-fss benchmark`, and the form of its output."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from schelling_fss.display.table import Table

# Each part is a module here, whose `sections(quick)` yields Markdown.
PARTS = ("engine", "rules", "collapse", "reading")
USUAL = ("engine", "rules")  # the collapse's coverage takes minutes


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser("benchmark", help="time the engines, the fits or the reader")
    parser.add_argument("--quick", action="store_true", help="use small cases")
    parser.add_argument(
        "--only",
        nargs="+",
        choices=PARTS,
        default=USUAL,
        help=f"the parts to run (default: {' and '.join(USUAL)})",
    )
    parser.set_defaults(perform=run)


def run(arguments: argparse.Namespace) -> None:
    from schelling_fss.cli.benchmark.timing import machine

    print(f"Machine: {machine()}\n")
    for part in arguments.only:
        for section in import_module(f"{__package__}.{part}").sections(arguments.quick):
            print(section, flush=True)


def section(title: str, headings: list[str], rows: Sequence[Sequence[Any]]) -> str:
    """A table under a heading. Timings are good to three digits at best."""
    rounded = [
        [float(f"{cell:.3g}") if isinstance(cell, float) else cell for cell in row] for row in rows
    ]
    table = Table(dict(zip(headings, headings, strict=True)), rounded)
    return f"### {title}\n\n{table.render('md')}"
