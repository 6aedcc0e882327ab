"""Share trials among threads. A trial's result depends on its number and seed alone."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


def blocks(trials: range, length: int) -> list[range]:
    """`trials`, cut into consecutive ranges of at most `length`."""
    return [trials[start : start + length] for start in range(0, len(trials), length)]


def in_threads(
    work: Callable[[Task], Result], tasks: Sequence[Task], threads: int
) -> Iterator[Result]:
    """`map(work, tasks)` on several threads. An interrupt drops the tasks that have not begun."""
    if threads == 1:
        yield from map(work, tasks)
        return
    with ThreadPoolExecutor(threads) as pool:
        yield from pool.map(work, tasks)
