"""`schelling-fss analyse`: the study page of any file of measurements."""

import argparse
import json
import math
from pathlib import Path

from schelling_fss.analysis.observables import OBSERVABLES


def add_commands(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "analyse",
        help="say whether the transition in a file of measurements is critical",
        description="Diagnose a table with a row for each trial, or for each mean with its error. "
        "A column goes by its name or its number; any other is guessed if that is safe.",
    )
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="CSV, TSV, Parquet, xlsx or columns"
    )
    parser.add_argument(
        "--output",
        type=Path,
        required=True,
        metavar="DIR",
        help="the folder for study.html and study.json",
    )
    parser.add_argument("--size", metavar="COL", help="the linear size L")
    parser.add_argument("--control", metavar="COL", help="the control parameter")
    parser.add_argument("--order", metavar="COL", help="the order parameter")
    parser.add_argument("--error", metavar="COL", help="its standard error, if the rows are means")
    parser.add_argument(
        "--dimension", type=dimension, default=2.0, metavar="D", help="of space (default: 2)"
    )
    parser.add_argument(
        "--observable",
        choices=OBSERVABLES,
        metavar="KIND",
        help=f"what kind the order column is: {', '.join(OBSERVABLES)} (default: a guess)",
    )
    parser.add_argument(
        "--by",
        action="append",
        default=[],
        metavar="COL",
        help="a further parameter, whose values get a section each; may be repeated",
    )
    parser.set_defaults(run=run)


def dimension(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"it must be a positive number, not {text}")
    return float(text)


def run(arguments: argparse.Namespace) -> None:
    from schelling_fss.display.formatting import interval
    from schelling_fss.pipeline.files import write_text
    from schelling_fss.report.study.fit import fit_file
    from schelling_fss.report.study.page import study_page
    from schelling_fss.report.study.parameters import titles

    study = fit_file(
        arguments.file,
        arguments.size,
        arguments.control,
        arguments.order,
        arguments.error,
        arguments.dimension,
        arguments.by,
        arguments.observable,
    )
    text = json.dumps(study, indent=1, allow_nan=False, ensure_ascii=False)
    write_text(arguments.output / "study.json", text + "\n")
    page = arguments.output / "study.html"
    write_text(page, study_page(study, arguments.file.name, ["study.json"]))

    lines = [f"Read {study['source']['rows']:,} rows, of dimension {study['dimension']:g}."]
    lines += study["source"]["notes"]
    lines += [f"Warning: {warning}" for warning in study["source"]["warnings"]]
    for title, family in zip(titles(study["families"]), study["families"], strict=True):
        where = f" at {title}" if title else ""
        lines += [f"Warning{where}: {note}" for note in family["notes"]]
    lines += ["", *study["reasons"], ""]
    for key, symbol in (("x_c", "x_c"), ("a", "a = 1/ν"), ("b", "b")):
        if study[key]["value"] is not None:
            lines.append(f"{symbol} = {interval(study[key])}")
    print("\n".join([*lines, f"Open {page}"]).strip())
