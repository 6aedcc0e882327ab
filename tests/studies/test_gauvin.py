"""The two sets of rules side by side: a planted gap is found, and none where there is none."""

import pytest

from planted import Planted, sweep


def rules(shift, grid=(0.2, 0.3)):
    return sweep(
        tolerance=list(grid),
        cluster_coefficient=lambda tolerance, z: tolerance + shift + z / 100,
        segregation=lambda tolerance: 2 * tolerance,
    )


@pytest.mark.parametrize("gap", [0, 0.4])
def test_the_gap(gap):
    results = Planted(gauvin_compared=rules(0), gauvin_rules=rules(gap))
    found = results.fit("gauvin")["gap"]
    assert found["value"] == pytest.approx(gap) and (found["repeat_low"] < 0) == (gap == 0)
    assert results.drawn("gauvin")[1][1] == pytest.approx([0.2 + gap, 0.3 + gap])


def test_different_grids_are_not_compared():
    results = Planted(gauvin_compared=rules(0), gauvin_rules=rules(0, (0.2, 0.4)))
    assert "different tolerances" in results.fit("gauvin")["gap"]["reason"]
