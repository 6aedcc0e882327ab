"""Wider neighbourhoods: each of five planted experiments feeds the right cells."""

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.stats import linregress

from planted import Planted, sweep, values

RADII, K = [1, 2, 3, 4, 6], np.array([8, 24, 48, 80, 168])
TC = 0.5 - 0.7 * K**-0.45
REPEATED_TC = 0.44 - 0.6 * K ** -np.geomspace(0.02, 2, 80)[56]  # an exponent that the scan tries
# The slope of a rise just after T = 0.3, and of a fall just after 0.6.
COARSE = {1: (6, 2), 2: (8, 3), 3: (10, 11), 4: (9, 14), 6: (12, 16)}
FINER = {1: (20, 5), 2: (25, 7)}
SWITCHES = {1: 0.1, 2: 0.25, 3: 0.2, 4: 0.5}  # the ΔT over which trials switch, one by one


def rise_and_fall(slopes, step):
    def segregation(radius, tolerance):
        rise, fall = slopes[radius]
        return step * (rise * (tolerance > 0.3) - fall * (tolerance > 0.6))

    grid = np.arange(0.1, 0.8, step).round(2)
    return sweep(radius=list(slopes), tolerance=list(grid), segregation=segregation)


def windows(places):
    offsets = [-0.015, -0.005, 0.005, 0.015, 0.025]
    trials = sweep(
        radius=RADII, tolerance=offsets, segregation=lambda tolerance: 0.8 * (tolerance > 0)
    )
    trials.frame["tolerance"] += trials.frame["radius"].map(dict(zip(RADII, places, strict=True)))
    return trials


@pytest.fixture(scope="module")
def results():
    def switching(radius, tolerance, u):
        return np.where(tolerance > 0.2 + u * SWITCHES[radius], 0.5, 0.1)

    grid = list(np.arange(2, 16) / 20)
    return Planted(
        radius_coarse=rise_and_fall(COARSE, 0.05),
        paper_slope_grid=rise_and_fall(FINER, 0.02),
        radius_fine=windows(TC),
        repeats_of_radius_fine=windows(REPEATED_TC),
        repeats_of_radius_coarse=sweep(
            radius=list(SWITCHES), tolerance=grid, segregation=switching
        ),
    )


def test_table_of_critical_tolerances(results):
    table = results.table("multiradius")
    assert table.index.tolist() == RADII
    assert table["neighbours"].tolist() == K.tolist()
    assert table["spectrum"].tolist() == [23, 181, 713, 1967, 8611]  # Farey sequences
    assert table["tc"].tolist() == pytest.approx(TC)
    assert table["tc_high"].tolist() == pytest.approx(TC + 0.005)  # half a grid step


def test_peak_slopes(results):
    table = results.table("dsdt_peak")
    assert table["neighbours"].tolist() == K.tolist()
    assert table["peak_slope"].tolist() == pytest.approx([20, 25, 11, 14, 16])
    assert table["peak_place"].tolist() == pytest.approx([0.31, 0.31, 0.625, 0.625, 0.625])
    assert table["rising_slope"].tolist() == pytest.approx([6, 8, 10, 9, 12])
    fit = values(results.fit("radii"))
    assert (fit["peak_rises"], fit["peaks_on_rise"]) == (3, 2)
    assert fit["rising_trend"] == pytest.approx(linregress(RADII, [6, 8, 10, 9, 12]).slope)


def test_broadening(results):
    table = results.table("broadening")
    switches = np.array(list(SWITCHES.values()))
    # The mean goes from 0.1 to 0.5, and 1/4 to 3/4 of its peak is 0.25 of that 0.4.
    expected = {"slope": 0.4 / switches, "width": switches * 0.25 / 0.4, "switch": 0.8 * switches}
    assert table.index.tolist() == ["1", "2", "3", "4", "trend"]
    for name, column in expected.items():
        trend = linregress(list(SWITCHES), column).slope
        assert table[name].tolist() == pytest.approx([*column, trend])


def test_the_law_of_the_repeats_against_scipy(results):
    repeats = values(results.fit("radii"))["repeats"]
    assert [entry["tc"] for entry in repeats["at"].values()] == pytest.approx(REPEATED_TC)
    assert repeats["limit"] == pytest.approx(0.44)
    best, covariance = curve_fit(lambda k, c, b: 0.5 - c * k**-b, K, REPEATED_TC, [0.5, 0.5])
    errors = np.sqrt(covariance.diagonal())
    for name, value, error in zip(("amplitude", "exponent"), best, errors, strict=True):
        found = [repeats[name], repeats[f"{name}_error"], repeats[f"{name}_margin"]]
        assert found == pytest.approx([value, error, 1.96 * error], rel=1e-4)


def test_figure(results):
    points, (k, law), _ = results.drawn("radius_sweep", panel=1)
    assert points == pytest.approx(np.array([K, TC]))
    assert law == pytest.approx(0.5 - 0.7 * k**-0.45)
