"""Snapshots: planted stripes span the lattice, and chequerboards do not."""

import numpy as np
import pytest

from planted import Planted, sweep, values

CHEQUERS = 1 + np.indices((4, 4)).sum(0) % 2
STRIPES = np.repeat([1, 1, 2, 2], 4).reshape(4, 4)
SPANNING = {0.2: 0.05, 0.5: 0.8}


@pytest.fixture(scope="module")
def results():
    def lattice(tolerance, u):
        return [(STRIPES if spans else CHEQUERS).ravel() for spans in 1 - u < SPANNING[tolerance]]

    trials = sweep(
        size=4,
        tolerance=list(SPANNING),
        lattice=lattice,
        segregation=0.7,
        interface=lambda tolerance, z: 0.6 - tolerance + z / 50,
    )
    return Planted(snapshots=trials)


def test_fit(results):
    assert values(results.fit("snapshots"))["at"] == {
        "0.2": pytest.approx({"spanning": 0.05, "interface": 0.4}),
        "0.5": pytest.approx({"spanning": 0.8, "interface": 0.1}),
    }


def test_the_figure_shows_the_first_trial_at_each_tolerance(results):
    panels = results.figure("grid_snapshots").axes
    assert [axes.get_title() for axes in panels] == [f"$T$ = {t}, $S$ = 0.70" for t in SPANNING]
    assert panels[1].images[0].get_array().tolist() == CHEQUERS.tolist()
