"""Cascades: planted sizes and the branching prediction arrive in the right cells."""

import numpy as np
import pytest
from scipy.stats import geom

from planted import Planted, mean_field, sweep, values
from schelling_fss.studies.cascades.fit import Cascades
from schelling_fss.studies.shared.distributions import survival

# Geometric sizes with about these means. T = 0.35 counts neither as low nor as high.
SCALES = {0.25: 1.3, 0.275: 1.7, 0.325: 1.05, 0.35: 9, 0.375: 4, 0.5: 3}
SIZES = {t: geom.ppf((np.arange(200) + 0.5) / 200, 1 / scale) for t, scale in SCALES.items()}
MEANS = np.array([sizes.mean() for sizes in SIZES.values()])
PREDICTED = np.array([1 / (1 - mean_field(tolerance, density=0.8)[1]) for tolerance in SIZES])
RATIOS = MEANS / PREDICTED


@pytest.fixture(scope="module")
def results():
    trials = sweep(
        200, density=0.8, tolerance=list(SIZES), cascade=lambda tolerance: SIZES[tolerance]
    )
    return Planted(cascades=trials)


def test_table(results):
    table = results.table("cascades")
    assert table.index.tolist() == list(SIZES)
    assert table["mean"].tolist() == pytest.approx(MEANS)
    assert table["median"].tolist() == [sizes[99] for sizes in SIZES.values()]  # they are sorted
    assert table["tail"].tolist() == [sizes[197] for sizes in SIZES.values()]
    assert table["predicted"].tolist() == pytest.approx(PREDICTED)
    assert table["ratio"].tolist() == pytest.approx(RATIOS)


def test_agreement(results):
    fit = values(results.fit("cascades"))
    assert fit["lowest_ratio"] == pytest.approx(RATIOS[2])
    assert fit["highest_ratio"] == pytest.approx(RATIOS[1])
    assert fit["largest_miss"] == pytest.approx(1 - RATIOS[2])
    assert fit["least_excess"] == pytest.approx(1 / RATIOS[4])
    assert fit["mean_excess"] == pytest.approx(np.mean(1 / RATIOS[4:]))
    assert fit["largest_median"] == 6  # (8/9)⁶ is the first power below 1/2


def test_tail_shares_are_taken_at_the_papers_critical_tolerance(results):
    sizes, induced = SIZES[0.275], SIZES[0.275] - 1
    assert values(results.fit("cascades"))["tail_share"] == pytest.approx(
        {
            "all_moves": sizes[-20:].sum() / sizes.sum(),
            "induced": induced[-20:].sum() / induced.sum(),
            "induced_rarest": induced[-2:].sum() / induced.sum(),
        }
    )


def test_moves_in_the_largest_cascades(resampler):
    sizes = np.random.default_rng(0).geometric(0.4, 1000)
    cascades = Cascades(*survival(sizes, resampler), predicted=1)
    assert cascades.moves()[0] == pytest.approx(sizes.mean())
    assert cascades.moves(0.1, after=1)[0] == pytest.approx(
        (np.sort(sizes)[-100:] - 1).sum() / 1000
    )


def test_figure(results):
    means, predicted, _ = results.drawn("cascades")
    assert [means[1], predicted[1]] == [pytest.approx(MEANS), pytest.approx(PREDICTED)]
    sizes, reached = results.drawn("cascades", panel=1)[1]
    assert reached == pytest.approx([np.mean(SIZES[0.275] >= size) for size in sizes])
