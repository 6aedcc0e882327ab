"""The measures of a final lattice. Each is a function of the lattice and of its `Point`."""

import math
from collections.abc import Callable

import numpy as np

from schelling_fss.model import spatial
from schelling_fss.model.point import Point


def neighbour_counts(lattice: np.ndarray, point: Point) -> tuple[np.ndarray, np.ndarray]:
    """For each agent, how many of its neighbours are of its own group, and how many are agents."""
    like, occupied = np.zeros((2, *lattice.shape), np.int32)
    for group in range(1, point.groups + 1):
        sums = spatial.window_sums(
            lattice == group, point.radius, point.neighbourhood, point.boundary
        )
        like += sums * (lattice == group)
        occupied += sums
    return like[lattice != 0] - 1, occupied[lattice != 0] - 1


def like_share(lattice: np.ndarray, point: Point) -> float:
    """The mean over agents of the share that each compares with its threshold."""
    like, occupied = neighbour_counts(lattice, point)
    if point.share_of == "sites":
        return int(like.sum()) / (point.neighbours * len(like))
    # Exact sums for each denominator, so that every CPU gives the same bits.
    sums = np.bincount(occupied, like)
    isolated = np.count_nonzero(occupied == 0) if point.isolated == "satisfied" else 0
    return math.fsum([isolated, *sums[1:] / np.arange(1, len(sums))]) / len(like)


def like_pairs(lattice: np.ndarray, point: Point) -> float:
    """Like neighbours over occupied ones, both summed over all agents; 1 if all are isolated."""
    like, occupied = (int(counts.sum()) for counts in neighbour_counts(lattice, point))
    return like / occupied if occupied else 1.0


def cluster_coefficient(lattice: np.ndarray, point: Point) -> float:
    return spatial.cluster_coefficient(lattice, point.boundary, point.groups)


def modulation(lattice: np.ndarray, point: Point) -> float:
    return float(spatial.modulation(lattice, point.groups))


OF_LATTICE: dict[str, Callable[[np.ndarray, Point], float]] = {
    "cluster_coefficient": cluster_coefficient,
    "modulation": modulation,
    "like_share": like_share,
    "like_pairs": like_pairs,
}
MEASURES = (*OF_LATTICE, "unsatisfied")  # the last needs the thresholds, so the engines count it
