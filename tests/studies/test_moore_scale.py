"""The Moore study: planted exponents and lengths in the right cells, and its verdict."""

import numpy as np
import pandas as pd
import pytest

from planted import Planted, sweep, values
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import with_interval
from schelling_fss.studies.moore_scale import findings as moore
from schelling_fss.studies.moore_scale.fit import _exhausted

ALPHAS = {(0, 0.25): -2.1, (0, 0.275): -1.6, (0.02, 0.25): -1.9, (0.02, 0.275): -2.4}
LENGTHS = {(80, 0.2): 0.7, (80, 0.4): 1.5, (320, 0.2): 0.9, (320, 0.4): 2.5}
WAVENUMBERS = np.linspace(0.05, 1, 20)
A, B = 0.8, 0.3  # of the planted collapse


def main(size, tolerance, z):
    return size**-B * (2 + np.tanh((tolerance - 0.3) * size**A) + z / 100)


@pytest.fixture(scope="module")
def results():
    large = sweep(
        size=[20, 40, 80],
        noise=[0, 0.02],
        tolerance=[0.25, 0.275],
        segregation=lambda size, noise, tolerance, z: z * size ** (ALPHAS[noise, tolerance] / 2),
        steps=lambda size, noise, tolerance: size ** (tolerance + noise),
        stop="settled",
    )
    correlation = sweep(
        5,
        size=[80, 320],
        tolerance=[0.2, 0.4],
        wavenumber=lambda z: [WAVENUMBERS] * len(z),
        modes=lambda z: [np.full(20, 8)] * len(z),
        structure_factor=lambda size, tolerance, z: (
            [3 / (1 + (WAVENUMBERS * LENGTHS[size, tolerance]) ** 2)] * len(z)
        ),
    )
    grid = list(np.linspace(0.1, 0.5, 21))
    curves = sweep(size=[20, 40, 80], tolerance=grid, segregation=main)
    return Planted(moore_large=large, correlation=correlation, main=curves)


def test_table_of_exponents(results):
    table = results.table("moore_scale")
    found = {(noise, t): table.loc[t, f"alpha_noise_{noise}"] for noise, t in ALPHAS}
    assert found == pytest.approx(ALPHAS)
    fit = values(results.fit("moore_scale"))
    assert fit["by_noise"]["0"]["gamma_over_nu"] == pytest.approx(2 - 1.6)


def test_table_of_the_time_to_rest(results):
    table = results.table("moore_rest")
    assert table["time_growth"].to_dict() == pytest.approx({0: 2**0.275, 0.02: 2**0.295})
    row = table.loc[0, ["smallest", "largest", "tolerance", "covered"]]
    assert row.tolist() == [20, 80, 0.275, "(0.2, 0.286]"]
    assert pd.isna(table.loc[0.02, "covered"])


def test_table_of_lengths(results):
    table = results.table("correlation_length")
    found = {(size, t): table.loc[t, f"length_{size}"] for size, t in LENGTHS}
    assert found == pytest.approx(LENGTHS)


def test_table_of_the_collapse(results):
    row = results.table("moore_collapse").loc["S"]
    assert [row["a"], row["b"]] == pytest.approx([A, B], abs=0.01)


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
    ("time", "alpha", "length", "words"),
    [
        (1.2, -2, 1, "No, not in the range tried, with 90%"),
        (1.9, -2, 1, "not show that lattices come to rest"),
        (1.2, -1.8, 1, "not show that chance differences"),
        (1.2, -2, 50, "not show that patches"),
    ],
)
def test_the_verdict_needs_quick_rest_plain_averaging_and_a_short_length(
    time, alpha, length, words
):
    fit = {
        "density": 0.9,
        "by_noise": {"0": {"sizes": [20, 320], "at": {"0.3": {"alpha": around(alpha)}}}},
        "rest": {"0": {"time_growth": around(time), "fastest_at": 0.3, "sizes": [20]}},
        "correlation": {"320": {"0.3": {"length": around(length)}}},
    }
    assert words in " ".join(moore.findings(fit))
