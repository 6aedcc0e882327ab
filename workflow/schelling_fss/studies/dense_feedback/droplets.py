"""Planted domains. If nuclei start the transition, one of fixed size takes over any lattice."""

import numpy as np

from schelling_fss.analysis.trials import Trials
from schelling_fss.model.api import simulate
from schelling_fss.model.point import MAX_SEED, Point
from schelling_fss.model.spatial import window_sums

DROPLET_RADII = (40, 80)
RISES = (0.0, 0.005)  # of T above that of the droplets, which lies a little below T_c
DEPTH = 256
_SETTINGS = ("size", "radius", "tolerance", "density", "noise", "max_steps", "plateau_window")


def _point(unplanted: Trials) -> Point:
    return Point(**{key: unplanted.first(key) for key in _SETTINGS})


def _mixed(shape: tuple[int, int], density: float, rng: np.random.Generator) -> np.ndarray:
    draws = rng.random(shape, np.float32)
    return (draws < density).astype(np.uint8) + (draws < density / 2)


def with_droplets(lattice: np.ndarray, radius: int) -> np.ndarray:
    """Two discs far apart, one of each type, so that neither type gains a majority."""
    planted, size = lattice.copy(), len(lattice)
    y, x = np.ogrid[:size, :size]
    for kind, centre in ((1, size // 4), (2, 3 * size // 4)):
        planted[((y - centre) ** 2 + (x - centre) ** 2 < radius**2) & (lattice != 0)] = kind
    return planted


def planted_trials(unplanted: Trials, droplet: int, rng: np.random.Generator) -> list[float]:
    """The final S of as many trials as at this point, each from a fresh lattice with droplets."""
    point = _point(unplanted)
    settings = {key: getattr(point, key) for key in _SETTINGS if key != "density"}
    finals = []
    for _ in range(len(unplanted.frame)):
        mixed = _mixed((point.size, point.size), point.density, rng)
        seed = int(rng.integers(MAX_SEED))
        trial = simulate(**settings, initial=with_droplets(mixed, droplet), trials=1, seed=seed)
        finals.append(float(trial["segregation"].iloc[0]))
    return finals


def front_advance(unplanted: Trials, rng: np.random.Generator) -> list[float]:
    """How many sites a flat front of type B advances if no mover ever lands, at each raised T.

    That is the largest droplet on an endless lattice, where its own movers land too far away to
    feed it. The front is L sites long, and meets its other face after a little less than DEPTH / 2.
    """
    point = _point(unplanted)
    lattice = _mixed((DEPTH, point.size), point.density, rng)
    thresholds = rng.normal(point.tolerance, point.noise, lattice.shape)
    stripe, outside = np.split(lattice, [2 * point.radius])
    stripe[stripe != 0] = 2
    lead = np.sum(outside == 2) - np.sum(outside == 1)
    advances = []
    for rise in RISES:
        evict(lattice, thresholds + rise, point.radius)
        gained = np.sum(outside == 2) - np.sum(outside == 1) - lead
        advances.append(float(gained / (point.density * point.size)))
    return advances


def evict(lattice: np.ndarray, thresholds: np.ndarray, radius: int) -> None:
    """Take the unsatisfied agents off the lattice, step by step, until none is left."""
    types, wanted, (height, width) = lattice.reshape(-1), thresholds.ravel(), lattice.shape
    counts = np.stack([window_sums(lattice == kind, radius).ravel() for kind in (1, 2)])
    span = np.arange(-radius, radius + 1)
    suspects = np.flatnonzero(types)
    while suspects.size:
        kinds = types[suspects].astype(int) - 1
        same, others = counts[kinds, suspects] - 1, counts[:, suspects].sum(0) - 1
        leaving = same < wanted[suspects] * others
        types[suspects[leaving]] = 0
        y, x = np.divmod(suspects[leaving, None, None], width)
        windows = (y + span[:, None]) % height * width + (x + span) % width
        entries = windows + types.size * kinds[leaving, None, None]
        np.subtract.at(counts.reshape(-1), entries.ravel(), np.int32(1))
        touched = np.zeros(types.size, bool)
        touched[windows] = True
        suspects = np.flatnonzero(touched & (types != 0))
