"""`diagnose` on planted data and exact models. The calibration measures its error rates."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.special import expit

from planted_laws import (
    GRID,
    X_C,
    averaged,
    critical,
    crossover,
    holds,
    judged,
    jump,
    levelling,
    sweep,
)
from schelling_fss import diagnose, simulate
from schelling_fss.analysis.diagnosis.rows import read_samples
from schelling_fss.analysis.diagnosis.series import of_trials
from schelling_fss.analysis.diagnosis.shapes import find_peak
from schelling_fss.studies.calibration import exact_models


def test_a_critical_point_gives_its_exponents():
    found = judged(sweep(critical))
    assert found.verdict == "continuous"
    assert holds(found.x_c, X_C, 0.002)
    assert holds(found.a, 1, 0.05)
    assert holds(found.b, 0.25, 0.03)
    assert holds(found.gamma_over_nu, 1.5, 0.1)
    assert found.collapse.a == found.a["value"]
    assert found.evidence["hyperscaling"]["favours"] == "continuous"
    assert "Doubt the exponents" not in " ".join(found.reasons)


def gas_to_liquid(size, x, noise, chance):
    """A density that runs through 2 as the cube root of x − x_c."""
    u = (x - X_C) * size**1.5 / 4
    return 2 + size**-0.5 * (u / (1 + u**2) ** (1 / 3) + 0.7 * noise / (1 + u**2) ** (1 / 6))


def condensing(reach, points, trials):
    shifts = np.linspace(-reach, reach, points)
    return sweep(gas_to_liquid, grid=lambda size: X_C + shifts / size**1.5, trials=trials)


def test_a_curve_through_its_critical_value_gives_its_exponents():
    found = judged(condensing(reach=30, points=21, trials=1000))
    assert found.verdict == "continuous"
    assert found.baseline == pytest.approx(2, abs=0.02)
    assert holds(found.a, 1.5, 0.15) and holds(found.b, 0.5, 0.06)
    assert found.evidence["collapse"]["favours"] == "continuous"


def test_thin_data_find_the_baseline_inside_their_curve():
    found = judged(condensing(reach=6, points=11, trials=50))
    assert found.a["low"] < 1.5 < found.a["high"] and found.b["low"] < 0.5 < found.b["high"]


def test_means_through_their_critical_value_do_not_pass_for_a_ratio():
    found = judged(averaged(condensing(reach=6, points=21, trials=500)), error="error")
    assert (found.transition, found.observable) == (True, "order_parameter")


@pytest.mark.parametrize(("b", "baseline"), [(0.9, 2), (1.15, 0)])
def test_an_inner_baseline_needs_a_curve_that_fades_more_slowly_than_noise(b, baseline):
    def law(size, x, noise, chance):
        u = (x - X_C) * size**1.8
        return 2 + size**-b * (u * (1 + u**2) ** (b / 3.6 - 0.5) + noise / 2 / (1 + u**2) ** 0.25)

    frame = sweep(law, grid=lambda size: X_C + np.linspace(-10, 10, 21) / size**1.8, trials=500)
    assert judged(frame).baseline == pytest.approx(baseline, abs=0.02)


def test_exponents_that_miss_hyperscaling_are_doubted():
    def too_quiet(size, x, noise, chance):
        return critical(size, x, noise * (size / 16) ** -0.6, chance)

    found = judged(sweep(too_quiet))
    assert holds(found.b, 0.25, 0.03)
    assert "misses d = 2. Doubt the exponents" in " ".join(found.reasons)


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
            weights = exact_models.curie_weiss(spins, couplings(x))
            y = exact_models.magnetisations(weights, fields(x), 300, rng)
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


def measured(frame):
    (sample,) = read_samples(frame, {"size": "size", "control": "x", "order": "y"})
    return of_trials(sample, 100, np.random.default_rng(0))


def test_the_peak_of_two_states_is_found_between_grid_points():
    series = measured(sweep(jump, [32], X_C + np.array([-7, -4.5, -2, 2, 4.5, 7]) / 192, 3000))
    peak = find_peak(series)
    assert series.variance[0].max() < 0.5 * 0.3**2
    assert peak.variance[0] == pytest.approx(0.3**2, rel=0.03)
    assert peak.gap[0] == pytest.approx(0.6, rel=0.03)
    assert peak.separation[0] == pytest.approx(0.6 * 32, rel=0.1)


def test_gaussian_trials_have_the_separation_that_the_reasons_quote():
    peak = find_peak(measured(sweep(crossover, [32], trials=2000)))
    assert peak.separation[0] == pytest.approx(8**0.5, rel=0.03)


def test_runs_that_serve_the_whole_grid_are_resampled_whole():
    x, trial = (axis.ravel() for axis in np.meshgrid(GRID, np.arange(50)))
    frame = pd.DataFrame({"size": 8, "x": x, "trial": trial, "y": x + np.sin(trial)})
    means = measured(frame.sample(frac=1, random_state=0)).mean
    assert np.ptp(means - GRID, axis=1).max() < 1e-12 < means[:, 0].std()


def test_copies_of_a_labelled_trial_do_not_shrink_the_errors():
    frame = sweep(critical, [16], trials=40).assign(trial=np.tile(np.arange(40), len(GRID)))
    assert measured(pd.concat([frame] * 4)).error == pytest.approx(measured(frame).error)


def test_a_markov_chain_counts_as_its_effective_sample():
    def chain(size, x, noise, chance):  # the mean of n such rows varies as that of n / 9 free ones
        return critical(size, x, lfilter([0.6], [1, -0.8], noise), chance)

    frame = sweep(chain, trials=1800)
    found = judged(frame)
    assert found.verdict == "continuous" and holds(found.a, 1, 0.1)
    assert "effective sample" in " ".join(found.reasons)
    effective = measured(frame.query("size == 16")).effective_trials
    assert np.median(effective) == pytest.approx(200, rel=0.25)


def test_a_transition_into_rest_is_continuous_though_chi_stays_bounded():
    def endemic(size, x, noise, chance):
        rng = np.random.default_rng(size)
        return exact_models.generations(size**2, lambda y: -np.expm1(-x * y), 500, len(x), rng)

    found = judged(sweep(endemic, (32, 64, 128, 256), np.linspace(0.9, 1.2, 16), 40))
    assert found.verdict == "continuous"
    assert holds(found.x_c, 1, 0.02)


def yes_or_no(size, x, noise, chance, a=0.6):
    return 1.0 * (chance < expit(8 * (x - X_C) * size**a))


def test_a_probability_is_a_ratio_as_trials_and_as_means():
    frame = sweep(yes_or_no, trials=400)
    for found in (judged(frame), judged(averaged(frame), error="error", observable="ratio")):
        assert (found.verdict, found.observable, found.b["value"]) == ("continuous", "ratio", 0)
        assert holds(found.x_c, X_C, 0.003) and holds(found.a, 0.6, 0.08)
    assert "y was taken for a ratio" in " ".join(judged(frame).reasons)


def test_a_chance_of_survival_is_an_order_parameter():
    def survives(size, x, noise, chance):  # a branching process, for `size` generations
        extinct = 0
        for _ in range(size):
            extinct = np.exp(x * (extinct - 1))
        return 1.0 * (chance > extinct)

    found = judged(sweep(survives, (10, 20, 40, 80), np.linspace(0.8, 1.3, 26), 1000), dimension=1)
    assert (found.verdict, found.observable) == ("continuous", "order_parameter")
    assert holds(found.x_c, 1, 0.03) and holds(found.b, 1, 0.4)


def test_a_kink_that_the_grid_cannot_follow_is_never_smooth():
    def rounded(size, x, noise, chance):
        rise = np.logaddexp(0, (x - 1) * size / 4) * 4 / size
        return rise / (1 + rise) + noise / size / 3

    for shift in (0, 0.08, 0.15):
        grid = np.linspace(0.25, 10, 40) + shift
        assert judged(sweep(rounded, (16, 32, 64, 128), grid, 100)).verdict != "smooth"


@pytest.mark.parametrize("shift", [0.3, 0.6, 1])
def test_a_crossover_that_only_moves_with_size_is_no_transition(shift):
    def moving(size, x, noise, chance):
        return crossover(size, x - shift / size, noise, chance)

    for sizes in (8, 16, 32), (16, 32, 64):
        assert not judged(sweep(moving, sizes, np.linspace(0.38, 0.72, 25))).transition


def test_failed_runs_that_read_zero_are_no_second_state():
    grids = dict.fromkeys((200, 800, 3200, 12800), np.linspace(0.7, 1.5, 25))
    frame = curie_weiss(grids, lambda x: x, lambda x: 0)
    kept = np.random.default_rng(0).random(len(frame)) > 0.025
    found = judged(frame.assign(y=frame["y"].abs() * kept), dimension=1)
    assert found.verdict != "discontinuous" and holds(found.x_c, 1, 0.02)


def test_means_on_a_grid_far_wider_than_the_transition():
    def wide(size, x, noise, chance):
        u = (x - X_C) * size
        scaling = size**-0.25 * np.logaddexp(0, u) ** 0.25
        return np.tanh(1.5 * np.hypot(scaling, 1 / size)) + 0.05 * noise / (1 + np.abs(u))

    frame = averaged(sweep(wide, (32, 64, 128), np.linspace(0, 1.5, 151), 30))
    found = judged(frame, error="error")
    assert found.verdict == "continuous" and holds(found.x_c, X_C, 0.01)


def test_noise_is_never_agreement():
    def blurred(size, x, noise, chance):
        return expit((x - X_C) * 8 * size**0.3) + 0.3 * noise

    for trials in (12, 50, 200):
        assert judged(averaged(sweep(blurred, trials=trials)), error="error").verdict != "smooth"


def test_an_open_kind_still_gives_the_place_but_no_exponents():
    found = judged(averaged(sweep(jump, trials=1000, a=1)), error="error")
    assert (found.verdict, found.transition, found.a["value"]) == ("undecided", True, None)
    assert found.reasons[0].startswith("There is a transition at x = 0.50")
    assert holds(found.x_c, X_C, 0.01)


def test_values_of_one_sign_are_folded_only_on_request():
    grids = {n: 1 + np.linspace(-4, 7, 15) / n**0.5 for n in (200, 800, 3200)}
    frame = curie_weiss(grids, lambda x: x, lambda x: 0)
    positive = frame.assign(y=2 + frame["y"])
    assert judged(positive, dimension=1).folded_about is None
    assert judged(frame, dimension=1, signed=False).folded_about is None
    found = judged(positive, dimension=1, signed=True)
    assert (found.verdict, found.folded_about) == ("continuous", pytest.approx(2, abs=0.01))


def test_order_that_keeps_falling_with_size_hints_at_bkt():
    def critical_phase(size, x, noise, chance):
        length = np.exp(np.minimum(0.4 / np.sqrt(np.maximum(x - 0.47, 1e-9)), 50))
        mean = size ** -(0.125 * np.minimum(x / 0.47, 1)) / np.hypot(1, size / length / 4) ** 0.875
        return mean * (1 + 0.15 * noise * np.tanh(0.3 + size / length))

    found = judged(sweep(critical_phase, grid=np.linspace(0.36, 0.6, 31)))
    assert (found.transition, found.verdict, found.rival) == (True, "undecided", "bkt")
    assert "BKT" in found.reasons[0]
    assert found.a["value"] is None and found.x_c["low"] < 0.47 < found.x_c["high"]


POOR = {
    "one size": (sweep(critical, [16]), "Add L = 32 and 64."),
    "two sizes": (sweep(critical, [16, 32]), "Add L = 64."),
    "close sizes": (sweep(critical, [16, 20, 24]), "L = 48 and 96"),
    "one row a point": (sweep(critical, trials=1), "name the column of their errors"),
    "two trials": (sweep(critical, trials=2), "Run about 100 trials"),
    "six trials": (sweep(jump, trials=6), "Run about 100 trials"),
    "one point": (sweep(critical, grid=[0.5]), "x from 0.5 to 0.74 in steps of 0.02"),
    "constant": (sweep(critical).assign(y=3), "Extend the grid to x from 0.2 to 0.4"),
    "near 0": (sweep(critical, grid=GRID - 0.3).assign(y=3), "x from 0.01 to 0.1"),
    "pure noise": (sweep(lambda size, x, noise, chance: noise), "x from 0.6 to 0.8"),
    "stops short": (sweep(critical, grid=np.linspace(0.4, 0.48, 9)), "x from 0.48 to 0.56"),
    "no scatter": (sweep(critical, grid=GRID[7:13]).eval("y = x > 0.5 + 0.4 / size"), "Add x from"),
    "coarse grid": (sweep(jump, grid=np.linspace(-2, 3, 6)), "Add x from"),
    "a jump as yes or no": (sweep(jump, a=1).eval("y = y > 0.4"), "how much order"),
    "a total": (sweep(critical).eval("y = y * size**2"), "divide it by L^2"),
    "levels off": (sweep(levelling, (8, 16, 32, 64, 128)), "Add L = 256."),
}


@pytest.mark.parametrize("case", POOR)
def test_poor_data_are_undecided_and_say_what_would_decide(case):
    frame, advice = POOR[case]
    found = judged(frame, resamples=60)
    assert found.verdict == "undecided"
    assert advice in " ".join(found.advice)
    assert len(found.curves) == len(found.distributions) == frame["size"].nunique()


def test_the_plan_is_the_advice_in_numbers_and_following_it_decides():
    plan = judged(sweep(critical, [16, 32], np.linspace(0.4, 0.6, 6), 20)).plan
    assert (plan["sizes"], plan["trials"]) == ([64], pytest.approx(5))
    grid = np.union1d(np.linspace(0.4, 0.6, 6), plan["x"])
    assert judged(sweep(critical, [16, 32, 64], grid, 100)).verdict == "continuous"


def test_the_advice_can_be_run_with_whole_sizes_and_a_whole_control():
    assert judged(sweep(critical, [15, 22.4])).plan["sizes"] == [45, 90]
    plan = judged(sweep(crossover, grid=np.arange(40, 49)).assign(y=3)).plan
    assert plan["x"] == [*range(32, 41), *range(48, 57)]


@pytest.mark.parametrize("shown", ["y", "y + 1", "1 - y"])
def test_an_observable_that_never_orders_is_smooth(shown):
    def fluctuation(size, x, noise, chance):
        return np.abs(noise) * (1 + 2 / np.cosh((x - 0.6) / 0.05) * expit((x - 0.5) / 0.01)) / size

    frame = sweep(fluctuation, grid=np.linspace(0.4, 0.62, 23), trials=300)
    found = judged(frame.eval(f"y = {shown}"))
    assert "does not order anywhere" in " ".join(found.reasons)
    assert found.verdict == "smooth"


def test_a_jump_of_what_fades_on_both_sides_is_not_critical():
    frame = sweep(jump, grid=np.linspace(0.45, 0.55, 21), trials=400).eval("y = y / size**1.05")
    found = judged(frame)
    assert (found.verdict, found.transition, found.folded_about) == ("undecided", True, None)
    assert "as a fluctuation does" in found.reasons[0]


def test_even_scatter_that_falls_with_size_is_no_noise_of_measurement():
    found = judged(
        sweep(lambda size, x, noise, chance: crossover(size, x, 0, 0) + noise / size**0.8)
    )
    assert found.verdict == "undecided" and "like an energy" in found.advice[0]


def test_even_scatter_is_measurement_noise():
    found = judged(sweep(lambda size, x, noise, chance: crossover(size, x, 0, 0) + 0.03 * noise))
    assert found.verdict == "smooth"
    assert "measurement noise" in found.reasons[-1]


def test_a_control_that_differs_in_every_row_is_pooled():
    grid = np.random.default_rng(2).uniform(0.4, 0.6, 20_000)
    found = judged(sweep(critical, grid=grid, trials=1), resamples=30)
    assert (found.verdict, len(found.curves[0]["x"])) == ("continuous", 500)
    assert judged(sweep(critical, grid=grid[:1500], trials=1)).curves[0]["trials"] == [30] * 50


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
        (GOOD, {"observable": "binder"}, "observable must be 'order_parameter', 'ratio'"),
        (GOOD, {"signed": "yes"}, "signed must be True, False or None"),
        (GOOD.assign(e=1), {"error": "e", "signed": True}, "a mean cannot be folded"),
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


@pytest.mark.parametrize("unit", [0.01, 1, 100])
def test_an_offset_of_half_the_change_is_found_in_any_unit(unit):
    frame = sweep(critical, trials=400)
    offset = np.ptp(frame.groupby(["size", "x"])["y"].mean()) / 2
    found = judged(frame.assign(y=unit * (frame["y"] + offset)))
    assert found.baseline / unit == pytest.approx(offset, abs=0.03)
