"""The Moore study: the range that it exhausts, and its verdict."""

import pandas as pd
import pytest

from schelling_fss.analysis.resampling import with_interval
from schelling_fss.analysis.sweeps import Trials
from schelling_fss.studies.moore_scale import findings as moore
from schelling_fss.studies.moore_scale.fit import _exhausted


def around(value):
    return with_interval(value, value - 0.02, value + 0.02, "planted")


@pytest.mark.parametrize(
    ("tolerances", "expected"),
    [([0.225, 0.25, 0.275, 0.3, 0.35], [1 / 5, 3 / 8]), ([0.25, 0.3], None), ([0, 0.1], None)],
)
def test_a_range_is_exhausted_only_if_no_step_of_the_spectrum_is_skipped(tolerances, expected):
    frame = pd.DataFrame({"radius": 1, "tolerance": tolerances})
    assert _exhausted(Trials(frame, ["tolerance"], "segregation", False)) == expected


@pytest.mark.parametrize(
    ("alpha", "length", "words"),
    [(-2, 1, "is not critical"), (-1.8, 1, "show that every interval"), (-2, 50, "show that ξ")],
)
def test_the_moore_verdict_needs_plain_averaging_and_a_short_length(alpha, length, words):
    fit = {
        "by_noise": {"0": {"sizes": [20, 320], "at": {"0.3": {"alpha": around(alpha)}}}},
        "correlation": {"320": {"0.3": {"length": around(length)}}},
        "collapse": {"mean": {"reading": ""}},
        "exhausted": None,
    }
    assert words in moore.findings(fit)[0]
