"""Random numbers: the generator, the bounded draws, and what is reproducible."""

import os
import subprocess
import sys
from collections import Counter

import llvmlite.binding as llvm
import numpy as np
import pytest
from scipy import stats

from schelling_fss import simulate
from schelling_fss.model.kernel import streams
from schelling_fss.model.kernel.compiler import entry_point
from schelling_fss.model.kernel.streams import draw_batch, start_trial


def _draw(stream, remaining, bound):
    return draw_batch(stream, remaining, bound)


def _start(stream, key, trial):
    start_trial(stream, key, trial)


def seeded_stream():
    stream = streams.new_stream()
    entry_point(_start)(stream, streams.seed_key(1), 0)
    return stream


def test_each_lane_is_numpys_sfc64():
    stream = seeded_stream()
    states = stream.state[:32].reshape(4, 8).T.copy()
    assert entry_point(_draw)(stream, 1000, 2**31) == 256
    for lane, state in enumerate(states):
        generator = np.random.SFC64()
        generator.state = generator.state | {"state": {"state": state}}
        words = generator.random_raw(32)
        bounds = (1000 - np.arange(lane, 256, 8)).astype(np.uint64)
        assert np.array_equal(stream.first[lane:256:8], (words >> 32) * bounds >> 32)
        assert np.array_equal(stream.second[lane:256:8], (words & 0xFFFFFFFF) >> 1)


def test_bounded_draws_are_unbiased():
    """Below 3 · 2³⁰, multiply-and-shift without rejection gives multiples of 3 half the time."""
    stream, bound, second, first = seeded_stream(), 3 * 2**30, [], []
    for _ in range(40):
        entry_point(_draw)(stream, 1000, bound)
        second += stream.second[:256].tolist()
    for _ in range(1500):
        entry_point(_draw)(stream, bound, 1)
        first.append(stream.first[0])
    for draws in (first, second):
        assert stats.chisquare(np.bincount(np.array(draws) % 3)).pvalue > 1e-3


def test_all_placements_are_equally_likely():
    table = simulate(
        size=3, density=3 / 9, fraction_a=1 / 3, max_steps=0, trials=10_000, lattices=True
    )
    counts = Counter(lattice.tobytes() for lattice in table.lattice)
    assert len(counts) == 9 * 28
    assert stats.chisquare(list(counts.values())).pvalue > 1e-3


def test_a_trial_depends_on_its_seed_and_number_alone():
    many = simulate(size=30, tolerance=0.5, noise=0.02, trials=70, seed=4)
    assert many.equals(simulate(size=30, tolerance=0.5, noise=0.02, trials=70, seed=4, threads=3))
    assert many[:9].equals(simulate(size=30, tolerance=0.5, noise=0.02, trials=9, seed=4))
    other = simulate(size=30, tolerance=0.5, noise=0.02, trials=70, seed=5)
    assert len({*many.segregation, *other.segregation}) == 140


def test_the_start_does_not_depend_on_the_thresholds():
    spreads = [{"tolerance": 0.2}, {"tolerance": 0.6, "noise": 0.1}, {"concentration": 2}]
    starts = [
        simulate(size=20, max_steps=0, trials=3, lattices=True, **s).lattice[2] for s in spreads
    ]
    assert all(np.array_equal(start, starts[0]) for start in starts)


@pytest.mark.parametrize(
    ("features", "needed"),
    [("", ""), ("+avx2", "+avx2"), ("+avx512f,+avx512bw", "+avx512vbmi2")],
)
def test_a_cpu_with_narrower_vectors_gives_the_same_bits(features, needed):
    """Without VBMI2, the host's own code is the last case already."""
    if needed not in llvm.get_host_cpu_features().flatten():
        pytest.skip(f"this CPU lacks {needed}")
    runs = [
        {"size": 150, "tolerance": 0.3, "concentration": 5, "trials": 3},
        {"size": 131, "tolerance": 0.4, "radius": 3, "trials": 3},
        {"size": 70, "tolerance": 0.4, "radius": 7, "noise": 0.01, "trials": 3},
    ]
    code = f"from schelling_fss import simulate\nfor run in {runs}: print(simulate(**run).to_csv())"
    plain = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": features}
    printed = subprocess.check_output([sys.executable, "-c", code], env=plain, text=True)
    assert printed == "".join(simulate(**run).to_csv() + "\n" for run in runs)
