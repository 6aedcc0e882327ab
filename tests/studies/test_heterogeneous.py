"""Beta thresholds: planted jumps and a planted tanh give T_c by the right rule."""

import numpy as np
import pytest
from scipy.optimize import curve_fit

from planted import Planted, sweep, values

GRID = np.arange(100, 801, 25) / 1000
# A jump takes S from 0 to the knee in one grid interval, and on to 0.8 at its end.
JUMPS = {  # κ: start, knee, end
    5: (0.3, 0.4, 0.45),
    10: (0.25, 0.5, 0.35),
    50: (0.225, 0.55, 0.3),
    None: (0.25, 0.64, 0.3),
}
TC = [0.375, 0.3, 0.2625, 0.275]
HALF_RISES = [start + 0.025 * 0.4 / knee for start, knee, _ in JUMPS.values()]


def tanh(x, level=0.4, height=0.3, centre=0.42, width=0.2):
    return level + height * np.tanh((x - centre) / width)


def mean(concentration, tolerance):
    if concentration == 1:  # outside the author's window: a jump too small to count, and a fall
        return tanh(tolerance) - 0.06 * (tolerance == 0.1) - np.maximum(tolerance - 0.7, 0)
    start, knee, end = JUMPS[None if np.isnan(concentration) else concentration]
    return np.interp(tolerance, [start, start + 0.025, end], [0, knee, 0.8])


WIDEST = mean(1, GRID)
WIDEST_TC = curve_fit(tanh, GRID, WIDEST, [0.4, 0.3, 0.4, 0.2])[0][2]
WIDEST_HALF_RISE = np.interp(tanh(0.7) / 2, WIDEST[:20], GRID[:20])
WIDEST_SLOPE = (WIDEST[1] - WIDEST[0]) / 0.025


@pytest.fixture(scope="module")
def results():
    trials = sweep(concentration=[1, 5, 10, 50, np.nan], tolerance=list(GRID), segregation=mean)
    return Planted(heterogeneous=trials)


def test_table(results):
    table = results.table("heterogeneous_tc")
    assert table.index.tolist() == ["1", "5", "10", "50", "none"]
    assert table["rule"].tolist() == ["tanh", "jump", "jump", "jump", "jump"]
    assert table["tc"].tolist() == pytest.approx([WIDEST_TC, *TC], abs=1e-5)
    assert table["half_rise"].tolist() == pytest.approx([WIDEST_HALF_RISE, *HALF_RISES])
    assert table["peak_slope"].tolist() == pytest.approx([WIDEST_SLOPE, 16, 20, 22, 25.6])


def test_trends(results):
    fit = values(results.fit("heterogeneous"))
    shift = WIDEST_HALF_RISE - HALF_RISES[3]
    assert fit["shift"] == pytest.approx(shift)
    assert fit["half_rise_approach"] == pytest.approx(shift - (HALF_RISES[3] - HALF_RISES[2]))
    assert fit["sharpening"] == pytest.approx(22 - WIDEST_SLOPE)
    assert fit["saturation"] == pytest.approx(0.2625 - 0.3)
    assert fit["gap_to_baseline"] == pytest.approx(-0.0125)
    assert fit["tc_approach"] == pytest.approx(WIDEST_TC - 0.275 - 0.0125, abs=1e-5)


def test_in_the_authors_window_the_tanh_is_found_again(results):
    found = values(results.fit("heterogeneous"))["widest_tc_in_window"]
    assert found == pytest.approx(0.42, abs=1e-4)  # the curve is interpolated to a new grid


def test_figures(results):
    assert results.drawn("heterogeneous")[-1][1] == pytest.approx(mean(np.nan, GRID))
    _, jumps, half_rises, _, paper = results.drawn("heterogeneous_tc")
    assert paper.tolist() == [[1, 50], [0.25, 0.4]]
    assert jumps == pytest.approx(np.array([[5, 10, 50], TC[:3]]))
    assert half_rises[1, 1:] == pytest.approx(HALF_RISES[:3])
