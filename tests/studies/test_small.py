"""The small-lattice study: a planted jump and planted variances give the right estimates."""

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.stats import kurtosis, norm

from planted import Planted, sweep, values

GRID = np.arange(10, 71, 2) / 100
VARIANCES = {20: 0.032, 40: 0.016, 80: 0.001}  # at T_c = 0.3: slopes −1 and −4


def mean(size, tolerance):
    return np.interp(tolerance, [0.1, 0.26, 0.34, 0.7], [0.05, 0.15, 0.7, 0.75 + size / 400])


def segregation(size, tolerance, z):
    scatter = np.sqrt(VARIANCES[size]) * z if tolerance == 0.3 else np.sign(z) / 20
    return mean(size, tolerance) + scatter


TRIALS = sweep(50, size=list(VARIANCES), tolerance=list(GRID), segregation=segregation)
SAMPLES = TRIALS.frame.groupby(["size", "tolerance"])["segregation"].apply(np.array)


@pytest.fixture(scope="module")
def results():
    return Planted(small=TRIALS)


def test_alpha_and_the_widths_of_its_interval(results):
    fit = values(results.fit("small"))
    assert [fit["tc"], fit["alpha"], fit["two_plus_alpha"]] == pytest.approx([0.3, -2.5, -0.5])
    # ln Var has the variance (kurtosis − 1)/n, and α is a difference of two over ln 4.
    error = np.sqrt(2 * (kurtosis(SAMPLES[20, 0.3], fisher=False) - 1) / 50) / np.log(4)
    # A quarter of the resamples of sizes give the slope −1, and a quarter −4.
    widths = {"over_trials": 2 * 1.96 * error, "over_sizes": 3}
    assert fit["alpha_interval_width"] == pytest.approx(widths)


def test_the_quoted_cumulant_is_read_between_grid_points_of_the_two_largest_sizes(results):
    cumulants = SAMPLES.map(lambda s: 1 - np.mean(s**4) / (3 * np.mean(s**2) ** 2))
    expected = np.mean([np.interp(0.285, GRID, cumulants[size]) for size in (40, 80)])
    assert values(results.fit("small"))["quoted_cumulant"] == pytest.approx(expected)


def test_one_error_function_against_scipy(results):
    def step(x, height, centre, width):
        return height * norm.cdf(x, centre, width)

    def r_squared(low, high):
        x = GRID[(low <= GRID) & (high >= GRID)]
        y = mean(80, x)
        best = curve_fit(step, x, y, [0.8, 0.3, 0.05])[0]
        return 1 - np.mean((y - step(x, *best)) ** 2) / y.var()

    fit = values(results.fit("small"))
    assert fit["single_r_squared"] == pytest.approx(r_squared(0.1, 0.7))
    windows = [r_squared(low, high) for low in (0.1, 0.2) for high in (0.4, 0.5, 0.6, 0.7)]
    assert fit["single_r_squared_any_window"] == pytest.approx(np.median(windows))


def test_figure(results):
    points = np.array(list(VARIANCES.items())).T
    assert results.drawn("small_lattices", panel=1)[0] == pytest.approx(points)
