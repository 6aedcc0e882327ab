import numpy as np
import pytest

from schelling_fss.analysis.resampling import Resampler


@pytest.fixture
def resampler():
    return Resampler(300, np.random.default_rng(0))
