"""Short hashes of values, files and code. Comments, docstrings and layout do not count as code."""

import ast
import hashlib
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).parent


class Source(NamedTuple):
    """A file, as it was when it was first read."""

    content: str
    meaning: str  # for Python, a hash of the syntax tree; for others, the content again
    imports: tuple[str, ...] = ()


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


def code_files(*modules: str) -> dict[Path, Source]:
    """The named modules of this package, and all of its modules that they import."""
    found: dict[Path, Source] = {}
    waiting = list(modules)
    while waiting:
        path = _file_of(waiting.pop())
        if path and path not in found:
            found[path] = source(path)
            waiting += found[path].imports
    return found


def code_hash(*modules: str) -> str:
    """Identify `code_files`, wherever the package lies."""
    files = code_files(*modules).items()
    return digest({path.relative_to(PACKAGE).as_posix(): read.meaning for path, read in files})


@cache
def source(path: Path) -> Source:
    """Read a file once, so that one process sees one state of it."""
    if path.suffix != ".py":
        content = file_hash(path) or ""
        return Source(content, content)
    text = path.read_bytes()
    tree = ast.parse(text, path)
    content = hashlib.sha256(text).hexdigest()[:16]
    return Source(content, digest(_outline(tree)), tuple(_imports(tree.body)))


@cache
def _file_of(module: str) -> Path | None:
    stem = PACKAGE.joinpath(*module.split("."))
    files = (stem.with_name(f"{stem.name}.py"), stem / "__init__.py")
    return next((file for file in files if file.is_file()), None)


def _imports(statements: list[ast.stmt]) -> Iterator[str]:
    for node in statements:
        if isinstance(node, ast.ImportFrom):
            package, _, module = (node.module or "").partition(".")
            names = [alias.name for alias in node.names if alias.name != "__version__"]
            for name in names if package == "schelling_fss" else ():
                inner = f"{module}.{name}".lstrip(".")  # `from a import b` names a, or a.b
                yield inner if _file_of(inner) else module
        for block in ("body", "orelse", "handlers", "finalbody", "cases"):
            yield from _imports(getattr(node, block, []))


def _outline(node: object) -> object:
    """The syntax tree as lists. Unlike `ast.dump`, it is the same in every Python version."""
    if isinstance(node, ast.Name):
        return node.id
    if isinstance(node, ast.Constant):
        return [repr(node.value)]
    if isinstance(node, ast.AST):
        fields = {name: _outline(value) for name, value in ast.iter_fields(node) if value}
        return [type(node).__name__, fields]
    if isinstance(node, list):
        return [_outline(item) for item in node if not _is_inert(item)]
    return node


def _is_inert(node: object) -> bool:
    """Docstrings, and the empty strings that some Python versions put into f-strings."""
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    return isinstance(node, ast.Constant) and node.value == ""
