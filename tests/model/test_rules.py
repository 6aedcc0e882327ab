"""Keys, presets and starting lattices, as `simulate` and `Point` take them."""

import json
import os
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import CancelledError

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from schelling_fss import simulate
from schelling_fss.analysis.steady import is_steady
from schelling_fss.fingerprints import digest
from schelling_fss.model import reference, spatial
from schelling_fss.model.measures import MEASURES
from schelling_fss.model.point import Point
from schelling_fss.model.recording import record_trials
from schelling_fss.model.rules import PAPER, PRESETS, resolve
from schelling_fss.model.threads import halt_flag, in_threads
from schelling_fss.pipeline.aggregating import summarise

STRIPES = np.repeat([[1], [1], [1], [0], [2], [2], [2], [0]], 8, axis=1)


@pytest.mark.parametrize(
    ("bad", "named"),
    [
        ({"rules": "repast"}, "rules must be one of paper, netlogo, mesa"),
        ({"rules": None}, "rules"),
        ({"boundary": "closed"}, "boundary must be one of periodic, open"),
        ({"movers": ["all"]}, "movers"),
        ({"rules": "logit"}, "logit needs a rationality"),
        ({"rules": "logit", "rationality": -1}, "rationality"),
        ({"rules": "logit", "rationality": float("inf")}, "rationality"),
        ({"rationality": 2}, "rationality needs destination logit"),
        ({"rules": "gauvin", "utility": "linear"}, "utility linear needs destination logit"),
        ({"initial": STRIPES, "size": 9}, "initial has 64 sites, but size 9"),
        ({"initial": STRIPES[1:]}, "initial must be L × L"),
        ({"initial": [[1, 2, 0], [1]]}, "initial must be L × L"),
        ({"initial": STRIPES * 256}, "initial may hold only"),
        ({"initial": STRIPES / 2}, "initial may hold only"),
        ({"initial": STRIPES * 0}, "initial holds no agent"),
        ({"initial": "lattice.csv"}, "initial must be an array"),
        ({"measures": ["clusters"]}, "measures"),
        ({"measures": 3}, "measures"),
        ({"progress": "yes"}, "progress"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_means_nothing_is_refused_by_name(bad, named):
    with pytest.raises((TypeError, ValueError), match=named):
        simulate(**bad)


def test_a_key_overrides_its_preset():
    assert resolve("mesa", boundary="periodic", isolated="satisfied", update=None) == PAPER
    assert resolve("logit", destination="random")["utility"] == "threshold"
    settings = {"size": 12, "tolerance": 0.5, "trials": 3}
    undone = simulate(**settings, rules="mesa", boundary="periodic", isolated="satisfied")
    assert undone.equals(simulate(**settings))


def test_keys_without_effect_make_no_other_point():
    assert Point(share_of="sites", isolated="unsatisfied") == Point(share_of="sites")
    assert Point(movers="all") == Point(movers="all", update="sequential")
    assert Point(8, density=0.1, initial=bytes(STRIPES.flat)) == Point(
        8, initial=bytes(STRIPES.flat)
    )


def test_identity_names_only_what_differs_from_the_paper():
    released = Point().identity()
    assert list(released)[-1] == "plateau_window" and len(released) == 9
    assert Point(boundary="open").identity() == released | {"boundary": "open"}
    first, second = (Point(8, initial=bytes(each.flat)).identity() for each in (STRIPES, STRIPES.T))
    assert first != second and len(json.dumps(first)) < 250


@pytest.mark.parametrize("rules", ["paper", "mesa"])
def test_every_trial_starts_from_the_given_lattice(rules):
    lattice = np.random.default_rng(1).choice(3, (13, 13), p=[0.2, 0.3, 0.5]).T
    table = simulate(initial=lattice, rules=rules, max_steps=0, trials=2, lattices=True)
    assert all(np.array_equal(each, lattice) for each in table.lattice)
    moved = simulate(initial=lattice.tolist(), rules=rules, tolerance=0.5, trials=2, lattices=True)
    assert not np.array_equal(*moved.lattice)
    assert np.array_equal(np.sort(moved.lattice[0], None), np.sort(lattice, None))


def test_the_plateau_rule_is_off_by_default_where_everyone_moves():
    settings = {"size": 12, "fraction_a": 1, "rules": "gauvin", "max_steps": 50, "trials": 1}
    assert simulate(**settings).steps[0] == 50
    assert simulate(**settings, plateau_window=20).stop[0] == "plateau"


@pytest.mark.parametrize("max_steps", [0, 9])
def test_a_trial_is_frozen_when_its_movers_have_nowhere_to_go(max_steps):
    lattice = np.full((5, 5), 2)
    lattice[2, 2:4] = 1, 0  # the vacancy would do only if the mover counted as its own neighbour
    settings = {"initial": lattice, "tolerance": 0.1, "max_steps": max_steps, "trials": 1}
    (row,) = simulate(**settings, rules="schelling_1971").itertuples()
    assert (row.stop, row.steps, row.moves, row.drift) == ("frozen", 0, 0, 0)
    assert simulate(size=5, density=1, rules="gauvin", trials=1).stop[0] == "no_vacancy"


def test_a_tolerance_that_rounding_has_put_above_a_share_means_that_share():
    exact = simulate(size=20, tolerance="1/4", trials=3)
    for rough in (np.arange(0.2, 0.4, 0.01)[5], np.cumsum([0.0001] * 2500)[-1] + 1e-13):
        assert rough > 0.25 and simulate(size=20, tolerance=rough, trials=3).equals(exact)
    assert not simulate(size=20, tolerance=0.25 + 1e-11, trials=3).equals(exact)
    above = np.nextafter(0.3, 1)
    assert Point(tolerance=above, radius=2, group_tolerances=(above, None)).tolerances == (0.3, 0.3)


@pytest.mark.parametrize(
    "keys", [{}, {"radius": 2, "noise": 0.1}, {"radius": 2, "share_of": "sites"}]
)
def test_a_tolerance_keeps_its_seed_where_the_rounding_changes_nothing(keys):
    above = np.nextafter(0.3, 1)
    assert Point(tolerance=above, **keys).tolerance == above


def test_progress_counts_up_to_the_trials_and_changes_nothing(capsys):
    calls, settings = [], {"size": 10, "trials": 250}
    table = simulate(**settings, progress=lambda *counts: calls.append(counts))
    assert calls == sorted(set(calls)) and len(calls) > 50
    assert (calls[0], calls[-1]) == ((0, 250), (250, 250))
    assert table.equals(simulate(**settings, progress=True))
    assert capsys.readouterr().err.endswith("\r250 of 250 trials\n")


def test_measures_of_known_patterns():
    for boundary in ("open", "periodic"):
        assert spatial.cluster_coefficient(STRIPES, boundary) == 1
        assert spatial.cluster_coefficient(np.indices((6, 6)).sum(0) % 2 + 1, boundary) == 2 / 36
    across_the_edge = np.roll(STRIPES, -1, 0)
    for lattice in (across_the_edge, across_the_edge.T):
        assert spatial.cluster_coefficient(lattice, "periodic") == 1
        assert spatial.cluster_coefficient(lattice, "open") == 2 * (16**2 + 8**2 + 24**2) / 48**2


@pytest.mark.parametrize("rules", ["paper", "mesa"])
def test_measures_describe_the_final_lattice(rules):
    table = simulate(15, 0.5, rules=rules, trials=3, measures=MEASURES, lattices=True)
    for row in table.itertuples():
        waves = np.fft.fft2(np.array([0, 1, -1])[row.lattice])
        assert row.modulation == pytest.approx(np.hypot(abs(waves[0, 1]), abs(waves[1, 0])) / 225)
        boundary = resolve(rules)["boundary"]
        assert row.cluster_coefficient == spatial.cluster_coefficient(row.lattice, boundary)


def test_records_respect_an_open_edge_or_are_refused():
    point = Point(9, 0.5, **resolve("mesa"))
    row = record_trials(point, 1, range(1), ["lattice", "dissimilarity", "structure", "history"])
    (lattice,) = row["lattice"]
    like, occupied = reference.like_and_occupied(lattice, 1, 2, "square", "open")
    local = ((like + (lattice == 1)) / (occupied + 1))[lattice != 0]
    assert row["dissimilarity"][0][1] == pytest.approx(np.abs(local - 0.5).mean())
    with pytest.raises(ValueError, match="cascade needs the paper's rules, not boundary open"):
        record_trials(point, 1, range(1), ["cascade"])


def test_drift_is_the_change_since_half_of_the_cap():
    settings = {"size": 16, "rules": "gauvin", "trials": 4, "measures": MEASURES}
    half, whole = (simulate(**settings, max_steps=cap) for cap in (6, 13))
    assert whole.drift.equals(whole.segregation - half.segregation)
    for name in ("cluster_coefficient", "modulation"):
        assert whole[f"{name}_drift"].equals(whole[name] - half[name])


def test_coarsening_is_told_from_a_steady_state_even_where_s_is_blind():
    gas = {"rules": "logit", "neighbourhood": "diamond", "density": 0.5, "fraction_a": 1}
    hot, cold = (simulate(24, **gas, rationality=beta, max_steps=60) for beta in (3, 12))
    assert (is_steady(hot), is_steady(cold)) == (True, False)
    assert not cold.drift.any()
    assert is_steady(hot[:10]) is None
    assert is_steady(simulate(12, trials=2)) is True
    assert is_steady(simulate(12, 0.9, max_steps=5)) is None


def runs(presets, **extra):
    settings = {"size": 23, "tolerance": 0.45, "noise": 0.05, "max_steps": 12, "trials": 5}
    return pd.concat(
        simulate(**settings, rules=name, rationality=4 if name == "logit" else None, **extra)
        for name in presets
    )


def fingerprint(table):
    return digest(table.moves.tolist(), table.segregation.tolist())


def test_a_seed_keeps_its_trials_whatever_the_threads():
    table = runs(PRESETS, measures=MEASURES)
    assert table.equals(runs(PRESETS, measures=MEASURES, threads=3))
    assert fingerprint(runs(name for name in PRESETS if name != "netlogo")) == "b13d2f07c8aa5016"
    groups = {"shares": (0.5, 0.3, 0.2), "group_tolerances": (None, 0.3, None)}
    assert (
        fingerprint(pd.concat([runs(["netlogo"]), runs(["paper", "gauvin"], **groups)]))
        == "ef32b563148c724e"
    )


def test_a_cpu_without_wide_vectors_gives_the_same_bits():
    settings = [
        {"rules": "logit", "share_of": "occupied", "rationality": 5, "max_steps": 30},
        {"rules": "schelling_1971", "radius": 2, "tolerance": 0.5, "noise": 0.1},
        {"rules": "netlogo", "shares": (0.5, 0.3, 0.2), "measures": "like_share"},
    ]
    code = "from schelling_fss import simulate\n"
    code += f"for each in {settings}: print(simulate(70, trials=2, **each).to_csv())"
    plain = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""}
    printed = subprocess.check_output([sys.executable, "-c", code], env=plain, text=True)
    assert printed == "".join(simulate(70, trials=2, **each).to_csv() + "\n" for each in settings)


def test_the_halt_flag_ends_a_trial_that_would_take_hours():
    point = Point(400, **resolve("gauvin"), max_steps=10**7, plateau_window=0)
    record_trials(point, 0, range(0), [])  # compiling cannot be halted

    def work(trials):
        threading.Timer(0.1, halt_flag().fill, [1]).start()
        return record_trials(point, 0, trials, [])

    with pytest.raises(CancelledError):
        list(in_threads(work, [range(1)], 1))


def test_a_cascade_in_a_wide_neighbourhood_needs_little_memory():
    point = Point(100, 0.45, 40)
    record_trials(point, 1, range(0), [])
    tracemalloc.start()
    (moves,) = record_trials(point, 1, range(1), ["cascade"])["cascade"]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert moves == 1 and peak < 10e6


def test_ensembles_say_which_points_are_steady(resampler):
    tables = [
        simulate(24, rules="logit", rationality=beta, max_steps=30).assign(size=24, beta=beta)
        for beta in (1, 12)
    ]
    trials = pa.Table.from_pandas(pd.concat(tables))
    ensembles = summarise(trials, ["size", "beta"], "segregation", False, resampler)
    assert ensembles["steady"].to_pylist() == [True, False]
