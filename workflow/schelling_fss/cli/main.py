"""The commands of `schelling-fss`. Each imports its libraries only when it runs."""

import argparse
import gc
import io
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType

from schelling_fss import __version__
from schelling_fss.cli import analyse, pictures, seeds
from schelling_fss.cli.benchmark import command as benchmark
from schelling_fss.cli.console import Parser
from schelling_fss.cli.working_folder import lay_out
from schelling_fss.errors import NEEDS_POSIX, UserError

RUN_HELP = Path(__file__).with_name("run_help.txt")  # `./run --help` prints it too


def parser() -> argparse.ArgumentParser:
    top: argparse.ArgumentParser = Parser(
        prog="schelling-fss", description="Finite-size scaling of the Schelling model."
    )
    top.add_argument("--version", action="version", version=__version__)
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)
    init = commands.add_parser("init", help="lay out a working folder; nothing is overwritten")
    init.add_argument(
        "folder", type=Path, nargs="?", default=Path(), metavar="DIR", help="by default this one"
    )
    init.set_defaults(perform=_init)
    commands.add_parser("run", help="build the paper, or the studies of a config")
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


def _run(arguments: list[str]) -> None:
    """The command `run`. Snakemake parses its arguments, except for --help and --version."""
    if {"-h", "--help"} & set(arguments):
        print("usage: schelling-fss run [TARGET ...] [OPTION ...]\n")
        print(RUN_HELP.read_text("utf-8"), end="")
    elif {"-v", "--version"} & set(arguments):
        print(__version__)
    elif sys.platform == "win32":
        raise UserError(NEEDS_POSIX)
    elif not shutil.which("which"):
        raise UserError("Snakemake's SLURM plugin needs the program `which`. Please install it.")
    else:
        gc.set_threshold(200_000)  # imports and planning make many objects and little garbage
        with deferred("pandas"):  # the SLURM plugin imports it, for a report that we do not make
            from schelling_fss.cli.launcher import launch

        launch(arguments)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="namereplace")  # a ? would hide the sign of −0.02
    try:
        if sys.argv[1:2] == ["run"]:
            _run(sys.argv[2:])
        else:
            arguments = parser().parse_args(sys.argv[1:] or ["--help"])
            arguments.perform(arguments)
        sys.stdout.flush()
    except UserError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _StandIn(ModuleType):
    """Imports the module of its name when something of that is asked for."""

    def __getattr__(self, attribute: str) -> object:
        self.withdraw()
        return getattr(import_module(self.__name__), attribute)

    def withdraw(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


@contextmanager
def deferred(name: str) -> Iterator[None]:
    """Within the block, `import name` costs nothing until the module is used.

    `importlib.util.LazyLoader` does not serve: a plain `import` already counts as a use.
    """
    stand_in = _StandIn(name)
    sys.modules.setdefault(name, stand_in)
    try:
        yield
    finally:
        stand_in.withdraw()
