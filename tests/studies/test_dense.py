"""The jump in dense neighbourhoods: a planted rise and its drift arrive in the right cells."""

from math import comb

import numpy as np
import pytest
from scipy.optimize import curve_fit

from planted import Planted, sweep
from schelling_fss.estimates import missing, with_interval
from schelling_fss.studies.dense.findings import findings

SIZES = [25, 100, 400, 1600]
PLACES = [0.62, 0.46, 0.38, 0.34]  # 0.3 + 1.6 / √L
RAMPS = [0.4, 0.2, 0.1, 0.08]  # over which the share of segregated trials rises from 0 to 1


def experiment(sizes, shift=0, top=0.8):
    """At r = 1, S leaves 0.1 for 0.5 in 15% of the trials, and for `top` in the others.

    At r = 2, all trials do so at once, 0.025 further up.
    """

    def past(size, tolerance):
        return round(tolerance - shift - PLACES[SIZES.index(size)], 6)

    def segregation(radius, size, tolerance, u):
        ramp = 0.5 + past(size, tolerance) / RAMPS[SIZES.index(size)]
        share = ramp if radius == 1 else past(size, tolerance) > 0.025
        return np.where(u < share, np.where(u < 0.15, 0.5, top), 0.1)

    def capped(size, tolerance, u):
        return (past(size, tolerance) == 0) & (u > 0.9)

    def steps(size, tolerance, u):
        peak = 3 * size**0.75 if past(size, tolerance) == 0 else 2
        return np.where(capped(size, tolerance, u), 10**6, peak)

    return sweep(
        40,
        size=sizes,
        radius=[1, 2],
        tolerance=np.linspace(0.28, 0.84, 57).tolist(),
        segregation=segregation,
        stop=lambda size, tolerance, u: np.where(
            capped(size, tolerance, u), "max_steps", "settled"
        ),
        steps=steps,
        moves=lambda size, tolerance: 0.9 * size**2 * tolerance,  # T moves for each agent
    )


@pytest.fixture(scope="module")
def results():
    return Planted(
        dense_small=experiment([25, 100]),
        dense_medium=experiment([400]),
        dense_large=experiment([1600]),
        dense_noisy=experiment([100, 400], shift=0.05, top=0.9),
    )


def test_transition(results):
    table = results.table("dense_transition", keys=2).loc[1]
    assert table["tc"].to_dict() == pytest.approx(dict(zip(SIZES, PLACES, strict=True)))
    assert table["width"].tolist() == pytest.approx([0.8 * ramp for ramp in RAMPS])
    assert table["settling_time"].tolist() == pytest.approx([3 * size**0.75 for size in SIZES])
    row = table.loc[1600]
    assert row["jump"] == pytest.approx(0.15 * 0.4 + 0.85 * 0.7)
    assert row[["between", "trials", "capped"]].tolist() == pytest.approx([0.15, 40, 4])
    # U4 is lowest one step up the ramp, where S is 0.5 in an eighth of the trials.
    second, fourth = ((0.5**power + 7 * 0.1**power) / 8 for power in (2, 4))
    assert row["binder_dip"] == pytest.approx(1 - fourth / (3 * second**2))
    assert results.fit("dense")["at"]["1"]["time_exponent"]["value"] == pytest.approx(0.75)


def test_noise(results):
    row = results.table("dense_noise", keys=2).loc[1, 100]
    expected = {"tc": 0.51, "width": 0.16, "jump": 0.74, "between": 0.15, "trials": 40, "capped": 4}
    assert row[list(expected)].to_dict() == pytest.approx(expected)


def test_drift(results):
    table = results.table("dense_drift", keys=2).loc[2]
    power, inverse_log, log = (row for _, row in table.iterrows())
    assert table["freedom"].to_dict() == {"power of L": 1, "power of ln L": 1, "linear in ln L": 2}
    # p is scanned in steps of 4%, and the limit moves with it.
    assert power["power"] == pytest.approx(0.5, rel=0.02)
    assert power["limit"] == pytest.approx(0.325, abs=0.003)
    (limit, _, p), _ = curve_fit(lambda x, t, c, p: t + c / np.log(x) ** p, SIZES, PLACES)
    assert inverse_log["power"] == pytest.approx(p, rel=0.02)
    assert inverse_log["limit"] == pytest.approx(limit + 0.025, abs=0.002)
    # Each T_c lies anywhere in a grid step, which has the variance 0.01² / 12.
    (squares,) = np.polyfit(np.log(SIZES), PLACES, 1, full=True)[1]
    assert log["chi_squared"] == pytest.approx(squares / (0.01**2 / 12))
    shift = power[["last_shift_low", "last_shift", "last_shift_high"]]
    assert shift.tolist() == pytest.approx([-0.045, -0.04, -0.035])


def test_steps(results):
    def chance(same, occupied):
        sites = comb(8, occupied) * 0.9**occupied * 0.1 ** (8 - occupied)
        return sites * comb(occupied, same) / 2**occupied

    # The ramp runs from 0.30 to 0.38, over the steps 1/3 and 3/8.
    third, eighths = chance(1, 3) + chance(2, 6), chance(3, 8)
    before = sum(chance(j, n) for n in range(1, 9) for j in range(n) if j / n < 0.3)
    after = before + third + eighths
    row = results.table("dense_steps", keys=2).loc[1, 1600]
    assert row["heaviest"] == "3/8"
    assert row["effective_steps"] == pytest.approx((third + eighths) ** 2 / (third**2 + eighths**2))
    assert row["phi_factor"] == pytest.approx(after / before)
    assert row["moves_factor"] == pytest.approx(0.38 / 0.30)
    assert row["amplification"] == pytest.approx(0.38 / after)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"jump": with_interval(0.2, 0.1, 0.3, "")}, "rises in smaller steps"),
        ({"jump": with_interval(0.6, 0.4, 0.8, "")}, "may or may not jump"),
        ({"tc": missing("", "outside the window")}, "has no onset that could be located"),
    ],
)
def test_the_answer_follows_the_jump_at_the_largest_size(results, changes, words):
    fit = results.fit("dense")
    equal, noisy = findings(fit)
    assert "sets in all at once at radius 1, 2." in equal and "The same holds" in noisy
    fit["at"]["1"]["by_size"]["1600"] |= changes
    equal, noisy = findings(fit)
    assert f"{words} at radius 1; it sets in all at once at radius 2." in equal
    assert "what they demand, it sets in all at once at radius 1, 2." in noisy


def test_figures(results):
    widths = results.drawn("dense_transition", panel=8)[0]
    assert widths == pytest.approx(np.array([SIZES, 0.8 * np.array(RAMPS)]))
    power_law, *_, places = results.drawn("dense_mechanism")
    assert places == pytest.approx(np.array([SIZES, PLACES]))
    assert power_law[1] == pytest.approx(0.3 + 1.6 / np.sqrt(power_law[0]), abs=0.002)
