"""The closed forms of the theory study, against enumeration and values worked by hand."""

from itertools import combinations

import numpy as np
import pytest
from scipy.stats import beta, binom

from planted import Planted, mean_field, values

SPECTRUM = np.unique([j / n for n in range(1, 9) for j in range(n + 1)])
PHI, BRANCHING = np.transpose([mean_field(threshold) for threshold in SPECTRUM])
JUMPS = np.diff(PHI, append=1)  # the share of agents whose satisfaction is each threshold


def volume(tolerance):
    phi, branching = mean_field(tolerance)
    return phi / (1 - branching)


def beta_share(mean, kappa):
    """The chance that a Beta threshold lies above a random agent's satisfaction."""
    return JUMPS @ beta.sf(SPECTRUM, kappa * mean, kappa * (1 - mean))


@pytest.fixture(scope="module")
def results():
    return Planted()


@pytest.fixture(scope="module")
def fit(results):
    return values(results.fit("theory"))


def test_table(results):
    table = results.table("theory")[["phi", "branching", "volume"]]
    assert table.loc[0.3].tolist() == pytest.approx([0.172875, 0.373077, 0.275752], abs=1e-6)
    for tolerance, row in table.iterrows():
        assert row.tolist() == pytest.approx([*mean_field(tolerance), volume(tolerance)])


def test_spectra(fit):
    radii = [fit["radii"][str(radius)] for radius in range(1, 7)]
    assert [entry["neighbours"] for entry in radii] == [8, 24, 48, 80, 120, 168]
    assert [entry["spectrum"] for entry in radii] == [23, 181, 713, 1967, 4387, 8611]  # Farey
    assert [fit["smallest_gap"], fit["cost_ratio"]] == pytest.approx([1 / 7 - 1 / 8, 168 / 80])


def test_neighbourhoods(fit):
    assert fit["occupancy"] == pytest.approx({str(n): binom.pmf(n, 8, 0.9) for n in range(1, 9)})
    assert fit["sparse_occupancy"] == pytest.approx(binom.pmf([1, 2, 3], 8, 0.9).sum())
    below = {"4": 1 / 16, "5": 6 / 32, "6": 7 / 64, "7": 8 / 128, "8": 9 / 256}
    above = below | {"4": 5 / 16, "8": 37 / 256}  # 1 of 4 and 2 of 8 no longer do
    assert fit["unsatisfied_given"] == {"0.24": pytest.approx(below), "0.26": pytest.approx(above)}


def test_jumps(fit):
    full = 0.9**8 * 28 / 256
    assert fit["quarter_jump_full"] == pytest.approx(full)
    assert fit["quarter_jump"] == pytest.approx(full + binom.pmf(4, 8, 0.9) * 4 / 16)
    assert fit["largest_jump_at"] == 1 / 2
    assert fit["largest_relative_jump_at"] == SPECTRUM[1:][np.argmax(JUMPS[1:] / PHI[1:])]


def test_cascades(fit):
    before, between, after = volume(0.25), volume(0.26), volume(0.3)
    assert fit["volume_ratio"] == pytest.approx(after / before)
    assert fit["quarter_share_of_rise"] == pytest.approx((between - before) / (after - before))
    factor = mean_field(0.26)[0] / mean_field(0.25)[0]
    assert (after / before) ** fit["quarter_share_of_factor"] == pytest.approx(factor)
    assert fit["largest_branching"] == pytest.approx(BRANCHING[SPECTRUM <= 0.5].max())
    assert fit["cascade_extent"] == pytest.approx(1 / np.sqrt(1 - 0.373077))
    assert fit["ising_alpha"] == -1 / 4  # −2β/ν


def test_beta_thresholds(fit):
    assert fit["heterogeneous_excess"] == pytest.approx(beta_share(0.25, 2) - mean_field(0.25)[0])
    widest = {"outer_share": 2 * beta.cdf(0.1, 0.5, 0.5), "variance": beta.var(0.5, 0.5)}
    assert fit["widest_beta"] == pytest.approx(widest)


def test_absorbing_states(fit):
    agents = [(y, x) for y in range(4) for x in range(4) if y or x]
    # On a 4 × 4 torus, only sites two rows or two columns apart are not neighbours.
    around = {
        a: {b for b in agents if b != a and 2 not in (abs(a[0] - b[0]), abs(a[1] - b[1]))}
        for a in agents
    }

    def least_satisfaction(type_a):
        like = {a: near & type_a if a in type_a else near - type_a for a, near in around.items()}
        return min(len(like[a]) / len(around[a]) for a in agents)

    best = max(least_satisfaction(set(type_a)) for type_a in combinations(agents, 7))
    assert fit["absorbing"] == {"3": 3 / 7, "4": best}


def test_figure(results):
    shown = SPECTRUM <= 0.5
    steps = np.array(results.drawn("instability"))[:, 1, shown]
    assert steps == pytest.approx(np.array([PHI, BRANCHING, PHI / (1 - BRANCHING)])[:, shown])
    means, shares = results.drawn("instability", panel=1)[2]
    assert shares == pytest.approx([beta_share(mean, 5) for mean in means])
