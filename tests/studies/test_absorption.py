"""Trials that never rest: the enumeration against the compiled engine, and on a made case."""

import numpy as np
import pytest

from planted import Planted
from schelling_fss import simulate, sweep
from schelling_fss.analysis.trials import Trials
from schelling_fss.studies.absorption.fit import closed_set


def stripes():
    """Two stripes of five rows. A row of vacancies parts the first, which is of type A."""
    lattice = np.repeat([1, 2], 50).reshape(10, 10)
    lattice[2] = 0
    return lattice


def test_a_stranger_whom_no_vacancy_satisfies_is_trapped():
    lattice = stripes()
    lattice[2, 4] = 2
    assert sorted(closed_set(lattice, 0.35)) == [(20 + column, 0) for column in range(10)]


@pytest.mark.parametrize(
    "changes",
    [{}, {(2, 4): 2, (7, 7): 0}, {(2, 4): 2, (2, 8): 2}],
    ids=["at rest", "a home is free", "two movers"],
)
def test_nothing_else_is_proved(changes):
    lattice = stripes()
    for site, value in changes.items():
        lattice[site] = value
    assert closed_set(lattice, 0.35) == []


def results_of(**settings):
    frame = sweep(sizes=10, tolerances=0.35, trials=300, record="lattice", **settings)
    frame["lattice"] = frame["lattice"].map(np.ravel)
    return Planted(trapped=Trials(frame, ["size", "tolerance"], "segregation", False))


@pytest.mark.filterwarnings("ignore:.*step cap")
def test_the_engine_stays_in_the_set_and_visits_all_of_it():
    results = results_of(max_steps=200)
    fit = results.fit("absorption")
    assert fit["proved"]["value"] == round(300 * fit["share"]["10"]["value"]) > 0
    example = fit["example"]
    start = np.array(example["lattice"])
    later = simulate(initial=start, tolerance=0.35, max_steps=1001, trials=200, lattices=True)
    assert set(later.stop) == {"max_steps"} and set(later.moves) == {1001}
    assert len({lattice.tobytes() for lattice in later.lattice}) == len(example["sites"]) == 11
    assert "11 states" in results.figure("closed_set").axes[1].get_title()


@pytest.mark.filterwarnings("ignore:.*step cap")
@pytest.mark.parametrize("settings", [{"max_steps": 0}, {"max_steps": 200, "rules": "mesa"}])
def test_to_find_none_is_no_result(settings):
    results = results_of(**settings)
    assert results.fit("absorption")["proved"]["reason"] == "none was found"
    assert "none was found" in results.figure("closed_set").axes[0].texts[0].get_text()
