"""The Ising control: its observables, and a planted critical point in its tables and sentences."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtri

from planted import Planted, sweep
from schelling_fss.analysis.resampling import proportion
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import missing, with_interval
from schelling_fss.model import ising, reference
from schelling_fss.model.point import IsingPoint
from schelling_fss.studies.ising_control.findings import findings
from schelling_fss.studies.ising_control.fit import signals, with_own_shares


def around(value):
    return with_interval(value, value - 0.02, value + 0.02, "planted")


def test_own_shares_gives_the_schelling_s_of_the_spins():
    point = IsingPoint(5, 2.4)
    frame = pd.DataFrame(ising.record_trials(point, 0, range(40), ["segregation"]))
    assert (frame["magnetisation"] == 1).any()
    expected = []
    for spins in next(ising.lattices(point, 0, range(40))):
        shifts = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
        alike = np.mean([spins == np.roll(spins, shift, (0, 1)) for shift in shifts], axis=0)
        expected.append(reference.segregation(spins + 1, alike))
    own = with_own_shares(Trials(frame, [], "magnetisation", False)).frame["own_shares"]
    assert own.tolist() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("with_s", "words"),
    [
        ((20, 31), ["Not reliably.", "2 of the 2 tests", "and none from", "these tests is weak"]),
        ((20, 32), ["Some would.", "and 1 from", "the others is weak"]),
        ((40, 32), ["Some would.", "silence counts against"]),
    ],
)
def test_the_answer_follows_the_rates_with_s(with_s, words):
    detection = {
        name: {"ising": proportion(40, 40, ""), "ising_segregation": proportion(hits, 40, "")}
        for name, hits in zip(("alpha", "scan"), with_s, strict=True)
    }
    answer = " ".join(findings({"detection": detection}))
    assert all(phrase in answer for phrase in words), answer
    detection["scan"]["ising"] = missing("", "too few trials")
    assert findings({"detection": detection}) == ["This run cannot tell: too few trials."]


SIZES = [8, 16, 32]
GRID = np.linspace(1.8, 2.8, 51)


def critical(size, temperature, z):
    """T_c = 2.3, 1/ν = 0.8 and β/ν = 0.2. At T_c, m scatters by a fifth of its mean."""
    disorder = np.tanh((temperature - 2.3) * size**0.8 / 4)
    return size**-0.2 * (0.55 - 0.45 * disorder) * (1 + (0.2 + 0.15 * disorder) * z)


def smooth(size, temperature, z):
    """A fall that is the same at every size, with a variance of L^(−3)."""
    return 0.5 - 0.3 * np.tanh(5 * (temperature - 2.3)) + 0.3 * size**-1.5 * z


@pytest.fixture(scope="module")
def results():
    def first_block_critical(size, temperature, z):
        return np.append(critical(size, temperature, z[::2]), smooth(size, temperature, z[1::2]))

    axes = {"order": "magnetisation", "size": SIZES, "temperature": GRID.tolist()}
    return Planted(
        ising=sweep(400, **axes, magnetisation=critical),
        ising_coarse=sweep(100, **axes, magnetisation=first_block_critical, segregation=smooth),
        main=sweep(
            size=SIZES,
            tolerance=GRID[::5].tolist(),
            segregation=lambda size, tolerance, z: 1 - smooth(size, tolerance + 1.6 / size, z),
        ),
    )


def growth(divisor):
    """Of the peak of χ / divisor on the grid. The step from z = 0 to 1 is one deviation."""
    chi = [(size * (critical(size, GRID, 1) - critical(size, GRID, 0))) ** 2 for size in SIZES]
    return np.polyfit(np.log(SIZES), np.log(np.max(np.divide(chi, divisor), axis=1)), 1)[0]


def test_estimates(results):
    table, fit = results.table("ising_control"), results.fit("ising_control")
    m = critical(8, 2.3, ndtri((np.arange(400) + 0.5) / 400))
    expected = {
        "T_c": (pytest.approx(2.3), 2.2692),
        "U4 at T_c": (pytest.approx(1 - np.mean(m**4) / 3 / np.mean(m**2) ** 2, abs=1e-4), 0.6107),
        "ν": (pytest.approx(1 / 0.8, abs=0.002), 1),
        "γ/ν": (pytest.approx(growth(1)), 7 / 4),
        "α": (pytest.approx(-0.4), -1 / 4),
        "β/ν, from the collapse of |m|": (pytest.approx(0.2, abs=0.002), 1 / 8),
        "Best ν of the paper's scan": (pytest.approx(fit["scan"]["best_nu"]["value"]), 1),
        "γ/ν, with χ divided by T": (pytest.approx(growth(GRID)), 7 / 4),
    }
    for name, cells in expected.items():
        assert tuple(table.loc[name, ["measured", "known"]]) == cells
    assert table.loc["γ/ν of S, whose χ grows as ln L", "measured"] == pytest.approx(2 - 3)
    for name, moment in {"U4": "binder_cumulant", "|m|": "mean"}.items():
        quality = fit["collapse"][moment]["quality"]["value"]
        assert table.loc[f"Quality of the collapse of {name}", "measured"] == pytest.approx(quality)


def test_half_of_the_cut_down_studies_are_critical_in_m_and_none_in_s(results):
    table = results.table("detection")
    assert set(table["studies"]) == {2 * 5}
    assert table.loc[["α", "γ/ν", "Scan of ν", "Collapse"], "ising"].tolist() == [0.5] * 4
    assert table["ising_segregation"].tolist() == [0] * 7
    assert table.loc["γ/ν", "ising_own_shares"] == 0.5  # as m² enters it
    assert table.index[table["schelling"] == "yes"].tolist() == ["Drift"]


@pytest.mark.parametrize(("wide", "silent"), [(None, {"drift"}), (32, {"drift", "crossing"})])
def test_crossing_needs_the_outer_sizes_and_any_crossing_only_neighbours(resampler, wide, silent):
    def magnetisation(size, temperature, z):
        """The scatter of the wide size puts its U4 below the others everywhere."""
        if size == wide:
            return critical(size, temperature, 0) * (1 + 0.8 * z)
        return critical(size, temperature, z)

    grid = GRID[2::5].tolist()
    trials = sweep(1000, size=SIZES, temperature=grid, segregation=magnetisation)
    found = signals(trials.curves(resampler), -1)
    assert {name for name, seen in found.items() if not seen} == silent


def test_crossings_of_the_schelling_sweep():
    crossings = {"20-40": [{"place": around(0.27), "height": around(0.61)}], "40-80": []}
    table = Planted({"ising_control": {"schelling_crossings": crossings}}).table(
        "schelling_crossings"
    )
    assert table[["place", "height"]].to_dict("index") == {
        "20 and 40": {"place": 0.27, "height": 0.61}
    }


def test_figure(results):
    assert results.drawn("ising_control")[1][1] == pytest.approx(critical(16, GRID, 0))
