"""Several groups, their own tolerances, and the measures of like neighbours."""

import numpy as np
import pandas as pd
import pytest

from schelling_fss import simulate, sweep
from schelling_fss.model import reference, spatial
from schelling_fss.model.point import Point
from schelling_fss.model.recording import record_trials
from schelling_fss.model.rules import resolve

THIRDS = ("1/3", "1/3", "1/3")
MEASURES = ["unsatisfied", "like_share", "like_pairs"]


def stripes(groups, width=4):
    return np.repeat(np.arange(1, groups + 1), width)[:, None] * np.ones(groups * width, int)


@pytest.mark.parametrize(
    ("shares", "agents", "members"),
    [
        ((0.5, 0.3, 0.2), 100, (50, 30, 20)),
        ((0.1, 0.7, 0.2), 100, (10, 70, 20)),  # 0.1 + 0.7 is below 0.8 in floats
        (THIRDS, 9, (3, 3, 3)),
        ([1 / 8] * 8, 100, (12, 13) * 4),
    ],
)
def test_each_group_gets_its_share_of_the_agents(shares, agents, members):
    assert Point(10, density=agents / 100, shares=shares).members == members


def test_settings_that_say_nothing_new_give_the_released_trials():
    released = simulate(20, fraction_a=0.7, trials=3)
    same = simulate(20, shares=(0.7, 0.3), group_tolerances=(None, None), trials=3)
    pd.testing.assert_frame_equal(same, released)
    grid = {"sizes": 12, "tolerances": [0.3, 0.4], "trials": 2, "progress": False}
    pd.testing.assert_frame_equal(sweep(shares=[0.7, 0.3], **grid), sweep(fraction_a=0.7, **grid))


def test_a_group_with_a_tolerance_of_its_own_keeps_it_while_the_others_are_swept():
    groups = {"shares": [0.5, 0.3, 0.2], "group_tolerances": [None, 0, 1]}
    trials = sweep(
        sizes=40, tolerances=[0, 1], max_steps=0, trials=5, measures="unsatisfied", **groups
    )
    means = trials.groupby("tolerance")["unsatisfied"].mean()
    assert means.tolist() == pytest.approx([0.2, 0.7], abs=0.01)
    row = trials.iloc[-1]
    assert (row.shares, row.group_tolerances) == ("0.5, 0.3, 0.2", "null, 0.0, 1.0")
    assert Point(shares=THIRDS).identity()["shares"] == "1/3, 1/3, 1/3"
    stored = {key: row[key] for key in ("size", "tolerance", "max_steps", "seed", *groups)}
    assert simulate(**stored, trials=5).segregation.iloc[-1] == row.segregation


def test_noise_spreads_each_groups_thresholds_around_its_own_tolerance():
    """In one-site stripes of A and B, every agent has the like share 1/4."""
    initial = np.tile([1, 2], (200, 100))
    settings = {"initial": initial, "noise": 0.1, "max_steps": 0, "measures": "unsatisfied"}
    found = simulate(**settings, group_tolerances=(0.25, 0.35), trials=1).unsatisfied[0]
    assert found == pytest.approx((0.5 + 0.8413) / 2, abs=0.01)


@pytest.mark.parametrize(
    "point",
    [
        Point(15, 0.6, density=0.3, max_steps=1),
        Point(15, 0.55, 4, fraction_a=0.3, max_steps=2),
        Point(15, 0.6, density=0.2, shares=THIRDS, max_steps=2, **resolve("mesa")),
        Point(15, 0.3, 2, shares=THIRDS, max_steps=1, share_of="sites", neighbourhood="diamond"),
        Point(15, 0.5, 3, max_steps=2, **resolve("netlogo", movers="all")),
    ],
)
def test_the_measures_are_those_of_the_reference(point):
    rows = pd.DataFrame(record_trials(point, 1, range(3), [*MEASURES, "lattice"]))
    for row in rows.itertuples():
        lattice, agents = row.lattice, row.lattice != 0
        window = point.radius, point.neighbourhood, point.boundary
        like, occupied = reference.like_and_occupied(lattice, lattice, *window)
        shares = reference.shares(lattice, lattice, point)[agents]
        assert 0 < row.unsatisfied == np.mean(shares < point.tolerance)
        assert row.like_share == pytest.approx(shares.mean())
        assert row.like_pairs == like[agents].sum() / occupied[agents].sum()


def test_the_papers_engine_counts_the_unsatisfied_by_their_personal_thresholds():
    """Under the paper's rules, all who are unsatisfied move in the next step."""
    settings = {"size": 90, "tolerance": 0.5, "noise": 0.1, "plateau_window": 0, "trials": 2}
    ends = simulate(**settings, max_steps=40, measures="unsatisfied").unsatisfied
    longer = simulate(**settings, max_steps=41, histories=True).moves_history
    assert ends.tolist() == [moves[41] / 7290 for moves in longer]


@pytest.mark.parametrize("groups", [2, 3, 8])
def test_equal_stripes_have_their_closed_forms(groups):
    lattice, size = stripes(groups), 4 * groups
    assert spatial.cluster_coefficient(lattice, "periodic", groups) == 1
    assert spatial.cluster_coefficient(np.roll(lattice, 2, 0), "periodic", groups) == 1
    assert spatial.interface_density(lattice[None], "periodic") == 1 / 8
    # Each stripe's wave has this amplitude, and the waves of all stripes cancel.
    amplitude = np.sin(np.pi / groups) / np.sin(np.pi / size) / size
    assert spatial.modulation(lattice, groups) == pytest.approx(np.sqrt(2 * groups) * amplitude)


def test_an_initial_lattice_sets_the_groups():
    (row,) = simulate(initial=stripes(3), rules="mesa", boundary="periodic", trials=1).itertuples()
    assert row.segregation == pytest.approx((13 / 16 - 1 / 3) / (1 - 1 / 3))


def test_netlogo_is_the_walk():
    settings = {"size": 60, "tolerance": 0.9, "density": 0.99, "max_steps": 30, "trials": 1}
    netlogo = simulate(**settings, rules="netlogo")
    assert netlogo.equals(simulate(**settings, destination="walk"))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"shares": (0.33, 0.33, 0.33)}, "shares must add up to 1, not 0.99"),
        ({"shares": (50, 30, 20)}, "shares must be from 0 to 1, not 50; for 50%, write 0.5"),
        ({"shares": [(0.5, 0.5), (0.3, 0.7)]}, "shares cannot be swept"),
        ({"shares": (1.0,)}, "shares must have an entry for each of 2 to 8 groups, not 1"),
        ({"shares": [1 / 9] * 9}, "shares must have an entry for each of 2 to 8 groups, not 9"),
        ({"shares": (0.5, 0.5, 0)}, "shares leaves group 3 of 3 without an agent"),
        ({"initial": np.tile([1, 3], (4, 2))}, "initial leaves group 2 of 3 without an agent"),
        ({"group_tolerances": "(0.2, 0.4)", "tolerance": 0.9}, "tolerance has no effect"),
        ({"shares": 0.5}, "shares must be a list"),
        ({"shares": {0.2, 0.8}}, "shares must be a list"),
        ({"shares": THIRDS, "fraction_a": 0.3}, "shares and fraction_a"),
        ({"shares": THIRDS, "initial": stripes(3)}, "shares and initial"),
        ({"group_tolerances": (0.3, 0.4, 0.5)}, "group_tolerances has 3 entries, but there are 2"),
        ({"group_tolerances": (None, 2)}, "group_tolerances must be from 0 to 1"),
        ({"group_tolerances": (0.3, None), "movers": "all"}, "group_tolerances has no effect"),
        ({"rules": "netlogo", "boundary": "open"}, "walk needs boundary periodic"),
    ],
)
def test_simulate_refuses_what_means_nothing(settings, message):
    with pytest.raises((TypeError, ValueError), match=message):
        simulate(**settings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"shares": [0.5, 0.6]}, "shares: must add up to 1"),
        ({"shares": THIRDS, "fraction_a": 0.5}, "fraction_a: shares sets that"),
        ({"group_tolerances": [0.2, 0.4]}, "tolerances: tolerance has no effect"),
        ({"shares": THIRDS, "record": "structure"}, "record structure needs two groups"),
        ({"group_tolerances": [None, 0.4], "record": "cascade"}, "not group_tolerances null, 0.4"),
    ],
)
def test_an_experiment_refuses_what_means_nothing(keys, message):
    with pytest.raises(ValueError, match=message):
        sweep(sizes=10, tolerances=[0.3, 0.4], **keys)
