"""The bootstrap, on data whose answer is known."""

import numpy as np
import pytest
from scipy import stats

from schelling_fss.analysis import moments
from schelling_fss.analysis.resampling import (
    Resampler,
    envelope,
    estimate,
    estimate_from_extremes,
    estimate_max,
    estimate_min,
    proportion,
)
from schelling_fss.estimates import missing
from schelling_fss.studies.shared import scaling
from schelling_fss.studies.shared.distributions import (
    cumulant_with_error,
    log_variance_error,
    quantile,
    survival,
)


def test_intervals_and_repeat_ranges_have_their_stated_coverage(resampler):
    rng = np.random.default_rng(1)
    found = [estimate(resampler.means(rng.normal(size=50)), "mean") for _ in range(400)]
    fresh = rng.normal(size=(400, 50)).mean(1)
    assert np.mean([e["low"] < 0 < e["high"] for e in found]) == pytest.approx(0.95, abs=0.03)
    inside = [e["repeat_low"] < run < e["repeat_high"] for e, run in zip(found, fresh, strict=True)]
    assert 0.975 <= np.mean(inside) < 1


def test_the_interval_agrees_with_scipy():
    data = np.random.default_rng(2).exponential(size=80)
    ours = estimate(Resampler(4000, np.random.default_rng(3)).means(data), "mean")
    theirs = stats.bootstrap((data,), np.mean, method="percentile", rng=4).confidence_interval
    assert (ours["low"], ours["high"]) == pytest.approx(theirs, abs=0.015)


def test_a_smaller_run_has_a_wider_repeat_range(resampler):
    found = estimate(resampler.means(np.random.default_rng(5).normal(size=4000), 8), "mean")
    assert found["repeat_high"] - found["repeat_low"] == pytest.approx(2 * 2.58 / 8**0.5, rel=0.2)


def test_an_undefined_statistic_gives_its_reason():
    assert estimate(np.full(9, np.nan), "m", "no data")["reason"] == "no data"
    shaky = estimate(np.array([1, 1, np.nan, np.nan, np.nan, 1, 1, 1, 1]), "m", "no data")
    assert shaky["value"] is None and "75%" in shaky["reason"]


def test_wilson_interval_agrees_with_scipy():
    for hits in (0, 7, 40):
        found = proportion(hits, 40, "share")
        expected = stats.binomtest(hits, 40).proportion_ci(method="wilson")
        assert (found["low"], found["high"]) == pytest.approx(expected)


def test_moments_of_known_distributions(resampler):
    noise = np.random.default_rng(6).normal(size=20_000)
    samples = np.column_stack([noise, 1 + 1e-7 * noise, 0 * noise])
    curve = moments.measure_curve(10, np.arange(3), samples, resampler)
    assert curve.variance[0] == pytest.approx(samples.var(0, ddof=1), rel=1e-6, abs=0)
    assert curve.susceptibility[0, 0] == pytest.approx(100, rel=0.03)
    assert curve.binder_cumulant[0, :2] == pytest.approx([0, 2 / 3], abs=0.03)
    assert np.isnan(curve.binder_cumulant[0, 2])


def test_quantiles_agree_with_numpy(resampler):
    samples = np.random.default_rng(7).geometric(0.3, 1001)
    for level in (0.5, 0.99):
        found = quantile(*survival(samples, resampler), level)[0]
        assert found == np.quantile(samples, level, method="inverted_cdf")


def test_a_large_sample_tells_how_often_a_small_run_meets_a_rare_outcome():
    samples = (np.arange(5000) < 50).astype(float)
    imitating = Resampler(2000, np.random.default_rng(8)).imitating(60)
    for shares in (imitating.means(samples), survival(samples, imitating)[1][:, 1]):
        assert np.mean(shares[-2000:] == 0) == pytest.approx(0.99**60, abs=0.04)


def test_the_variance_of_an_imitated_run_is_unbiased():
    samples = np.random.default_rng(9).normal(size=(1000, 1))
    imitating = Resampler(2000, np.random.default_rng(10)).imitating(4)
    repeats = moments.measure_curve(10, np.zeros(1), samples, imitating).variance[-2000:]
    assert repeats.mean() == pytest.approx(samples.var(), rel=0.06)


def test_errors_from_moments_agree_with_the_scatter_of_fresh_runs():
    runs = np.random.default_rng(11).gamma(9, size=(400, 500))
    resampler = Resampler(2, np.random.default_rng(12))
    log_error = log_variance_error(runs.ravel(), resampler, 500)[0]
    assert log_error == pytest.approx(np.log(runs.var(1)).std(), rel=0.12)
    cumulants = 1 - (runs**4).mean(1) / (3 * (runs**2).mean(1) ** 2)
    cumulant, error = cumulant_with_error(runs.ravel(), resampler, 500)
    assert cumulant[0] == pytest.approx(1 - 11 * 12 / (3 * 9 * 10), abs=0.003)
    assert error[0] == pytest.approx(cumulants.std(), rel=0.12)
    slopes = np.diff(np.log(runs.var(1)).reshape(-1, 2)) / np.log(2)
    width = scaling.exponent_interval_width([40, 80], np.full(2, log_error))
    assert width == pytest.approx(3.92 * slopes.std(), rel=0.15)


def test_an_envelope_spans_the_estimates_that_could_be_made():
    ways = [estimate(np.arange(5.0) + shift, "m") for shift in (0, 10, 20)]
    found = envelope([*ways, missing("m", "why")], "all")
    assert [found[part] for part in ("value", "low", "high", "repeat_high")] == [10, 0, 22, 24]
    assert envelope([missing("m", "why")], "all")["reason"] == "why"


@pytest.mark.parametrize("heights", [np.zeros(30), np.r_[np.zeros(29), 3]], ids=["flat", "peaked"])
def test_the_interval_of_an_extreme_holds_the_planted_one(heights):
    rng = np.random.default_rng(2)
    held = []
    for _ in range(100):
        means = Resampler(500, rng).means(rng.normal(heights, size=(50, 30)))
        top, bottom = estimate_max(means, "top"), estimate_min(-means, "bottom")
        assert (bottom["low"], bottom["high"]) == (-top["high"], -top["low"])
        assert top["high"] - top["low"] < 1.5
        held.append(top["low"] <= heights.max() <= top["high"])
    assert np.mean(held) >= 0.88


@pytest.mark.parametrize(("extreme", "expected"), [(estimate_max, 2), (estimate_min, 1)])
def test_an_undefined_point_is_skipped_only_on_request(extreme, expected):
    points = np.tile([1, np.nan, 2], (21, 1))
    assert extreme(points, "extreme", "a gap")["reason"] == "a gap"
    found = extreme(points, "extreme", skip_undefined=True)
    assert found["low"] == found["value"] == found["high"] == expected


def test_the_gap_between_two_peaks_is_held_though_noise_lifts_only_one():
    rng = np.random.default_rng(3)
    heights = [[0, 0, 0, 0], [-3, -3, -3, 0]]
    held = {estimate: 0, estimate_from_extremes: 0}
    for _ in range(200):
        peaks = Resampler(300, rng).means(rng.normal(heights, size=(50, 2, 4))).max(2)
        for summarise in held:
            gap = summarise(peaks[:, 0] - peaks[:, 1], "gap")
            held[summarise] += gap["low"] <= 0 <= gap["high"]
    assert held[estimate] < 170 <= held[estimate_from_extremes]
