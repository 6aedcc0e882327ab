"""What feeds the jump: planted droplets, flat fronts, and other destinations for the movers."""

from collections.abc import Iterator

import numpy as np

from schelling_fss.analysis.families import area_exponent
from schelling_fss.analysis.resampling import Resampler, band, estimate, estimate_max, proportion
from schelling_fss.analysis.transition import slopes, steepest
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.model.outcomes import SEGREGATED
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_feedback import droplets
from schelling_fss.studies.dense_feedback.result import (
    AtRadius,
    Destination,
    Planted,
    PlantedTrials,
    Result,
    Step,
)

DESTINATIONS = {
    "random": ("dense_crossing_small", "dense_noisy"),
    "satisfying": ("dense_choosy",),
    "nearest": ("dense_local",),
}


def step(inputs: Inputs, name: str) -> Step:
    """Repeat each point of the unplanted experiments with droplets, and with a flat front."""
    points: list[PlantedTrials] = []
    for point in _unplanted(inputs):
        radius, size = point.first("radius"), point.first("size")
        rng = np.random.default_rng([inputs.seed, radius, size])
        finals = {"0": point.frame["segregation"].tolist()} | {
            str(droplet): droplets.planted_trials(point, droplet, rng)
            for droplet in droplets.DROPLET_RADII
            if 4 * droplet <= size
        }
        fronts = [droplets.front_advance(point, rng) for _ in range(len(point.frame))]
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
        "droplet_radii": list(droplets.DROPLET_RADII),
        "rise": droplets.RISES[-1],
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
