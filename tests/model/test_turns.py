"""The engine for other rules than the paper's, against the plain reference."""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from schelling_fss import simulate
from schelling_fss.model import reference
from schelling_fss.model.point import STOPS, Point
from schelling_fss.model.rules import CHOICES, DESTINATIONS, resolve
from schelling_fss.model.turns.engine import TurnEngine

SPREADS = [{}, {}, {"noise": 0.1}, {"concentration": 3}]


def random_rules(rng):
    keys = {key: str(rng.choice(values)) for key, values in CHOICES.items()}
    if keys["destination"] == "walk":
        keys["boundary"] = "periodic"
    if keys["destination"] == "logit":
        return keys | {"rationality": float(rng.choice([2, 8, 1000]))}
    return keys | {"utility": "threshold"}


def random_groups(rng, point):
    """Two or three groups, of which one may have a tolerance of its own."""
    if rng.integers(2) and point.agents >= 4:
        point = replace(point, shares=(0.5, 0.3, 0.2))
    if point.uses_thresholds and rng.integers(2):
        own = [0.6, *[None] * (point.groups - 1)]
        point = replace(point, group_tolerances=rng.permutation(own))
    return point


def random_points(count, seed, radii=(1, 1, 2, 3), extra_sizes=(0, 1, 4, 9, 14)):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        radius = int(rng.choice(radii))
        point = Point(
            size=2 * radius + 1 + int(rng.choice(extra_sizes)),
            tolerance=float(rng.choice([0.25, 1 / 3, 0.4, 0.5, 0.625, 0.75])),
            radius=radius,
            density=float(rng.choice([0.3, 0.7, 0.9])),
            fraction_a=float(rng.choice([0.5, 0.27])),
            max_steps=int(rng.choice([0, 1, 3, 30])),
            plateau_window=int(rng.choice([0, 2, 5])),
            **SPREADS[rng.integers(len(SPREADS))],
            **random_rules(rng),
        )
        yield random_groups(rng, point)


def final_thresholds(engine):
    board = engine.board
    rows = board.cells[board.origin :][: board.size * board.stride].reshape(board.size, -1)
    fractions, bits = rows[:, : board.size] >> 4, 4 * rows.itemsize - 2
    return (fractions % 2**bits) / np.maximum(fractions >> bits, 1)


def assert_same_distribution(observed, probabilities):
    """A χ² test of counted outcomes, with the rare ones pooled."""
    assert set(observed) <= {key for key, chance in probabilities.items() if chance}
    counts = np.array([observed[key] for key in probabilities])
    expected = counts.sum() * np.array(list(probabilities.values()))
    common = expected >= 10
    counts, expected = (np.append(x[common], x[~common].sum()) for x in (counts, expected))
    chi_squared = ((counts - expected) ** 2 / np.maximum(expected, 5)).sum()
    assert stats.chi2.sf(chi_squared, len(counts) - 1) > 1e-4


# Past r = 3 cells and counts take 32 bits, and a window is several tiles.
WIDE = [
    Point(30, 0.4, 4, noise=0.03, max_steps=9, destination="nearest"),
    Point(27, 0.52, 9, 0.8, max_steps=2, **resolve("schelling_1971", neighbourhood="diamond")),
    Point(22, 0.7, 6, update="sequential", destination="nearest"),
    Point(44, 0.45, 21, noise=0.05, max_steps=1, **resolve("gauvin")),  # 64 bits
    Point(25, 0.14, 5, noise=0.02, shares=[1 / 8] * 8, max_steps=3, **resolve("schelling_1971")),
    Point(310, 0.4, max_steps=2, **resolve("gauvin")),  # large enough to fetch ahead
]


def test_every_trial_ends_as_the_reference_says():
    stops = Counter()
    for point in [*random_points(120, 1), *WIDE]:
        engine = TurnEngine(point, 3)
        engine.run(range(1))  # what one trial leaves must not affect the next
        runs = engine.run(range(1, 2), history=True)
        (outcome,), (lattice,), history = runs.outcomes, runs.lattices, runs.history["segregation"]
        satisfied = reference.satisfaction(
            lattice, point.radius, point.neighbourhood, point.boundary
        )
        expected = reference.segregation(lattice, satisfied)
        assert outcome["segregation"] == history[-1] == pytest.approx(expected, abs=1e-13), point
        assert outcome["interface"] == reference.interface_density(lattice, point.boundary)
        assert tuple(np.bincount(lattice.ravel(), minlength=point.groups + 1)[1:]) == point.members
        thresholds = final_thresholds(engine)
        below = reference.unsatisfied(
            lattice, reference.shares(lattice, lattice, point), thresholds
        )
        assert outcome["unsatisfied"] == len(below) / point.agents, point
        stop = reference.stop_reason(lattice, thresholds, list(history), point)
        assert STOPS[outcome["stop"]] == stop, point
        assert runs.history["moves"].sum() == outcome["moves"]
        assert runs.outcomes == TurnEngine(point, 3).run(range(1, 2)).outcomes
        stops[stop] += 1
    assert min(stops[stop] for stop in ("settled", "frozen", "plateau", "max_steps")) >= 3


def exact_step(point):
    """The probability of each lattice after one step, summed over all orders and choices."""
    wanted = np.array([0, *point.tolerances])

    @cache
    def turn(cells, source):
        lattice = np.array(cells).reshape(point.size, -1)
        if point.update == "sequential" and source not in wanting(cells):
            return [(source, 1.0)]
        vacancies = np.flatnonzero(lattice == 0)
        odds = np.full(len(vacancies), 1 / len(vacancies))
        if point.destination != "random":
            odds = reference.chances(lattice, wanted[cells[source]], source, vacancies, point)
        options = [*zip(vacancies, odds, strict=True), (source, 1 - odds.sum())]
        return [option for option in options if option[1] > 1e-12]

    @cache
    def wanting(cells):
        lattice = np.array(cells).reshape(point.size, -1)
        return frozenset(reference.wanting(lattice, wanted[lattice], point).tolist())

    start = tuple(point.initial)
    agents = wanting(start) if point.update == "listed" else frozenset(np.flatnonzero(start))
    states = {(start, agents): 1.0}
    for _ in agents:
        following = Counter()
        for (cells, waiting), chance in states.items():
            for source in waiting:
                for target, odds in turn(cells, source):
                    moved = list(cells)
                    moved[source], moved[target] = cells[target], cells[source]
                    following[tuple(moved), waiting - {source}] += chance * odds / len(waiting)
        states = following
    return {bytes(cells): chance for (cells, _), chance in states.items()}


THREE_GROUPS = {"initial": bytes([1, 2, 0, 3, 1, 0, 0, 2, 3])}


@pytest.mark.parametrize(
    "settings",
    [
        resolve("mesa"),
        resolve("agents_jl") | {"tolerance": 1 / 4},
        resolve("schelling_1971"),
        resolve("gauvin"),
        resolve("paper", update="sequential", neighbourhood="diamond"),
        resolve("mesa", destination="satisfying", neighbourhood="diamond"),
        resolve("mesa", destination="logit", update="sequential") | {"rationality": 1.5},
        resolve("logit", boundary="open", share_of="occupied") | {"rationality": 3},
        resolve("mesa") | {"tolerance": 0.7, "group_tolerances": (None, 0.2)},
        resolve("agents_jl") | THREE_GROUPS | {"tolerance": 1 / 8},
        resolve("schelling_1971") | THREE_GROUPS | {"group_tolerances": (None, 0.2, 0.3)},
        resolve("gauvin") | THREE_GROUPS | {"tolerance": 1 / 4},
        *(  # every other destination that `reference.chances` states, a new one too
            resolve("paper", destination=name, neighbourhood="diamond")
            for name in DESTINATIONS
            if name not in ("random", "logit", "walk")
        ),
    ],
)
def test_one_step_has_exactly_the_specified_distribution(settings):
    initial = bytes([1, 2, 0, 2, 1, 0, 0, 2, 1])
    point = Point(3, **{"tolerance": 0.5, "initial": initial} | settings, max_steps=1)
    lattices = TurnEngine(point, 1).run(range(20_000)).lattices
    probabilities = exact_step(point)
    assert len(probabilities) > 3
    assert_same_distribution(Counter(map(np.ndarray.tobytes, lattices)), probabilities)


def test_whole_runs_follow_the_reference_distribution():
    rng = np.random.default_rng(0)
    for point in random_points(8, 4, radii=[1], extra_sizes=[1, 2]):
        point = replace(point, max_steps=2)
        plain = pd.DataFrame(reference.run_trial(point, rng) for _ in range(60))
        compiled = TurnEngine(point, 0).run(range(3000)).outcomes
        for column in ("segregation", "interface", "steps", "moves"):
            samples = plain[column].round(9), compiled[column].round(9)
            all_equal = np.ptp(np.concatenate(samples)) == 0  # then there is no p-value
            assert all_equal or stats.mannwhitneyu(*samples).pvalue > 1e-4, point


@pytest.mark.parametrize("boundary", CHOICES["boundary"])
@pytest.mark.parametrize("destination", ["satisfying", "nearest"])
def test_a_lone_mover_finds_the_few_vacancies_that_suit_it(destination, boundary):
    """An A in a sea of B with many vacancies, of which those beside a block of A would do."""
    rng = np.random.default_rng(5)
    for source in [(2, 4), (70, 67), (127, 9)]:
        lattice = np.full((131, 131), 2, np.uint8)
        lattice[::3, ::3] = 0
        for row, column in [*rng.integers(15, 120, (3, 2)), (128, 128), (49, 73), (64, 88)]:
            lattice[row : row + 2, column : column + 2] = 1
        lattice[source] = 1
        keys = {"boundary": boundary, "destination": destination}
        point = Point(131, 0.1, max_steps=1, **keys, initial=lattice.tobytes())
        (site,) = reference.wanting(lattice, point.tolerance, point)
        vacancies = np.flatnonzero(lattice == 0)
        odds = reference.chances(lattice, point.tolerance, site, vacancies, point)
        after = TurnEngine(point, 1).run(range(200)).lattices.reshape(200, -1)[:, vacancies]
        assert (after.sum(1) == 1).all()
        assert_same_distribution(Counter(after.argmax(1)), dict(enumerate(odds)))


def lone_walker(size, vacancies):
    """An A near the corner of a sea of B, and the site at which each trial's walk ends."""
    lattice = np.full((size, size), 2, np.uint8)
    lattice.flat[vacancies] = 0
    lattice[1, 2] = 1
    point = Point(size, 0.1, max_steps=1, destination="walk", initial=lattice.tobytes())
    return (
        lattice,
        lambda trials: (
            (TurnEngine(point, 1).run(range(trials)).lattices == 1).reshape(trials, -1).argmax(1)
        ),
    )


def test_one_stride_ends_on_each_site_as_often_as_its_area_says():
    """Where all sites are empty, a walk is one stride, whose end has the density 1 / (20π r)."""
    initial = np.zeros((23, 23), np.uint8)
    initial[1, 2] = 1
    point = Point(23, movers="all", destination="walk", max_steps=1, initial=initial.tobytes())
    ends = TurnEngine(point, 1).run(range(60_000)).lattices.reshape(60_000, -1).argmax(1)
    fine = (np.arange(23 * 40) + 0.5) / 40 - 11.5
    distance = np.hypot(fine[:, None], fine)
    chances = ((distance < 10) / distance).reshape(23, 40, 23, 40).sum((1, 3))
    chances = np.roll(chances / chances.sum(), (1 - 11, 2 - 11), (0, 1))
    assert_same_distribution(Counter(ends), dict(enumerate(chances.ravel())))


@pytest.mark.parametrize("size", [5, 24])
def test_a_walk_goes_on_from_the_point_it_reached_as_in_the_reference(size):
    rng = np.random.default_rng(2)
    lattice, walks = lone_walker(size, rng.choice(size**2, size**2 // 5, replace=False))
    plain = [reference.walk(lattice, size + 2, rng) for _ in range(3000)]
    table = np.array([np.bincount(ends, minlength=size**2) for ends in (plain, walks(20_000))])
    assert table[:, size + 2].all()  # some walks end at home
    assert stats.chi2_contingency(table[:, table.sum(0) > 60]).pvalue > 1e-4


def test_a_walk_that_finds_no_vacancy_ends_on_a_random_empty_site():
    """Both vacancies are far away, so most of the walks that leave home use up their strides."""
    far = [300 * 600 + 300, 300 * 600 + 350]
    ends = Counter(lone_walker(600, far)[1](150))
    assert set(ends) == {602, *far}
    assert min(ends.values()) > 25


@pytest.mark.parametrize("radius", [1, 3])
def test_the_buckets_stay_in_order_through_a_long_run(radius):
    point = Point(24, 0.4, radius, 0.8, noise=0.2, max_steps=60, plateau_window=0, movers="all")
    engine = TurnEngine(replace(point, destination="satisfying"), 1)
    (lattice,), buckets, board = engine.run(range(1)).lattices, engine.finder, engine.board
    steps = buckets.ranking.steps
    for kind in (0, 1):
        bucketed = {}
        for bucket, (start, length, _, _) in enumerate(buckets.table.reshape(-1, 2, 4)[:, kind]):
            for site in buckets.vacancies[buckets.store[start : start + length]]:
                bucketed[divmod(int(site) - board.origin, board.stride)] = steps + 1 - bucket
        levels = np.floor(reference.shares(lattice, kind + 1, point) * steps + 1e-9)
        expected = {site: levels[site] for site in map(tuple, np.argwhere(lattice == 0))}
        # The last look for a possible move has claimed one vacancy without filling it.
        assert len(bucketed) == len(expected) == len(bucketed.items() & expected.items()) + 1


def test_one_seed_starts_all_rule_sets_alike():
    settings = {"size": 17, "fraction_a": 0.3, "max_steps": 0, "trials": 3, "lattices": True}
    paper, other = (simulate(**settings, rules=rules).lattice for rules in ("paper", "mesa"))
    assert np.array_equal(np.stack(paper), np.stack(other))


@pytest.mark.parametrize(
    ("spread", "law"),
    [({"noise": 0.25}, stats.norm(0.3, 0.25)), ({"concentration": 2}, stats.beta(0.6, 1.4))],
)
def test_thresholds_have_the_stated_distribution_and_travel(spread, law):
    drawn = []
    for steps in (0, 5):
        engine = TurnEngine(Point(200, 0.3, 2, max_steps=steps, boundary="open", **spread), 2)
        (lattice,) = engine.run(range(1)).lattices
        drawn.append(final_thresholds(engine)[lattice == 1])
    assert not np.array_equal(*drawn)
    assert np.array_equal(*np.sort(drawn))
    for level in (0, 1 / 8, 1 / 4, 1 / 2, 3 / 4):
        assert np.mean(drawn[0] <= level) == pytest.approx(law.cdf(level), abs=0.012)


def test_a_lower_cap_gives_the_start_of_the_same_trajectory():
    for point in random_points(20, 6):
        short, long = (
            TurnEngine(replace(point, max_steps=cap, plateau_window=0), 1).run(range(1), True)
            for cap in (4, 9)
        )
        assert np.array_equal(short.history, long.history[:5])
        if long.outcomes["steps"] == 9:
            assert np.array_equal(short.lattices, long.earlier_lattices)
            assert short.outcomes["segregation"] == long.earlier_segregation


def test_a_trial_that_soon_rests_takes_no_number_from_unset_memory(monkeypatch):
    def infinite(shape, dtype=float, empty=np.empty, **options):
        return np.full(shape, np.inf) if dtype is float else empty(shape, dtype, **options)

    engine = TurnEngine(Point(size=10, tolerance=0, update="sequential", plateau_window=0), 1)
    engine.run(range(1))
    monkeypatch.setattr(np, "empty", infinite)
    assert np.isfinite(engine.run(range(3)).earlier_segregation).all()
