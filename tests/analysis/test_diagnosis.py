"""`diagnose` on planted data and exact models. The calibration measures its error rates."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from schelling_fss import simulate
from schelling_fss.analysis import diagnose
from schelling_fss.analysis.diagnosis.peaks import find_peak
from schelling_fss.analysis.diagnosis.rows import read_samples
from schelling_fss.analysis.diagnosis.series import measure
from schelling_fss.model.controls import magnets

SIZES, GRID, X_C = (16, 32, 64), np.linspace(0.4, 0.6, 21), 0.503


def critical(size, x, noise, chance, a=1, b=0.25):
    u = (x - X_C) * size**a
    return size**-b * (1 + np.tanh(u) + noise * (0.05 + 0.25 / np.cosh(u)))


def jump(size, x, noise, chance, a=2):
    return 0.1 + 0.6 * (chance < expit(3 * (x - X_C) * (size / 16) ** a * 16)) + noise / size


def crossover(size, x, noise, chance):
    mean = expit((x - X_C) / 0.02)
    return mean + noise * (0.3 + 2 * mean * (1 - mean)) / size


def sweep(law, sizes=SIZES, grid=GRID, trials=150, **options):
    """`grid` may be a function of the size."""
    rng, frames = np.random.default_rng(0), []
    for size in sizes:
        x = np.repeat(grid(size) if callable(grid) else grid, trials)
        y = law(size, x, rng.normal(size=len(x)), rng.random(len(x)), **options)
        frames.append(pd.DataFrame({"size": size, "x": x, "y": y}))
    return pd.concat(frames, ignore_index=True)


def averaged(frame):
    return frame.groupby(["size", "x"])["y"].agg(y="mean", error="sem").reset_index()


def judged(frame, **options):
    """The diagnosis, checked for what every one promises."""
    found = diagnose(frame, **options)
    json.dumps(found.as_dict(), allow_nan=False)
    assert found.verdict in found.reasons[0]
    assert bool(found.advice) == (found.verdict == "undecided")
    assert found.reasons[len(found.reasons) - len(found.advice) :] == found.advice
    assert not re.search(r"\b(nan|inf|None)\b", " ".join(found.reasons))
    for estimate in (found.x_c, found.a, found.b, found.gamma_over_nu):
        assert (estimate["value"] is None) == ("reason" in estimate)
    return found


def holds(estimate, value, within):
    return estimate["low"] <= value <= estimate["high"] and abs(estimate["value"] - value) < within


def test_a_critical_point_gives_its_exponents():
    found = judged(sweep(critical))
    assert found.verdict == "continuous"
    assert holds(found.x_c, X_C, 0.002)
    assert holds(found.a, 1, 0.05)
    assert holds(found.b, 0.25, 0.03)
    assert holds(found.gamma_over_nu, 1.5, 0.1)
    assert found.collapse.a == found.a["value"]
    assert found.evidence["hyperscaling"]["favours"] == "continuous"


@pytest.mark.parametrize("a", [2, 1])
def test_a_jump_is_discontinuous_however_it_narrows(a):
    found = judged(sweep(jump, a=a))
    assert (found.verdict, found.collapse, found.b["value"]) == ("discontinuous", None, None)
    assert holds(found.x_c, X_C, 0.005)
    assert found.gamma_over_nu["value"] == pytest.approx(2, abs=0.15)


def test_a_crossover_is_smooth_only_for_this_observable_and_these_sizes():
    found = judged(sweep(crossover))
    assert (found.verdict, found.collapse, found.a["value"]) == ("smooth", None, None)
    assert "only of this observable at these sizes" in found.reasons[0]
    assert holds(found.x_c, X_C, 0.02)


@pytest.mark.parametrize(
    ("law", "verdict"), [(critical, "continuous"), (jump, "discontinuous"), (crossover, "smooth")]
)
def test_units_offsets_directions_and_unequal_trials_keep_the_verdict(law, verdict):
    frame = sweep(law, trials=200).sample(frac=0.7, random_state=0)
    found = judged(frame.assign(x=7 - 1e-6 * frame["x"], y=1e9 - 1e4 * frame["y"]))
    assert found.verdict == verdict
    assert (7 - found.x_c["value"]) / 1e-6 == pytest.approx(X_C, abs=0.015)


def test_the_baseline_of_a_shifted_order_parameter_is_found():
    frame = sweep(critical, trials=400)
    found = judged(frame.assign(y=5 - frame["y"]))
    assert found.baseline == pytest.approx(5, abs=0.03)
    assert holds(found.b, 0.25, 0.04)


def test_the_order_of_the_rows_has_no_effect():
    frame = sweep(critical, trials=30)
    assert diagnose(frame.sample(frac=1, random_state=1)).as_dict() == diagnose(frame).as_dict()


def curie_weiss(grids, couplings, fields):
    rng, frames = np.random.default_rng(1), []
    for spins, grid in grids.items():
        for x in grid:
            weights = magnets.curie_weiss(spins, couplings(x))
            y = magnets.magnetisations(weights, fields(x), 300, rng)
            frames.append(pd.DataFrame({"size": spins, "x": x, "y": y}))
    return pd.concat(frames)


@pytest.mark.parametrize("centre", [0, 0.5])
def test_a_signed_magnetisation_is_folded(centre):
    grids = {n: 1 + np.linspace(-4, 7, 15) / n**0.5 for n in (200, 800, 3200)}
    frame = curie_weiss(grids, lambda x: x, lambda x: 0)
    found = judged(frame.assign(y=centre + frame["y"]), dimension=1)
    assert found.verdict == "continuous"
    assert found.folded_about == pytest.approx(centre, abs=0.01)
    assert found.a["value"] == pytest.approx(0.5, abs=0.1)


def test_a_jump_from_one_sign_to_the_other_is_not_folded():
    grids = {n: np.linspace(-5, 5, 15) / n for n in (100, 200, 400)}
    found = judged(curie_weiss(grids, lambda x: 1.3, lambda x: x), dimension=1)
    assert (found.verdict, found.folded_about) == ("discontinuous", None)
    assert holds(found.a, 1, 0.15)


def test_the_curves_are_the_plain_moments_on_each_sizes_own_grid():
    frame = sweep(critical, grid=lambda size: X_C + np.linspace(-3, 3, 9) / size, trials=700)
    found = judged(frame, dimension=3)
    for curve, histogram, (size, rows) in zip(
        found.curves, found.distributions, frame.groupby("size"), strict=True
    ):
        y = rows["y"].to_numpy().reshape(9, -1)
        assert (curve["size"], curve["x"]) == (size, rows["x"].unique().tolist())
        assert curve["mean"]["value"] == pytest.approx(y.mean(1))
        assert curve["susceptibility"]["value"] == pytest.approx(size**3 * y.var(1, ddof=1))
        binder = 1 - (y**4).mean(1) / (3 * (y**2).mean(1) ** 2)
        assert curve["binder_cumulant"]["value"] == pytest.approx(binder)
        width = np.subtract(curve["mean"]["high"], curve["mean"]["low"])
        assert width == pytest.approx(2 * 1.96 * y.std(1) / 700**0.5, rel=0.3)
        assert histogram["x"] == pytest.approx(X_C)
        assert np.diff(histogram["edges"]) @ histogram["density"] == pytest.approx(1)


def peak_of(frame, resampler):
    (sample,) = read_samples(frame, {"size": "size", "control": "x", "order": "y"}, resampler.rng)
    return find_peak(measure(sample, resampler), 1)


def test_the_peak_of_two_states_is_found_between_grid_points(resampler):
    frame = sweep(jump, [32], X_C + np.array([-7, -4.5, -2, 2, 4.5, 7]) / 192, trials=3000)
    peak = peak_of(frame, resampler)
    assert peak.series.variance[0].max() < 0.5 * 0.3**2
    assert peak.variance[0] == pytest.approx(0.3**2, rel=0.03)
    assert peak.gap[0] == pytest.approx(0.6, rel=0.03)
    assert peak.separation[0] == pytest.approx(0.6 * 32, rel=0.1)


def test_gaussian_trials_have_the_separation_that_the_reasons_quote(resampler):
    peak = peak_of(sweep(crossover, [32], trials=2000), resampler)
    assert peak.separation[0] == pytest.approx(8**0.5, rel=0.03)


def test_runs_that_serve_the_whole_grid_are_resampled_whole(resampler):
    x, trial = (axis.ravel() for axis in np.meshgrid(GRID, np.arange(50)))
    frame = pd.DataFrame({"size": 8, "x": x, "trial": trial, "y": x + np.sin(trial)})
    means = peak_of(frame.sample(frac=1, random_state=0), resampler).series.mean
    assert np.ptp(means - GRID, axis=1).max() < 1e-12 < means[:, 0].std()


def levelling(size, x, noise, chance):
    """Critical up to a length of 45."""
    length = (size**-4.0 + 45**-4.0) ** -0.25
    return critical(length, x, noise * length / size, chance)


POOR = {
    "one size": (sweep(critical, [16]), "Add L = 32 and 64."),
    "two sizes": (sweep(critical, [16, 32]), "Add L = 64."),
    "close sizes": (sweep(critical, [16, 20, 24]), "L = 48 and 96"),
    "one row a point": (sweep(critical, trials=1), "name the column of their errors"),
    "two trials": (sweep(critical, trials=2), "Run 100 trials"),
    "six trials": (sweep(jump, trials=6), "Run about 100 trials"),
    "one point": (sweep(critical, grid=[0.5]), "15 values of x"),
    "constant": (sweep(critical).assign(y=3), "Extend the grid of x below 0.400 and above 0.600"),
    "pure noise": (sweep(lambda size, x, noise, chance: noise), "Extend the grid"),
    "stops short": (sweep(critical, grid=np.linspace(0.4, 0.48, 9)), "above 0.480"),
    "coarse grid": (sweep(jump, grid=np.linspace(-2, 3, 6)), "ten values of x"),
    "yes or no": (sweep(jump, a=1).eval("y = y > 0.4"), "how much order"),
    "a total": (sweep(critical).eval("y = y * size**2"), "divide it by L^2"),
    "levels off": (sweep(levelling), "larger sizes"),
    "growing order": (sweep(critical, b=-0.2), "larger sizes"),
    "no hyperscaling": (
        sweep(lambda size, x, noise, chance: critical(size, x, noise * 2 / size**0.3, chance)),
        "average over a run",
    ),
}


@pytest.mark.parametrize("case", POOR)
def test_poor_data_are_undecided_and_say_what_would_decide(case):
    frame, advice = POOR[case]
    found = judged(frame, resamples=60)
    assert found.verdict == "undecided"
    assert advice in " ".join(found.advice)
    assert len(found.curves) == len(found.distributions) == frame["size"].nunique()


def test_a_few_faulty_trials_make_no_jump():
    frame = sweep(crossover, trials=100)
    frame.loc[frame.index[frame["x"] == GRID[3]][::20], "y"] = 5
    assert "faulty" in " ".join(judged(frame).advice)


def test_an_observable_that_never_orders_is_smooth():
    def fluctuation(size, x, noise, chance):
        return np.abs(noise) * (1 + 2 / np.cosh((x - 0.6) / 0.05) * expit((x - 0.5) / 0.01)) / size

    found = judged(sweep(fluctuation, grid=np.linspace(0.4, 0.62, 23), trials=300))
    assert "does not order anywhere" in " ".join(found.reasons)
    assert found.verdict == "smooth"


def test_even_scatter_is_measurement_noise():
    found = judged(sweep(lambda size, x, noise, chance: crossover(size, x, 0, 0) + 0.03 * noise))
    assert found.verdict == "smooth"
    assert "measurement noise" in found.reasons[-1]


def test_a_control_that_differs_in_every_row_is_pooled():
    grid = np.random.default_rng(2).uniform(0.4, 0.6, 20_000)
    found = judged(sweep(critical, grid=grid, trials=1), resamples=30)
    assert (found.verdict, len(found.curves[0]["x"])) == ("continuous", 500)


def schelling(sizes, grid, trials, **settings):
    return pd.concat(
        simulate(size=size, tolerance=t, trials=trials, seed=size + i, **settings).assign(
            size=size, x=t
        )
        for size in sizes
        for i, t in enumerate(grid)
    )


def test_the_moore_staircase_is_smooth_and_says_that_it_has_steps():
    frame = schelling((20, 40, 80), np.linspace(0.105, 0.505, 21), 60)
    found = judged(frame, order="segregation")
    assert found.verdict == "smooth"
    assert "staircase" in found.reasons[-1]
    one_step = frame[frame["x"].between(0.21, 0.33)]
    assert "built into the rules" in judged(one_step, order="segregation").advice[0]


def test_the_dense_transition_is_never_critical():
    frame = schelling((40, 80, 160), np.linspace(0.32, 0.42, 21).round(3), 30, radius=5)
    assert judged(frame, order="segregation").verdict == "discontinuous"
    means = averaged(frame.rename(columns={"segregation": "y"}))
    assert judged(means, error="error").verdict != "continuous"


def own_grid(a):
    return lambda size: X_C + np.linspace(-0.13, 0.13, 21) * (16 / size) ** a


@pytest.mark.parametrize(
    ("frame", "verdict"),
    [
        (sweep(critical), "continuous"),
        (sweep(jump, grid=own_grid(2), trials=1000), "discontinuous"),
        (sweep(jump, grid=own_grid(1), trials=1000, a=1), "undecided"),
        (sweep(crossover), "smooth"),
    ],
)
def test_means_get_the_verdict_that_they_support(frame, verdict):
    found = judged(averaged(frame), error="error")
    assert (found.verdict, found.distributions) == (verdict, [])
    assert found.curves[0]["susceptibility"] is None


def test_means_of_a_susceptibility_are_critical():
    def peak(size, x, noise, chance):
        return size**1.75 / (1 + ((x - X_C) * size - 1) ** 2) ** 0.875 * (1 + 0.02 * noise)

    found = judged(sweep(peak, trials=1).eval("error = 0.02 * y"), error="error")
    assert found.verdict == "continuous"
    assert holds(found.b, -1.75, 0.05)


def test_repeated_means_are_weighted_by_their_errors():
    frame = pd.DataFrame({"size": 8, "x": 1, "y": [1, 6], "error": [1, 2]})
    found = judged(frame, error="error")
    assert found.curves[0]["mean"]["value"] == [2]
    assert found.curves[0]["mean"]["high"] == pytest.approx([2 + 1.96 / 1.25**0.5])
    assert "averaged" in " ".join(found.reasons)


GOOD = pd.DataFrame({"size": [8, 16], "x": [0.1, 0.2], "y": [1.0, 2.0]})


@pytest.mark.parametrize(
    ("frame", "options", "cause"),
    [
        (GOOD.to_numpy(), {}, "must be a pandas DataFrame"),
        (GOOD[:0], {}, "no rows"),
        (GOOD, {"order": "m"}, "no column 'm' for `order`; the columns are 'size', 'x', 'y'"),
        (GOOD, {"order": "x"}, "`control` and `order` name the same column"),
        (GOOD[["size", "x", "y", "y"]], {}, "2 columns named 'y'"),
        (GOOD.assign(y=[1, np.nan]), {}, "column 'y' holds 'nan' in row 1"),
        (GOOD.assign(x=["1", "warm"]), {}, "column 'x' holds 'warm' in row 1"),
        (GOOD.assign(y=[1j, 2]), {}, "real numbers"),
        (GOOD.assign(size=[0, -1]), {}, "row 0 and 1 more: a size must be positive"),
        (GOOD.assign(e=[1, -1]), {"error": "e"}, "an error cannot be negative"),
        (GOOD, {"dimension": 0}, "dimension must be a positive number"),
        (GOOD, {"dimension": "2"}, "dimension must be a positive number"),
        (GOOD, {"resamples": 1}, "resamples must be a whole number"),
        (GOOD, {"seed": -1}, "seed must be a whole number"),
    ],
)
def test_bad_input_is_refused_by_name(frame, options, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        diagnose(frame, **options)


def test_noise_alone_does_not_move_the_baseline_from_zero():
    def far_from_zero(size, x, noise, chance):
        return size**-0.25 * (2 + np.tanh((x - X_C) * size / 4) + 0.25 * noise)

    rng, means = np.random.default_rng(3), sweep(far_from_zero, trials=100)
    means["y"] = far_from_zero(means["size"], means["x"], 0, 0)
    for _ in range(5):
        noise = 0.25 * means["size"] ** -0.25 * rng.normal(size=len(means))
        assert diagnose(means.assign(y=means["y"] + noise), resamples=30).baseline == 0
