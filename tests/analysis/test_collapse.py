"""`fit_collapse` on planted exponents, and its quality against a plain loop."""

import numpy as np
import pytest

from schelling_fss.analysis import fit_collapse

TRUTH = {"x_c": 0.59, "a": 0.75, "b": 0.1}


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


def test_planted_exponents_are_recovered_within_honest_intervals():
    fits = [
        fit_collapse(*planted(seed), (0.58, 1, 0), (-1.5, 1), resamples=40) for seed in range(6)
    ]
    hits = [
        f.intervals[name][0] <= value <= f.intervals[name][1]
        for f in fits
        for name, value in TRUTH.items()
    ]
    assert sum(hits) >= 15
    for fit in fits:
        assert (fit.x_c, fit.a, fit.b) == pytest.approx((0.59, 0.75, 0.1), abs=0.02)
        assert 0.4 < fit.quality < 1.7 and fit.on_boundary == ()
        assert np.ptp(fit.intervals["a"]) < 0.05 and fit.samples.shape == (40, 3)


def test_quality_equals_its_definition():
    size, x, y, error = planted()
    u, v, dv, terms = (x - 0.591) * size**0.7, y * size**0.12, error * size**0.12, []
    for i in np.flatnonzero((u >= -1.5) & (u <= 1)):
        chosen = []
        for other in set(size) - {size[i]}:
            left, right = (
                np.flatnonzero((size == other) & (u <= u[i])),
                np.flatnonzero((size == other) & (u > u[i])),
            )
            if len(left) and len(right):
                chosen += [left[u[left].argmax()], right[u[right].argmin()]]
        line, covariance = np.polyfit(
            u[chosen] - u[i], v[chosen], 1, w=1 / dv[chosen], cov="unscaled"
        )
        terms.append((v[i] - line[1]) ** 2 / (dv[i] ** 2 + covariance[1, 1]))
    fit = fit_collapse(size, x, y, error, (0.591, 0.7, 0.12), (-1.5, 1), fixed=TRUTH, resamples=2)
    assert (fit.quality, fit.points) == pytest.approx((np.mean(terms), len(terms)))


@pytest.mark.parametrize("name", TRUTH)
def test_a_fixed_parameter_stays(name):
    start = {"x_c": 0.585, "a": 0.9, "b": 0.05} | {name: TRUTH[name]}
    fit = fit_collapse(*planted(), tuple(start.values()), (-1.5, 1), fixed=[name], resamples=5)
    assert fit.intervals[name] == (TRUTH[name], TRUTH[name])
    assert (fit.x_c, fit.a, fit.b) == pytest.approx((0.59, 0.75, 0.1), abs=0.02)


def test_an_optimum_on_a_boundary_is_reported():
    fit = fit_collapse(*planted(), (0.59, 1, 0.1), bounds={"a": (0.9, 2)}, resamples=5)
    assert (fit.on_boundary, fit.a) == (("a",), pytest.approx(0.9, abs=0.002))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"size": np.full(102, 8)}, "two sizes"),
        ({"error": np.zeros(102)}, "error must be positive"),
        ({"y": np.full(102, np.nan)}, "y holds"),
        ({"x": np.zeros(3)}, "x must be"),
        ({"window": (50, 60)}, "widen window"),
        ({"start": (9, 1, 0)}, "x_c = 9"),
        ({"fixed": ["nu"]}, "'nu' is no parameter"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(change, message):
    arguments = dict(zip(("size", "x", "y", "error"), planted(), strict=True))
    with pytest.raises(ValueError, match=message):
        fit_collapse(**arguments | {"start": (0.59, 1, 0)} | change)


def test_the_fit_does_not_push_unlucky_points_out_of_the_window():
    """With few sizes and a nearly straight f, dropping points would pay more than fitting them."""
    size, x = (grid.ravel() for grid in np.meshgrid([16, 32, 64], np.linspace(0.3, 0.7, 41)))
    error = np.full(x.size, 0.01)
    for seed in range(10):
        y = np.random.default_rng(seed).normal(size**-0.1 * np.tanh((x - 0.5) * size**0.75), error)
        fit = fit_collapse(size, x, y, error, (0.48, 1, 0), (-1.5, 1), resamples=2)
        assert fit.a == pytest.approx(0.75, abs=0.1)
