"""A firm verdict must beat what else could explain the data, and sound trials must back it."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from planted_laws import GRID, X_C, averaged, critical, crossover, exact, holds, judged, jump, sweep
from schelling_fss.studies.calibration import lattice_models

FOUR = (16, 32, 64, 128)


def as_ratio(mean, sizes=FOUR, grid=GRID, **options):
    return judged(exact(mean, sizes, grid), error="error", observable="ratio", **options)


@pytest.mark.parametrize("power", [0.5, 1, 2])
def test_a_fixed_bend_with_an_offset_that_fades_is_no_transition(power):
    def law(size, x, noise, chance):
        u = (x - X_C) / 0.02
        return np.logaddexp(0, u) / 5 + (8 / size) ** power * expit(-u) / 8 + 0.5 * noise / size

    assert not judged(sweep(law, (8, 16, 32))).transition


def test_a_curve_that_flattens_with_size_is_no_transition():
    def law(size, x, noise, chance):
        return expit((x - X_C - 0.5 / size) * (40 + 400 / size)) + noise / size

    assert not judged(sweep(law)).transition


def test_curves_that_only_slide_are_named_with_the_way_to_follow_them():
    def law(size, x, noise, chance):
        return crossover(size, x - 0.03 * np.log(size / 45), noise, chance)

    found = judged(sweep(law, FOUR))
    assert (found.transition, found.rival) == (None, "sliding")
    assert max(found.plan["x"]) > GRID[-1] and min(found.plan["x"]) >= GRID[0]


@pytest.mark.parametrize("b", [0.125, 0.25])
def test_two_states_whose_gap_shrinks_are_no_jump(b):
    def law(size, x, noise, chance):
        upper = chance < expit((x - X_C) * size**1.5 / 3)
        return size**-b * (0.2 + 0.7 * upper + 0.1 * noise)

    found = judged(sweep(law, (9, 18, 36, 72), trials=600))
    assert found.transition and found.verdict != "discontinuous"


def test_two_states_that_part_are_no_critical_point_though_their_means_collapse():
    def law(size, x, noise, chance):
        upper = chance < expit((x - X_C) * size * 3)
        return size**-0.1 * (0.1 + 0.6 * upper) + noise / size

    found = judged(sweep(law, trials=600))
    assert "that grow more distinct" in found.evidence["bimodality"]["sentence"]
    assert found.transition and found.verdict != "continuous"


def product_rule(nodes, grid, rng):
    """The largest cluster of explosive percolation, which is continuous, along the links a node."""
    parent, members, largest = list(range(nodes)), [1] * nodes, [1]

    def root(node):
        while parent[node] != node:
            parent[node] = node = parent[parent[node]]
        return node

    for ends in rng.integers(nodes, size=(nodes, 4)).tolist():
        a, b, c, d = map(root, ends)
        if members[c] * members[d] < members[a] * members[b]:
            a, b = c, d
        if a != b:
            parent[a] = b
            members[b] += members[a]
        largest.append(max(largest[-1], members[b]))
    return np.take(largest, (grid * nodes).astype(int)) / nodes


def test_states_that_barely_part_are_no_jump_if_the_collapse_is_critical():
    rng, grid = np.random.default_rng(0), np.linspace(0.82, 0.96, 21)
    runs = [
        pd.DataFrame({"size": nodes, "x": grid, "trial": run, "y": product_rule(nodes, grid, rng)})
        for nodes, run in product((250, 1000, 4000), range(200))
    ]
    found = judged(pd.concat(runs), dimension=1)
    assert found.evidence["bimodality"]["favours"] == "discontinuous"
    assert (found.transition, found.verdict, found.rival) == (True, "undecided", "jump")


@pytest.mark.parametrize(("fading", "rival"), [(0, "bkt"), (0.4, None)])
def test_a_slow_fall_to_0_may_be_a_stiffness_unless_its_spread_shrinks(fading, rival):
    def law(size, x, noise, chance):
        u = 15 * (X_C - x) * size**0.7
        return size**-0.4 * np.logaddexp(0, u) ** (4 / 7) + 0.05 * noise * size**-fading

    found = judged(sweep(law, FOUR, trials=600))
    assert found.transition and found.rival == rival
    assert found.verdict == ("undecided" if rival else "continuous")


@pytest.mark.parametrize(("floor", "verdict"), [(0, "undecided"), (0.03, "continuous")])
def test_means_with_the_exponents_of_percolation_are_critical_unless_they_vanish(floor, verdict):
    def mean(size, x):
        return size**-0.104 * (floor + expit(15 * (x - X_C) * size**0.75))

    found = judged(exact(mean, FOUR, GRID), error="error")
    assert found.transition and found.verdict == verdict


def test_crossings_are_where_the_curves_meet_and_give_their_drift():
    # L (x − x_c) + 2/L is the same for L and 2 L at x = x_c + 1/L².
    found = as_ratio(lambda size, x: expit(size * (x - X_C) + 2 / size), (8, 16, 32, 64))
    assert [crossing["sizes"] for crossing in found.crossings] == [[8, 16], [16, 32], [32, 64]]
    for crossing in found.crossings:
        size = crossing["sizes"][0]
        assert holds(crossing["x"], X_C + 1 / size**2, 0.002)
        assert crossing["y"] == pytest.approx(expit(3 / size), abs=0.01)
    assert holds(found.evidence["crossings"]["estimates"]["Drift"], 1 / 32**2 - 1 / 16**2, 0.002)
    assert found.verdict == "continuous" and holds(found.x_c, X_C, 0.003)


@pytest.mark.parametrize("observable", ["ratio", None])
def test_a_ratio_need_not_saturate(observable):
    frame = exact(lambda size, x: 0.6 + (x - X_C) * size**0.7 / 6, FOUR)
    found = judged(frame, dimension=3, error="error", observable=observable)
    assert (found.verdict, found.observable) == ("continuous", "ratio")
    assert holds(found.x_c, X_C, 0.002) and holds(found.a, 0.7, 0.05)


def test_close_sizes_decide_if_they_clearly_cross():
    found = as_ratio(lambda size, x: expit(2 * size * (x - X_C)), (9, 11, 13, 15), dimension=3)
    assert found.verdict == "continuous" and holds(found.a, 1, 0.1)


def test_a_ratio_whose_sizes_never_cross_shows_no_transition():
    found = as_ratio(lambda size, x: size**-0.2 * expit(size**0.8 * (x - X_C)), dimension=3)
    assert (found.transition, found.crossings, found.rival) == (None, [], "sliding")


def merging(size, x):
    """ξ/L with ln ξ ∝ (x − 0.45)^(−1/2)."""
    return (2 * x + (size * np.exp(-1 / np.sqrt(np.maximum(x - 0.45, 1e-6)))) ** 2) ** -0.5


@pytest.mark.parametrize(("dimension", "is_bkt"), [(2, True), (3, False)])
def test_sizes_that_merge_name_bkt_in_two_dimensions_only(dimension, is_bkt):
    found = as_ratio(merging, dimension=dimension)
    assert (found.verdict, found.a["value"]) == ("undecided", None)
    assert ("BKT" in found.reasons[0]) == (found.rival == "bkt") == is_bkt


def test_percolation_is_told_from_the_ising_model():
    rng, frames = np.random.default_rng(0), []
    for size, x in product(FOUR, np.linspace(0.5, 0.68, 19)):
        largest = lattice_models.site_percolation(size, 2, np.array([x]), 100, rng)
        frames.append(pd.DataFrame({"size": size, "x": x, "y": largest[:, 0]}))
    found = judged(pd.concat(frames))
    assert holds(found.a, 3 / 4, 0.1) and found.a["high"] < 1


def test_an_open_kind_from_a_peak_holds_the_peak_in_its_place():
    def lopsided(size, x):
        u = (x - X_C) * size**1.7 / 8
        return size**1.95 * np.exp(-((u / np.where(u > 0, 2, 1)) ** 2))

    found = judged(exact(lopsided, error=3), error="error")
    assert (found.observable, found.transition) == ("susceptibility", True)
    assert found.x_c["low"] < X_C < found.x_c["high"]


def test_many_close_sizes_are_collapsed_over_a_wide_range():
    found = judged(exact(lambda size, x: critical(size, x, 0, 0), range(10, 85, 5)), error="error")
    assert sorted({*found.collapsed["size"]}) == [20, 30, 40, 55, 65, 80]


def test_errors_that_are_too_small_are_raised():
    found = judged(averaged(sweep(crossover)).eval("error = error / 4"), error="error")
    assert "The errors were raised" in " ".join(found.reasons) and not found.transition


def with_rows(frame, value):
    """One trial in twenty has this value, at the fourth grid point of each size."""
    frame.loc[frame.index[frame["x"] == GRID[3]][::20], "y"] = value
    return frame


def test_rare_trials_are_kept_and_named():
    frame = with_rows(sweep(critical, trials=100), 5)
    found = judged(frame)
    assert found.verdict == "continuous" and "15 of 6,300 rows" in " ".join(found.reasons)
    rows = frame[(frame["size"] == 16) & (frame["x"] == GRID[3])]
    assert found.curves[0]["susceptibility"]["value"][3] == pytest.approx(16**2 * rows["y"].var())


def test_a_verdict_that_depends_on_rare_trials_is_open_and_gives_the_other():
    found = judged(with_rows(sweep(crossover, trials=100), 5))
    assert (found.transition, found.rival) == (None, "flaws")
    assert "15 of 6,300 rows" in found.reasons[0]
    assert "Without them: The change is smooth" in found.advice[0]


def test_a_code_for_a_missing_value_is_no_trial():
    found = judged(with_rows(sweep(crossover, trials=100), -999))
    assert found.verdict == "smooth" and "left out: 15 of 6,300" in " ".join(found.reasons)


def test_a_mean_that_dips_and_returns_is_not_the_place_of_the_jump():
    frame = exact(lambda size, x: expit((X_C - x) * size**2 / 4) - 0.9 * (size == 64) * (x == 0.43))
    found = judged(frame, error="error")
    assert "at x = 0.43" in " ".join(found.reasons)
    assert found.x_c["value"] is None or holds(found.x_c, X_C, 0.01)


def test_a_peak_of_one_point_is_no_stray():
    frame = exact(lambda size, x: 1 + size**2 / np.cosh((x - 0.5) * size**2 / 4), error=1)
    found = judged(frame, error="error")
    assert found.observable == "susceptibility" and "trays" not in " ".join(found.reasons)


def test_repeats_with_one_seed_are_one_trial():
    found = judged(pd.concat([sweep(crossover, trials=1)] * 30))
    assert (found.transition, found.rival) == (None, "flaws") and "seed" in found.advice[0]


def test_a_table_that_holds_each_trial_thrice_counts_it_once():
    frame = sweep(crossover, trials=40)
    assert judged(pd.concat([frame] * 3)).curves == judged(frame).curves


def test_yes_and_no_are_no_copies():
    frame = sweep(jump, trials=40).eval("y = x > 0.5 + 0.4 / size")
    assert {*judged(frame).curves[0]["trials"]} == {40}


def capped(share=0.5, drift=0.0):
    """Trials of a critical point, of which a share hit the step cap."""
    frame, rng = sweep(critical), np.random.default_rng(1)
    stop = np.where(rng.random(len(frame)) < share, "max_steps", "settled")
    return frame.assign(stop=stop, drift=rng.normal(drift, 0.01, len(frame)))


def test_trials_that_were_cut_short_get_no_kind_unless_they_are_steady():
    assert judged(capped()).verdict == judged(capped(0.1, 0.01)).verdict == "continuous"
    for frame in capped(drift=0.01), capped().drop(columns="drift"), capped(drift=np.nan):
        found = judged(frame)
        assert (found.verdict, found.rival, found.a["value"]) == ("undecided", "flaws", None)
        assert "were cut short at L = 16, 32 and 64" in found.reasons[0]


def test_drifts_to_either_side_of_the_transition_do_not_cancel():
    frame = capped()
    frame["drift"] = np.where(frame["x"] > X_C, 0.01, -0.01) + frame["drift"] / 10
    near = frame["x"].between(X_C - 0.01, X_C + 0.01)
    frame.loc[~near, "stop"] = "settled"
    assert judged(frame).rival == "flaws"


@pytest.mark.parametrize(("last", "verdict"), [(50, "continuous"), (40, "undecided")])
def test_the_moves_of_each_step_show_a_drift_too(last, verdict):
    frame = capped().drop(columns="drift")
    moves = np.random.default_rng(2).poisson([90, 50, last], (len(frame), 3)).astype(np.uint32)
    assert judged(frame.assign(activity=list(moves))).verdict == verdict


def test_sizes_that_were_stopped_by_different_rules_get_no_kind():
    frame = capped()
    frame.loc[(frame["size"] == 64) & (frame["stop"] == "max_steps"), "stop"] = "plateau"
    assert "L = 32 by max_steps, L = 64 by plateau" in judged(frame).reasons[0]
