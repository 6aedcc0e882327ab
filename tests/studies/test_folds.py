"""The estimators of the dense transition, on planted answers."""

import numpy as np
import pytest
from scipy.special import ndtr

from schelling_fss.studies.shared.relaxation import flow, resting_line, tail
from schelling_fss.studies.shared.sigmoids import common_crossing, fit_probit
from schelling_fss.studies.shared.singularities import fit_cusp, fit_divergence, smooth_misfit

CRITICAL = 0.3371
DISTANCE = np.geomspace(0.008, 0.0005, 12)
X = CRITICAL - DISTANCE
ERRORS = np.full(X.shape, 0.001)


def noisy(y, replicates=20):
    return y + ERRORS * np.random.default_rng(0).normal(size=(replicates, len(y)))


def test_a_probit_returns_its_centre_and_width():
    x = np.linspace(0.33, 0.345, 9)
    found = fit_probit(x, ndtr((x - [[0.336], [0.34]]) / [[0.002], [0.004]]))
    assert found.centre == pytest.approx([0.336, 0.34])
    assert found.width == pytest.approx([0.002, 0.004])


@pytest.mark.parametrize("shares", [[0, 0, 1, 1], [0, 0.4, 1, 1], [0] * 4, [0.9, 0.6, 0.4, 0.1]])
def test_a_rise_that_is_not_resolved_has_no_width(shares):
    assert np.isnan(fit_probit(np.arange(4.0), np.array([shares], float))).all()


def test_curves_through_one_point_cross_there():
    widths = np.array([[0.004, 0.002, 0.001]])
    place, chance = common_crossing(CRITICAL + 0.8 * widths, widths, np.array([1, 3, 2.0]))
    assert (place[0], chance[0]) == pytest.approx((CRITICAL, ndtr(-0.8)))


@pytest.mark.parametrize("exponent", [0.5, 1, 1.75])
def test_a_divergence_gives_its_exponent_and_place(exponent):
    groups = np.arange(len(X)) % 2
    found = fit_divergence(X, noisy(groups - exponent * np.log(DISTANCE)), ERRORS, groups=groups)
    assert found.exponent == pytest.approx(exponent, rel=0.02)
    assert found.critical == pytest.approx(CRITICAL, abs=2e-5)
    assert found.freedom == len(X) - 4


@pytest.mark.parametrize("exponent", [0.33, 0.5, 0.75])
def test_a_cusp_gives_its_exponent_and_place(exponent):
    found = fit_cusp(X, noisy(3 - 5 * (DISTANCE / 0.008) ** exponent), ERRORS)
    assert found.exponent == pytest.approx(exponent, abs=0.02)
    assert found.critical == pytest.approx(CRITICAL, abs=1e-4)  # the scan of p is 0.02 apart


def test_the_correction_removes_the_bias_of_a_background():
    critical = np.full(20, CRITICAL)
    y = noisy(-np.log(DISTANCE) - 30 * np.sqrt(DISTANCE))
    assert fit_divergence(X, y, ERRORS, critical).exponent.min() > 1.5
    found = fit_divergence(X, y, ERRORS, critical, correction=True)
    assert found.exponent == pytest.approx(1, abs=0.03)
    y = noisy(-50 * np.sqrt(DISTANCE) + 200 * DISTANCE)
    assert fit_cusp(X, y, ERRORS, critical).exponent.max() < 0.4
    found = fit_cusp(X, y, ERRORS, critical, correction=True)
    assert found.exponent == pytest.approx(0.5, abs=0.03)


def test_smooth_data_have_no_singularity_and_favour_the_rival():
    smooth, singular = noisy(200 * X), noisy(-np.log(DISTANCE))
    assert np.isnan(fit_divergence(X, smooth, ERRORS).exponent).all()
    assert smooth_misfit(X, smooth, ERRORS, 2) < 25 < smooth_misfit(X, singular, ERRORS, 2)


def test_the_tail_gives_the_ratio_of_a_branching_process():
    rng, tails = np.random.default_rng(0), []
    for _ in range(400):
        moves = [2000]
        while offspring := rng.poisson(0.9 * moves[-1]):
            moves.append(offspring)
        tails.append(tail(np.array(moves), 0.03))
    first, rest = np.sum(tails, axis=0)
    assert 1 - first / rest == pytest.approx(0.9, abs=0.005)
    assert tail(np.zeros(0, int), 0.03) == (0, 0)


def test_the_resting_line_of_a_planted_flow():
    """The activity is proportional to how far x lies above a line with a loop in it."""

    def line(progress):
        return (progress - 1) ** 3 - 0.3 * (progress - 1)

    def run(x):
        moves = []
        while (rate := 0.01 * (x - line(sum(moves)))) > 1e-5 and sum(moves) < 2.2:
            moves.append(rate)
        return np.array(moves)

    x, progress = np.array([-0.2, 0.2, 0.4, 0.6]), np.linspace(0, 1.6, 17)
    flows = np.column_stack([flow(run(at), progress) for at in x])
    assert flows[-1, 0] == 0
    found = resting_line(x, flows[None], flows > 0)
    assert found[0] == pytest.approx(line(progress), abs=1e-3)
