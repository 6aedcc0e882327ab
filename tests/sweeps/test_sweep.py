"""`sweep` in Python. tests/workflow/test_studies.py compares its rows with the workflow's."""

import _thread
import signal
import threading
import time

import numpy as np
import pandas as pd
import pytest

from schelling_fss import animate, simulate, sweep
from schelling_fss.sweeps.config import defaults

SMALL = {"sizes": [8, 12], "tolerances": [0.3, 0.5], "trials": 7, "progress": False}


def test_each_point_is_simulate_with_the_points_seed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    trials = sweep(**SMALL, threads=1)
    for (size, tolerance, seed), rows in trials.groupby(["size", "tolerance", "seed"]):
        alone = simulate(size, tolerance, trials=7, seed=seed)
        assert rows[list(alone)].to_numpy().tolist() == alone.to_numpy().tolist()
    pd.testing.assert_frame_equal(trials, sweep(**SMALL, threads=3, seed=defaults()["seed"]))
    assert set(trials["seed"]).isdisjoint(sweep(**SMALL, seed=1)["seed"])
    assert len(trials) == 28 and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "tolerances",
    [
        np.arange(1, 4) / 10,
        pd.Series([0.3, 0.1, 0.2]),
        {"start": 0.1, "stop": 0.3, "points": 3},
        {"start": 0.1, "stop": 0.3, "step": 0.1},
        {"start": 0.1, "stop": 0.35, "step": "1/10"},
    ],
)
def test_a_list_may_be_written_in_many_ways(tolerances):
    trials = sweep(sizes=range(8, 10), tolerances=tolerances, trials=1, progress=False)
    assert trials["tolerance"].tolist() == [0.1, 0.2, 0.3] * 2


def test_progress_is_shown(capsys):
    calls = []
    sweep(**SMALL | {"progress": lambda *counts: calls.append(counts)})
    assert calls == [(done, 28) for done in range(0, 29, 7)]
    sweep(sizes=8, tolerances=0.3)
    assert capsys.readouterr().err.endswith("50 of 50 trials\n")


def test_ctrl_c_stops_it():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    sweep(**SMALL)  # compiles, which cannot be halted
    before = set(threading.enumerate())
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):  # these trials would take days
        sweep(sizes=500, tolerances=0.9, max_steps=10**7, plateau_window=0, progress=False)
    deadline = time.monotonic() + 60
    while set(threading.enumerate()) - before and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not set(threading.enumerate()) - before


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        ({"radius": 2}, "did you mean 'radii'"),
        ({"homophily": 0.3}, "did you mean 'tolerances'"),
        ({"iterations": 3}, "did you mean 'trials'"),
        ({"neighborhood": "square"}, "did you mean 'neighbourhood'"),
        ({"neighbourhood": "von_neumann"}, "did you mean 'diamond'"),
        ({"torus": True}, "did you mean 'boundary'"),
        ({"boundary": "torus"}, "did you mean 'periodic'"),
        ({"rules": "Mesa"}, "did you mean 'mesa'"),
        ({"order": "Segregation"}, "did you mean 'segregation'"),
        ({"tolerances": 30}, "for 30%, write 0.3"),
        ({"tolerances": {"start": 0, "stop": 1, "step": 0}}, "step 0 does not give"),
        ({"tolerances": {"start": 0, "stop": 1, "step": 0.1, "points": 3}}, "not both"),
        ({"around": "main"}, "no other experiment"),
        ({"seed": -1}, "seed must be from 0"),
    ],
)
def test_a_slip_gets_our_word(slip, message):
    with pytest.raises(ValueError, match=message):
        sweep(**SMALL | slip)


def test_other_functions_give_hints_too():
    with pytest.raises(TypeError, match="did you mean 'neighbourhood'"):
        simulate(neighborhood="moore")
    with pytest.raises(TypeError, match="did you mean 'size'"):
        animate("never.gif", width=20)


@pytest.mark.parametrize("rules", ["paper", "mesa"])
def test_the_plateau_rule_stops_trials_only_if_it_is_asked_for(rules):
    keys = {"rules": rules, "trials": 2, "max_steps": 60}
    for asked, stop in (({}, "max_steps"), ({"plateau_window": 20}, "plateau")):
        assert set(simulate(600, 0.95, **keys, **asked)["stop"]) == {stop}
        swept = sweep(sizes=600, tolerances=0.95, progress=False, **keys, **asked)
        assert set(swept["stop"]) == {stop}


def test_a_grid_from_arange_gives_the_trials_of_the_exact_grid():
    keys = {"sizes": 20, "trials": 3, "progress": False}
    rough = sweep(tolerances=np.arange(0.2, 0.3, 0.01)[5], **keys)
    assert rough.equals(sweep(tolerances="1/4", **keys))
    assert rough.equals(sweep(tolerances=[0.25, 0.25000000000000006], **keys))
    single = np.arange(0.1, 0.55, 0.05, dtype="float32")[-1]
    assert single > 0.5 and sweep(tolerances=single, **keys).equals(sweep(tolerances=0.5, **keys))
    assert simulate(20, single, trials=3).equals(simulate(20, 0.5, trials=3))
    assert sweep(tolerances=np.cumsum([0.05] * 20)[-1], **keys).tolerance[0] == 1
    centred = sweep(around={1: "2/3"}, tolerances=0, **keys)
    assert centred.equals(sweep(tolerances="2/3", **keys))
