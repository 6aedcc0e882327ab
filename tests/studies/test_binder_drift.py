"""Binder drift: planted cumulants give the right midpoints, crossings and errors."""

import numpy as np
import pytest

from planted import Planted, sweep, values, with_cumulant

SIZES, GRID = [40, 80, 160], [0.3, 0.32, 0.34, 0.36, 0.38]
# Families of U4, a row a size. In the first, every pair crosses once and below 0.5, and noise
# could explain two more changes of order between the first two rows.
ALL_CROSS = [
    [0.2, 0.2, 0.4, 0.4, 0.6],
    [-0.5, 0.25, 0.375, 0.6, 0.625],
    [-2, 0.2, 0.6, 0.625, 2 / 3],
]
LAST_CROSSES = [[0.6, 0.2, 0.25, 0.4, 0.6], [0, 0, 0.2, 0.375, 0.6], [-1, -0.5, 0.4, 0.6, 0.625]]
ONE_HIGH = [[0.2, 0.4, 0.625, 0.6, 0.6], [0, 0.25, 0.52, 2 / 3, 2 / 3], [-1, 0, 0.4, 0.52, 0.6]]
MAIN, REPEATS = {4: ALL_CROSS, 6: LAST_CROSSES}, {4: ONE_HIGH, 6: ALL_CROSS}


def experiment(trials, families):
    def segregation(size, radius, tolerance, u):
        return with_cumulant(families[radius][SIZES.index(size)][GRID.index(tolerance)], u)

    return sweep(trials, size=SIZES, radius=list(families), tolerance=GRID, segregation=segregation)


def midpoint(row):
    i = max(i for i, cumulant in enumerate(row) if cumulant < 0.5)
    return np.interp(0.5, row[i : i + 2], GRID[i : i + 2])


def standard_error(cumulants):
    """Of U4 = 1 − 1/(3p) from the paper's 60 trials: that of the share p, times dU4/dp."""
    p = 1 / (3 * (1 - cumulants))
    return np.sqrt(np.maximum(p * (1 - p), 0) / 60) / (3 * p**2)


@pytest.fixture(scope="module")
def results():
    repeats = experiment(720, REPEATS)
    return Planted(resamples=300, binder=experiment(360, MAIN), repeats_of_binder=repeats)


@pytest.mark.parametrize(("radius", "changes", "significant"), [(4, 5, 3), (6, 2, 2)])
def test_table(results, radius, changes, significant):
    row = results.table("binder_drift").loc[radius]
    midpoints = [*map(midpoint, MAIN[radius])]
    assert row[["tc_40", "tc_80", "tc_160"]].tolist() == pytest.approx(midpoints)
    assert row["last_shift"] == pytest.approx(midpoints[2] - midpoints[1])
    assert row["tc_80_published"] == {4: 0.348, 6: 0.38}[radius]
    row = results.table("binder_crossings").loc[radius]
    assert (row["sign_changes"], row["significant_crossings"]) == (changes, significant)


def test_totals(results):
    fit = values(results.fit("binder_drift"))
    assert (fit["sign_changes"], fit["significant_crossings"]) == (7, 5)
    assert [fit["at"]["6"]["mixed"], fit["at"]["6"]["plateau"]] == pytest.approx([-1, 0.625])
    errors = standard_error(np.array([*MAIN.values()]))  # to first order only
    assert fit["typical_error"] == pytest.approx(errors.mean(), rel=0.05)
    error = results.fit("binder_drift")["typical_error"]
    margin = 1.96 * errors.std(ddof=1) / np.sqrt(errors.size)
    assert [error["low"], error["high"]] == pytest.approx(
        errors.mean() + margin * np.array([-1, 1]), rel=0.1
    )


@pytest.mark.parametrize("radius", REPEATS)
def test_midpoints_of_the_repeats(results, radius):
    entry = values(results.fit("binder_drift"))["repeats"]["at"][str(radius)]
    midpoints = [*map(midpoint, REPEATS[radius])]
    assert [entry["by_size"][str(size)]["midpoint"] for size in SIZES] == pytest.approx(midpoints)
    assert entry["last_shift"] == pytest.approx(midpoints[2] - midpoints[1])
    assert entry["smallest_shift"] == pytest.approx(np.diff(midpoints).max())


def test_crossings_and_spreads_of_the_repeats(results):
    repeats = values(results.fit("binder_drift"))["repeats"]
    assert (repeats["significant_crossings"], repeats["crossings_above_level"]) == (4, 1)
    families = np.array([*REPEATS.values()])
    assert repeats["spread"] == pytest.approx(np.mean([family.std() for family in families]))
    upper = [family[family > 0.5].std() for family in families]
    assert repeats["upper_spread"] == pytest.approx(np.mean(upper))
    assert repeats["upper_error"] == pytest.approx(standard_error(families[families > 0.5]).mean())


def test_figures(results):
    midpoints = np.array([SIZES, [*map(midpoint, MAIN[6])]])
    assert results.drawn("tc_drift")[1] == pytest.approx(midpoints)
    assert results.drawn("dense_binder", panel=1)[2] == pytest.approx(np.array([GRID, MAIN[6][2]]))
