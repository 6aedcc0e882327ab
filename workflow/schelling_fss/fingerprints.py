"""Short hashes of values, files and code. Comments, docstrings and layout do not count as code."""

import ast
import hashlib
import json
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from schelling_fss.layout import PACKAGE


class SourceFile(NamedTuple):
    """A file, as it was when it was first read."""

    content: str
    meaning: str  # for Python, a hash of the syntax tree; for others, the content again
    modules: tuple[str, ...] = ()  # those of this package that it imports, as "model.point"
    libraries: tuple[str, ...] = ()  # the other packages that it imports, as "numpy"


def digest(*values: object) -> str:
    """Sixteen hex digits that identify JSON-like values."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:16]


def file_hash(path: Path) -> str | None:
    """Identify a file's bytes; None if there is no such file."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    except (FileNotFoundError, NotADirectoryError):
        return None


def code_files(*modules: str, without: Collection[str] = ()) -> dict[Path, SourceFile]:
    """The named modules of this package, and all of its modules that they import.

    The search does not enter the modules `without`.
    """
    found: dict[Path, SourceFile] = {}
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        path = _file_of(module)
        if path and path not in found and module not in without:
            found[path] = source_file(path)
            waiting += found[path].modules
    return found


def code_hash(files: Mapping[Path, SourceFile]) -> str:
    """Identify some `code_files`, wherever the package lies."""
    return digest({path.relative_to(PACKAGE).as_posix(): files[path].meaning for path in files})


@cache
def source_file(path: Path) -> SourceFile:
    """Read a file once, so that one process sees one state of it."""
    if path.suffix != ".py":
        content = file_hash(path) or ""
        return SourceFile(content, content)
    text = path.read_bytes()
    tree = ast.parse(text, path)
    content = hashlib.sha256(text).hexdigest()[:16]
    imported = list(_imports(tree.body, path.parent))
    modules = (_module_of(rest) for package, *rest in imported if package == PACKAGE.name)
    libraries = (package for package, *_ in imported if package != PACKAGE.name)
    return SourceFile(content, digest(_outline(tree)), tuple(modules), tuple(libraries))


@cache
def _file_of(module: str) -> Path | None:
    stem = PACKAGE.joinpath(*module.split("."))
    files = (stem.with_name(f"{stem.name}.py"), stem / "__init__.py")
    return next((file for file in files if file.is_file()), None)


def _module_of(names: list[str]) -> str:
    """`from a import b` imports the module a.b if there is one, and otherwise a."""
    whole = ".".join(names)
    return whole if _file_of(whole) else ".".join(names[:-1])


def _imports(statements: list[ast.stmt], folder: Path) -> Iterator[list[str]]:
    """The parts of each full name that a file in `folder` imports, inside functions too."""
    for node in statements:
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = node.module.split(".") if node.module else []
            if node.level:
                here = folder.parts[len(PACKAGE.parent.parts) :]
                origin = [*here[: len(here) + 1 - node.level], *origin]
            yield from ([*origin, a.name] for a in node.names if a.name != "__version__")
        for block in ("body", "orelse", "handlers", "finalbody", "cases"):
            yield from _imports(getattr(node, block, []), folder)


def _outline(node: object) -> object:
    """The syntax tree as lists. Unlike `ast.dump`, it is the same in every Python version."""
    if isinstance(node, ast.Name):
        return node.id
    if isinstance(node, ast.Constant):
        return [repr(node.value)]
    if isinstance(node, ast.JoinedStr):  # some versions put empty strings into an f-string
        pieces = (piece for piece in node.values if getattr(piece, "value", None) != "")
        return ["JoinedStr", [_outline(piece) for piece in pieces]]
    if isinstance(node, ast.AST):
        fields = {name: _outline(value) for name, value in ast.iter_fields(node) if value}
        return [type(node).__name__, fields]
    if isinstance(node, list):
        return [_outline(item) for item in node if not _is_docstring(item)]
    return node


def _is_docstring(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
