import gc

import numpy as np
import pytest

from schelling_fss.analysis.resampling import Resampler


def pytest_configure():
    gc.set_threshold(100_000)  # imports and the compiler make many objects and little garbage


def pytest_collection_finish():
    gc.freeze()  # the modules stay, so no collection need search them


@pytest.fixture
def resampler():
    return Resampler(300, np.random.default_rng(0))
