"""A rough model of what a trial costs, to pack shards and to ask a cluster for resources.

The constants are nanoseconds on one core of an Intel Xeon, Ice Lake.
"""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from statistics import NormalDist

from schelling_fss.model.point import MOST_STRIDES, IsingPoint, Point
from schelling_fss.model.rules import DESTINATIONS

_PER_TRIAL, _PER_SITE, _PER_MOVE, _PER_SITE_STEP, _PER_SPIN_UPDATE = 3000, 2.5, 2.5, 0.25, 15
# Under other rules than the paper's.
_PER_PLACED_SITE, _PER_PATCHED_ROW, _PER_UPDATED_VACANCY, _PER_STRIDE = 8, 1, 12, 3
_SPARSE = 1.2  # with fewer neighbours on average, everyone soon finds a site with none

_RECORD_PER_SITE = {
    "dissimilarity": 350,
    "structure": 30,
    "cascade": 60,
    "avalanches": 150,
    "lattice": 2,
}
_BYTES_PER_SITE, _MEASURING_BYTES_PER_SITE = 24, 64
_KEPT_BY_THE_ENGINE = {"lattice", "history", "activity", "unsatisfied"}  # NumPy measures the rest
BASE_MEMORY_MB = 1000  # Snakemake twice over, and a job that compiles the engine


@cache
def trial_seconds(point: Point | IsingPoint, record: str = "outcome") -> float:
    """The expected CPU time of one trial, within a factor of about two for a whole sweep."""
    sites = point.size**2
    if isinstance(point, IsingPoint):
        return 1e-9 * (_PER_TRIAL + sites * point.sweeps * _PER_SPIN_UPDATE)
    per_site = _per_site(point, *_steps_and_moves(point)) + _RECORD_PER_SITE.get(record, 0)
    return 1e-9 * (_PER_TRIAL + sites * per_site)


def longest_trial_seconds(point: Point | IsingPoint) -> float:
    """The CPU time of a trial in which every agent moves at every step, up to the step cap."""
    if isinstance(point, IsingPoint):
        return trial_seconds(point)
    per_site = _per_site(point, point.max_steps, point.density * point.max_steps)
    return 1e-9 * (_PER_TRIAL + point.size**2 * per_site)


def _per_site(point: Point, steps: float, moves: float) -> float:
    """Nanoseconds a site, for a trial with this many steps and tries to move from each site."""
    engine = _under_the_papers_rules if point.follows_paper else _under_other_rules
    return engine(point, steps, moves)


def _under_the_papers_rules(point: Point, steps: float, moves: float) -> float:
    cache_misses = 1 if point.size < 1000 else 3
    per_step = _PER_SITE_STEP * (1 + 30 / point.size + point.radius / 100)
    return _PER_SITE + cache_misses * moves * _PER_MOVE + steps * per_step


def _under_other_rules(point: Point, steps: float, turns: float) -> float:
    width = 2 * point.radius + 1
    upkeep: float = _PER_PATCHED_ROW * 2 * width * math.ceil(width / 8)
    if point.update == "sequential" and point.movers == "unsatisfied":
        upkeep *= 3  # each row is also judged
    if DESTINATIONS[point.destination].searches:
        # With personal thresholds, nearly every vacancy near a move changes its bucket.
        rebucketing = point.destination == "satisfying" and (point.noise or point.concentration)
        updated = point.neighbours * (1 - point.density)
        upkeep += _PER_UPDATED_VACANCY * updated * (6 if rebucketing else 1)
    if point.destination == "walk":
        upkeep += _PER_STRIDE / max(1 - point.density, 1 / MOST_STRIDES)
    upkeep *= 1 + (point.groups - 2) / 4
    if point.destination == "logit":
        upkeep /= 3  # most offers are declined
    cache_misses = min(3, max(1, point.size / 300))
    per_turn = DESTINATIONS[point.destination].nanoseconds + upkeep + 10 * (cache_misses - 1)
    per_step = 0.15 * (point.movers != "all") + 0.5 * bool(point.plateau_window)
    return _PER_PLACED_SITE + point.neighbours / 40 + turns * per_turn + steps * per_step


def _steps_and_moves(point: Point) -> tuple[float, float]:
    """A trial's steps, and how many times a site's agent tries to move."""
    if point.movers == "all":
        return point.max_steps, point.density * point.max_steps
    # The most demanding group sets the pace, and with more groups like neighbours are scarcer.
    scarcity = (point.groups / 2) ** 0.4 / (point.density if point.share_of == "sites" else 1)
    hardest = min(1, max(point.tolerances) * scarcity)
    point = replace(point, tolerance=hardest, group_tolerances=None)
    if DESTINATIONS[point.destination].searches:  # one move satisfies, or none is made
        few = min(point.max_steps, 15)
        return few, point.density * min(few, 2 * point.tolerance**2)
    restless, steps = max(_restless_share(point), _homeless_share(point)), _steps_to_settle(point)
    if restless > 0.002:
        # S fluctuates by about 1/L, so only on a large lattice does the plateau rule fire.
        cut_short = point.plateau_window and point.size * (1 - restless / 2) > 250
        steps = 150 if cut_short else point.max_steps
    steps = min(steps, point.max_steps)
    return steps, point.density * (restless * steps + min(steps, 12 * point.tolerance**3 + 0.1))


def _restless_share(point: Point) -> float:
    """The share of agents who ask for too much ever to settle."""
    if point.isolated == "satisfied" and point.neighbours * point.density < _SPARSE:
        return 0
    mean, ceiling = point.tolerance, _highest_tolerance_met(point)
    spread = point.noise
    if point.concentration:
        spread = math.sqrt(mean * (1 - mean) / (point.concentration + 1))
    if not spread:
        return float(mean > ceiling)
    return 1 - NormalDist(mean, spread).cdf(ceiling + spread / 2)


def _highest_tolerance_met(point: Point) -> float:
    return 0.5 + 0.25 * point.radius**-0.35


def _homeless_share(point: Point) -> float:
    """The share of agents who never settle, as the vacancies end up among another group."""
    vacant, members = 1 - point.density, point.members
    minority, majority = min(members) / point.agents, max(members) / point.agents
    is_outnumbered = point.density * (majority - minority) > 2 * vacant
    if is_outnumbered and point.tolerance > minority / 2:
        return min(minority, 0.07)
    is_crowded = vacant < 0.08 and point.tolerance > _highest_tolerance_met(point) - 0.2
    return 0.03 if is_crowded else 0


def _steps_to_settle(point: Point) -> float:
    onset = 0.37 - 0.12 / point.radius
    if point.radius < 3:
        return 10 + 300 * point.tolerance**3
    # Near the onset, domains grow from a few nuclei across the whole lattice. On a large one
    # that takes many steps, but cheap ones.
    return 10 + min(4 * math.sqrt(point.size), 80) * math.exp(-abs(point.tolerance - onset) / 0.05)


def memory_mb(point: Point | IsingPoint, threads: int, extras: Collection[str], trials: int) -> int:
    """Memory for a shard of this many trials in all."""
    size = point.size
    working: float = _BYTES_PER_SITE * size**2
    if isinstance(point, Point) and not point.follows_paper:
        working = _bytes_under_other_rules(point)
    if set(extras) - _KEPT_BY_THE_ENGINE:
        working += _MEASURING_BYTES_PER_SITE * size**2
    kept = trials * (400 + 3 * size**2 * ("lattice" in extras) + 50_000 * ("history" in extras))
    return BASE_MEMORY_MB + math.ceil((threads * working + kept) / 1e6)


def _bytes_under_other_rules(point: Point) -> float:
    """The walled board at its widest, the finder, the kept lattices and their measures."""
    size, wall = point.size, 2 * point.radius
    word = 2 if point.radius <= 3 else 4 if point.radius <= 20 else 8
    planes = 1 if point.groups == 2 else 1 + point.groups
    board = ((2 + planes) * word + 2 * point.groups) * (size + wall) * (
        size + 2 * wall
    ) + 32 * point.neighbours
    per_vacancy = 32 * point.groups if point.destination == "satisfying" else 0
    return board + size**2 * (_BYTES_PER_SITE + 16 + per_vacancy * (1 - point.density))


def duration(seconds: float) -> str:
    """A length of time in a fitting unit."""
    for unit, length in (("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.1f} {unit}"
    return f"{math.ceil(seconds)} s"
