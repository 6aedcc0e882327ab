"""The interval of the fastest growth holds a planted one, even where all points grow alike."""

import numpy as np
import pytest

from planted import sweep
from schelling_fss.analysis.resampling import Resampler
from schelling_fss.studies.shared.relaxation import time_to_rest


def test_the_interval_holds_a_growth_that_all_points_share():
    rng = np.random.default_rng(0)
    held = 0
    for _ in range(20):
        trials = sweep(
            50,
            size=[20, 40],
            tolerance=list(np.linspace(0.2, 0.5, 15)),
            steps=lambda size, z: size**0.25 * rng.gamma(25, size=len(z)),
            stop="settled",
        )
        growth = time_to_rest(trials, Resampler(1000, rng))["time_growth"]
        assert growth["high"] - growth["low"] < 0.4
        held += growth["low"] <= 2**0.25 <= growth["high"]
    assert held >= 17


def test_a_tolerance_at_which_hardly_anyone_moves_is_passed_over(resampler):
    def steps(size, tolerance):
        return size / 100 if tolerance == 0.1 else 30 * size**0.2

    trials = sweep(size=[40, 80], tolerance=[0.1, 0.3], steps=steps, stop="settled")
    found = time_to_rest(trials, resampler)
    assert (found["fastest_at"], found["time_growth"]["value"]) == pytest.approx((0.3, 2**0.2))
