"""Short hashes of values and of code. Comments, docstrings and layout do not count as code."""

import ast
import hashlib
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parent
PREFIX = "schelling_fss."


def digest(*values: Any) -> str:
    """Sixteen hex digits that identify JSON-like values."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:16]


def code_hash(*modules: str) -> str:
    """Identify the named modules of this package and all of its modules that they import."""
    found: dict[str, str] = {}
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        if module not in found:
            found[module], imported = _read(module)
            waiting += imported
    return digest(found)


@cache
def _read(module: str) -> tuple[str, list[str]]:
    tree = ast.parse((PACKAGE / f"{module.replace('.', '/')}.py").read_bytes())
    return digest(_outline(tree)), list(_imports(tree))


def _imports(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module:
            # `from a import b` names the module a, or the module a.b.
            for name in (node.module, *(f"{node.module}.{alias.name}" for alias in node.names)):
                module = name.removeprefix(PREFIX)
                if module != name and (PACKAGE / f"{module.replace('.', '/')}.py").is_file():
                    yield module


def _outline(node: Any) -> Any:
    """The syntax tree as lists. Unlike `ast.dump`, it is the same in every Python version."""
    if isinstance(node, ast.Constant):
        return repr(node.value)
    if isinstance(node, ast.AST):
        fields = {name: _outline(value) for name, value in ast.iter_fields(node) if value}
        return [type(node).__name__, fields]
    if isinstance(node, list):
        return [_outline(item) for item in node if not _is_inert(item)]
    return node


def _is_inert(node: Any) -> bool:
    """Docstrings, and the empty strings that some Python versions put into f-strings."""
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    return isinstance(node, ast.Constant) and node.value == ""
