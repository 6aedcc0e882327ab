"""Steps of the paper's fits, against answers that are known."""

import numpy as np
import pytest

from schelling_fss.analysis.moments import survival
from schelling_fss.model.spectrum import spectrum
from schelling_fss.studies.cascades.fit import Cascades
from schelling_fss.studies.staircase.fit import reference_curve, stray_steps


def test_the_test_of_the_staircase_can_fail():
    curve = reference_curve(seed=0, radius=1)
    assert stray_steps(curve, spectrum(8)) == 0
    assert stray_steps(curve, spectrum(7)) >= 2  # it lacks 1/8, 3/8, 5/8 and 7/8


def test_moves_in_the_largest_cascades(resampler):
    sizes = np.random.default_rng(0).geometric(0.4, 1000)
    cascades = Cascades(*survival(sizes, resampler), predicted=1)
    assert cascades.moves()[0] == pytest.approx(sizes.mean())
    assert cascades.moves(0.1, after=1)[0] == pytest.approx(
        (np.sort(sizes)[-100:] - 1).sum() / 1000
    )
