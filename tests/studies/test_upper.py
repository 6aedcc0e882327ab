"""The upper transition: a fall that moves with L and with the cap arrives in the right cells."""

import numpy as np
import pytest

from planted import Planted, sweep
from schelling_fss.estimates import missing, with_interval
from schelling_fss.studies.upper.findings import findings


def place(radius, size, max_steps):
    """The last term makes each shift depend on where the other quantity is held."""
    sizes, caps = np.log2(size / 20), np.log2(max_steps / 100)
    return 0.7 + radius * (0.004 * sizes - 0.007 * caps + 0.001 * sizes * caps)


@pytest.fixture(scope="module")
def results():
    def segregation(radius, size, max_steps, tolerance):
        return 0.5 - 3 * (tolerance - place(radius, size, max_steps))

    axes = {"size": [20, 40, 80], "radius": [1, 2], "max_steps": [100, 800]}
    grid = np.linspace(0.63, 0.73, 11).tolist()
    return Planted(upper=sweep(5, **axes, tolerance=grid, segregation=segregation))


def test_table(results):
    table = results.table("upper_transition", keys=3)
    assert table.index.tolist() == [(1, 80, 800), (2, 80, 800)]
    assert table["place"].tolist() == pytest.approx([0.693, 0.686])
    assert table["size_shift"].tolist() == pytest.approx([0.007, 0.014])
    assert table["cap_shift"].tolist() == pytest.approx([-0.005, -0.010])


def test_intervals_hold_half_a_grid_step_spread_over_the_doublings(results):
    row = results.table("upper_transition").loc[1]
    for column, half in {"place": 0.005, "size_shift": 0.005 / 2, "cap_shift": 0.005 / 3}.items():
        assert row[f"{column}_high"] - row[column] == pytest.approx(half)


def test_the_answer_follows_the_shifts(results):
    fit = results.fit("upper")
    moving = "is not fixed: it rises on larger lattices and falls in longer runs"
    assert findings(fit) == [f"At radius 1, 2 the limit {moving}."]
    fit["at"]["1"] |= dict.fromkeys(("size_shift", "cap_shift"), with_interval(0.1, -1, 1, ""))
    fit["at"]["2"]["cap_shift"] = missing("", "one cap")
    fixed, unknown = findings(fit)
    assert "shows no shift" in fixed and "2 the limit could not be followed" in unknown


def test_figure(results):
    by_cap, by_size = (results.drawn("upper_transition", panel)[1] for panel in (1, 2))
    assert by_cap == pytest.approx(np.array([[100, 800], [0.716, 0.686]]))
    assert by_size == pytest.approx(np.array([[20, 40, 80], [0.658, 0.672, 0.686]]))
