"""The tests of the paper's conclusions: planted growth factors arrive in the right cells."""

import math

import numpy as np
import pytest

from planted import Planted, sweep, values
from schelling_fss.estimates import with_interval
from schelling_fss.studies.conclusions.findings import findings

SIZES = [40, 80, 160]
GRID = list(np.arange(20, 61, 2) / 100)
# For each radius, the exponents with which the slope of S and the peak of χ grow.
EXPONENTS = {1: (0.1, 0.2), 4: (0.9, 1.8), 6: (0.6, 1.2)}
TIMES = {0.14: 0.3, 0.147: 0.95}  # by density, the exponent of the time to rest
ISING_NUS = {
    "segregation": 0.3 + 2.7 * 30 / 49,
    "magnetisation": 0.3 + 2.7 * 10 / 49,
}  # on the scan


def segregation(size, radius, tolerance, z):
    slope, peak = ((size / 40) ** exponent for exponent in EXPONENTS[radius])
    spread = peak**0.5 / size * (0.4 if tolerance == 0.42 else 0.1)
    return 0.45 + 2 * slope * (tolerance - 0.4) + spread * z


def steps(size, tolerance):
    return 10 * (size / 40) ** (0.25 if tolerance == 0.3 else 0.1)


def ising(name):
    def observable(size, temperature):
        scaled = (temperature - 2 / math.asinh(1)) * size ** (1 / ISING_NUS[name])
        return np.tanh(scaled / 4)

    return observable


def planted(stop="settled"):
    rise = {"tolerance": GRID, "segregation": segregation, "steps": steps, "stop": stop}
    return Planted(
        conclusion_moore=sweep(size=SIZES, **rise),
        conclusion_dense=sweep(size=SIZES, radius=[4, 6], **rise),
        conclusion_absorbing=sweep(
            size=SIZES,
            density=list(TIMES),
            tolerance=[0.9],
            steps=lambda size, density: size ** TIMES[density],
            stop="settled",
        ),
        conclusion_ising=sweep(
            size=[8, 16],
            temperature=list(np.linspace(1.9, 2.7, 41)),
            **{name: ising(name) for name in ISING_NUS},
        ),
    )


@pytest.fixture(scope="module")
def results():
    return planted()


def test_table(results):
    table = results.table("conclusions")
    for name, radius in {"Moore": 1, "r = 4": 4, "r = 6": 6}.items():
        found = table.loc[name, ["steepening", "peak_growth"]].tolist()
        assert found == pytest.approx(2 ** np.array(EXPONENTS[radius]))
    assert table["time_growth"].dropna().to_dict() == pytest.approx(
        {"Moore": 2**0.25} | {f"Control at density {rho}": 2**z for rho, z in TIMES.items()}
    )


def test_the_wide_radii_are_averaged_and_the_sharpest_is_kept(results):
    assert results.fit("conclusions")["dense_most"]["value"] == pytest.approx(2**1.8)
    assert values(results.fit("conclusions"))["dense_mean"] == pytest.approx(
        {"steepening": (2**0.9 + 2**0.6) / 2, "peak_growth": (2**1.8 + 2**1.2) / 2}
    )


def test_each_radius_has_its_own_finding():
    def growth(steepening, peak):
        ends = {"steepening": steepening, "peak_growth": peak}
        return {name: with_interval(each[0], *each, "") for name, each in ends.items()}

    flat, vague, growing = (1.0, 1.1), (1.3, 1.9), (1.8, 2.2)
    dense = {"3": growth(flat, growing), "4": growth(flat, vague)}
    dense |= {"5": growth(vague, vague), "6": growth(growing, growing)}
    assert findings({"dense": dense}) == [
        "At r = 3 the rise has fluctuations that keep growing with L.",
        "At r = 4 the rise sharpens little or not at all.",
        "At r = 5 the rise is not measured well enough to tell.",
        "At r = 6 the rise keeps sharpening as L grows.",
    ]


def test_each_scan_finds_the_exponent_of_its_own_observable(results):
    scans = values(results.fit("conclusions"))["ising"]
    assert {name: scan["best_nu"] for name, scan in scans.items()} == pytest.approx(ISING_NUS)


def test_trials_that_were_cut_short_give_no_time_to_rest():
    growth = planted(stop="max_steps").fit("conclusions")["moore"]["time_growth"]
    assert growth["value"] is None and "stopped before" in growth["reason"]


def test_a_jump_among_trials_that_were_cut_short_is_no_finding():
    fit = planted(stop="max_steps").fit("conclusions")
    for growth in (fit["dense_most"], *fit["dense_mean"].values(), fit["moore"]["steepening"]):
        assert growth["value"] is None and "stopped before" in growth["reason"]
    assert findings(fit) == ["At r = 4, 6 the rise is not measured well enough to tell."]


def test_fluctuations_that_grow_count_even_if_the_grid_misses_part_of_the_rise():
    results = planted()
    results.experiments["conclusion_dense"] = sweep(
        size=SIZES,
        radius=[4],
        tolerance=GRID,
        segregation=lambda tolerance, z: 0.1 + tolerance / 4 + z / 100,
        stop="settled",
    )
    fit = results.fit("conclusions")
    assert fit["dense_most"]["value"] == pytest.approx(4)
    assert findings(fit) == ["At r = 4 the rise has fluctuations that keep growing with L."]


def test_a_small_size_that_jams_is_left_out_of_the_time_to_rest():
    found = planted(stop=lambda size: "max_steps" if size == 40 else "settled").fit("conclusions")
    assert found["moore"]["sizes"] == [80, 160]
    assert found["moore"]["time_growth"]["value"] == pytest.approx(2**0.25)


def test_figure(results):
    assert results.fit("conclusions")["moore"]["fastest_at"] == 0.3
    moore, _, critical = results.drawn("conclusions", panel=4)
    assert moore == pytest.approx(np.array([SIZES, [steps(size, 0.3) for size in SIZES]]))
    assert critical[1] == pytest.approx(np.power(SIZES, 0.95))
    peaks = results.drawn("conclusions", panel=3)[1][1]
    assert peaks == pytest.approx(0.4**2 * (np.array(SIZES) / 40) ** 1.8)


@pytest.mark.parametrize(
    ("mean", "reason"),
    [
        (lambda size, tolerance: 0.1 + tolerance / 4, "passes 0.3 and 0.6"),
        (
            lambda size, tolerance: 0.45 + 0.4 * np.tanh((tolerance - 0.41) * size * 1.5),
            "cannot resolve",
        ),
        (
            lambda size, tolerance: 0.2 + 0.5 * (tolerance > 0.41),
            None,
        ),  # a step, fixed at all sizes
    ],
)
def test_a_grid_that_misses_the_rise_or_steps_over_it_gives_no_growth(mean, reason):
    results = planted()
    results.experiments["conclusion_moore"] = sweep(
        size=SIZES,
        tolerance=GRID,
        segregation=lambda size, tolerance, z: mean(size, tolerance) + z / size / 10,
        steps=steps,
        stop="settled",
    )
    moore = results.fit("conclusions")["moore"]
    for growth in (moore["steepening"], moore["peak_growth"]):
        assert reason in growth["reason"] if reason else growth["value"] == pytest.approx(1)
