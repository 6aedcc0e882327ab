"""The variance trajectory: planted power laws arrive in the right cells."""

import numpy as np
import pytest

from planted import Planted, sweep

SIZES = [40, 80, 160]
VARIANCES = {4: [0.016, 0.032, 0.004], 6: [0.064, 0.004, 0.001]}  # slopes +1, −3 and −4, −2


def trajectory(trials, scale=1):
    def segregation(radius, size, z):
        return radius / 10 + np.sqrt(scale * VARIANCES[radius][SIZES.index(size)]) * z

    return sweep(
        trials,
        size=SIZES,
        radius=[4, 6],
        tolerance=[0.35],
        segregation=segregation,
        steps=lambda radius, size: radius**2 if size == 160 else 1,
    )


@pytest.fixture(scope="module")
def results():
    return Planted(variance=trajectory(50), repeats_of_variance=trajectory(2000, scale=2))


def test_table(results):
    table = results.table("variance_progression", keys=2)
    assert table.loc[4, "mean"].tolist() == pytest.approx([0.4] * 3)
    assert table.loc[6, "variance"].tolist() == pytest.approx(VARIANCES[6])
    assert table.loc[4, "slope"].tolist()[1:] == pytest.approx([1, -3])
    assert table.loc[6, "alpha"].tolist()[1:] == pytest.approx([-4, -3])
    assert table.loc[(4, 40), "note"] == "there is no smaller size"


def test_the_repeats_stand_for_runs_of_the_papers_size(results):
    repeats = results.fit("variance")["repeats"]
    variance = repeats["at"]["4"]["by_size"]["80"]["variance"]
    assert variance["value"] == pytest.approx(0.064)
    assert variance["repeat_high"] - variance["repeat_low"] > 3 * (
        variance["high"] - variance["low"]
    )
    # ln Var of n normal values has the variance 2/n, and α is a difference of two over ln 2.
    width = 2 * 1.96 * np.sqrt(2 * 2 / 200) / np.log(2)
    assert repeats["first_interval_width"]["value"] == pytest.approx(width, rel=0.02)


def test_the_cost_is_steps_times_neighbours_at_the_largest_size(results):
    assert results.fit("variance")["cost_ratio"]["value"] == pytest.approx(36 * 168 / (16 * 80))


def test_figure(results):
    assert results.drawn("alpha_trajectory")[1] == pytest.approx(np.array([SIZES, VARIANCES[6]]))
    assert results.drawn("alpha_trajectory", panel=1)[1][1, 1:] == pytest.approx([-4, -3])
