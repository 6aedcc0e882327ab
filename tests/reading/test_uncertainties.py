"""Errors for means that come without, against the noise that was planted."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from reading_tables import answer, only, read
from schelling_fss import analyse
from schelling_fss.reading.uncertainties import from_scatter

GRID = pd.DataFrame(product([16, 32, 64], np.linspace(0.4, 0.6, 41)), columns=["size", "x"])
SHARE = expit((GRID["x"] - 0.5) * 3 * GRID["size"] ** 0.75)


def test_the_scatter_follows_noise_that_varies_along_an_uneven_grid_even_near_a_jump():
    rng = np.random.default_rng(0)
    x = np.cumsum(rng.uniform(0.5, 1.5, 60)) / 60
    noise = 0.01 + 0.03 * x
    curves = pd.DataFrame(product(range(300), x), columns=["size", "x"])
    curves["y"] = np.ravel(np.sin(3 * x) + (x > 0.5) + rng.normal(0, noise, (300, 60)))
    shuffled = curves.sample(frac=1, random_state=0)
    found = pd.Series(from_scatter(shuffled), shuffled.index).groupby(curves["x"]).median() / noise
    assert found[abs(x - 0.5) > 0.12].between(0.8, 1.25).all()


def test_a_curve_without_scatter_and_a_short_one_still_have_errors():
    means = pd.DataFrame({"size": [8] * 6 + [16] * 2, "x": [*range(6), 0, 1]}).eval("y = 2.0 * x")
    assert from_scatter(means) == pytest.approx([0.02] * 8)


def test_a_share_gets_its_binomial_error():
    means = GRID.assign(y=np.random.default_rng(0).binomial(10_000, SHARE) / 10_000)
    found = only(read(means, trials=10_000))
    middle = found.rows.query("0.1 < y < 0.9")
    expected = np.sqrt(middle["y"] * (1 - middle["y"]) / 10_000)
    assert middle["error"].tolist() == pytest.approx(expected.tolist(), rel=1e-3)
    assert found.rows["error"].min() > 0 and not found.rough_errors
    twice = only(read(pd.concat([means, means]), trials=5_000)).rows
    pd.testing.assert_frame_equal(twice, found.rows)
    for percent in (100 * means["y"], (100 * means["y"]).round()):
        assert answer(read, means.assign(y=percent), match="must be a share", trials=1000) == {}


@pytest.mark.parametrize("options", [{}, {"trials": 1000}])
def test_planted_exponents_survive_and_an_estimate_of_the_errors_is_said(options):
    found = analyse(GRID.assign(y=np.random.default_rng(0).binomial(1000, SHARE) / 1000), **options)
    assert found.verdict == "continuous"
    assert found.x_c["low"] < 0.5 < found.x_c["high"] and found.a["low"] < 0.75 < found.a["high"]
    assert ("estimated from the scatter" in str(found)) == (not options)


def test_means_at_one_point_are_kept_if_they_agree():
    means = GRID.assign(y=SHARE, error=0.01)
    assert (
        len(only(read(pd.concat([means, means[:5].eval("y = y + 0.02"), means[:9]]))).rows) == 128
    )
    apart = pd.concat([means, means[:5].eval("y = y + 0.1")])
    assert answer(read, apart, match="differ by more than their errors") == {"pool": "line"}


def test_counts_among_unequal_numbers_of_trials_become_shares():
    shots = np.random.default_rng(0).integers(1000, 9000, len(GRID))
    table = GRID.assign(failures=np.random.default_rng(1).binomial(shots, SHARE), shots=shots)
    assert answer(read, table, match="count events") == {"trials": "shots"}
    found = only(read(table, trials="shots")).rows
    assert found["y"].tolist() == (table["failures"] / shots).tolist()
    pulls = ((found["y"] - SHARE) / found["error"])[SHARE.between(0.05, 0.95)]
    assert 0.8 < pulls.std() < 1.2


def test_a_binder_cumulant_is_a_ratio_by_its_name():
    assert only(read(GRID.assign(Binder=SHARE))).observable == "ratio"
    assert only(read(GRID.assign(m=SHARE))).observable is None
