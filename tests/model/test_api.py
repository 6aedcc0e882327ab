"""`simulate` at the edges of the model and of its arguments."""

import numpy as np
import pytest

from schelling_fss import simulate
from schelling_fss.model.point import Point


def test_columns():
    table = simulate(size=20, trials=3)
    assert list(table) == ["trial", "segregation", "interface", "steps", "moves", "stop"]
    assert table.trial.tolist() == [0, 1, 2]
    assert set(table.stop) == {"settled"}


def test_histories_and_lattices_describe_the_same_trials():
    plain = simulate(size=20, tolerance=0.5, trials=5)
    full = simulate(size=20, tolerance=0.5, trials=5, lattices=True, histories=True, threads=2)
    assert full[plain.columns].equals(plain)
    for row in full.itertuples():
        assert row.lattice.shape == (20, 20)
        assert len(row.moves_history) == row.steps + 1
        assert (row.moves_history[0], row.moves_history.sum()) == (0, row.moves)
        assert row.segregation_history[-1] == row.segregation


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"density": 1}, {"stop": "no_vacancy", "moves": 0}),
        ({"fraction_a": 1, "tolerance": 1}, {"stop": "settled", "segregation": 0, "interface": 0}),
        ({"fraction_a": 0}, {"stop": "settled", "moves": 0, "segregation": 0}),
        ({"tolerance": 0}, {"stop": "settled", "steps": 0}),
        ({"tolerance": 0, "concentration": 2}, {"stop": "settled", "steps": 0}),
        ({"tolerance": 1, "max_steps": 7}, {"stop": "max_steps", "steps": 7}),
        # Two agents end apart, and an isolated agent has satisfaction 1.
        ({"density": 0.005, "tolerance": 1}, {"stop": "settled", "segregation": 1, "interface": 0}),
    ],
)
def test_edges(settings, expected):
    table = simulate(size=20, trials=20, **settings)
    for column, value in expected.items():
        assert set(table[column]) == {value}


def test_numbers_of_agents_are_exact_floors():
    assert Point(size=10, density=0.57).agents == 57  # 0.57 * 100 is 56.99… in floats
    assert Point(size=10, density=1, fraction_a=0.29).type_a == 29
    assert (Point(size=31).agents, Point(size=31).type_a) == (864, 432)


def test_other_spellings_of_a_number():
    expected = simulate(size=20, tolerance=0.4, trials=3)
    for spelling in ("2/5", np.float32(0.4)):
        assert simulate(size=np.int64(20), tolerance=spelling, trials=3).equals(expected)


@pytest.mark.parametrize(
    "bad",
    [
        {"size": 2},
        {"size": 20.5},
        {"size": 10**6},
        {"tolerance": 1.1},
        {"tolerance": float("nan")},
        {"tolerance": "0,3"},
        {"tolerance": None},
        {"radius": 0},
        {"radius": 40},
        {"density": 0},
        {"density": 1e-9},
        {"fraction_a": -0.1},
        {"noise": -1},
        {"noise": 0.1, "concentration": 2},
        {"concentration": 0},
        {"max_steps": -1},
        {"plateau_window": 1},
        {"trials": 0},
        {"trials": True},
        {"seed": -1},
        {"threads": 0},
        {"lattices": "no"},
        {"lattices": True, "trials": 10**6},
    ],
    ids=str,
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises((TypeError, ValueError), match=next(iter(bad))):
        simulate(**bad)
