"""How the command line answers a mistake: in one line with a hint."""

import argparse
import re
from collections.abc import Iterable
from typing import Any, NoReturn

from schelling_fss.checks import hint


class Parser(argparse.ArgumentParser):
    """A parser, and one for each of its commands, that answers a slip without its whole usage."""

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        parsed, unknown = super().parse_known_args(args, namespace)
        if flags := [word for word in unknown if word.startswith("-")]:
            self.error(unknown_flag(flags[0], self))
        if unknown:
            self.error(f"did not expect {unknown[0]!r}; name any files before the options")
        return parsed, unknown

    def error(self, message: str) -> NoReturn:
        if choice := re.search(r"invalid choice: '(.*)' \(choose from (.*)\)", message):
            message += hint(choice[1], re.findall(r"\w+", choice[2]))
        stop = "" if message.endswith("?") else "."
        self.exit(2, f"{self.prog}: {message}{stop} See `{self.prog} --help`.\n")


def unknown_flag(word: str, parser: argparse.ArgumentParser) -> str:
    flag, known = word.partition("=")[0], re.findall(r"--[\w-]+", parser.format_help())
    return f"there is no option {flag}{hint(flag, known)}"
