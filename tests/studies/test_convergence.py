"""Convergence: planted histories of unequal length are averaged step by step."""

import numpy as np
import pytest

from planted import Planted, sweep, values

MOVES = {0.3: [[0, 8], [0, 6, 4, 2]], 0.6: [[0, 9, 7, 5], [0, 9, 7, 5, 3]]}  # two trials each
SEGREGATION = {
    0.3: [[0, 0.2], [0, 0.4, 0.6, 0.8]],
    0.6: [[0, 0.5, 0.7, 0.9], [0, 0.5, 0.7, 0.9, 1]],
}


@pytest.fixture(scope="module")
def results():
    trials = sweep(
        2,
        fraction_a=0.3,
        tolerance=list(MOVES),
        steps=lambda tolerance: [len(history) - 1 for history in MOVES[tolerance]],
        moves_history=lambda tolerance: MOVES[tolerance],
        segregation_history=lambda tolerance: SEGREGATION[tolerance],
    )
    repeats = sweep(100, tolerance=[0.6], steps=lambda: 3 * np.arange(1, 101))
    return Planted(convergence=trials, repeats_of_convergence=repeats)


def test_steps(results):
    at = values(results.fit("convergence"))["at"]
    assert {tolerance: entry["steps"] for tolerance, entry in at.items()} == {"0.3": 2, "0.6": 3.5}


def test_the_repeats_stand_for_runs_of_the_papers_size(results):
    repeats = results.fit("convergence")["repeats"]["0.6"]
    # In half of all runs the longest of 50 is at most the 99th of 100: 0.98⁵⁰ < 1/2 < 0.99⁵⁰.
    assert values(repeats) == pytest.approx({"steps": 3 * 50.5, "longest": 3 * 99})
    steps = repeats["steps"]
    assert steps["repeat_high"] - steps["repeat_low"] > 1.5 * (steps["high"] - steps["low"])


def test_a_trial_that_has_stopped_leaves_the_mean_of_the_moves_and_keeps_its_state(results):
    assert results.drawn("convergence")[0] == pytest.approx(np.array([[1, 2, 3], [7, 4, 2]]))
    # At S = 0 the satisfaction is that of chance, 0.3² + 0.7².
    satisfaction = 0.58 + 0.42 * np.array([0, 0.3, 0.4, 0.5])
    assert results.drawn("convergence", panel=1)[0][1] == pytest.approx(satisfaction)
