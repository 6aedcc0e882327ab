"""The speed of the other rule sets, as Markdown.

`agents_jl` at L = 100, r = 2 and T = 8/24 is the large setting of ABMFrameworksComparison.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import metadata
from typing import Any

from schelling_fss.cli.benchmark import plain
from schelling_fss.cli.benchmark.command import section
from schelling_fss.cli.benchmark.timing import best
from schelling_fss.model.point import Point
from schelling_fss.model.recording import record_trials
from schelling_fss.model.rules import resolve


def _point(rules: str, size: int, **settings: Any) -> Point:
    settings = resolve(rules) | settings
    return Point(size, **settings)


WORKLOADS = {
    "gauvin": _point("gauvin", 100, density=0.94, tolerance=0.6, max_steps=60),
    "logit": _point("logit", 64, rationality=6, max_steps=200),
    "agents_jl": _point("agents_jl", 100, radius=2, density=0.8, tolerance=8 / 24, max_steps=20),
    "nearest": _point("schelling_1971", 200, density=0.8, tolerance=0.5, max_steps=50),
    "netlogo": _point("netlogo", 51, density=0.95, tolerance=0.3),  # NetLogo's own defaults
    "netlogo, T = 0.7": _point("netlogo", 100, tolerance=0.7, max_steps=100),
    "three groups": _point("paper", 100, tolerance=0.5, shares=(0.5, 0.3, 0.2), max_steps=100),
}
# These never rest, so that every number of groups does the same work.
BY_GROUPS = {
    "listed, random": _point("mesa", 100, tolerance=0.9, max_steps=20),
    "netlogo": _point("netlogo", 100, tolerance=0.9, max_steps=20),
    "agents_jl": _point("agents_jl", 100, tolerance=0.9, max_steps=20),
    "gauvin": _point("gauvin", 100, tolerance=0.2, max_steps=20),
}
# At T = 0.85 the first movers use up the satisfying vacancies, and the rest look in vain.
GROWING = {
    "netlogo": _point("netlogo", 100, tolerance=0.5),
    "three groups": _point("paper", 100, tolerance=0.5, shares=(0.5, 0.3, 0.2)),
    "logit": _point("logit", 100, rationality=6),
    "agents_jl": _point("agents_jl", 100, tolerance=3 / 8),
    "gauvin": _point("gauvin", 100, tolerance=0.4),
    "gauvin, T = 0.85": _point("gauvin", 100, tolerance=0.85),
    "gauvin, T = 0.85 ± 0.05": _point("gauvin", 100, tolerance=0.85, noise=0.05),
    "nearest": _point("schelling_1971", 100, tolerance=0.5),
    "nearest, T = 0.85": _point("schelling_1971", 100, tolerance=0.85),
}
FRAMEWORKS = {
    "small": _point("agents_jl", 40, density=1000 / 40**2, tolerance=3 / 8, max_steps=20),
    "large": WORKLOADS["agents_jl"],
}


def sections(quick: bool = False) -> Iterator[str]:
    yield _against_plain(quick)
    yield _by_size([20, 40] if quick else [100, 1000])
    yield _by_groups([2, 3] if quick else [2, 4, 8])
    yield _against_mesa(20 if quick else 100)
    rows = [
        [name, point.size, point.agents, point.radius, _trial(point, 100)[0] / 1e6]
        for name, point in FRAMEWORKS.items()
    ]
    headings = ["Setting", "L", "Agents", "r", "ms a trial"]
    yield section("The frameworks' benchmark (20 steps, with set-up)", headings, rows)


def _trial(point: Point, trials: int) -> tuple[float, float, float]:
    """A trial's mean nanoseconds, moves and steps. A frozen trial's last, idle step counts."""
    record_trials(point, 1, range(0), [])
    nanoseconds, columns = best(partial(record_trials, point, 1, range(trials), []), 3)
    steps = sum(columns["steps"]) + list(columns["stop"]).count("frozen")
    return nanoseconds / trials, sum(columns["moves"]) / trials, steps / trials


def _against_plain(quick: bool) -> str:
    """Trials differ in length, so the engines are compared by the move.

    The plain engine sets up in NumPy, which would flatter the other, so that time is left out.
    """
    rows = []
    for name, full in WORKLOADS.items():
        point = replace(full, size=full.size // 4) if quick else full
        set_up, _ = best(partial(plain.run_trial, replace(point, max_steps=0), 0), 5)
        runs = [best(partial(plain.run_trial, point, seed), 1) for seed in range(4)]
        slow = sum(time - set_up for time, _ in runs) / sum(moves for _, (_, moves) in runs)
        nanoseconds, moves, _ = _trial(point, 10 if point.movers == "all" else 40)
        fast = nanoseconds / moves
        rows.append([name, point.size, nanoseconds / 1e6, fast, slow, slow / fast])
    headings = ["Workload", "L", "ms a trial", "ns a move", "Plain, ns a move", "Ratio"]
    return section("Rule sets against a plain compiled engine", headings, rows)


def _by_size(sizes: list[int]) -> str:
    rows = []
    for name, small in GROWING.items():
        costs = []
        for point in (replace(small, size=size, max_steps=3) for size in sizes):
            nanoseconds, _, steps = _trial(point, max(1, sizes[-1] ** 2 // point.size**2 // 4))
            costs.append(nanoseconds / (steps * point.agents))
        rows.append([name, *costs, costs[-1] / costs[0]])
    headings = ["Workload", *(f"L = {size}" for size in sizes), "Ratio"]
    return section("Nanoseconds an agent and step (3 steps, with set-up)", headings, rows)


def _by_groups(counts: list[int]) -> str:
    rows = []
    for name, pair in BY_GROUPS.items():
        timings = [_trial(replace(pair, shares=(1 / count,) * count), 4) for count in counts]
        rows.append([name, *(nanoseconds / moves for nanoseconds, moves, _ in timings)])
    headings = ["Workload", *(f"{count} groups" for count in counts)]
    return section("Nanoseconds a move, by the number of equal groups", headings, rows)


def mesas_schelling(seed: int | None = None, **settings: float) -> Any:
    """Mesa's example. From 3.5, which needs Python 3.12, it takes its settings as a scenario."""
    from mesa.examples.basic.schelling import model

    if hasattr(model, "SchellingScenario"):
        return model.Schelling(model.SchellingScenario(rng=seed, **settings))
    return model.Schelling(seed=seed, **settings)


def _against_mesa(size: int) -> str:
    title = f"Against Mesa under its own rules (L = {size}, T = 0.6, 20 steps, with set-up)"
    try:
        mesas_schelling()
    except ImportError:
        return f"### {title}\n\nNot run: Mesa is not installed. The extra `mesa` brings it.\n"
    point = _point("mesa", size, density=0.8, tolerance=0.6, max_steps=20)

    def run_mesa() -> None:
        model = mesas_schelling(
            1, width=size, height=size, density=point.density, homophily=point.tolerance
        )
        for _ in range(point.max_steps):
            model.step()

    times = {
        "compiled": _trial(point, 40)[0],
        f"Mesa {metadata.version('mesa')}": best(run_mesa, 1)[0],
    }
    rows = [[name, time / 1e6, time / min(times.values())] for name, time in times.items()]
    return section(title, ["Engine", "ms a trial", "Ratio"], rows)
