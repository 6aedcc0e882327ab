"""Machine code on disk, under a hash of what it is made of. A fault here costs only a compilation.

The compiler reads objects in memory, so the hash does too: a function's bytecode, the constants
that it names and, in turn, the functions that it calls. Files, paths, comments and docstrings play
no part. An object of an unknown kind counts by its `repr`; an address in that costs a compilation.
"""

import hashlib
import os
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba import types
from numba.core.dispatcher import Dispatcher
from platformdirs import user_cache_path

from schelling_fss.fingerprints import digest

PATIENCE_SECONDS = 120  # the holder of a lock may have been suspended
CHECKSUM_BYTES = 32

# These count by their versions, which the cache adds.
LIBRARIES = {"numba", "numpy", "llvmlite", *sys.stdlib_module_names}


def folder() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("schelling-fss"))


def read(key: str) -> bytes | None:
    """What was written under this key, if it is there and whole."""
    try:
        stored = (folder() / f"{key}.code").read_bytes()
    except OSError:
        return None
    checksum, payload = stored[:CHECKSUM_BYTES], stored[CHECKSUM_BYTES:]
    return payload if checksum == _checksum(key, payload) else None


def write(key: str, payload: bytes) -> None:
    """Store the payload, if there is room. Readers see all of it or nothing."""
    draft = folder() / f"{key}.{uuid.uuid4().hex}.part"
    try:
        folder().mkdir(parents=True, exist_ok=True)
        draft.write_bytes(_checksum(key, payload) + payload)
        draft.replace(folder() / f"{key}.code")
    except OSError:
        with suppress(OSError):
            draft.unlink()


def _checksum(key: str, payload: bytes) -> bytes:
    return hashlib.sha256(key.encode() + payload).digest()


@contextmanager
def compile_lock(key: str) -> Iterator[None]:
    """Wait until no other process compiles this key. The lock only saves work: none is needed."""
    from filelock import FileLock  # slow to import, and most jobs find their code compiled

    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):  # a timeout, or a folder without locks
            stack.enter_context(FileLock(folder() / f"{key}.lock", timeout=PATIENCE_SECONDS))
        yield


class Ingredients:
    """Describes values, and collects the descriptions of all the code that they lead to."""

    def __init__(self) -> None:
        self.found: dict[object, str] = {}  # functions, classes and modules, in order of discovery

    def identify(self, *values: object) -> str:
        return digest(self._describe(values), list(self.found.values()))

    def _describe(self, value: Any) -> object:
        match value:
            case tuple() | list():
                return [self._describe(type(value)), *map(self._describe, value)]
            case dict():
                return self._describe(list(value.items()))
            case set() | frozenset():
                return sorted(digest(self._describe(item)) for item in value)
            case np.ndarray():
                return [repr(value.dtype), value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
            case types.BaseTuple():  # Numba's name for a named tuple leaves out its fields
                return self._describe([getattr(value, "instance_class", None), *value.types])
            case CodeType():
                return self._code(value)
            case Dispatcher():
                options = sorted(value.targetoptions.items()), value.locals
                return [self._describe(options), self._visit(value.py_func)]
            case ModuleType():
                return value.__name__
            case FunctionType() | BuiltinFunctionType() | type() if _is_library(value.__module__):
                return _name(value)
            case partial() if _is_library(value.func.__module__):  # some of Numba's decorators
                return _name(value.func)
            case FunctionType():
                # A plain function that kernels call extends the compiler, with the help of
                # whatever else its module has registered there.
                return [self._visit(sys.modules.get(value.__module__)), self._visit(value)]
            case type():
                return self._visit(value)
            case property():
                return self._describe(value.fget)
        if hasattr(value, "__wrapped__"):  # an intrinsic, for example
            return self._describe(value.__wrapped__)
        return repr(value)

    def _visit(self, source: object) -> str:
        """Describe a function, class or module once, and refer to it by its name."""
        if source not in self.found:
            self.found[source] = ""
            self.found[source] = digest(self._describe(_parts(source)))
        return _name(source)

    def _code(self, code: CodeType) -> object:
        shape = code.co_argcount, code.co_kwonlyargcount, code.co_varnames, code.co_freevars
        constants = [self._describe(constant) for constant in code.co_consts]
        return [code.co_code.hex(), code.co_exceptiontable.hex(), code.co_names, shape, constants]


def _name(source: object) -> str:
    names = (getattr(source, kind, "") for kind in ("__module__", "__qualname__", "__name__"))
    return " ".join(map(str, names))


def _parts(source: object) -> list[object]:
    """The values that a function, class or module is made of."""
    if isinstance(source, FunctionType):
        code = source.__code__
        if source.__doc__ and code.co_consts[:1] == (source.__doc__,):
            code = code.replace(co_consts=(None, *code.co_consts[1:]))
        defaults = source.__defaults__, source.__kwdefaults__
        enclosed = [cell.cell_contents for cell in source.__closure__ or ()]
        named = list(_named(source.__globals__, sorted(_names(code))))
        return [code, defaults, enclosed, named, vars(source)]
    members = sorted(getattr(source, "__dict__", {}).items())
    if isinstance(source, ModuleType):  # what it imports counts only where its functions name it
        members = [item for item in members if not _is_imported(item[1], source)]
    bookkeeping = ("__", "_abc_")
    return [item for item in members if callable(item[1]) or not item[0].startswith(bookkeeping)]


def _is_imported(value: object, module: ModuleType) -> bool:
    return callable(value) and getattr(value, "__module__", None) != module.__name__


def _names(code: CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def _named(namespace: dict[str, object], names: list[str]) -> Iterator[tuple[str, object]]:
    """The globals with these names, and what the names mean in modules among them."""
    for name in filter(namespace.__contains__, names):
        value = namespace[name]
        yield name, value
        if isinstance(value, ModuleType) and not _is_library(value.__name__):
            yield from _named(vars(value), [other for other in names if other != name])


def _is_library(module: str | None) -> bool:
    return (module or "builtins").partition(".")[0] in LIBRARIES
