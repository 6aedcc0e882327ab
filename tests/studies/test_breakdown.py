"""The breakdown at high T: planted laws of the time to rest give the right findings."""

import numpy as np
import pytest

from planted import Planted, sweep
from schelling_fss.studies.breakdown.findings import findings

GRID = [0.73, 0.733, 0.735, 0.736, 0.737, 0.738, 0.7385, 0.739, 0.7395, 0.74]
CRITICAL = 0.7398
HALVES = np.repeat([1, 0, 2, 0], [70, 10, 10, 10]).astype(np.uint8)  # at rest at any T


def results_of(time, from_random=lambda tolerance: 1.0 * (tolerance < 0.74)):
    def steps(size, tolerance, z):
        scatter = np.random.default_rng(GRID.index(tolerance)).permutation(z) / 10
        return time(size, min(tolerance, 0.7395)) * np.exp(scatter)

    return Planted(
        breakdown=sweep(
            size=[80, 160, 320],
            tolerance=GRID,
            max_steps=20000,
            steps=steps,
            stop=lambda tolerance: "settled" if tolerance < CRITICAL else "max_steps",
        ),
        breakdown_lattices=sweep(
            5,
            size=10,
            max_steps=10,
            tolerance=[0.72, 0.75, 0.8],
            segregation=from_random,
            stop="settled",
            lattice=lambda u: [HALVES] * len(u),
        ),
    )


@pytest.mark.parametrize(
    ("exponent", "power_of_size", "words"),
    [
        (1, 0, ["excludes the 1/2", "hardly depends on the size"]),
        (0.5, -2, ["allows the 1/2", "wait for a rare nucleus does"]),
        (1, 1, ["grows as at a critical point"]),
    ],
)
def test_a_divergence(exponent, power_of_size, words):
    results = results_of(
        lambda size, t: 50 * (size / 320) ** power_of_size / (CRITICAL - t) ** exponent
    )
    row = results.table("breakdown").loc[320]
    assert row["critical"] == pytest.approx(CRITICAL, abs=2e-5)
    assert row["exponent"] == pytest.approx(exponent, abs=0.02)
    fit = results.fit("breakdown")
    assert fit["with_size"]["factor"]["value"] == pytest.approx(2.0**power_of_size)
    text = " ".join(findings(fit))
    assert all(each in text for each in ["behaves as if it diverges", *words])
    assert results.drawn("breakdown", panel=2)[0][1].tolist() == [1, 1, 1, 1, 0]


def test_a_fast_but_finite_growth_is_no_divergence():
    results = results_of(lambda size, t: 200 * np.exp(4 * ((t - 0.73) / 0.0095) ** 2))
    assert "as if it diverges" not in findings(results.fit("breakdown"))[0]


def test_hysteresis_needs_a_gap_between_the_two_starts():
    def found(**changes):
        return findings(results_of(lambda size, t: 100, **changes).fit("breakdown"))[2]

    assert "from T = 0.75 to at least 0.8" in found()
    assert "no tolerance shows hysteresis" in found(from_random=lambda: 1.0)
