"""Config files as people save them, and the places where YAML would misread them."""

import json
import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

import yaml

from schelling_fss.errors import UserError
from schelling_fss.settings.encodings import read_text

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# What word processors and web pages put in place of plain characters.
_PLAIN = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\ufeff", "")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
)
ORIGINALS: dict[Path, Path] = {}  # for each plain copy that the launcher has made


def as_yaml(path: Path) -> str:
    """The file as YAML that Snakemake can read, with every line where it was."""
    text = read_text(path)
    try:
        json.loads(text)
        return text.replace("\t", " ")
    except ValueError:
        pass
    lines = text.translate(_PLAIN).splitlines()
    lines = ["" if re.fullmatch(r"\s*(```|~~~)\w*\s*", line) else line for line in lines]
    indents = {
        number: re.split(r"[^ \t]", line)[0]
        for number, line in enumerate(lines, 1)
        if line.partition("#")[0].strip()
    }
    tabbed = [number for number, indent in indents.items() if "\t" in indent]
    if tabbed and any(" " in indent for indent in indents.values()):
        raise _error(
            path, tabbed[0], "it is indented with a tab, and others with spaces; use spaces"
        )
    return "".join(line.replace("\t", "  ") + "\n" for line in lines)


def read_config(path: Path) -> dict[str, Any]:
    """The entries of a config file; a `UserError` names the line of a mistake."""
    text = as_yaml(path)
    try:
        config = yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        opened = error.context_mark if "flow" in (error.context or "") else None
        mark = opened or error.problem_mark
        raise _error(
            path,
            mark.line + 1 if mark else 1,
            f"{error.problem}; check the indentation, the brackets and the space after each colon",
        ) from None
    except (yaml.YAMLError, ValueError) as error:
        raise _error(path, 1, f"it is not YAML text ({str(error).splitlines()[0]})") from None
    if not isinstance(config, dict):
        raise _error(path, 1, "it needs `key: value` entries; start it with `experiments:`")
    return config


def refuse_misreadings(path: Path, keys: Collection[str]) -> None:
    """Stop at what YAML would silently take for something else than was meant.

    A file with other `keys` than ours belongs to a workflow that uses this one as a module.
    """
    try:
        node = yaml.compose(as_yaml(path), _Loader)
    except (yaml.YAMLError, UserError):  # Snakemake has read it, by rules of its own
        return
    if isinstance(node, yaml.MappingNode) and all(key.value in keys for key, _ in node.value):
        _check(node, path)


def _check(node: yaml.MappingNode, path: Path) -> None:
    seen = set()
    for key, value in node.value:
        if str(key.value) in seen:
            raise _error(path, key.start_mark.line + 1, f"{key.value} is given twice")
        seen.add(str(key.value))
        for item in value.value if isinstance(value, yaml.SequenceNode) else [value]:
            if item.tag.endswith(":int") and re.fullmatch(r"0\d+|.*:.*", item.value):
                raise _error(
                    path,
                    item.start_mark.line + 1,
                    f"{key.value}: YAML does not read {item.value} as a decimal number; "
                    "drop a leading zero or colon, and write decimals with a point",
                )
        if isinstance(value, yaml.MappingNode):
            _check(value, path)


def _error(path: Path, line: int, problem: str) -> UserError:
    return UserError(f"Config error: {path.name}, line {line}: {problem}")
