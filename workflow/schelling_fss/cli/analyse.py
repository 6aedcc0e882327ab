"""`schelling-fss analyse`: the verdict on any files of measurements, and its page."""

import argparse
import glob
import math
from dataclasses import fields
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.estimates import OBSERVABLES
from schelling_fss.reading.options import Options

_COLUMNS = {
    "size": "the linear size L",
    "control": "the control parameter",
    "order": "the order parameter",
    "error": "its standard error, if the rows are means",
    "run": "numbers the runs, of which only the last row counts",
    "step": "counts the steps of a run",
}
_LISTS = {
    "by": "a further parameter, whose values get a section each",
    "pool": "pool its values as trials, though it looks like a parameter or a step",
}


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "analyse",
        aliases=["analyze"],
        help="say whether the transition in your own data is critical",
        usage="%(prog)s FILE [FILE ...] --output DIR [options]",
        description="Diagnose a sweep, as NetLogo, Mesa, Agents.jl, R or your own code wrote it.",
    )
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="text, gzipped text, Parquet or xlsx"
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
        "--dimension", type=positive, default=2.0, metavar="D", help="of space (default: 2)"
    )
    parser.add_argument(
        "--observable",
        choices=OBSERVABLES,
        metavar="KIND",
        help=f"what kind the order column is: {', '.join(OBSERVABLES)} (default: a guess)",
    )
    parser.add_argument(
        "--drop-missing", action="store_true", help="leave out the rows that lack a value"
    )
    columns = parser.add_argument_group(
        "columns", "Each goes by its name or its number. Those that you do not name are guessed."
    )
    for name, meaning in _COLUMNS.items():
        columns.add_argument(f"--{name}", metavar="COL", help=meaning)
    for name, meaning in _LISTS.items():
        columns.add_argument(
            f"--{name}", action="append", default=[], metavar="COL", help=f"{meaning}; repeatable"
        )
    parser.set_defaults(perform=perform)


def positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    advice = "; name the files before --sizes" if Path(text).is_file() else ""
    raise argparse.ArgumentTypeError(f"it must be a positive number, not {text}{advice}")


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
        fit = diagnose_sources(files, options, arguments.dimension, arguments.observable)
        page = Analysis(fit).save(arguments.output)
    except OSError as error:
        raise UserError(str(error)) from None
    print(f"{study_text(fit)}\n\nOpen {page}")
