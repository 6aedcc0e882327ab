"""How the command line answers a mistake: in one line with a hint, in any encoding."""

import argparse
import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import Any, NoReturn

from schelling_fss.hints import hint

_PLAIN = {"−": "-", "–": "-", "“": '"', "”": '"', "×": "x", "≤": "<=", "≥": ">=", "√": "sqrt"}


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


def spell_out_what_cannot_be_encoded() -> None:
    """Let a console without Unicode print ν as nu, and a minus sign as a hyphen."""
    codecs.register_error("spell_out", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.errors != "surrogateescape":
            stream.reconfigure(errors="spell_out")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    name = unicodedata.name(letter, "").lower()
    plain = name.split()[-1] if name.startswith("greek") else _PLAIN.get(letter, "?")
    return plain, error.start + 1
