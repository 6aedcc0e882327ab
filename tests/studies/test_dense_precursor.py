"""The precursor of the jump: planted probits and power laws arrive in the right cells."""

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from planted import Planted, sweep
from schelling_fss.estimates import exact, missing
from schelling_fss.studies.dense_precursor.findings import findings

TC = 0.35
SIZES = [100, 200, 400, 800]
P_AT_TC = {100: 0.35, 200: 0.3, 400: 0.3, 800: 0.3}  # the smallest size misses the crossing
POWERS = {"χ": 1.2, "steps to settle": 0.7, "1/(1 − R)": 0.6}
CUSP = 0.41
SIGNS = np.resize([1, -1], 20)  # the scatter of the branch's trials


def spread(size):
    return 0.02 * size**-0.8


def where_share_is(share, size):
    return TC + spread(size) * (ndtri(share) - ndtri(P_AT_TC[size]))


def segregates(size, tolerance, u):
    return u < ndtr((tolerance - TC) / spread(size) + ndtri(P_AT_TC[size]))


SHARED = where_share_is(0.1, 100)  # 2.7 spreads below T_c at L = 400, and 4.7 at L = 800
CLEAR = [TC - distance for distance in (0.012, 0.008, 0.005, 0.0028, 0.002, 0.0014, 0.001)]


def crossing(size):
    return sweep(
        200,
        size=[size],
        radius=[4, 5],
        tolerance=[where_share_is(share, size) for share in (0.1, 0.5, 0.7, 0.9)],
        segregation=lambda tolerance, u: np.where(segregates(size, tolerance, u), 0.8, size / 1e4),
    )


def laws(radius, tolerance):
    """S, χ, steps and 1/(1 − R). At r = 5, each of the last three suits only one kind of fit."""
    distance = TC - min(tolerance, SHARED)
    chi, steps, relaxation = (distance**-power for power in POWERS.values())
    if radius == 4:
        return 0.3 - distance**CUSP, chi / 1000, steps, relaxation
    return (
        0.3 * np.exp(-9 * distance**CUSP),
        chi / 1000 * np.exp(9 * distance**0.5),
        steps * max(1, distance / 0.003),
        (distance + 0.001) ** -POWERS["1/(1 − R)"],
    )


def branch(size):
    def segregation(radius, tolerance, u):
        mean, chi, _, _ = laws(radius, tolerance)
        return np.where(segregates(size, tolerance, u), 0.8, mean + SIGNS * chi**0.5 / size)

    def activity(radius, tolerance):
        """The tail starts with the third step, and holds 1/(1 − R) times its moves."""
        tails = 2e6 * laws(radius, tolerance)[3] * (1 + SIGNS / 20)
        return [np.array([1e8, 4e6, 2e6, tail - 2e6]) for tail in tails]

    return sweep(
        size=[size],
        radius=[4, 5],
        tolerance=[*CLEAR, SHARED, TC],
        segregation=segregation,
        steps=lambda radius, tolerance: size / 100 * laws(radius, tolerance)[2] * (1 + SIGNS / 20),
        activity=activity,
    )


# From 8 moves to 128, a third as many avalanches reach each next power of 2.
AVALANCHES = np.repeat([1, 8, 16, 32, 64, 128], [119, 54, 18, 6, 2, 1])


@pytest.fixture(scope="module")
def results():
    return Planted(
        dense_noisy=crossing(100),
        dense_crossing_small=crossing(200),
        dense_crossing_medium=crossing(400),
        dense_crossing_large=crossing(800),
        dense_branch=branch(400),
        dense_branch_close=branch(800),
        dense_avalanches=sweep(
            10,
            size=[300],
            radius=[4],
            tolerance=[0.34],
            segregation=lambda u: np.where(u < 0.3, 0.8, 0.1),
            avalanches=lambda u: [np.array([900]) if each < 0.3 else AVALANCHES for each in u],
        ),
    )


def test_crossing(results):
    table = results.table("dense_crossing", keys=2).loc[4]
    centres = [where_share_is(0.5, size) for size in SIZES]
    widths = [where_share_is(0.9, size) - where_share_is(0.1, size) for size in SIZES]
    assert table["centre"].tolist() == pytest.approx(centres, abs=1e-6)
    assert table["width"].tolist() == pytest.approx(widths, rel=0.003)
    first = TC + (ndtri(0.35) - ndtri(0.3)) / (1 / spread(200) - 1 / spread(100))
    assert table["crossing"].tolist()[1:] == pytest.approx([first, TC, TC], abs=1e-6)
    assert table["gap"].tolist() == pytest.approx([0.79, 0.78, 0.76, 0.72])
    assert table["trials"].tolist() == [800, 800, 800 + 9 * 20, 800 + 9 * 20]


def test_threshold(results):
    row = results.table("dense_threshold").loc[4]
    assert row[["tc", "tolerance"]].tolist() == pytest.approx([TC, SHARED], abs=1e-6)
    assert row[["probability_at_tc", "width_exponent"]].tolist() == pytest.approx([0.3, 0.8], 0.003)
    assert row[["small_size", "large_size", "small", "observed"]].tolist() == [100, 800, 0.1, 0]
    assert row["predicted"] == round(1 - 0.9**64, 3)
    assert row["predicted_low"] == round(1 - (1 - row["small_low"]) ** 64, 3)


@pytest.mark.parametrize(("size", "tolerance", "mixed"), [(400, CLEAR[0], 20), (800, TC, 14)])
def test_the_branch_holds_the_trials_that_stay_mixed(results, size, tolerance, mixed):
    row = results.table("dense_branch", keys=3).loc[4, size, tolerance]
    mean, chi, steps, relaxation = laws(4, tolerance)
    assert row["mean"] == pytest.approx(mean)
    assert row["susceptibility"] == pytest.approx(chi * mixed / (mixed - 1))
    assert row["steps"] == pytest.approx(size / 100 * steps)
    assert row["branching"] == pytest.approx(1 - 1 / relaxation)
    assert row[["trials", "segregated"]].tolist() == [20, 20 - mixed]
    assert row["fitted"] == ("no" if tolerance == TC else "yes")


def test_every_fit_finds_a_pure_power_law(results):
    table = results.table("dense_exponents", keys=2)
    planted = {(4, "S"): CUSP, (5, "ln S"): CUSP} | {(4, name): POWERS[name] for name in POWERS}
    for key, power in planted.items():
        row = table.loc[key]
        # T_c is scanned in steps of 3% of its distance from the last point.
        assert row[["free", "near", "corrected"]].tolist() == pytest.approx([power] * 3, abs=0.021)
        assert row["tc"] == pytest.approx(TC, abs=2e-5)
    assert table.loc[4, "expected"].tolist() == [0.5, 0.5, 1, 0.5, 0.5]
    # 15 points are clear of T_c. A cusp has four parameters, and the steps a constant a size.
    assert table.loc[4, "freedom"].tolist() == [11, 11, 12, 11, 12]


@pytest.mark.parametrize(
    ("measure", "kind"), [("χ", "corrected"), ("steps to settle", "near"), ("1/(1 − R)", "free")]
)
def test_only_the_fit_that_suits_a_distorted_law_finds_it(results, measure, kind):
    fits = results.table("dense_exponents", keys=2).loc[5, measure][["free", "near", "corrected"]]
    assert fits.index[abs(fits - POWERS[measure]) < 0.02].tolist() == [kind]


def test_the_free_fit_has_its_own_tc_and_a_parabola_for_a_rival(results):
    row = results.table("dense_exponents", keys=2).loc[5, "1/(1 − R)"]
    assert row["tc"] == pytest.approx(TC + 0.001, abs=3e-5)
    assert row["chi_squared"] < 0.1
    fitted = [*CLEAR, *CLEAR, SHARED]
    (squares,) = np.polyfit(fitted, np.log([laws(5, at)[3] for at in fitted]), 2, full=True)[1]
    # Each logarithm has the error 0.05 / √20, which 60 resamples give only roughly.
    assert row["smooth_chi_squared"] == pytest.approx(squares * 20 / 0.05**2, rel=0.3)


def test_avalanches_of_the_mixed_lattices(results):
    row = results.table("dense_avalanches", keys=3).loc[4, 300, 0.34]
    assert row["mean"] == pytest.approx(AVALANCHES.mean())
    assert row["cutoff"] == pytest.approx(np.sum(AVALANCHES**2) / AVALANCHES.sum())
    assert row["tail"] == pytest.approx(1 + np.log2(3))
    assert row["probes"] == 7 * 200


def folding(results):
    """The fit, in which one kind of fit of each measure at r = 4 has the exponent of a fold."""
    fit = results.fit("dense_precursor")
    del fit["at"]["5"]
    for fits in fit["at"]["4"]["exponents"].values():
        fits["free"] |= {"exponent": exact(3, ""), "chi_squared": 10, "smooth_chi_squared": 15}
        fits["near"]["exponent"] = exact(fits["expected"], "")
        fits["corrected"]["exponent"] = missing("", "too few")
    return fit


def test_agreement(results):
    fit = folding(results)
    fit["at"]["4"]["exponents"]["steps"]["free"]["chi_squared"] = 12
    table = Planted({"dense_precursor": fit}).table("dense_agreement", keys=2).loc[4]
    assert table.loc["free", ["made", "held", "better"]].tolist() == [5, 0, 4]
    assert table.loc[["near", "corrected"], ["made", "held"]].to_numpy().tolist() == [
        [5, 5],
        [0, 0],
    ]
    # Only the 7 points at L = 400 are left, for three parameters.
    smaller = fit["at"]["4"]["exponents"]["relaxation"]["free_without_largest"]
    assert smaller["freedom"] == 4


@pytest.mark.parametrize(
    ("kind", "changes", "words"),
    [
        ("free", {}, "At radius 4 the data are consistent with a mean-field spinodal"),
        ("free", {"smooth_chi_squared": 13}, "do not point to"),
        ("near", {"exponent": exact(3, "")}, "do not point to"),
        ("free", {"exponent": missing("", "too few")}, "No law could be fitted"),
    ],
)
def test_a_spinodal_needs_its_exponents_and_a_beaten_rival(results, kind, changes, words):
    fit = folding(results)
    for fits in fit["at"]["4"]["exponents"].values():
        fits[kind] |= changes
    assert words in findings(fit)[1]


def test_a_warning_sign_needs_a_located_jump_and_a_rising_branching_ratio(results):
    fit = folding(results)
    assert findings(fit)[0].startswith("Yes, clearly at radius 4:")
    for point in fit["at"]["4"]["branch"]:
        point["branching"] = exact(0.9, "")
    assert "shows none" in findings(fit)[0]
    fit["at"]["4"]["tc"] = missing("", "too few")
    assert "cannot tell" in findings(fit)[0]


def test_figures(results):
    distance, share = results.drawn("dense_crossing", panel=2)[0]
    assert share == pytest.approx([0.1, 0.5, 0.7, 0.9])
    assert distance == pytest.approx((where_share_is(share, 100) - TC) * 100, abs=1e-4)
    distance, steps = results.drawn("dense_precursor", panel=2)[0]
    assert steps == pytest.approx(4 * distance**-0.7, rel=1e-3)
    moves, reached = results.drawn("dense_avalanches")[0]
    assert reached == pytest.approx([np.mean(level <= AVALANCHES) for level in moves])
