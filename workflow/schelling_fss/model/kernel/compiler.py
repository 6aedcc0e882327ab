"""How kernels are compiled, and where the machine code is kept."""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
import numba
from platformdirs import user_cache_path

from schelling_fss.fingerprints import digest

# Kernels allocate nothing, so Numba's reference counting (`_nrt`) would be pure cost.
# There is no fastmath: it would break ties and make results depend on the CPU.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}
_entries: dict[tuple[Any, str], Any] = {}
_lock = threading.Lock()


def kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that only other kernels call."""
    return numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


def inline(function: Callable[..., Any]) -> Any:
    """Compile a small function into its callers."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return numba.njit(**options, **_OPTIONS)(function)


def entry_point(function: Callable[..., Any], variant: str = "") -> Any:
    """Compile a function that Python calls, always with the argument types named by `variant`.

    Numba's own cache misses edits to other files, and processes that add different entries at
    once can mix them up. So each source state, CPU and variant has a folder to itself.
    """
    with _lock:
        if (function, variant) not in _entries:
            compiled = numba.njit(**_OPTIONS)(function)
            with suppress(OSError):  # with nowhere to write, each process compiles for itself
                _cache_in(compiled, _cache_folder(function, variant))
            _entries[function, variant] = partial(_call, compiled)
        return _entries[function, variant]


def _call(compiled: Any, *arguments: Any) -> Any:
    try:
        return compiled(*arguments)
    except OSError:  # a full disk: the code was compiled, and only storing it failed
        return compiled(*arguments)


def _cache_folder(function: Callable[..., Any], variant: str) -> Path:
    files = [Path(function.__code__.co_filename), *sorted(Path(__file__).parent.glob("*.py"))]
    cpu = llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    overrides = [os.environ.get(name) for name in ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES")]
    key = digest([file.read_text("utf-8") for file in files], cpu, overrides, variant)
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("schelling-fss")) / key


def _cache_in(compiled: Any, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if os.access(folder, os.W_OK):
        settings: Any = numba.config
        previous, settings.CACHE_DIR = settings.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            settings.CACHE_DIR = previous
