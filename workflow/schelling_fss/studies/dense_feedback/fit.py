"""What feeds the jump: planted droplets, flat fronts, and other destinations for the movers.

If nuclei start the transition, a planted domain of fixed size takes over any lattice.
"""

from collections.abc import Iterator

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate, estimate_max, proportion
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.model.point import MAX_SEED, Point
from schelling_fss.model.simulation import simulate
from schelling_fss.model.spatial import window_sums
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_feedback.result import (
    AtRadius,
    Destination,
    Planted,
    PlantedTrials,
    Result,
    Step,
)
from schelling_fss.studies.shared.families import area_exponent
from schelling_fss.studies.shared.transition import SEGREGATED, slopes, steepest

DESTINATIONS = {
    "random": ("dense_crossing_small", "dense_noisy"),
    "satisfying": ("dense_choosy",),
    "nearest": ("dense_local",),
}

DROPLET_RADII = (40, 80)
RISES = (0.0, 0.005)  # of T above that of the droplets, which lies a little below T_c
DEPTH = 256
_SETTINGS = ("size", "radius", "tolerance", "density", "noise", "max_steps", "plateau_window")


def step(inputs: Inputs, name: str) -> Step:
    """Repeat each point of the unplanted experiments with droplets, and with a flat front."""
    points: list[PlantedTrials] = []
    for point in _unplanted(inputs):
        radius, size = point.first("radius"), point.first("size")
        rng = np.random.default_rng([inputs.seed, radius, size])
        finals = {"0": point.frame["segregation"].tolist()} | {
            str(droplet): planted_trials(point, droplet, rng)
            for droplet in DROPLET_RADII
            if 4 * droplet <= size
        }
        fronts = [front_advance(point, rng) for _ in range(len(point.frame))]
        tolerance = point.first("tolerance")
        points.append(
            PlantedTrials(
                radius=radius, size=size, tolerance=tolerance, finals=finals, fronts=fronts
            )
        )
    return {"points": points}


def _unplanted(inputs: Inputs) -> Iterator[Trials]:
    for name in ("dense_unplanted", "dense_unplanted_wide"):
        yield from inputs.trials(name).split("radius", "size", "tolerance")


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("dense_feedback")
    planted: dict[str, AtRadius] = {}
    for point in inputs.fit("dense_feedback_planted", Step)["points"]:
        by_size = planted.setdefault(str(point["radius"]), {"by_size": {}})["by_size"]
        by_size[str(point["size"])] = _planted(point, resampler)
    radius = inputs.trials("dense_local").first("radius")
    return {
        "planted": planted,
        "droplet_radii": list(DROPLET_RADII),
        "rise": RISES[-1],
        "radius": radius,
        "destinations": {
            destination: _destination(by_radius[radius], resampler)
            for destination, names in DESTINATIONS.items()
            if radius in (by_radius := curves_by("radius", map(inputs.trials, names)))
        },
    }


def _planted(point: PlantedTrials, resampler: Resampler) -> Planted:
    fronts = resampler.means(np.array(point["fronts"]))
    method = "mean advance of a flat front whose movers never land"
    return {
        "tolerance": point["tolerance"],
        "trials": len(point["fronts"]),
        "takeover": {
            droplet: proportion(
                sum(final > SEGREGATED for final in finals), len(finals), "share that segregates"
            )
            for droplet, finals in point["finals"].items()
        },
        "front": estimate(fronts[:, 0], method),
        "raised_front": estimate(fronts[:, -1], f"{method}, after T is raised"),
    }


def _destination(sweeps: dict[int, Trials], resampler: Resampler) -> Destination:
    curves = [sweep.curve(resampler) for sweep in sweeps.values()]
    largest = curves[-1]
    place, _ = steepest(largest.x, largest.mean)
    resolution = np.diff(largest.x).max() / 2
    return {
        "by_size": {
            str(curve.size): {"grid": curve.x.tolist(), "mean": band(curve.mean)}
            for curve in curves
        },
        "size": largest.size,
        "place": estimate(place, "steepest grid interval", resolution=resolution),
        "slope": estimate_max(
            slopes(largest.x, largest.mean), "largest slope of the mean S on the grid"
        ),
        "area_exponent": area_exponent(curves),
    }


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
