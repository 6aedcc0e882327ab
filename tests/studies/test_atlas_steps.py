"""The atlas's two closer looks, on planted data: the absorbing point, and diverse thresholds."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.special import ndtr

from planted import Planted, sweep
from schelling_fss import simulate
from schelling_fss.studies.atlas import absorbing, diversity
from schelling_fss.studies.atlas.findings import on_absorbing, on_diversity

CRITICAL = 0.1474
NEAR = [0.147, 0.1475, 0.148]


def in_the_atlas(step, **experiments):
    """Results in which the atlas's fit holds just this step."""
    results = Planted(**experiments)
    results.fits["atlas"] = {step: results.fit(f"atlas_{step}")}
    return results


def absorbing_results(beta=1.0, delta=1.0, z=1.0, stop="settled", crossing=CRITICAL):
    def activity(density, z):
        """The decay is exact at the critical density, and steeper below it."""
        steps = np.arange(1, 401)
        share = steps ** -(delta + 100 * (CRITICAL - density)) / 50
        if density > NEAR[-1]:
            share = 0 * steps + (8 * (density - CRITICAL)) ** beta
        return [share * density * 1280**2 * (1 + 0.01 * each) for each in z]

    def lattice(size, density, u):
        """A lattice holds its own branching ratio, for `read_ratio`. Small ones cross early."""
        return [np.full(size**2, 1 + 5 * (density - crossing + 0.001 / size))] * len(u)

    exponent = z
    return in_the_atlas(
        "absorbing",
        atlas_absorbing_activity=sweep(
            size=1280,
            max_steps=400,
            density=[*NEAR, 0.149, 0.15, 0.152, 0.154, 0.156],
            activity=activity,
        ),
        atlas_absorbing_times=sweep(
            size=[80, 160, 320],
            density=NEAR,
            stop=stop,
            steps=lambda size, density, z: (
                size ** (exponent + 100 * (density - CRITICAL)) * (1 + z / 9)
            ),
        ),
        atlas_absorbing_at_rest=sweep(5, size=[3, 4], density=NEAR, stop=stop, lattice=lattice),
    )


@pytest.fixture
def read_ratio(monkeypatch):
    monkeypatch.setattr(absorbing, "branching_ratio", lambda lattice: lattice[0, 0])


@pytest.mark.parametrize("planted", [(1.0, 1.0, 1.0), (0.6, 0.45, 1.7)])
def test_the_planted_density_and_exponents_arrive_in_the_table(planted, read_ratio):
    results = absorbing_results(*planted)
    at_rest, density, independent, beta, delta, z = results.table("atlas_absorbing")["value"]
    assert (at_rest, density) == pytest.approx((CRITICAL, CRITICAL), abs=5e-5)
    assert (beta, delta, z) == pytest.approx(planted, abs=0.02)
    assert 4 * independent == pytest.approx((1 - independent / 2) ** 8)
    sentence = on_absorbing(results.fit("atlas")["absorbing"])
    assert ("in 3 of their" if planted[0] == 1 else "in none of their") in sentence
    assert results.drawn("atlas_absorbing", panel=2)[1][1][0] == pytest.approx(
        80 ** (planted[2] + 0.01)
    )


def test_the_exponents_are_read_where_the_branching_ratio_passes_one(read_ratio):
    *_, beta, delta, z = absorbing_results(crossing=0.1478).table("atlas_absorbing")["value"]
    assert beta < 0.9 and (delta, z) == pytest.approx((0.96, 1.04), abs=0.005)


def test_the_branching_ratio_is_not_extrapolated(read_ratio):
    found = absorbing_results(crossing=0.1485).fit("atlas")["absorbing"]
    assert "R passes 1 among" in found["branching"]["critical"]["reason"]


def test_trials_that_were_stopped_give_no_time_to_rest(read_ratio):
    found = absorbing_results(stop="max_steps").fit("atlas")["absorbing"]
    assert "stopped before they rested" in found["time"]["exponent"]["reason"]
    assert "did not come to rest" in found["branching"]["critical"]["reason"]


def test_the_branching_ratio_counts_the_agents_that_a_landing_upsets():
    settings = {"tolerance": 0.9, "plateau_window": 0, "trials": 1}
    lattice = simulate(16, density=0.1, **settings, lattices=True).lattice[0]
    upset = []
    for site in np.flatnonzero(lattice == 0):
        for group in (1, 2):
            landed = lattice.copy()
            landed.flat[site] = group
            upset.append(simulate(initial=landed, max_steps=1, **settings).moves[0])
    assert absorbing.branching_ratio(lattice) == pytest.approx(np.mean(upset))

    random = simulate(400, density=0.14, max_steps=0, **settings, lattices=True).lattice[0]
    expected = absorbing.independent_branching_ratio(0.14)
    assert absorbing.branching_ratio(random) == pytest.approx(expected, abs=0.01)


def test_tipping_ends_where_the_area_under_chi_grows_as_at_an_end_point(monkeypatch):
    def segregation(size, radius, noise, tolerance, z):
        growth = 1 / 3 + 10 * (0.02 * (radius - 3) - noise)
        return ndtr((tolerance - 0.3) / noise) + z * size ** (growth / 2 - 1)

    def diagnosed(frame, *columns):
        radius, noise = frame[["radius", "noise"]].iloc[0]
        tips = {0.01: True, 0.05: None}.get(noise, False) if radius > 2 else False
        return SimpleNamespace(transition=tips, verdict="smooth" if tips is False else "undecided")

    monkeypatch.setattr(diversity, "diagnose", diagnosed)
    axes = {"radius": [2, 4, 6], "noise": [0.01, 0.05, 0.08, 0.1], "tolerance": [0.2, 0.3, 0.4]}
    trials = sweep(400, size=[40, 160], **axes, segregation=segregation)
    results = in_the_atlas("diversity", atlas_diversity=trials)
    table = results.table("atlas_diversity")
    assert table["end"].tolist()[1:] == pytest.approx([0.02, 0.06])
    assert "does not clearly tip even at the narrowest spread, 0.01" in table.loc[2, "note"]
    assert table.loc[6, ["widest_transition", "narrowest_smooth"]].tolist() == [0.01, 0.08]
    assert on_diversity(results.fit("atlas")["diversity"]) == (
        "With 24 neighbours the change is smooth even at the narrowest spread tried. "
        "Tipping ends at a spread of about 0.02 with 80 neighbours, 0.06 with 168 neighbours."
    )
    assert results.drawn("atlas_diversity", panel=1)[0].tolist() == [[4, 6], [0.01, 0.01]]
