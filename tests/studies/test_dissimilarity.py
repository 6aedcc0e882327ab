"""Dissimilarity: planted power laws give the right areas, slopes and lengths."""

import numpy as np
import pytest

from planted import Planted, sweep, values

RADII = np.arange(1, 11)
LAWS = {0.2: (0.15, -1.2), 0.35: (0.3, -0.8), 0.6: (0.45, -0.5)}  # D(1) and the slope
PROFILES = {tolerance: first * RADII**slope for tolerance, (first, slope) in LAWS.items()}
NULLS = {tolerance: (0.1 + tolerance / 10) / RADII for tolerance in LAWS}


def length(tolerance, share):
    profile = PROFILES[tolerance]
    return np.interp(share * profile[0], profile[::-1], RADII[::-1])


@pytest.fixture(scope="module")
def results():
    trials = sweep(
        tolerance=list(LAWS),
        dissimilarity=lambda tolerance, z: list(np.outer(1 + z / 20, PROFILES[tolerance])),
        dissimilarity_null=lambda tolerance, z: [NULLS[tolerance]] * len(z),
    )
    return Planted(dissimilarity=trials)


@pytest.mark.parametrize("tolerance", LAWS)
def test_table(results, tolerance):
    row = results.table("dissimilarity").loc[tolerance]
    profile = PROFILES[tolerance]
    assert row["area"] == pytest.approx(profile.sum() - (profile[0] + profile[-1]) / 2)
    assert row["slope"] == pytest.approx(LAWS[tolerance][1])
    assert row["length"] == pytest.approx(length(tolerance, 1 / np.e))
    assert row["half_length"] == pytest.approx(length(tolerance, 1 / 2))


def test_comparisons(results):
    fit = values(results.fit("dissimilarity"))
    assert fit["slope_change"] == pytest.approx(-0.5 + 1.2)
    assert fit["largest_near_tc"] == pytest.approx(length(0.35, 1 / np.e))
    # At T = 0.2 the profile falls faster than its null, and at 0.6 more slowly.
    assert fit["at"]["0.2"]["over_null"] == pytest.approx(0.15 / 0.12)
    assert fit["at"]["0.6"]["over_null"] == pytest.approx(0.45 / 0.16 * np.sqrt(10))
    assert fit["at"]["0.2"]["excess_share"] == pytest.approx((0.15 - 0.12) / (0.45 - 0.16))


def test_figures(results):
    lines = np.array(results.drawn("dissimilarity"))
    assert lines[:, 1] == pytest.approx(np.array([*PROFILES.values(), NULLS[0.2]]))
    smallest, largest = results.drawn("trajectory_stats", panel=3)
    assert smallest[1] == pytest.approx([profile[0] for profile in PROFILES.values()])
    assert largest[1] == pytest.approx([profile[-1] for profile in PROFILES.values()])
