"""The decomposition into error functions: planted weights and widths arrive in the right cells."""

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.stats import norm

from planted import Planted, mean_field, sweep, values

GRID = np.arange(2, 800, 10) / 1000  # no point is on a threshold
NAMES = ["w(1/8)", "w(1/4)", "w(2/7)", "w(1/3)", "w(3/8)", "w(1/2)", "w(5/8)"]
CENTRES = np.array([1 / 8, 1 / 4, 2 / 7, 1 / 3, 3 / 8, 1 / 2, 5 / 8])
SPECTRUM = np.unique([j / n for n in range(1, 9) for j in range(n + 1)])
WEIGHTS = [0.05, 0.3, 0.1, 0.07, 0.22, 0.15, 0.03]
SHARP_WEIGHTS = [0.02, 0.24, 0.09, 0.04, 0.12, 0.33, 0.08]
DIP = 0.06  # at the first grid point, which no step reaches: the only residual of the seven


def curve(weights, width, dip=DIP):
    return norm.cdf(GRID[:, None], CENTRES, width) @ weights - dip * (GRID[0] == GRID)


NOISY, SHARP = curve(WEIGHTS, 0.025), curve(SHARP_WEIGHTS, 1e-9)


def experiment(curves, noise):
    def segregation(size, tolerance):
        return np.interp(tolerance, GRID, curves[size])

    return sweep(1, noise=noise, size=list(curves), tolerance=list(GRID), segregation=segregation)


def r_squared(y, residuals):
    return 1 - np.sum(residuals**2) / (len(y) * y.var())


def predicted(threshold, past=False):
    (below, branching), (above, branching_past) = map(mean_field, (threshold, threshold + 1e-9))
    return (above - below) / (1 - (branching_past if past else branching))


def shares(past):
    total = sum(predicted(threshold, past) for threshold in SPECTRUM)
    return [predicted(centre, past) / total for centre in CENTRES]


@pytest.fixture(scope="module")
def results():
    main = experiment({80: curve(WEIGHTS, 0.05, dip=0), 320: NOISY}, noise=0.02)
    return Planted(main=main, noiseless=experiment({320: SHARP}, noise=0), resamples=2)


def test_table(results):
    table = results.table("erf_weights")
    assert table.index.tolist() == [*NAMES, "σ_eff", "R²", "σ_ens"]
    noisy = [*WEIGHTS, 0.025, r_squared(NOISY, DIP), 0.015]  # 0.025² = 0.02² + 0.015²
    assert table["noisy"].tolist() == pytest.approx(noisy, rel=2e-4)  # ln σ is found to 1e-4
    sharp = [*SHARP_WEIGHTS, r_squared(SHARP, DIP)]
    assert table.loc[[*NAMES, "R²"], "noiseless"].tolist() == pytest.approx(sharp)
    assert table.loc["σ_eff", "noiseless"] < 0.001
    bounds = table.loc["σ_eff", ["noiseless_low", "noiseless_high"]]
    assert bounds.tolist() == pytest.approx([0, 0.005])  # half a grid step
    assert table.loc[NAMES, "predicted"].tolist() == pytest.approx([*map(predicted, CENTRES)])
    assert table.loc[NAMES, "predicted_share"].tolist() == pytest.approx(shares(past=True))


def test_widths(results):
    fit = values(results.fit("steps"))
    assert fit["noise_over_gap"] == pytest.approx(0.02 * 56)  # 1/7 − 1/8 = 1/56
    assert [fit["noise_share"], fit["width_growth"]] == pytest.approx([0.64, -0.5], rel=2e-4)
    assert fit["noiseless"]["flatness"] == pytest.approx(DIP / (DIP + sum(SHARP_WEIGHTS)))


def test_ranks(results):
    # The two largest steps are 1/2 and 3/8 in theory, 1/4 and 3/8 with noise, 1/2 and 1/4 without.
    fit = values(results.fit("steps"))
    assert [*fit["predicted_share"].values()] == pytest.approx(shares(past=False))
    assert fit["top_two_ranked"] == 1
    assert fit["predicted_lead"] == pytest.approx(0.15 - 0.22, rel=2e-4)
    assert fit["quarter_and_three_eighths_lead"] == 2
    assert fit["noiseless"]["quarter_and_three_eighths_lead"] == 1


def test_simpler_models_against_scipy(results):
    def step(x, height, width, centre=0.25):
        return height * norm.cdf(x, centre, width)

    def two_steps(x, *parameters):
        return step(x, *parameters[:3]) + step(x, *parameters[3:])

    def best(model, *start):
        return r_squared(NOISY, NOISY - model(GRID, *curve_fit(model, GRID, NOISY, start)[0]))

    fit = values(results.fit("steps"))
    assert fit["single"]["r_squared"] == pytest.approx(best(step, 1, 0.1, 0.3))
    assert fit["single"]["at_quarter"] == pytest.approx(best(step, 1, 0.1))
    assert fit["single"]["unfitted"] == pytest.approx(r_squared(NOISY, NOISY - step(GRID, 1, 0.02)))
    assert fit["double"]["r_squared"] == pytest.approx(
        best(two_steps, 0.7, 0.1, 0.3, 0.2, 0.1, 0.5)
    )


def test_rescaling(results):
    scaled = np.array([min(tolerance - SPECTRUM, key=abs) for tolerance in GRID]) / 0.025
    residuals = NOISY - np.polyval(np.polyfit(scaled, NOISY, 5), scaled)
    rescaling = values(results.fit("steps"))["rescaling"]
    assert rescaling["scaled"] == pytest.approx(scaled, rel=2e-4)
    assert rescaling["r_squared"] == pytest.approx(r_squared(NOISY, residuals))


def test_figure(results):
    points, fitted = results.drawn("erf_steps", panel=1)
    assert points[1] == pytest.approx(SHARP)
    assert fitted[1, 1:] == pytest.approx(SHARP[1:], abs=1e-6)
