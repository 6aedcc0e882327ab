"""The decorators that compile kernels: with `dispatchers` if it fits this Numba, else plainly."""

import threading
from collections.abc import Callable
from typing import Any

from schelling_fss.model.kernel.dispatchers import compile_entry_point, compile_inner

Function = Callable[..., Any]

# There is no fastmath: it would break ties and make results depend on the CPU.
_OPTIONS = {"nogil": True, "error_model": "numpy"}
_entries: dict[Function, Any] = {}
_lock = threading.Lock()


def kernel(function: Function) -> Any:
    """Compile a function that only other kernels call."""
    return compile_inner(function, **_OPTIONS)


def inline(function: Function) -> Any:
    """Compile a small function into its callers."""
    return compile_inner(function, **_OPTIONS, forceinline=True)


def entry_point(function: Function) -> Any:
    """Compile a function that Python calls, once for each set of argument types."""
    with _lock:
        if function not in _entries:
            _entries[function] = compile_entry_point(function, **_OPTIONS)
        return _entries[function]
