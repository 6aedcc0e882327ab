"""The five-size sweep: planted jumps, variances and cumulants arrive in the right cells."""

import numpy as np
import pytest
from scipy.stats import linregress

from planted import Planted, sweep, values, with_cumulant
from schelling_fss.pipeline.inputs import Departures

SIZES = [20, 40, 80, 160, 320]
GRID = np.arange(10, 71, 2) / 100
# The jump of each size is steepest in its first grid interval.
STARTS = np.array([0.30, 0.28, 0.26, 0.24, 0.22])
ENDS = np.array([0.42, 0.38, 0.34, 0.30, 0.26])
PEAK_SLOPES = [15, 20, 25, 30, 35]
MIDPOINTS, HALF_WIDTHS = (ENDS + STARTS) / 2, (ENDS - STARTS) / 2
TC = np.average(MIDPOINTS, weights=HALF_WIDTHS**-2)  # 0.2685, so the nearest point is 0.26
VARIANCES = {0.26: [9e-5, 4e-5, 1e-5, 5e-6, 2e-6], 0.5: [8e-4, 5e-4, 1e-4, 6e-5, 3e-5]}
PEAKS = np.square(SIZES) * VARIANCES[0.5]
INTERFACE = np.interp(GRID, [0.1, 0.36, 0.38, 0.7], [0.5, 0.45, 0.15, 0.04])


def corners(size):
    i = SIZES.index(size)
    tolerances = [0.1, STARTS[i], STARTS[i] + 0.02, ENDS[i], 0.7]
    return tolerances, [0.02, 0.05, 0.05 + 0.02 * PEAK_SLOPES[i], 0.92, 0.98]


def mean(size, tolerance=GRID):
    return np.interp(tolerance, *corners(size))


def reaches(size, level):
    return np.interp(level, *corners(size)[::-1])


def power_law(x, y):
    return linregress(np.log(x), np.log(y))


ABOVE = GRID[GRID > TC + 0.01]
ALPHA, GAMMA = power_law(SIZES, VARIANCES[0.26]), power_law(SIZES, PEAKS)
BETA = power_law(ABOVE - TC, mean(320, ABOVE))


def ramp(size, tolerance, z):
    ends = {20: [0.2, 0.44], 40: [0.22, 0.4]}[size]
    return np.interp(tolerance, ends, [0, 1]) + tolerance * z / 100


def planted(segregation, sizes=SIZES, grid=GRID, trials=20):
    main = sweep(
        trials,
        size=sizes,
        tolerance=list(grid),
        segregation=segregation,
        interface=lambda tolerance: np.interp(tolerance, GRID, INTERFACE),
        steps=1,
        moves=1,
        stop="satisfied",
    )
    repeats = sweep(400, size=[20, 40], tolerance=list(GRID), segregation=ramp)
    return Planted(main=main, repeats_of_main=repeats)


@pytest.fixture(scope="module")
def results():
    def segregation(size, tolerance, z):
        variance = VARIANCES.get(tolerance, [1e-6] * 5)[SIZES.index(size)]
        return mean(size, tolerance) + np.sqrt(variance) * z

    return planted(segregation)


@pytest.fixture(scope="module")
def fit(results):
    return values(results.fit("scaling"))


def test_table_of_critical_tolerances(results):
    table = results.table("tc")
    assert table.index.tolist() == [*map(str, SIZES), "weighted"]
    assert table["tc"].tolist() == pytest.approx([*MIDPOINTS, TC])
    assert table["tc_error"].tolist() == pytest.approx([*HALF_WIDTHS, sum(HALF_WIDTHS**-2) ** -0.5])
    assert table["steepest"].dropna().tolist() == pytest.approx(STARTS + 0.01)
    assert table["peak_slope"].dropna().tolist() == pytest.approx(PEAK_SLOPES)


def test_table_of_exponents(results):
    table = results.table("exponents")
    names = ["Drift of T_c per doubling of L", "α = d ln Var / d ln L", "γ/ν", "β"]
    expected = [-0.03, ALPHA.slope, GAMMA.slope, BETA.slope]
    assert table.loc[names, "schelling"].tolist() == pytest.approx(expected)
    assert table["ising"].tolist() == ["∝ 1/L", "-0.25", "1.75", "0.125", "1"]


def test_errors_and_trends(fit):
    errors = [fit["alpha_error"], fit["gamma_over_nu_error"], fit["beta_error"]]
    assert errors == pytest.approx([ALPHA.stderr, GAMMA.stderr, BETA.stderr])
    assert fit["late_gamma_over_nu"] == pytest.approx(power_law(SIZES[2:], PEAKS[2:]).slope)
    assert fit["steepening"] == pytest.approx(power_law(SIZES, PEAK_SLOPES).slope)
    assert (fit["runs"], fit["middle_size"]) == (5 * 31 * 20, 80)


def test_shape_at_the_middle_size(fit):
    assert fit["shape"] == pytest.approx(
        {
            "width": reaches(80, 0.9) - reaches(80, 0.1),
            "middle_width": reaches(80, 0.75) - reaches(80, 0.25),
            "centre": reaches(80, 0.5),
            "interface_lag": 0.37 - 0.27,
            "segregation_lowest": 0.02,
            "segregation_highest": 0.98,
            "interface_lowest": 0.5,
            "interface_highest": 0.04,
        }
    )


def test_repeats(results, fit):
    repeats = fit["repeats"]
    assert repeats["by_size"] == {
        "20": pytest.approx({"tc": 0.32, "tc_error": 0.12, "peak_slope": 1 / 0.24}),
        "40": pytest.approx({"tc": 0.31, "tc_error": 0.09, "peak_slope": 1 / 0.18}),
    }
    # The steepest four intervals of L = 320 take S from 0.04 at T = 0.18 to 0.92 at 0.26.
    assert repeats["slope_gain"] == pytest.approx(0.88 / 0.08 * 0.24 - 1)
    width = reaches(320, 0.9) - reaches(320, 0.1)
    assert repeats["width_loss"] == pytest.approx(1 - width / (0.8 * 0.24))
    # Runs of 20 trials scatter √20 times as much as the 400 repeats.
    slope = results.fit("scaling")["repeats"]["by_size"]["20"]["peak_slope"]
    assert slope["repeat_high"] - slope["repeat_low"] > 3 * (slope["high"] - slope["low"])


def test_an_exact_scaling_form_gives_its_exponents():
    nu = 0.3 + 2.7 * 20 / 49  # 20 steps of the scan lead to it, and 29 away from it

    def segregation(size, tolerance, z):
        scaled = (tolerance - 0.4) * size ** (1 / nu)
        return np.sign(scaled) * abs(scaled) ** 0.8 + z * size**-0.85  # χ ∝ L^0.3

    results = planted(segregation, sizes=[20, 40, 80])
    assert results.table("exponents").loc["Collapse ν", "schelling"] == pytest.approx(nu)
    fit = values(results.fit("scaling"))
    assert fit["scan"]["rises"] == 29
    assert fit["hyperscaling_gap"] == pytest.approx(2 - 2 * 0.8 / nu - 0.3)
    scaled = (GRID - 0.4) * 40 ** (1 / nu)
    assert results.drawn("collapse")[1][0] == pytest.approx(scaled)


def test_curves_that_coincide_send_nu_to_the_end_of_the_scan():
    results = planted(lambda tolerance, z: mean(80, tolerance) + z / 100, sizes=[20, 40])
    assert results.table("exponents").loc["Collapse ν (at the end of the scan)", "schelling"] == 3


def test_binder_cumulants():
    grid = [0.1, 0.2, 0.3, 0.35, 0.4, 0.5]
    cumulants = {
        20: [0.2, 0.25, 0.375, 0.4, 0.52, 0.6],
        40: [0.25, 0.2, 0.4, 0.375, 0.6, 0.625],  # within noise of 20; swaps twice in the rise
        80: [-1, -0.5, 0, 0.2, 0.4, 0.6],  # below 40 throughout; U4 = 0.5 at T = 0.45
        160: [-3, -2, 0.375, 0.4, 0.6, 0.625],  # crosses 80 in the rise; U4 = 0.5 at T = 0.375
    }

    def segregation(size, tolerance, u):
        return with_cumulant(cumulants[size][grid.index(tolerance)], u)

    results = planted(segregation, list(cumulants), grid, trials=360)
    assert (
        values(results.fit("scaling"))["binder"]
        == pytest.approx(
            {
                "changes_in_rise": 3,
                "least_ratio": None,  # three grid points are too few
                "pairs_without_crossing": 2,
                "mixed": -3,
                "plateau": np.mean([row[4:] for row in cumulants.values()]),
                "late_midpoint_drift": 0.075,
            }
        )
    )
    assert results.drawn("binder", panel=1)[2][1] == pytest.approx(2 / 3 - np.array(cumulants[80]))


@pytest.mark.parametrize(("power", "ratio"), [(0, 4), (1, 4 / 3**3.5)])
def test_binder_curves_meet_only_if_the_larger_size_is_somewhere_further_from_the_plateau(
    power, ratio
):
    """2/3 − U4 is proportional to the variance, which at L = 40 grows threefold a grid step."""
    grid = [0.2, 0.23, 0.26, 0.29, 0.32, 0.35]

    def segregation(size, tolerance, z):
        growth = 3 ** (power * grid.index(tolerance)) if size == 40 else 1
        return 0.5 + 0.001 * z * growth**0.5 / size

    found = planted(segregation, [20, 40], grid).fit("scaling")["binder"]["least_ratio"]
    assert found["value"] == pytest.approx(ratio, rel=0.01)


def test_without_a_jump_the_exponents_are_taken_at_the_steepest_point():
    def segregation(size, tolerance, z):
        return 0.5 + 0.3 * np.tanh((tolerance - 0.41) / 0.2) + z / size / 100

    fit = values(planted(segregation, [20, 40, 80], list(GRID)).fit("scaling"))
    assert fit["tc"] is None and (fit["centre"], fit["alpha"]) == pytest.approx((0.41, -2))


def test_more_trials_narrow_the_interval_but_are_judged_as_a_run_of_the_papers_size():
    results = planted(lambda tolerance, z: tolerance + z / 10, [20, 40], [0.2, 0.3], trials=800)
    results.resamples = 1000
    found = results.fit("scaling")["shape"]["segregation_lowest"]
    interval, repeats = found["high"] - found["low"], found["repeat_high"] - found["repeat_low"]
    assert interval == pytest.approx(2 * 1.96 * 0.1 / 800**0.5, rel=0.1)
    assert repeats == pytest.approx(2 * 2.576 * 0.1 * (1 / 50 + 1 / 800) ** 0.5, rel=0.1)


def test_the_papers_values_stand_beside_ours_unless_the_model_is_another(results):
    assert results.table("tc")["tc_published"].tolist() == [
        0.278,
        0.278,
        0.271,
        0.278,
        0.271,
        0.275,
    ]
    assert results.drawn("fss")[-1][0].tolist() == [0.275, 0.275]
    for departures in (Departures(vary={"densities": 0.7}), Departures(changed=["main"])):
        other = Planted(results.fits)
        other.departures = departures
        assert "tc_published" not in other.table("tc")
        assert len(other.drawn("fss")) == len(results.drawn("fss")) - 1


def test_table_of_settings():
    settings = {  # key: the start of its row's name, then two settings and their texts
        "sizes": ("Sizes", [20, 40], "20, 40", 80, "80"),
        "radii": ("Radius", [1], "1", [2], "2"),
        "densities": ("Density", [0.9], "0.9", [0.8], "0.8"),
        "fraction_a": ("Type-A", 0.5, "0.5", 0.4, "0.4"),
        "tolerances": ("Tolerances", list(GRID), "31 from 0.1 to 0.7", [0.2, 0.3], "0.2, 0.3"),
        "trials": ("Trials", {20: 9, 40: 7}, "9 at L = 20, 7 at L = 40", 50, "50"),
        "max_steps": ("Step cap", 2000, "2000", 500, "500"),
        "plateau_window": ("Plateau", 20, "20", 30, "30"),
        "noise": ("Threshold noise", 0.02, "0.02", 0.0, "0"),
        "concentrations": ("Concentrations", [None], "none", [None, 5], "none, 5"),
    }
    starts, main, main_texts, other, other_texts = zip(*settings.values(), strict=True)
    results = Planted()
    sweeps = {"main": main, "heterogeneous": other}
    results.header = lambda name: {"experiment": dict(zip(settings, sweeps[name], strict=True))}
    table = results.table("params")
    assert all(name.startswith(start) for name, start in zip(table.index, starts, strict=True))
    assert tuple(table["main"]) == main_texts
    assert tuple(table["heterogeneous"]) == other_texts
    assert table["main_published"].iloc[0] == "20, 40, 80, 160, 320"


def test_figures(results):
    assert results.drawn("tolerance_sweep")[0][1] == pytest.approx(mean(80))
    assert results.drawn("tolerance_sweep", panel=1)[0][1] == pytest.approx(INTERFACE)
    band = results.figure("tolerance_sweep").axes[0].collections[0].get_paths()[0].vertices
    spread = np.ptp(band[band[:, 0] == 0.5, 1]) / 2
    assert spread == pytest.approx(np.sqrt(VARIANCES[0.5][2]))
    against = np.array([mean(80), INTERFACE])
    assert results.drawn("tolerance_interface", panel=1)[0] == pytest.approx(against)
    assert results.drawn("fss", panel=1)[0][1] == pytest.approx(VARIANCES[0.26])
    assert results.drawn("susceptibility", panel=1)[0][1] == pytest.approx(PEAKS)
    points, line, paper = results.drawn("exponent")
    assert np.polyfit(*np.log(paper), 1)[0] == pytest.approx(0.306)
    assert points == pytest.approx(np.array([ABOVE - TC, mean(320, ABOVE)]))
    assert line[1] == pytest.approx(np.exp(BETA.intercept) * (ABOVE - TC) ** BETA.slope)
