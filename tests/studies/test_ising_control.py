"""The Ising control: its observables, and the sentences that it gives."""

import numpy as np
import pandas as pd
import pytest

from schelling_fss.analysis.resampling import proportion, with_interval
from schelling_fss.analysis.sweeps import Trials
from schelling_fss.model import ising, reference
from schelling_fss.model.point import IsingPoint
from schelling_fss.studies.ising_control import findings as control
from schelling_fss.studies.ising_control.detection import with_own_shares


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
    ("hits", "words"), [(36, "With S, these reach 80%: α"), (20, "could well have")]
)
def test_the_reading_of_the_control_follows_the_rate_with_s(hits, words):
    rates = dict.fromkeys(("ising", "ising_own_shares"), proportion(40, 40, ""))
    rates["ising_segregation"] = proportion(hits, 40, "")
    fit = dict.fromkeys(("tc", "nu", "thermal_gamma_over_nu"), around(1)) | {
        "studies": 40,
        "detection": {"alpha": rates | {"schelling": False}},
        "schelling_crossings": {},
    }
    assert words in " ".join(control.findings(fit))
