"""The compiled engine against the plain reference."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from schelling_fss import simulate
from schelling_fss.model import reference, thresholds
from schelling_fss.model.kernel import moore
from schelling_fss.model.kernel.engine import Engine
from schelling_fss.model.kernel.world import decode_thresholds, decode_types
from schelling_fss.model.point import Point
from schelling_fss.model.thresholds import spectrum

SPREADS = [{}, {"noise": 0.1}, {"concentration": 3}]


def random_points(count, seed, radii=(1, 1, 2, 4, 7)):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        radius = int(rng.choice(radii))
        yield Point(
            size=2 * radius + 1 + int(rng.choice([0, 1, 7, 28, 61, 62, 70])),
            tolerance=float(rng.choice([0.25, 0.3, 1 / 3, 0.4, 3 / 7, 0.5, 0.61, 0.75])),
            radius=radius,
            density=float(rng.choice([0.3, 0.7, 0.9])),
            fraction_a=float(rng.choice([0.5, 0.5, 0.27])),
            max_steps=int(rng.integers(0, 12)),
            plateau_window=int(rng.choice([0, 20])),
            **SPREADS[rng.integers(3)],
        )


def wanted(point, cells):
    return (
        point.tolerance
        if thresholds.is_uniform(point, point.tolerance)
        else decode_thresholds(cells)
    )


WIDE = [Point(24, 0.48, 9, max_steps=2), Point(45, 0.47, 21, noise=0.02, max_steps=2)]


ALWAYS = 10**9


def flagged_sites(world):
    starts = world.lists.starts
    bits = world.segments.unsatisfied[: len(starts), None] >> np.arange(64, dtype=np.uint64) & 1
    segment, lane = np.nonzero(bits)
    return starts[segment] + lane


@pytest.mark.parametrize("limits", [(0, 0), (ALWAYS, ALWAYS)])
def test_observables_and_unsatisfied_sets_equal_the_reference(limits):
    for point in [*random_points(50, 1), *WIDE]:
        engine = Engine(point, 3, limits)
        (trial,) = engine.trials(range(1))
        lattice = decode_types(trial.cells)
        satisfied = reference.satisfaction(lattice, point.radius)
        movers = reference.unsatisfied(lattice, satisfied, wanted(point, trial.cells))
        assert np.array_equal(flagged_sites(engine.world), movers), point
        assert trial.outcome["interface"] == reference.interface_density(lattice)
        assert trial.outcome["segregation"] == pytest.approx(
            reference.segregation(lattice, satisfied), abs=1e-13
        )
        one_more = replace(point, max_steps=point.max_steps + 1)
        assert Engine(one_more, 3).outcomes(range(1))["moves"] - trial.outcome["moves"] == len(
            movers
        )


def test_a_neighbourhood_of_the_whole_lattice_has_a_closed_form():
    """Everyone sees everyone else, so S = −1/(N − 1) for equal types. This needs 64-bit counts."""
    table = simulate(size=271, radius=135, tolerance=0.2, density=73440 / 271**2, trials=1)
    assert table.segregation[0] == pytest.approx(-1 / 73439, rel=1e-8)


def test_full_and_local_updates_give_one_trajectory():
    for point in random_points(30, 2):
        point = replace(point, max_steps=60)
        limits = [(0, 0), (20, 7), (ALWAYS, 0), (ALWAYS, ALWAYS), (7, 7)]
        engines = [Engine(point, 5, pair) for pair in limits]
        world = engines[-1].world  # as on a lattice too large for packed entries
        engines[-1].world = world._replace(lists=world.lists._replace(packed=False))
        runs = [list(engine.trials(range(2), True))[1] for engine in engines]
        for run in runs[1:]:
            assert all(np.array_equal(a, b) for a, b in zip(run, runs[0], strict=True)), point


@pytest.mark.parametrize(
    "settings",
    [
        {"tolerance": 0.3},
        {"tolerance": 0.55, "noise": 0.05, "density": 0.7, "fraction_a": 0.3},
        {"tolerance": 0.4, "concentration": 4, "max_steps": 30},
        {"tolerance": 0.42, "radius": 2, "max_steps": 25},
    ],
)
def test_whole_runs_follow_the_reference_distribution(settings):
    rng = np.random.default_rng(0)
    plain = pd.DataFrame(reference.run_trial(Point(size=14, **settings), rng) for _ in range(120))
    compiled = simulate(size=14, **settings, trials=4000)
    for column in ("segregation", "interface", "steps", "moves"):
        assert stats.mannwhitneyu(plain[column], compiled[column]).pvalue > 1e-3, column


def test_the_plateau_rule_fires_at_the_first_flat_window():
    settings = {"size": 150, "tolerance": 0.3, "concentration": 5, "trials": 4}
    free = simulate(**settings, plateau_window=0, max_steps=300, histories=True)
    stopped = simulate(**settings, plateau_window=20)
    for history, steps in zip(free.segregation_history, stopped.steps, strict=True):
        assert steps == next(t for t in range(20, 301) if np.std(history[t - 19 : t + 1]) < 1e-3)
    assert set(stopped.stop) == {"plateau"}


@pytest.mark.parametrize("spread", SPREADS)
def test_agents_and_their_thresholds_are_conserved(spread):
    start, end = (
        next(Engine(Point(30, 0.5, max_steps=n, **spread), 1).trials(range(1))) for n in (0, 40)
    )
    assert not np.array_equal(start.cells, end.cells)
    assert np.array_equal(np.sort(start.cells, None), np.sort(end.cells, None))
    assert np.bincount(decode_types(end.cells).ravel()).tolist() == [90, 405, 405]


@pytest.mark.parametrize("radius", [1, 3, 21])
@pytest.mark.parametrize(
    ("spread", "law"),
    [({"noise": 0.25}, stats.norm(0.3, 0.25)), ({"concentration": 2}, stats.beta(0.6, 1.4))],
)
def test_thresholds_have_the_stated_distribution(radius, spread, law):
    cells = next(Engine(Point(200, 0.3, radius, max_steps=0, **spread), 2).trials(range(1))).cells
    drawn = decode_thresholds(cells)[cells != 0]
    for level in (0, 1 / 8, 1 / 4, 1 / 2, 3 / 4):
        assert np.mean(drawn <= level) == pytest.approx(law.cdf(level), abs=0.01)


@pytest.mark.parametrize("settings", [{}, {"noise": 0.1}, {"radius": 2, "concentration": 3}])
def test_a_given_lattice_is_the_start_of_every_trial(settings):
    start = np.random.default_rng(0).choice(3, (37, 37), p=[0.2, 0.5, 0.3]).astype(np.uint8)
    point = Point(37, 0.5, max_steps=0, initial=start.tobytes(), **settings)
    first, second = Engine(point, 1).trials(range(2))
    assert np.array_equal(decode_types(first.cells), start)
    assert np.array_equal(decode_types(second.cells), start)
    assert np.array_equal(first.cells, second.cells) == thresholds.is_uniform(
        point, point.tolerance
    )

    satisfied = reference.satisfaction(start, point.radius)
    movers = reference.unsatisfied(start, satisfied, wanted(point, first.cells))
    (moved,) = Engine(replace(point, max_steps=1), 1).trials(range(1))
    assert moved.outcome["moves"] == len(movers) > 0
    assert np.array_equal(np.sort(moved.cells, None), np.sort(first.cells, None))


def test_a_history_of_moves_alone_has_the_same_moves():
    engine = Engine(Point(30, 0.5), 1)
    (full,), (moves,) = (engine.trials(range(1), True, only) for only in (False, True))
    assert np.array_equal(full.history["moves"], moves.history["moves"])
    assert np.isnan(moves.history["segregation"]).all()


def test_moore_ranks_order_all_fractions_exactly():
    pairs = [(n, d) for d in range(1, 9) for n in range(1, d + 1)]
    ranks = {pair: (int(moore.ABOVE[pair[0]]) - int(moore.BELOW[pair[1]])) % 256 for pair in pairs}
    for left, right in product(pairs, pairs):
        assert (ranks[left] < ranks[right]) == (Fraction(*left) < Fraction(*right))
    assert moore.BELOW.max() <= moore.ABOVE[0] < min(ranks.values())


def test_staircase_theorem():
    """One seed gives one result on each interval (τ, τ'] of the spectrum, and these differ."""
    steps, results = spectrum(8)[:17], []
    for low, high in pairwise(steps):
        tolerances = (low + 1e-12, (low + high) / 2, high)
        runs = [simulate(size=30, tolerance=t, trials=2, max_steps=60) for t in tolerances]
        assert runs[0].equals(runs[1]) and runs[1].equals(runs[2])
        results.append(runs[0].segregation[0])
    assert len(set(results)) > 12


def test_next_fraction_equals_a_search():
    for k in (8, 24, 48):
        values = spectrum(k)
        for tolerance in [*np.random.default_rng(k).random(100), *values]:
            p, q = thresholds.next_fraction(float(tolerance), k)
            assert q <= k and p / q == values[values >= tolerance][0]
    assert Fraction(*thresholds.next_fraction(0.3, 24)) == Fraction(3, 10)
