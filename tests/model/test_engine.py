"""The compiled engine against the plain reference."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from schelling_fss import simulate
from schelling_fss.model import reference, thresholds
from schelling_fss.model.engine import Engine
from schelling_fss.model.kernel.world import decode_thresholds, decode_types
from schelling_fss.model.point import Point
from schelling_fss.model.spectrum import spectrum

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
    return point.tolerance if thresholds.is_uniform(point) else decode_thresholds(cells)


WIDE = [Point(24, 0.48, 9, max_steps=2), Point(45, 0.47, 21, noise=0.02, max_steps=2)]


@pytest.mark.parametrize("patch_limit", [0, 10**9])
def test_observables_and_unsatisfied_sets_equal_the_reference(patch_limit):
    for point in [*random_points(50, 1), *WIDE]:
        engine = Engine(point, 3, patch_limit)
        (trial,) = engine.trials(range(1))
        lattice = decode_types(trial.cells)
        satisfied = reference.satisfaction(lattice, point.radius)
        movers = reference.unsatisfied(lattice, satisfied, wanted(point, trial.cells))
        assert np.array_equal(engine.world.movers[: len(movers)], movers), point
        assert trial.outcome["interface"] == reference.interface_density(lattice)
        assert trial.outcome["segregation"] == pytest.approx(
            reference.segregation(lattice, satisfied), abs=1e-13
        )
        one_more = Point(**vars(point) | {"max_steps": point.max_steps + 1})
        assert Engine(one_more, 3).outcomes(range(1))["moves"] - trial.outcome["moves"] == len(
            movers
        )


def test_a_neighbourhood_of_the_whole_lattice_has_a_closed_form():
    """Everyone sees everyone else, so S = −1/(N − 1) for equal types. This needs 64-bit counts."""
    table = simulate(size=271, radius=135, tolerance=0.2, density=73440 / 271**2, trials=1)
    assert table.segregation[0] == pytest.approx(-1 / 73439, rel=1e-8)


def test_full_and_local_updates_give_one_trajectory():
    for point in random_points(30, 2):
        point = Point(**vars(point) | {"max_steps": 60})
        runs = [next(Engine(point, 5, limit).trials(range(1), True)) for limit in (0, 7, 10**9)]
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
    plain = pd.DataFrame(reference.run_trial(Point(size=14, **settings), rng) for _ in range(250))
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


def test_staircase_theorem():
    """One seed gives one result on each interval (τ, τ'] of the spectrum, and these differ."""
    steps, results = spectrum(8)[:17], []
    for low, high in pairwise(steps):
        tolerances = (np.nextafter(low, 1), (low + high) / 2, high)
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
