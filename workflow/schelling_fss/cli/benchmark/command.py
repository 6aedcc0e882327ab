"""`schelling-fss benchmark`."""

import argparse
from importlib import import_module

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
