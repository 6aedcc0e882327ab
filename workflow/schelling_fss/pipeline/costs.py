"""A rough model of what a trial costs, to pack shards and to ask a cluster for resources.

The constants are nanoseconds on one core of the machine in docs/performance.md.
"""

import math
from statistics import NormalDist

from schelling_fss.model.point import IsingPoint, Point

_PER_TRIAL, _PER_SITE, _PER_MOVE, _PER_SITE_STEP, _PER_SPIN_UPDATE = 3000, 4, 4, 0.4, 15
_RECORD_PER_SITE = {
    "dissimilarity": 350,
    "structure": 30,
    "cascade": 60,
    "avalanches": 150,
    "lattice": 2,
}
_BYTES_PER_SITE, _STRUCTURE_BYTES_PER_SITE = 24, 64
BASE_MEMORY_MB = 600


def trial_seconds(point: Point | IsingPoint, record: str = "outcome") -> float:
    """The expected CPU time of one trial, within a factor of about two for a whole sweep."""
    sites = point.size**2
    if isinstance(point, IsingPoint):
        return 1e-9 * (_PER_TRIAL + sites * point.sweeps * _PER_SPIN_UPDATE)
    restless, steps = _restless_share(point), _steps_to_settle(point)
    if restless > 0.002:
        # S fluctuates by about 1/L, so only on a large lattice does the plateau rule fire.
        cut_short = point.plateau_window and point.size * (1 - restless / 2) > 250
        steps = 150 if cut_short else point.max_steps
    steps = min(steps, point.max_steps)
    moves = point.density * (restless * steps + min(steps, 12 * point.tolerance**3 + 0.1))
    cache_misses = 1 if point.size < 1000 else 3
    per_step = _PER_SITE_STEP * (1 + 30 / point.size + point.radius / 100)
    per_site = _PER_SITE + cache_misses * moves * _PER_MOVE + steps * per_step
    return 1e-9 * (_PER_TRIAL + sites * (per_site + _RECORD_PER_SITE.get(record, 0)))


def _restless_share(point: Point) -> float:
    """The share of agents who ask for too much ever to settle."""
    mean, ceiling = point.tolerance, 0.5 + 0.25 * point.radius**-0.35
    spread = point.noise
    if point.concentration:
        spread = math.sqrt(mean * (1 - mean) / (point.concentration + 1))
    if not spread:
        return float(mean > ceiling)
    return 1 - NormalDist(mean, spread).cdf(ceiling + spread / 2)


def _steps_to_settle(point: Point) -> float:
    onset = 0.37 - 0.12 / point.radius
    if point.radius < 3:
        return 10 + 300 * point.tolerance**3
    # Near the onset, domains grow from a few nuclei across the whole lattice. On a large one
    # that takes many steps, but cheap ones.
    return 10 + min(4 * math.sqrt(point.size), 80) * math.exp(-abs(point.tolerance - onset) / 0.05)


def memory_mb(point: Point | IsingPoint, threads: int, record: str, trials: int) -> int:
    """Memory for a shard of this many trials in all."""
    size = point.size
    per_site = _BYTES_PER_SITE + _STRUCTURE_BYTES_PER_SITE * (
        record in ("structure", "dissimilarity", "avalanches")
    )
    kept = trials * (400 + 3 * size**2 * (record == "lattice") + 50_000 * (record == "history"))
    return BASE_MEMORY_MB + math.ceil((threads * per_site * size**2 + kept) / 1e6)


def duration(seconds: float) -> str:
    """A length of time in a fitting unit."""
    for unit, length in (("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.1f} {unit}"
    return f"{math.ceil(seconds)} s"
