"""The commands of `schelling-fss`. Each imports its libraries only when it runs."""

import argparse
import sys
from pathlib import Path

from schelling_fss import __version__
from schelling_fss.cli import analyse, pictures, seeds
from schelling_fss.cli.benchmark import command as benchmark
from schelling_fss.cli.workspace import lay_out
from schelling_fss.errors import UserError


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="schelling-fss", description="Finite-size scaling of the Schelling model."
    )
    top.add_argument("--version", action="version", version=__version__)
    commands = top.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="lay out a working folder; nothing is overwritten")
    init.add_argument("folder", type=Path, metavar="DIR")
    init.set_defaults(run=_init)
    commands.add_parser(
        "run", help="build targets; it takes Snakemake's arguments, and --full-output"
    )
    analyse.add_commands(commands)
    seeds.add_command(commands)
    pictures.add_commands(commands)
    benchmark.add_commands(commands)
    return top


def _init(arguments: argparse.Namespace) -> None:
    try:
        for path, written in lay_out(arguments.folder):
            print(f"wrote {path}" if written else f"kept  {path}, which was there")
    except OSError as error:
        raise UserError(f"Could not write {error.filename}: {error.strerror}.") from None
    print("In that folder, `schelling-fss run` builds the paper.")


def main() -> None:
    try:
        if sys.argv[1:2] == ["run"]:  # its arguments are Snakemake's to parse
            from schelling_fss.cli.launcher import launch

            launch(sys.argv[2:])
        arguments = parser().parse_args()
        arguments.run(arguments)
    except UserError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
