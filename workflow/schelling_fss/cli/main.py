"""The command `schelling-fss`."""

import argparse
import sys
from pathlib import Path

from schelling_fss import __version__
from schelling_fss.cli.workspace import lay_out


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="schelling-fss", description="Finite-size scaling of the Schelling model."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="lay out a working folder; nothing is overwritten")
    init.add_argument("folder", type=Path, metavar="DIR")
    benchmark = commands.add_parser("benchmark", help="time the engine and print Markdown tables")
    benchmark.add_argument("--quick", action="store_true", help="use small lattices")
    arguments = parser.parse_args()

    if arguments.command == "benchmark":
        from schelling_fss.cli.benchmark.suite import sections

        for section in sections(arguments.quick):
            print(section, flush=True)
        return
    try:
        for path, written in lay_out(arguments.folder):
            print(f"wrote {path}" if written else f"kept  {path}, which was there")
    except OSError as error:
        sys.exit(f"Could not write {error.filename}: {error.strerror}.")
    print("In that folder, `snakemake --cores 2 all` builds the paper.")
