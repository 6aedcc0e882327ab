"""Move counts: the moments and quartiles of planted counts arrive in the right cells."""

import numpy as np
import pytest

from planted import Planted, sweep, values

RADII = [4, 5, 6]
DRAWS = np.random.default_rng(0).integers(1, 1000, (3, 201))  # with 201, quartiles are draws
MOVES = dict(zip(RADII, DRAWS * [[2], [5], [3]], strict=True))
CAPS = {4: 1900, 5: 2000, 6: 2700}
SETTLED = [moves[moves < CAPS[radius]] for radius, moves in MOVES.items()]
# The tolerance at which S varies most, its standard deviation there, and the step between counts.
PEAKS = {3: (0.3, 0.45, 1), 4: (0.35, 0.4, 7), 5: (0.3, 0.1, 14), 6: (0.4, 0.3, 21)}


def quartile_range(moves):
    return np.percentile(moves, 75) - np.percentile(moves, 25)


@pytest.fixture(scope="module")
def results():
    def segregation(size, radius, tolerance, z):
        place, spread, _ = PEAKS[radius]
        return 0.5 + z / z.std() * (spread if (size, tolerance) == (80, place) else 0.01)

    def counts(size, radius, tolerance):
        place, _, step = PEAKS[radius]
        return np.arange(21) * (step if (size, tolerance) == (80, place) else 100)

    moves = sweep(
        201,
        size=80,
        radius=RADII,
        tolerance=[0.35],
        moves=lambda radius: MOVES[radius],
        stop=lambda radius: np.where(MOVES[radius] < CAPS[radius], "satisfied", "max_steps"),
    )
    axes = {"size": [40, 80, 160], "radius": list(PEAKS), "tolerance": [0.3, 0.35, 0.4]}
    windows = sweep(21, **axes, segregation=segregation, moves=counts)
    return Planted(moves=moves, repeats_of_binder=windows)


@pytest.mark.parametrize("radius", RADII)
def test_table_of_counts(results, radius):
    row, moves = results.table("move_counts").loc[radius], MOVES[radius]
    assert [row["mean"], row["spread"]] == pytest.approx([moves.mean(), moves.std()])
    few = moves[:8]
    assert [row["few_mean"], row["few_spread"]] == pytest.approx([few.mean(), few.std()])
    assert (row["seeds"], row["capped"]) == (201, np.sum(moves >= CAPS[radius]))


def test_table_of_spreads(results):
    table = results.table("move_spread")
    assert table.index.tolist() == RADII
    assert table["settled_spread"].tolist() == pytest.approx([moves.std() for moves in SETTLED])
    assert table["quartile_range"].tolist() == [*map(quartile_range, MOVES.values())]
    assert table["own_tolerance"].tolist() == [0.35, 0.3, 0.4]
    assert table["own_quartile_range"].tolist() == [70, 140, 210]  # from step 5 to step 15
    assert table["own_segregation_spread"].tolist() == pytest.approx([0.4, 0.1, 0.3])


def test_ratios_set_the_largest_of_the_wider_radii_against_the_first(results):
    fit = values(results.fit("moves"))
    assert fit["spread_ratio"] == pytest.approx(MOVES[5].std() / MOVES[4].std())
    assert fit["settled_spread_ratio"] == pytest.approx(SETTLED[2].std() / SETTLED[0].std())
    quartiles = quartile_range(MOVES[5]) / quartile_range(MOVES[4])
    assert fit["quartile_range_ratio"] == pytest.approx(quartiles)
    assert fit["own_transition"]["segregation_spread_ratio"] == pytest.approx(0.3 / 0.4)
    assert fit["own_transition"]["quartile_range_ratio"] == pytest.approx(210 / 70)


def test_the_published_mean_is_judged_against_runs_of_eight_seeds(results):
    mean = results.fit("moves")["at"]["4"]["mean"]  # 8 seeds scatter 5 times as much as 201
    assert mean["repeat_high"] - mean["repeat_low"] > 4 * (mean["high"] - mean["low"])
