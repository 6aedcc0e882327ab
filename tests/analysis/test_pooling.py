"""Curves gathered from several experiments."""

import pandas as pd
import pytest

from planted import sweep
from schelling_fss.analysis.trials import Trials, curves_by
from schelling_fss.errors import UserError
from schelling_fss.studies.shared.families import area_exponent


def experiment(sizes, value):
    frame = pd.DataFrame({"size": sizes, "radius": 4, "tolerance": 0.3, "segregation": value})
    return Trials(frame, ["size", "radius", "tolerance"], "segregation", floor=False)


def test_each_curve_comes_from_one_experiment():
    curves = curves_by("radius", [experiment([80, 40], 0.1), experiment([160], 0.2)])[4]
    found = [(size, curve.first("segregation")) for size, curve in curves.items()]
    assert found == [(40, 0.1), (80, 0.1), (160, 0.2)]
    with pytest.raises(UserError, match=r"Two experiments .* radius 4 and size 80"):
        curves_by("radius", [experiment([80, 40], 0.1), experiment([80, 160], 0.2)])


def test_the_area_under_a_peak_grows_as_its_height_times_its_width(resampler):
    def segregation(size, tolerance, z):
        """χ is a triangle of height L^1.7 and half-width 8/L, with its corners on the grid."""
        chi = size**1.7 * max(0, 1 - abs(tolerance - 0.5) * size / 8)
        return chi**0.5 / size * z

    grid = [0.1, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9]
    trials = sweep(size=[20, 40, 80], tolerance=grid, segregation=segregation)
    assert area_exponent(trials.curves(resampler))["value"] == pytest.approx(0.7)
