"""The speed of the paper's engine, as Markdown."""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from time import perf_counter_ns

from schelling_fss.cli.benchmark import timing
from schelling_fss.cli.benchmark.command import section
from schelling_fss.model.point import Point
from schelling_fss.model.simulation import simulate


def sections(quick: bool = False) -> Iterator[str]:
    size = 64 if quick else 320
    yield _against_numpy(size)
    yield _by_size([16, 64, 256] if quick else [80, 320, 1280, 3200, 8192])
    yield _by_radius(size)
    yield _by_threads(size // 2)
    yield _floors(size)
    rows = [[name, *counts] for name, counts in timing.vector_instructions().items()]
    yield section("Generated code", ["Kernel", "Vector instructions", "All instructions"], rows)


def _against_numpy(size: int) -> str:
    workloads = {
        "Moore, settling": Point(size, 0.4, noise=0.02, plateau_window=20),
        "Moore, coarsening": Point(size, 0.6, noise=0.02, plateau_window=20),
        "Beta thresholds": Point(size // 4, 0.6, concentration=2, max_steps=200, plateau_window=20),
        "Radius 4, at the transition": Point(size, 0.347, 4, max_steps=100),
        "Nobody settles": Point(size // 8, 0.8, max_steps=200),
    }
    rows = []
    for name, point in workloads.items():
        fast, plain = timing.compiled(point), timing.plain(point)
        speeds = [
            fast.per_site_step,
            fast.per_move,
            plain.per_site_step,
            plain.per_site_step / fast.per_site_step,
        ]
        rows.append([name, point.size, *speeds])
    headings = ["Workload", "L", "ns a site-step", "ns a move", "NumPy, ns a site-step", "Ratio"]
    return section("Against the plain NumPy engine", headings, rows)


def _by_size(sizes: list[int]) -> str:
    rows = []
    for point in (Point(size, 0.4, plateau_window=20) for size in sizes):
        run = timing.compiled(point)
        rows.append([point.size, run.per_site_step, run.per_move, timing.bytes_per_site(point)])
    return section(
        "By size (Moore, T = 0.4)", ["L", "ns a site-step", "ns a move", "Bytes a site"], rows
    )


def _by_radius(size: int) -> str:
    rows = []
    for point in (Point(size, 0.45, radius, max_steps=200) for radius in (1, 2, 4, 6, 12)):
        run = timing.compiled(point)
        rows.append([point.radius, run.per_site_step, run.per_move])
    return section(f"By radius (L = {size}, T = 0.45)", ["r", "ns a site-step", "ns a move"], rows)


def _by_threads(size: int) -> str:
    counts = [2**power for power in range((os.cpu_count() or 1).bit_length())]
    runs = [
        partial(simulate, size, 0.6, plateau_window=20, trials=640, threads=count)
        for count in counts
    ]
    times = [timing.best(run, clock=perf_counter_ns)[0] for run in runs]
    rows = [[count, time / 1e9, times[0] / time] for count, time in zip(counts, times, strict=True)]
    return section(
        f"By threads (L = {size}, T = 0.6, 640 trials)", ["Threads", "Seconds", "Speed-up"], rows
    )


def _floors(size: int) -> str:
    churn = Point(size, 0.9, max_steps=50)
    costs = {
        "Recount and judge a site": (
            timing.sweep(replace(churn, tolerance=0)),
            "a pass over the bytes",
            timing.pass_floor(size),
        ),
        "Move, with its share of the step": (
            timing.compiled(churn).per_move,
            "a random swap",
            timing.swap_floor(size),
        ),
    }
    rows = [
        [name, cost, floor_name, floor, cost / floor]
        for name, (cost, floor_name, floor) in costs.items()
    ]
    return section(
        f"Distance from the floor (Moore, L = {size})",
        ["Operation", "ns", "Floor", "Floor, ns", "Ratio"],
        rows,
    )
