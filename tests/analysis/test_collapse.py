"""`fit_collapse` and `fit_trials` on planted exponents."""

import numpy as np
import pytest

from schelling_fss.analysis import fit_collapse
from schelling_fss.analysis.collapse import fit_trials

TRUTH = {"x_c": 0.59, "a": 0.75, "b": 0.1}
LINES = "houdayer-hartmann"


def planted(seed=0):
    """Each size has a grid of its own, and the points come shuffled."""
    rng = np.random.default_rng(seed)
    size = np.repeat([32, 64, 128, 256], [21, 25, 30, 26])
    scaled = np.concatenate(
        [np.linspace(-2, 2, n) + rng.uniform(-0.1, 0.1) for n in (21, 25, 30, 26)]
    )
    x = 0.59 + scaled / size**0.75
    y = size**-0.1 * (1.2 + np.tanh((x - 0.59) * size**0.75))
    return rng.permutation(np.column_stack([size, x, rng.normal(y, 0.004), 0.004 + 0 * y])).T


def grid(sizes, x):
    return (part.ravel() for part in np.meshgrid(np.array(sizes, float), x))


def estimates(fit):
    return fit.x_c, fit.a, fit.b


def covers(fit, name, value):
    return fit.intervals[name][0] <= value <= fit.intervals[name][1]


def corrected(seed=0, strength=1.0):
    """Five sizes whose curves carry the correction L^(−1.2) g(u)."""
    size, u = grid([8, 16, 32, 64, 128], np.linspace(-2, 2, 17))
    y = size**-0.1 * (1.2 + np.tanh(u) + strength * size**-1.2 * (1 + u / 2))
    return size, 0.59 + u / size**0.75, np.random.default_rng(seed).normal(y, 3e-4), 3e-4


@pytest.mark.parametrize("method", ["smooth", LINES])
def test_planted_exponents_are_recovered_without_a_start(method):
    fit = fit_collapse(*planted(), window=(-1.5, 1), method=method, resamples=20)
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0.1), abs=0.02)
    assert 0.4 < fit.quality < 1.7
    assert (fit.on_boundary, fit.warnings, fit.omega) == ((), (), None)
    assert 0 < np.ptp(fit.intervals["a"]) < 0.05
    assert fit.samples.shape == (20, 3)


@pytest.mark.parametrize("error", [1e-2, 1e-3, 1e-4])
def test_precise_data_on_a_coarse_grid_are_not_biased(error):
    size, x = grid([16, 32, 64], np.linspace(0.4, 0.6, 21))
    y = size**-0.125 * (1 + np.tanh((x - 0.503) * size))
    noisy = np.random.default_rng(0).normal(y, error, (8, len(y)))
    fits = [fit_collapse(size, x, row, error, window=(-2, 2)) for row in noisy]
    truth = {"x_c": 0.503, "a": 1, "b": 0.125}
    assert sum(covers(fit, *pair) for fit in fits for pair in truth.items()) >= 20
    assert np.mean([fit.quality for fit in fits]) == pytest.approx(1, abs=0.3)
    spread = np.std([fit.a for fit in fits], ddof=1)
    assert 2 * spread < np.mean([np.ptp(fit.intervals["a"]) for fit in fits]) < 8 * spread


@pytest.mark.parametrize("method", ["smooth", LINES])
def test_an_optimum_whose_window_holds_few_of_the_points_is_kept(method):
    size, x = grid([8, 16, 32, 64], np.linspace(1.5, 3.5, 81))
    y = size**1.75 / (1 + ((x - 2.27) * size - 2) ** 2 / 9) ** 0.875
    noisy = np.random.default_rng(0).normal(y, 0.03 * y)
    truth = (2.27, 1, -1.75)
    fit = fit_collapse(size, x, noisy, 0.03 * y, truth, (-5, 5), method=method, resamples=2)
    assert estimates(fit) == pytest.approx(truth, abs=0.05)
    assert fit.quality < 1.5


@pytest.mark.parametrize("window", [None, (-1.5, 1)])
@pytest.mark.parametrize("start", [(0.59, 1, 0), (0.45, 0, 3), (0.73, 4.5, -4), (0.6, 2.5, 2.6)])
def test_a_poor_start_does_no_harm_to_a_peak(start, window):
    size, x, _, _ = planted()
    y = size**1.75 / (1 + 4 * ((x - 0.59) * size**0.75 + 0.4) ** 2)
    data = size, x, np.random.default_rng(1).normal(y, 0.05 * y), 0.05 * y
    fit = fit_collapse(*data, start, window)
    assert estimates(fit) == estimates(fit_collapse(*data, None, window))
    assert estimates(fit) == pytest.approx((0.59, 0.75, -1.75), abs=0.06)


@pytest.mark.parametrize("seed", range(5))
def test_the_result_is_never_worse_than_the_start(seed):
    arguments = *planted(seed), (0.59, 0.75, 0.1), (-1.5, 1)
    assert fit_collapse(*arguments).quality <= fit_collapse(*arguments, fixed=TRUTH).quality


def test_the_fit_does_not_push_unlucky_points_out_of_the_window():
    """With few sizes and a nearly straight f, dropping points would pay more than fitting them."""
    size, x = grid([16, 32, 64], np.linspace(0.3, 0.7, 41))
    for seed in range(3):
        y = np.random.default_rng(seed).normal(size**-0.1 * np.tanh((x - 0.5) * size**0.75), 0.01)
        fit = fit_collapse(size, x, y, 0.01, (0.48, 1, 0), (-1.5, 1))
        assert fit.a == pytest.approx(0.75, abs=0.1)


def test_the_quality_of_houdayer_and_hartmann_equals_its_definition():
    size, x, y, error = planted()
    u, v, dv = (x - 0.591) * size**0.7, y * size**0.12, error * size**0.12
    terms = []
    for i in np.flatnonzero((u >= -1.5) & (u <= 1)):
        chosen = []
        for other in set(size) - {size[i]}:
            left = np.flatnonzero((size == other) & (u <= u[i]))
            right = np.flatnonzero((size == other) & (u > u[i]))
            if len(left) and len(right):
                chosen += [left[u[left].argmax()], right[u[right].argmin()]]
        line, covariance = np.polyfit(
            u[chosen] - u[i], v[chosen], 1, w=1 / dv[chosen], cov="unscaled"
        )
        terms.append((v[i] - line[1]) ** 2 / (dv[i] ** 2 + covariance[1, 1]))
    fixed = {"x_c": 0.591, "a": 0.7, "b": 0.12}
    fit = fit_collapse(size, x, y, error, window=(-1.5, 1), method=LINES, fixed=fixed, resamples=2)
    assert (fit.quality, fit.points) == pytest.approx((np.mean(terms), len(terms)))


def test_the_picture_holds_the_scaled_points_and_the_planted_curve():
    size, x, y, error = planted()
    fit = fit_collapse(size, x, y, error)
    order = np.lexsort((x, size))
    scaled, master = fit.scaled, fit.master
    assert scaled.u == pytest.approx(((x - fit.x_c) * size**fit.a)[order])
    assert scaled.v == pytest.approx((y * size**fit.b)[order])
    misses = (scaled.v - np.interp(scaled.u, *master)) / scaled.error
    assert scaled.residual == pytest.approx(misses, abs=0.1)
    assert master.f == pytest.approx(1.2 + np.tanh(master.u), abs=0.04)


def test_a_neglected_correction_shows_as_a_drift():
    size, x, y, error = corrected()
    fit = fit_collapse(size, x, y, error)
    assert [cut.smallest for cut in fit.cuts] == [8, 16, 32, 64]
    biases = [cut.b - 0.1 for cut in fit.cuts]
    assert biases == sorted(biases, reverse=True)
    assert "b" in fit.drifting
    assert "b drifts" in str(fit) and "miss each other" in str(fit)
    alone = fit_collapse(size[size > 16], x[size > 16], y[size > 16], error)
    assert fit.cuts[2].points == alone.points
    assert all(covers(alone, name, getattr(fit.cuts[2], name)) for name in TRUTH)


def test_a_fitted_correction_removes_the_bias():
    fit = fit_collapse(*corrected(), correction=True)
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0.1), abs=0.003)
    assert fit.omega == pytest.approx(1.2, abs=0.15)
    assert 0.02 < np.ptp(fit.intervals["omega"]) < 0.5
    assert fit.warnings == ()
    assert fit.scaled.v == pytest.approx(1.2 + np.tanh(fit.scaled.u), abs=0.02)
    known = fit_collapse(*corrected(), correction=True, fixed={"omega": 1.2})
    assert np.ptp(known.intervals["b"]) < np.ptp(fit.intervals["b"])


def test_a_correction_that_is_absent_only_widens_the_intervals():
    plain = fit_collapse(*corrected(strength=0))
    fit = fit_collapse(*corrected(strength=0), correction=True)
    assert plain.warnings == ()
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0.1), abs=0.01)
    assert np.ptp(fit.intervals["b"]) > np.ptp(plain.intervals["b"])


def test_an_offset_is_found_wherever_it_lies():
    size, u = grid([8, 16, 32, 64], np.linspace(-2, 2, 17))
    y = np.random.default_rng(0).normal(size**-0.5 * (1.2 + np.tanh(u)), 1e-3)
    for shift in (0, -7, 1000):
        fit = fit_collapse(size, 0.59 + u / size**0.75, y + shift, 1e-3, offset=True)
        assert (*estimates(fit), fit.offset) == pytest.approx((0.59, 0.75, 0.5, shift), abs=0.02)


def runs(seed, shared, trials=40):
    """Trials whose noise is common to all points of a run, or is not."""
    rng = np.random.default_rng(seed)
    size, u, trial = np.meshgrid([16, 32, 64], np.linspace(-2, 2, 15), range(trials), indexing="ij")
    noise = rng.normal(0, 0.02, (3, 1 if shared else 15, trials)) + rng.normal(0, 0.002, u.shape)
    y = size**-0.1 * (1.2 + np.tanh(u)) + noise
    return size.ravel(), (0.59 + u / size**0.75).ravel(), y.ravel(), trial.ravel()


def test_shared_runs_get_the_intervals_that_repeats_call_for():
    fits = [fit_trials(*runs(seed, shared=True)) for seed in range(12)]
    spread = np.std([fit.b for fit in fits], ddof=1)
    widths = [np.ptp(fit.intervals["b"]) for fit in fits]
    assert np.median(widths) == pytest.approx(3.92 * spread, rel=0.45)
    assert sum(covers(fit, "b", 0.1) for fit in fits) >= 9
    unlabelled = fit_trials(*runs(0, shared=True)[:3])
    assert np.ptp(unlabelled.intervals["b"]) < 0.6 * widths[0]


def test_independent_trials_give_the_fit_of_their_means():
    size, x, y, _ = runs(0, shared=False)
    table = y.reshape(-1, 40)
    means = fit_collapse(size[::40], x[::40], table.mean(1), table.std(1, ddof=1) / 40**0.5)
    fit = fit_trials(size, x, np.sort(table).ravel())
    assert estimates(fit) == pytest.approx(estimates(means))
    assert np.ptp(fit.intervals["b"]) == pytest.approx(np.ptp(means.intervals["b"]), rel=0.3)


def test_the_binder_cumulant_of_trials_collapses_with_b_at_zero():
    size, x, _, _ = runs(0, shared=False, trials=1000)
    y = np.random.default_rng(0).normal(1.5 + (x - 0.59) * size**0.75) * size**-0.3
    fit = fit_trials(size, x, y, moment="binder_cumulant")
    assert fit.intervals["b"] == (0, 0)
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0), abs=0.1)
    assert 0.5 < fit.quality < 1.7


def test_points_whose_trials_are_all_alike_are_left_out_aloud():
    size, x, y, trial = runs(0, shared=False)
    fit = fit_trials(size, x, np.where(x == x.min(), 0.1, y), trial)
    assert fit.points == 44
    assert fit.warnings[0].startswith("1 of 45 points")
    with pytest.raises(ValueError, match="size 16 has 3 trials"):
        fit_trials(size[trial < 3], x[trial < 3], y[trial < 3])
    with pytest.raises(ValueError, match="size 16 has 2 labels"):
        fit_trials(size, x, y, trial % 2)


@pytest.mark.parametrize("name", TRUTH)
def test_a_fixed_parameter_stays_at_its_value(name):
    fit = fit_collapse(*planted(), [0.585, 0.9, 0.05], fixed={name: TRUTH[name]})
    assert fit.intervals[name] == (TRUTH[name], TRUTH[name])
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0.1), abs=0.02)
    with pytest.raises(ValueError, match="fixed must map names to finite numbers, as in"):
        fit_collapse(*planted(), fixed=[name])


@pytest.mark.parametrize("method", ["smooth", LINES])
def test_only_an_optimum_on_a_boundary_is_reported(method):
    fit = fit_collapse(*planted(), bounds={"a": (0.9, 2)}, method=method, resamples=2)
    assert (fit.on_boundary, fit.a) == (("a",), 0.9)
    assert "a ran into its bound at 0.9" in fit.warnings[0]
    wide = {"a": (0, 1000), "b": (None, np.inf)}
    fit = fit_collapse(*planted(), (0.6, 900, -90), bounds=wide, method=method, resamples=2)
    assert (fit.on_boundary, fit.a) == ((), pytest.approx(0.75, abs=0.02))


def test_curves_that_coincide_give_no_exponent():
    size, x = grid([16, 32, 64, 128], np.linspace(0.1, 0.5, 15))
    for seed in range(4):
        y = np.random.default_rng(seed).normal(1 + np.tanh((x - 0.3) / 0.05), 0.1 / size)
        fit = fit_collapse(size, x, y, 0.1 / size)
        assert fit.intervals["a"][1] < 0.02
        assert fit.quality < 1.7


def test_the_master_curve_does_not_zigzag_between_sizes_that_miss_each_other():
    """A jump: the curves sharpen, but their two plateaus allow no common b."""
    size, x = grid([20, 40, 80], np.linspace(0.3, 0.4, 12))
    rise = 1 / (1 + np.exp(-(x - 0.34 - 0.4 / size) * 6 * size))
    y = 0.05 / size + rise * (0.9 - 1 / size)
    fit = fit_collapse(size, x, y, 1e-4 + 0.05 * rise * (1 - rise))
    assert np.abs(np.diff(fit.master.f)).sum() < 1.2 * np.ptp(fit.scaled.v)
    assert fit.quality > 5


def test_the_master_curve_stays_calm_in_a_sparse_tail_where_the_sizes_part():
    steps = np.r_[np.linspace(-2.4, -1.2, 5), np.linspace(-1, 0.6, 18), np.linspace(0.9, 2.4, 6)]
    size, u = grid([64, 128, 256], steps)
    u = u - 0.08 * np.log2(size / 64)
    y = size**-0.125 * (1 + np.tanh(u) / 2 + u / 20) * (1 - 0.5 * np.maximum(u, 0) ** 2 / size)
    fit = fit_collapse(size, 0.44 + u / size, y, 2e-4 + 2e-3 * np.exp(-(u**2)))
    assert np.ptp(fit.master.f) < 1.05 * np.ptp(fit.scaled.v)
    assert fit.quality > 3


def test_a_grid_that_hardly_resolves_the_curve_gets_a_warning():
    size, x = grid([16, 32, 64], np.linspace(0.3, 0.7, 9))
    y = np.random.default_rng(0).normal(size**-0.125 * np.tanh((x - 0.503) * size), 1e-4)
    assert any("hardly resolves" in warning for warning in fit_collapse(size, x, y, 1e-4).warnings)


def test_masked_points_are_left_out_and_the_order_of_rows_is_idle():
    size, x, y, error = planted()
    spoilt = np.ma.masked_greater(np.where(np.arange(len(y)) < 9, 99, y), 50)
    masked = fit_collapse(size, x, spoilt, error)
    rest = fit_collapse(*(column[9:][::-1] for column in (size, x, y, error)))
    assert masked.intervals == rest.intervals


def test_a_window_may_be_an_array_or_open():
    closed = fit_collapse(*planted(), window=np.array([-1.5, 100]))
    assert fit_collapse(*planted(), window=(-1.5, None)).intervals == closed.intervals
    assert closed.scaled.u.min() == pytest.approx(-1.5, abs=0.1)


def test_the_error_may_be_one_number_or_unknown():
    size, x, y, error = planted()
    given = fit_collapse(size, x, y, error)
    assert fit_collapse(size, x, y, 0.004).intervals == given.intervals
    unknown = fit_collapse(size, x, y, None)
    assert np.ptp(unknown.intervals["a"]) == pytest.approx(np.ptp(given.intervals["a"]), rel=0.3)
    assert unknown.warnings[0].startswith("No errors were given")


@pytest.mark.parametrize("method", ["smooth", LINES])
def test_a_size_with_one_point_counts(method):
    lone = [48, 0.59, 1.2 * 48**-0.1, 0.004]
    fit = fit_collapse(*np.column_stack([planted(), lone]), method=method, resamples=2)
    assert 48 in fit.scaled.size
    assert estimates(fit) == pytest.approx((0.59, 0.75, 0.1), abs=0.02)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"size": np.full(102, 8)}, "two sizes"),
        ({"error": np.zeros(102)}, "error must be positive"),
        ({"y": np.full(102, np.nan)}, "y holds"),
        ({"y": ["high"] * 102}, "y must hold numbers"),
        ({"y": np.ones(102)}, "the same at every point"),
        ({"x": np.zeros(3)}, "x must be"),
        ({"x": np.zeros(102)}, "same x"),
        ({"window": (50, 60)}, "widen window"),
        ({"window": (-1, 0, 1)}, "window must be"),
        ({"window": (1, -1)}, "window must be"),
        ({"start": (9, 1, 0)}, "x_c = 9"),
        ({"start": (0.59, 1)}, "three numbers"),
        ({"fixed": {"nu": 1}}, "'nu' is no parameter"),
        ({"fixed": {"omega": 1}}, "'omega' is no parameter"),
        ({"fixed": {"a": None}}, "finite numbers"),
        ({"fixed": {"a": 500}}, "a must lie within"),
        ({"bounds": {"a": 3}}, r"bounds\['a'\] must be"),
        ({"method": "spline"}, "method must be"),
        ({"method": LINES, "correction": True}, "needs method='smooth'"),
        ({"resamples": 1}, "resamples must be"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(change, message):
    arguments = dict(zip(("size", "x", "y", "error"), planted(), strict=True))
    with pytest.raises(ValueError, match=message):
        fit_collapse(**arguments | {"start": (0.59, 1, 0)} | change)


def test_a_correction_that_would_move_the_estimates_is_named():
    def named(fit):
        return any("A correction to scaling would move" in warning for warning in fit.warnings)

    size, u = grid([8, 16, 32], np.linspace(-2, 2, 17))
    noise = np.random.default_rng(0).normal(0, 3e-4, len(u))
    x, y = 0.59 + u / size**0.75, size**-0.1 * (1.2 + np.tanh(u))
    biased = fit_collapse(size, x, y * (1 + 0.3 * size**-0.5) + noise, 3e-4)
    assert named(biased) and not covers(biased, "b", 0.1)
    assert abs(biased.corrected.b - 0.1) < abs(biased.b - 0.1)
    assert not named(fit_collapse(size, x, y + noise, 3e-4))
