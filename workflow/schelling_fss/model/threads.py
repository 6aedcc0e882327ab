"""Share trials among threads, and halt them. A trial's result depends on its number and seed alone.

Python handles Ctrl-C only in the main thread, and only outside compiled code. So the work is done
by other threads while the main one waits. When it is interrupted it raises their *halt flag*,
which compiled loops poll with `kernel.lanes.is_raised`.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")
Returned = TypeVar("Returned")

POLL_SECONDS = 0.1  # not every kind of interrupt wakes a waiting thread


class _Worker(threading.local):
    halt = np.zeros(1, np.uint8)  # outside `in_threads`, a flag that nobody raises


_worker = _Worker()


def halt_flag() -> np.ndarray:
    """The flag of the calling thread, to hand to compiled code."""
    return _worker.halt


def stop_if_halted() -> None:
    """Call this after compiled code that polls the flag: if halted, it left its work half done."""
    if _worker.halt[0]:
        raise CancelledError


def blocks(trials: range, length: int) -> list[range]:
    """`trials`, cut into consecutive ranges of at most `length`."""
    return [trials[start : start + length] for start in range(0, len(trials), length)]


def in_threads(
    work: Callable[[Item], Returned], tasks: Sequence[Item], threads: int
) -> Iterator[Returned]:
    """`map(work, tasks)` on other threads. An interrupt or an error halts all of them."""
    halt = np.zeros(1, np.uint8)
    pool = ThreadPoolExecutor(threads, initializer=setattr, initargs=(_worker, "halt", halt))
    try:
        pending = deque(pool.submit(work, task) for task in tasks)
        while pending:
            if wait([pending[0]], POLL_SECONDS).done:
                yield pending.popleft().result()
    finally:
        halt[0] = 1
        pool.shutdown(wait=False, cancel_futures=True)  # a thread that compiles cannot be halted
