"""The staircase: planted steps are counted, and those off the spectrum are told apart."""

import numpy as np
import pytest

from planted import Planted, sweep, values
from schelling_fss.model.thresholds import spectrum
from schelling_fss.studies.staircase import fit as study

GRID, SEGREGATION = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6], [0.0, 0.1, 0.1, 0.7, 0.9, 0.8]


@pytest.fixture
def results(monkeypatch):
    # No element of F_8 is near 0.05 or 0.95; the other three are elements.
    plain = sum(place < study.REFERENCE_GRID for place in (0.05, 1 / 4, 3 / 8, 1 / 2, 0.95))
    monkeypatch.setattr(study, "reference_curve", lambda seed, radius: plain)
    trials = sweep(
        1, tolerance=GRID, segregation=lambda tolerance: SEGREGATION[GRID.index(tolerance)]
    )
    return Planted(staircase=trials)


def test_counts(results):
    fit = values(results.fit("staircase"))
    assert (fit["steps"], fit["reference_steps"], fit["stray_steps"]) == (4, 5, 2)
    assert (fit["size"], len(fit["thresholds"])) == (40, 23)


def test_the_test_of_the_staircase_can_fail():
    curve = study.reference_curve(seed=0, radius=1)
    assert study.stray_steps(curve, spectrum(8)) == 0
    assert study.stray_steps(curve, spectrum(7)) >= 2  # it lacks 1/8, 3/8, 5/8 and 7/8


def test_figure(results):
    assert results.drawn("staircase")[0] == pytest.approx(np.array([GRID, SEGREGATION]))
