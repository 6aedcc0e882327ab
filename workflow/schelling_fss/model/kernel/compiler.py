"""The decorators that compile kernels: with `dispatchers` if it fits this Numba, else plainly."""

import threading
import warnings
from collections.abc import Callable
from typing import Any

import numba

try:
    from schelling_fss.model.kernel.dispatchers import entry_point as _compile_entry_point
    from schelling_fss.model.kernel.dispatchers import inner as _compile_inner
except (ImportError, AttributeError) as error:
    warnings.warn(
        f"Numba {numba.__version__} lacks a part that schelling-fss uses ({error}). The trials are "
        "the same, but each process compiles the engine for itself, which is slow.",
        stacklevel=1,
    )
    _compile_entry_point = _compile_inner = numba.njit

Function = Callable[..., Any]

# There is no fastmath: it would break ties and make results depend on the CPU.
_OPTIONS = {"nogil": True, "error_model": "numpy"}
_entries: dict[Function, Any] = {}
_lock = threading.Lock()


def kernel(function: Function) -> Any:
    """Compile a function that only other kernels call."""
    return _compile_inner(function, **_OPTIONS)


def inline(function: Function) -> Any:
    """Compile a small function into its callers."""
    return _compile_inner(function, **_OPTIONS, forceinline=True)


def entry_point(function: Function) -> Any:
    """Compile a function that Python calls, once for each set of argument types."""
    with _lock:
        if function not in _entries:
            _entries[function] = _compile_entry_point(function, **_OPTIONS)
        return _entries[function]
