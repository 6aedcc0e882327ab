"""Curves gathered from several experiments."""

import pandas as pd

from schelling_fss.analysis.pooling import by_radius_and_size
from schelling_fss.analysis.sweeps import Trials


def experiment(sizes, value):
    frame = pd.DataFrame({"size": sizes, "radius": 4, "tolerance": 0.3, "segregation": value})
    return Trials(frame, ["size", "radius", "tolerance"], "segregation", floor=False)


def test_experiments_may_overlap_as_they_do_under_the_first_releases_config():
    curves = by_radius_and_size([experiment([80, 40], 0.1), experiment([80, 160], 0.2)])[4]
    found = [(size, curve.first("segregation")) for size, curve in curves.items()]
    assert found == [(40, 0.1), (80, 0.2), (160, 0.2)]
