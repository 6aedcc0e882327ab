"""The decorators that compile kernels, with Numba changed to compile quickly and keep its code.

Numba's own cache misses edits to other files and to constants, fails on damaged files, and is
tied to a path. So entry points keep their code in `cache`. All this uses private parts of Numba.
"""

import gc
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

import llvmlite
import numba
import numpy as np
from numba.core import serialize, types
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.runtime import rtsys

from schelling_fss.fingerprints import digest
from schelling_fss.model.kernel import cache
from schelling_fss.model.kernel.cache import Ingredients
from schelling_fss.model.kernel.linking import PART, WHOLE

Function = Callable[..., Any]

# There is no fastmath: it would break ties and make results depend on the CPU. Kernels allocate
# nothing, so Numba's reference counting (`_nrt`) would be pure cost.
_OPTIONS = {
    "nopython": True,
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
_entries: dict[Function, Any] = {}
_lock = threading.Lock()


def kernel(function: Function, **further: bool) -> Any:
    """Compile a function that only other kernels call."""
    options = _OPTIONS | further | {"no_cpython_wrapper": True}
    return _Inner(_distinct(function), targetoptions=options, pipeline_class=PART)


def inline(function: Function) -> Any:
    """Compile a small function into its callers."""
    return kernel(function, forceinline=True)


def entry_point(function: Function) -> Any:
    """Compile a function that Python calls, once for each set of argument types."""
    with _lock:
        if function not in _entries:
            _entries[function] = _EntryPoint(
                _distinct(function), targetoptions=dict(_OPTIONS), pipeline_class=WHOLE
            )
        return _entries[function]


def _distinct(function: Function) -> Function:
    """Machine code is linked by name, so closures of one definition must not share theirs."""
    if function.__closure__:
        enclosed = [cell.cell_contents for cell in function.__closure__]
        function.__qualname__ += f"_{Ingredients().identify(enclosed)}"
    return function


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The compiler makes millions of objects and keeps most, so searching them only takes time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class _Inner(CPUDispatcher):
    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Numba would compile once more for each constant argument, such as a counter's start."""
        return super().get_call_template([types.unliteral(kind) for kind in arguments], keywords)


class _EntryPoint(CPUDispatcher):
    # A kernel is compiled once a process, with the constants of that moment. If a script then
    # changes one, no key describes the mixture, and the process leaves the cache alone.
    _first_seen: ClassVar[dict[object, str]] = {}
    _mixed: ClassVar[bool] = False

    def compile(self, signature: tuple[Any, ...]) -> Any:
        with global_compiler_lock:
            key = self._key(signature)
            if key and signature not in self.overloads and not self._load(key):
                with cache.compile_lock(key), _without_garbage_collection():
                    if not self._load(key):
                        super().compile(signature)
                        self._save(key, self.overloads[signature])
            return super().compile(signature)

    def assembly(self) -> str:
        """The code for the first argument types. `inspect_asm` refuses code that was loaded."""
        library = next(iter(self.overloads.values())).library
        return library.codegen._tm.emit_assembly(library._get_module_for_linking().clone())

    def _key(self, signature: tuple[Any, ...]) -> str | None:
        ingredients = Ingredients()
        code = ingredients.identify(self, signature, PART, WHOLE)
        for source, description in ingredients.found.items():
            if self._first_seen.setdefault(source, description) != description:
                _EntryPoint._mixed = True
        if self._mixed:
            return None
        versions = [sys.version, *(module.__version__ for module in (numba, llvmlite, np))]
        settings = {name: value for name, value in os.environ.items() if name.startswith("NUMBA_")}
        settings.pop("NUMBA_CACHE_DIR", None)
        settings.pop("NUMBA_NUM_THREADS", None)
        return digest(code, versions, settings, self.targetctx.codegen().magic_tuple())

    def _load(self, key: str) -> bool:
        payload = cache.read(key)
        if payload is None:
            return False
        if b"NRT_" in payload:  # Numba's runtime is slow to start, and seldom called
            rtsys.initialize(self.targetctx)
        self.add_overload(CompileResult._rebuild(self.targetctx, *pickle.loads(payload)))
        return True

    def _save(self, key: str, result: CompileResult) -> None:
        if not result.library.has_dynamic_globals:  # addresses hold only in this process
            cache.write(key, serialize.dumps(result._reduce()))
