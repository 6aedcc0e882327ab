"""`schelling-fss analyse`: the verdict on any files of measurements, and its page."""

import argparse
import glob
import math
import os
import re
import shlex
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

from schelling_fss.cli.working_folder import CHECKOUT
from schelling_fss.errors import UserError
from schelling_fss.estimates import OBSERVABLES
from schelling_fss.reading.options import Options, Refusal

_COLUMNS = {
    "size": "the linear size L",
    "control": "the control parameter",
    "run": "numbers the runs",
    "step": "counts the steps of a run, of which the last counts",
}
_LISTS = {
    "order": "the order parameter; several get a section each",
    "error": "its standard error, if the rows are means",
    "by": "a further parameter, whose values get a section each",
    "pool": "its values are all of one model",
}
_MOST_FILES = 8  # that a command lists, if a pattern can stand for them


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "analyse",
        aliases=["analyze"],
        help="say whether the transition in your own data is critical",
        usage="%(prog)s FILE [FILE ...] --output DIR [options]",
        description="Diagnose a sweep, as NetLogo, Mesa, Agents.jl, R or your own code wrote it.",
    )
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="text, gzip, Parquet, xlsx or a folder"
    )
    parser.add_argument(
        "--output",
        type=Path,
        required=True,
        metavar="DIR",
        help="the folder for study.html and study.json",
    )
    parser.add_argument(
        "--sizes",
        nargs="+",
        type=positive,
        default=[],
        metavar="L",
        help="a size for each file, if no column holds them",
    )
    parser.add_argument(
        "--trials",
        type=number_or_column,
        metavar="N",
        help="behind each share or count; or their column",
    )
    parser.add_argument(
        "--dimension", type=positive, default=2.0, metavar="D", help="of space (default: 2)"
    )
    parser.add_argument(
        "--observable",
        choices=OBSERVABLES,
        action="append",
        default=[],
        metavar="KIND",
        help=f"what kind each --order is: {', '.join(OBSERVABLES)} (default: a guess)",
    )
    parser.add_argument(
        "--drop-missing", action="store_true", help="leave out the rows that lack a value"
    )
    columns = parser.add_argument_group(
        "columns", "Each goes by its name or its number. The last four may be repeated."
    )
    for name, meaning in _COLUMNS.items():
        columns.add_argument(f"--{name}", metavar="COL", help=meaning)
    for name, meaning in _LISTS.items():
        columns.add_argument(f"--{name}", action="append", default=[], metavar="COL", help=meaning)
    parser.set_defaults(perform=perform)


def positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    advice = "; name the files before --sizes" if Path(text).is_file() else ""
    raise argparse.ArgumentTypeError(f"it must be a positive number, not {text}{advice}")


def number_or_column(text: str) -> int | str:
    try:
        number = float(text)
    except ValueError:
        return text
    if positive(text) % 1:
        raise argparse.ArgumentTypeError(f"it must be a whole number, not {text}")
    return int(number)


def _matching(pattern: Path) -> list[Path]:
    """The files that a name such as *.csv stands for. The shells of Windows leave that to us."""
    matches = [] if pattern.exists() else sorted(glob.glob(str(pattern)))  # noqa: PTH207
    return [Path(name) for name in matches] or [pattern]


def perform(arguments: argparse.Namespace) -> None:
    from schelling_fss.analysis.families import diagnose_sources
    from schelling_fss.analysis.results import study_text
    from schelling_fss.analysis.study import Analysis, page_in

    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    files = [file for pattern in arguments.files for file in _matching(pattern)]
    try:
        page_in(arguments.output)  # refuse it before the work is done
        fit = diagnose_sources(files, options)
        page = Analysis(fit).save(arguments.output)
    except Refusal as refusal:
        command = _command(arguments.files, refusal.options, arguments.output)
        raise UserError(f"{refusal}\n  {command}") from None
    except OSError as error:
        raise UserError(str(error)) from None
    print(f"{study_text(fit)}\n\nOpen {page}")


def _command(files: list[Path], options: Options, output: Path) -> str:
    """The whole command, for the user's shell."""
    names = [str(file) for file in files]
    if len(names) > _MOST_FILES and not options.sizes:
        pieces = zip(*(re.split(r"(\d+(?:\.\d+)?)", name) for name in names), strict=False)
        pattern = "".join(glob.escape(each[0]) if len(set(each)) == 1 else "*" for each in pieces)
        if set(_matching(Path(pattern))) == set(files):
            names = [pattern]
    words = ["analyse", *(f"./{name}" if name.startswith("-") else name for name in names)]
    for name, value in (options.given() | {"output": output}).items():
        flag, values = "--" + name.replace("_", "-"), value if isinstance(value, list) else [value]
        texts = [f"{each:.15g}" if isinstance(each, float) else str(each) for each in values]
        if value is True:
            words.append(flag)
        elif name == "sizes":
            words += [flag, *texts]
        else:
            for text in texts:
                words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    if sys.platform == "win32":
        return subprocess.list2cmdline(["schelling-fss", *words])
    if CHECKOUT not in os.environ:
        return shlex.join(["schelling-fss", *words])
    script = Path(os.environ[CHECKOUT], "run")
    return shlex.join(["./run" if script.parent.samefile(".") else str(script), *words])
