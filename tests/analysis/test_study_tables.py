"""A study page: diagnosed and planted numbers arrive in the right cells of its tables."""

import json
from dataclasses import replace

import numpy as np
import pytest

from planted import Planted, sweep
from schelling_fss.analysis import families as fit
from schelling_fss.analysis.collapse import fit_trials
from schelling_fss.analysis.diagnosis import diagnose
from schelling_fss.analysis.page import cuts_table, estimates_table, sizes_table
from schelling_fss.estimates import exact, missing
from schelling_fss.report.experiments import diagnose_trials

SIZES = [16, 32, 64, 128]
GRID = np.linspace(0.3, 0.7, 21)
DIAGNOSED = {
    "verdict": "continuous",
    "x_c": exact(0.52, "one"),
    "a": exact(1.3, "two"),
    "b": exact(0.4, "three"),
    "gamma_over_nu": exact(1.2, "four"),
}


def segregation(size, tolerance, z):
    """x_c = 0.507, 1/ν = 0.7 and b = 0.15. The variance is ∝ L^(−0.3), and so χ ∝ L^1.7."""
    return size**-0.15 * (1 + np.tanh((tolerance - 0.507) * size**0.7) + 0.02 * z)


@pytest.fixture(scope="module")
def study():
    def diagnosed(frame, *columns, **options):
        collapse = fit_trials(frame["size"], frame["tolerance"], frame["segregation"], resamples=20)
        return replace(diagnose(frame, *columns, **options), collapse=collapse, **DIAGNOSED)

    trials = sweep(size=SIZES, tolerance=GRID.tolist(), segregation=segregation)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fit, "diagnose", diagnosed)
        return json.loads(json.dumps(diagnose_trials(Planted(mine=trials), "mine")))


def values(table):
    """The first cell of each row, with the others as plain values."""
    plain = ([c["value"] if isinstance(c, dict) else c for c in row] for row in table.rows)
    return {name: cells for name, *cells in plain}


def test_estimates(study):
    (family,) = study["families"]
    assert [study[name]["value"] for name in ("x_c", "a", "b")] == [0.52, 1.3, 0.4]
    assert values(estimates_table(family)) == {
        "x_c": [0.52, "one"],
        "a = 1/ν": [1.3, "two"],
        "b (β/ν of an order parameter)": [0.4, "three"],
        "γ/ν": [1.2, "four"],
    }
    unmade = family | {"a": missing("two", "too few sizes")}
    assert values(estimates_table(unmade))["a = 1/ν"] == ["none", "too few sizes"]


def test_sizes():
    curves = [
        {"size": 8.0, "x": [1, 2], "trials": [1000, 1000]},
        {"size": 16.0, "x": [1, 2, 3], "trials": [40, 50, 30]},
        {"size": 32.0, "x": [1, 2, 3, 4], "trials": None},
    ]
    evidence = {
        "peak": {"quantity": "Peak", "by_size": {"8": exact(5, ""), "16": exact(6, "")}},
        "other": {"quantity": "", "by_size": {}},
        "gap": {"quantity": "Gap", "by_size": {"16": exact(7, ""), "32": exact(9, "")}},
    }
    table = sizes_table({"curves": curves, "evidence": evidence})
    assert list(table.headings.values()) == ["L", "Points", "Trials a point", "Peak", "Gap"]
    assert values(table) == {
        "8": [2, "1,000", 5, None],
        "16": [3, "30 to 50", 6, 7],
        "32": [4, "not given", None, 9],
    }


def test_cuts(study):
    table = cuts_table(study["families"][0]["diagnosis"]["collapsed"])
    assert list(table.headings.values())[1:] == ["x_c", "1/ν", "b", "Quality"]
    for smallest in ("16", "32"):
        *parameters, quality = values(table)[smallest]
        assert parameters == pytest.approx([0.507, 0.7, 0.15], abs=0.002)
        assert quality < 0.1  # the means are exact
