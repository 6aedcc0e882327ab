"""Machine code on disk, in one file for each key. A fault here costs only a compilation."""

import hashlib
import os
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path

PATIENCE_SECONDS = 120  # the holder of a lock may have been suspended
CHECKSUM_BYTES = 32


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
