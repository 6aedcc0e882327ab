"""Planted droplets and fronts, against the reference rules."""

import numpy as np

from schelling_fss.model import reference
from schelling_fss.model.point import Point
from schelling_fss.studies.dense_feedback.droplets import evict, with_droplets


def test_eviction_equals_a_recount_at_every_step():
    point = Point(size=30, radius=2, tolerance=0.37, noise=0.02)
    lattice, thresholds = reference.start(point, np.random.default_rng(0))
    expected, steps = lattice.copy(), 0
    while (leaving := reference.wanting(expected, thresholds, point)).size:
        expected.flat[leaving] = 0
        steps += 1
    evict(lattice, thresholds, point.radius)
    assert steps > 3
    assert (lattice == expected).all()


def test_droplets_keep_the_vacancies_and_favour_neither_type():
    lattice = np.tile([[1, 2], [0, 0]], (20, 20))
    planted = with_droplets(lattice, 8)
    assert ((planted == 0) == (lattice == 0)).all()
    assert set(planted[6:15, 6:15].flat) == {0, 1}
    assert set(planted[26:35, 26:35].flat) == {0, 2}
    assert abs(np.sum(planted == 1) - np.sum(planted == 2)) < 16
