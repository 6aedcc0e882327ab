"""The things that are timed. Each gives its best of a few runs, since noise only ever adds time."""

import platform
import re
import time
from collections.abc import Callable
from functools import partial
from importlib import metadata
from typing import Any, NamedTuple

import llvmlite.binding as llvm
import numba
import numpy as np

from schelling_fss.model import reference
from schelling_fss.model.kernel.compiler import entry_point
from schelling_fss.model.kernel.engine import Engine
from schelling_fss.model.kernel.judging import Criterion
from schelling_fss.model.kernel.trial import judge
from schelling_fss.model.kernel.world import World
from schelling_fss.model.point import Point

SITES_PER_RUN = 10**6  # small lattices get more trials


class Timing(NamedTuple):
    nanoseconds: float
    site_steps: int  # a trial of n steps judges its lattice n + 1 times
    moves: int

    @property
    def per_site_step(self) -> float:
        return self.nanoseconds / self.site_steps

    @property
    def per_move(self) -> float:
        return self.nanoseconds / max(self.moves, 1)


def best(
    call: Callable[[], Any], repeats: int = 5, clock: Callable[[], int] = time.process_time_ns
) -> tuple[float, Any]:
    """The shortest time in nanoseconds, by default of the CPU, and the last result."""
    times = []
    for _ in range(repeats):
        start = clock()
        result = call()
        times.append(clock() - start)
    return min(times), result


def compiled(point: Point) -> Timing:
    engine, trials = Engine(point, 1), range(max(1, min(20, SITES_PER_RUN // point.size**2)))
    engine.outcomes(range(0))
    nanoseconds, outcomes = best(lambda: engine.outcomes(trials), 5 if point.size < 2000 else 2)
    return Timing(
        nanoseconds, (outcomes["steps"] + 1).sum() * point.size**2, outcomes["moves"].sum()
    )


def plain(point: Point) -> Timing:
    """The paper's method in NumPy, for as many steps as the compiled engine's first trial takes."""
    steps = int(Engine(point, 1).outcomes(range(1))["steps"][0])
    nanoseconds, moves = best(lambda: _plain_steps(point, steps), 2)
    return Timing(nanoseconds, (steps + 1) * point.size**2, moves)


def _plain_steps(point: Point, steps: int) -> int:
    """Unlike the reference, which serves all rules, it counts the neighbours once a step."""
    rng, moves = np.random.default_rng(1), 0
    lattice, thresholds = reference.start(point, rng)
    cells, wanted = lattice.reshape(-1), thresholds.reshape(-1)
    for step in range(steps + 1):
        satisfied = reference.satisfaction(lattice, point.radius)
        reference.segregation(lattice, satisfied)
        movers = reference.unsatisfied(lattice, satisfied, thresholds)
        vacancies = np.flatnonzero(cells == 0)
        for source in rng.permutation(movers) if step < steps else ():
            slot = rng.integers(len(vacancies))
            target, vacancies[slot] = vacancies[slot], source
            cells[target], wanted[target], cells[source] = cells[source], wanted[source], 0
            moves += 1
    return moves


def pass_floor(size: int, times: int = 20) -> float:
    """Nanoseconds a site to read a lattice of bytes and write another."""
    source, target = np.ones(size**2, np.uint8), np.empty(size**2, np.uint8)
    nanoseconds, _ = best(lambda: [np.invert(source, out=target) for _ in range(times)], 50)
    return nanoseconds / (times * size**2)


@numba.njit
def _swap(cells: np.ndarray, sites: np.ndarray) -> None:
    for i in range(len(sites)):
        first, second = sites[i, 0], sites[i, 1]
        cells[first], cells[second] = cells[second], cells[first]


def swap_floor(size: int, swaps: int = 10**6) -> float:
    """Nanoseconds to swap two random bytes of a lattice, with the sites drawn beforehand."""
    sites = np.random.default_rng(1).integers(size**2, size=(swaps, 2), dtype=np.uint32)
    cells = np.ones(size**2, np.uint8)
    return best(lambda: _swap(cells, sites))[0] / swaps


def bytes_per_site(point: Point) -> float:
    return _bytes(Engine(point, 1).world) / point.size**2


def _bytes(memory: object) -> int:
    return sum(map(_bytes, memory)) if isinstance(memory, tuple) else getattr(memory, "nbytes", 0)


def _sweep(world: World, criterion: Criterion, times: int) -> None:
    for _ in range(times):
        judge(world.grid, world.segments, world.edges, world.lines, criterion, False, False)


def sweep(point: Point, times: int = 20) -> float:
    """Nanoseconds a site to count all neighbours afresh and judge all agents."""
    engine = Engine(point, 1)
    engine.outcomes(range(1))
    call = partial(entry_point(_sweep), engine.world, engine.loop.criterion, times)
    return best(call, 50)[0] / (times * point.size**2)


def vector_instructions() -> dict[str, tuple[int, int]]:
    """For each hot kernel, with what is inlined in it: (vector instructions, all instructions)."""
    engine = Engine(Point(), 1)
    engine.outcomes(range(0))
    code = engine.compiled.assembly()
    counts = {}
    kernels = r"^_+ZN13schelling_fss\w+?\d(run_trials|place|move)B(.*?)func_end"
    for name, body in re.findall(kernels, code, re.MULTILINE | re.DOTALL):
        instructions = re.findall(r"^\t[a-z].*", body, re.MULTILINE)
        wide = [line for line in instructions if re.search(r"%[xyz]mm\d|\b[vq]\d+\b", line)]
        counts[name] = len(wide), len(instructions)
    return counts


def machine() -> str:
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("numba", "numpy"))
    cpu = f"{llvm.get_host_cpu_name()} ({platform.machine()})"
    return f"{cpu}, Python {platform.python_version()}, {versions}"
