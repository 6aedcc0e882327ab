"""Each estimator on synthetic data with a planted answer."""

import numpy as np
import pytest
from scipy import optimize
from scipy.special import ndtr

from schelling_fss.analysis.moments import measure_curve
from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import estimate
from schelling_fss.model.spatial import structure_factor
from schelling_fss.studies.shared import scaling, sigmoids, transition
from schelling_fss.studies.shared.collapses import collapse_curves
from schelling_fss.studies.shared.families import (
    locate,
    scaling_diagnostics,
    sign_changes,
    significant_crossings,
)
from schelling_fss.studies.shared.scaling import LAWS, correlation_length, decay_length, fit_drift
from schelling_fss.studies.shared.transition import has_spanning_domain

SIZES = np.array([16, 32, 64, 128])
X = np.linspace(0.1, 0.7, 61)


def family(resampler, mean, spread, trials=400):
    rng = np.random.default_rng(1)
    samples = {L: rng.normal(mean(L), spread(L), (trials, len(X))) for L in SIZES}
    return [measure_curve(L, X, values, resampler) for L, values in samples.items()]


def contains(found, value):
    return found["low"] <= value <= found["high"]


def test_the_jump_rule():
    increments = [0, 0.06, 0.03, 0.01, 0.04, 0.05, 0.03, 0.03, 0.02, 0.07]
    y = np.array([np.cumsum([0, *increments]), np.zeros(11)])
    place, width, rise = transition.largest_jump(np.arange(11.0), y)
    assert (place[0], width[0], rise[0]) == pytest.approx((6.5, 1.5, 0.11))
    assert np.isnan(place[1]) and rise[1] == 0


def test_weighted_mean_gives_the_papers_table():
    values, errors = np.array(
        [[0.278, 0.278, 0.271, 0.278, 0.271], [0.031, 0.031, 0.037, 0.031, 0.024]]
    )
    assert transition.weighted_mean(values, errors) == pytest.approx((0.275, 0.013), abs=5e-4)


def test_level_crossings():
    x, y = np.arange(6.0), np.array([[0, 1, 0, 0, 1, 1], [1, 1, 0, 0.25, 0.75, 1], [0] * 6])
    for crossing, expected in [
        (transition.first_crossing, [0.5, np.nan, np.nan]),
        (transition.last_crossing, [3.5, 3.5, np.nan]),
        (transition.sorted_crossing, [2.5, 1.5, np.nan]),
    ]:
        assert crossing(x, y, 0.5) == pytest.approx(expected, nan_ok=True)


def test_a_crossover_gives_plain_averaging_and_no_collapse(resampler):
    curves = family(resampler, lambda L: 0.5 + ndtr((X - 0.305) / 0.03), lambda L: 0.3 / L)
    found = scaling_diagnostics(curves, *locate(curves[-1]))
    assert contains(found["alpha"], -2) and contains(found["gamma_over_nu"], 0)
    assert contains(found["steepest_drift"], 0)
    assert found["by_size"]["128"]["steepest"]["value"] == pytest.approx(0.305)
    assert not found["scan"]["has_minimum"]
    assert not any(pair["found"] for pair in found["crossings"].values())
    assert not collapse_curves(curves, "mean", 0.305, resamples=20)["scales"]


def test_a_planted_critical_point_is_found(resampler):
    def scaled(L):
        return (X - 0.405) * L ** (1 / 1.5)

    curves = family(
        resampler, lambda L: ndtr(scaled(L)), lambda L: 0.1 * L**-0.25 / (1 + scaled(L) ** 2)
    )
    found = scaling_diagnostics(curves, *locate(curves[-1]))
    assert found["alpha"]["value"] == pytest.approx(-0.5, abs=0.1)
    assert found["gamma_over_nu"]["value"] == pytest.approx(1.5, abs=0.1)
    assert found["scan"]["best_nu"]["value"] == pytest.approx(1.5, abs=0.06)
    fitted = collapse_curves(curves, "mean", 0.405, resamples=20)
    assert fitted["nu"]["value"] == pytest.approx(1.5, rel=0.03)


def test_a_planted_drift_is_found(resampler):
    curves = family(
        resampler, lambda L: ndtr((X - 0.505 + 0.02 * np.log2(L)) / 0.02), lambda L: 0.01
    )
    assert scaling_diagnostics(curves, *locate(curves[-1]))["steepest_drift"][
        "value"
    ] == pytest.approx(-0.02)


def test_flat_or_cut_off_curves_have_no_transition(resampler):
    for mean, reason in ((0 * X, "rises by only"), (np.exp(9 * X), "steepest at an end")):
        curves = family(resampler, lambda L, mean=mean: mean, lambda L: 0.01)
        assert reason in scaling_diagnostics(curves, *locate(curves[-1]))["alpha"]["reason"]


def test_binder_crossing_and_its_height(resampler):
    """For N(μ, 1) with μ = 1, U4 = 1 − (1 + 6 + 3) / (3 · 4) = 1/6."""
    curves = family(resampler, lambda L: np.exp((X - 0.4) * L / 8), lambda L: 1, trials=4000)
    (crossing,) = significant_crossings(curves[0], curves[2])
    assert estimate(crossing.place, "")["value"] == pytest.approx(0.4, abs=0.01)
    assert crossing.height[0] == pytest.approx(1 / 6, abs=0.04)


def test_noise_changes_the_order_of_equal_cumulants_but_is_no_crossing(resampler):
    curves = family(resampler, lambda L: 2, lambda L: 1)
    assert sign_changes(*curves[:2])[0] > 15
    assert significant_crossings(*curves[:2]) == []


def test_growth_exponent_and_line_error():
    y = 1.3 * np.maximum(X - 0.275, 0)[None] ** 0.31
    assert scaling.growth_exponent(X, y, np.array([0.275])).slope == pytest.approx(0.31)
    noisy = np.random.default_rng(2).normal(2 * X)
    slope, covariance = np.polyfit(X, noisy, 1, cov=True)
    assert fit_line(X, noisy) == pytest.approx((*slope, covariance[0, 0] ** 0.5))


def test_erf_steps():
    centres, weights = np.array([0.2, 0.33, 0.5]), np.array([0.3, 0, 0.6])
    y = (ndtr((X[:, None] - centres) / 0.03) @ weights)[None]
    found = sigmoids.fit_steps(X, y, centres)
    assert found.width == pytest.approx(0.03, rel=1e-3)
    assert found.weights[0] == pytest.approx(weights, abs=1e-3)
    parameters, r_squared = sigmoids.fit_free_steps(X, y, 2)
    assert parameters[0, :4] == pytest.approx([0.3, 0.6, 0.2, 0.5], abs=1e-4)
    assert sigmoids.fit_free_steps(X, y, 1)[1] < 0.99 < r_squared
    assert sigmoids.tanh_centre(X, 0.4 + np.tanh((X[None] - 0.37) / 0.1)) == pytest.approx(0.37)


@pytest.mark.parametrize(
    ("law", "values"),
    [
        ("power", lambda L: 0.35 + 2 / L),
        ("inverse_log", lambda L: 0.35 + np.log(L) ** -2),
        ("log", lambda L: 0.35 - 0.01 * np.log(L)),
    ],
)
def test_the_planted_law_of_drift_fits_best(law, values):
    sizes = 40 * 2.0 ** np.arange(7)
    fits = {name: fit_drift(name, sizes, values(sizes)[None], np.full(7, 1e-4)) for name in LAWS}
    assert min(fits, key=lambda name: fits[name].chi_squared[0]) == law
    assert fits[law].limit == pytest.approx(0.35, abs=1e-3)


def test_fits_of_many_rows_at_once_agree_with_scipy():
    truth = np.array([0.4, 0.3, 0.37, -2.3])
    rows = np.random.default_rng(4).normal(sigmoids.tanh_step(truth, X), 0.03, (6, len(X)))
    found = sigmoids.fit_model(sigmoids.tanh_step, X, rows, [0.5, 0.5, 0.3, -2])[0]
    errors = sigmoids.parameter_errors(sigmoids.tanh_step, found, X, rows)
    for row, parameters, error in zip(rows, found, errors, strict=True):
        expected, covariance = optimize.curve_fit(
            lambda x, *values: sigmoids.tanh_step(np.array(values), x), X, row, truth
        )
        assert parameters == pytest.approx(expected, abs=1e-4)
        assert error == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-2)


def test_width_and_slope_of_a_ramp():
    ramp = np.clip((X[None] - 0.3) / 0.2, 0, 1)
    assert transition.rise_width(X, ramp, 0.1, 0.9) == pytest.approx(0.16)
    assert transition.steepest_over(X, ramp, 4) == pytest.approx(5)
    assert transition.steepest_over(X, ramp, 40) == pytest.approx(2.5)


def test_decay_length():
    radii = np.arange(1, 13)
    profile = np.exp(-np.array([radii / 4, radii / 40]))
    assert decay_length(radii, profile, 1 / np.e) == pytest.approx([5, np.nan], nan_ok=True)


@pytest.mark.parametrize("length", [0.7, 3, 12])
def test_correlation_length_of_an_ornstein_zernike_spectrum(length):
    wavenumbers, modes, _ = structure_factor(np.ones((256, 256), np.uint8))
    scatter = np.random.default_rng(3).gamma(50 * modes, size=(40, 1, len(modes))) / (50 * modes)
    spectra = 5 * scatter / (1 + (length * wavenumbers) ** 2)
    found = [correlation_length(wavenumbers, modes, power) for power in spectra]
    assert np.nanmedian(found) == pytest.approx(length, rel=0.06)


def test_the_correlation_length_is_fitted_only_where_k_is_below_its_inverse():
    wavenumbers, modes, _ = structure_factor(np.ones((256, 256), np.uint8))
    scaled = 5 * wavenumbers
    power = np.where(scaled <= 1, 1 / (1 + scaled**2), 1 / (1 + scaled**3))  # Porod's tail
    assert correlation_length(wavenumbers, modes, power[None]) == pytest.approx([5])


def test_spanning():
    assert has_spanning_domain(np.array([[1, 2, 0], [1, 2, 2], [0, 1, 2]]))
    assert not has_spanning_domain(np.eye(3, dtype=int))
