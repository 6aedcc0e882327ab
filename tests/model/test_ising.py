"""The Ising engine against the sum over all states."""

from itertools import product

import numpy as np
import pytest

from schelling_fss.model import ising
from schelling_fss.model.point import IsingPoint


@pytest.mark.parametrize("temperature", [1.8, 2.27, 3.5])
def test_the_moments_equal_the_sum_over_all_states(temperature):
    spins = (2 * (np.arange(2**16)[:, None] >> np.arange(16) & 1) - 1).reshape(-1, 4, 4)
    energy = -sum((spins * np.roll(spins, 1, axis)).sum((1, 2)) for axis in (1, 2))
    weights = np.exp(-(energy + 32) / temperature)
    around = [
        np.roll(spins, shift, (1, 2)) for shift in product((-1, 0, 1), repeat=2) if any(shift)
    ]
    satisfaction = np.mean([spins == neighbours for neighbours in around], axis=(0, 2, 3))
    exact = {"magnetisation": np.abs(spins.mean((1, 2))), "segregation": (satisfaction - 0.5) / 0.5}
    columns = ising.record_trials(IsingPoint(4, temperature), 1, range(20_000), ["segregation"])
    for name, power in product(exact, (1, 4)):
        samples = columns[name] ** power
        error = samples.std() / np.sqrt(len(samples))
        assert abs(samples.mean() - np.average(exact[name] ** power, weights=weights)) < 4 * error


def test_a_trial_depends_on_its_number_and_seed_alone(monkeypatch):
    point = IsingPoint(8, 2.4)
    whole = ising.record_trials(point, 5, range(12), ["segregation"])
    monkeypatch.setattr(ising, "SITES_AT_ONCE", 200)
    part = ising.record_trials(point, 5, range(4, 12))
    assert list(part) == ["trial", "magnetisation"]
    assert all(part[name].tolist() == whole[name][4:].tolist() for name in part)
    assert len(ising.record_trials(point, 5, range(0))["magnetisation"]) == 0


def test_chains_are_long_enough_at_the_critical_point():
    point = IsingPoint(24, 2.2692)

    def mean(seed, sweeps):
        blocks = ising.lattices(point, seed, range(1000), sweeps)
        return ising.magnetisation(np.concatenate(list(blocks))).mean()

    longer = mean(2, 3 * point.sweeps)
    assert abs(mean(1, point.sweeps) - longer) < 0.025 < mean(3, 4) - longer
