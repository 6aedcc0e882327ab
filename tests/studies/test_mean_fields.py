"""The all-to-all control models, against enumeration, master equations and large sizes."""

from itertools import product

import numpy as np
import pytest
from scipy import integrate, linalg, special, stats

from schelling_fss.studies.calibration import exact_models


def steady_state(births, deaths):
    rates = np.diag(births[:-1], -1) + np.diag(deaths[1:], 1)
    state = linalg.null_space(rates - np.diag(rates.sum(0)))[:, 0]
    return state / state.sum()


def test_the_three_spin_magnet_jumps_where_it_should():
    spins, place = 20_000, exact_models.three_spin_transition()
    m, ways = np.linspace(-1, 1, spins + 1), stats.binom.logpmf(np.arange(spins + 1), spins, 0.5)
    below, above = (
        special.softmax(ways + k * spins * m**3) @ m for k in place + np.r_[-1e-3, 1e-3]
    )
    assert below < 0.01 < 0.9 < above


def test_ground_states_are_the_lowest_of_all_states():
    fields = -np.sort(np.random.default_rng(0).normal(size=(50, 8)))
    states = np.array(list(product([-1, 1], repeat=8)))
    energies = -(states.sum(1) ** 2) / 16 - (0.9 * fields + 0.1) @ states.T
    expected = states[energies.argmin(1)].mean(1)
    assert len(set(expected)) > 3
    assert exact_models.ground_states(fields, 0.9, 0.1) == pytest.approx(expected)


def test_the_reactor_solves_its_master_equation():
    density = np.arange(31) / 6
    expected = steady_state(0.6 + 3 * density**2, 3 * density + density**3)
    assert exact_models.schloegl(6, 0.6) == pytest.approx(expected, abs=1e-10)


def test_the_gas_obeys_van_der_waals_s_equation():
    volumes = np.linspace(0.4, 5, 100_000)
    volume = volumes[exact_models.gas_energy(volumes, 2, 1.3).argmin()]
    assert (2 + 3 / volume**2) * (3 * volume - 1) == pytest.approx(8 * 1.3, rel=1e-4)


def test_the_vapour_pressure_obeys_maxwell_s_rule_of_equal_areas():
    pressure = exact_models.vapour_pressure(0.9)
    liquid, _, vapour = np.sort(np.roots([3 * pressure, -pressure - 8 * 0.9, 9, -3]))
    area, _ = integrate.quad(lambda v: 8 * 0.9 / (3 * v - 1) - 3 / v**2, liquid, vapour)
    assert area == pytest.approx(pressure * (vapour - liquid), rel=1e-6)


def test_the_laser_solves_its_master_equation():
    photons = np.arange(31.0)
    expected = steady_state(1.4 * (photons + 1) / (1 + (photons + 1) / 6), photons)
    assert exact_models.laser(6, 1.4) == pytest.approx(expected, abs=1e-10)
