"""What feeds the jump: droplets and fronts against the reference rules, and the study's cells."""

import numpy as np
import pytest

from planted import Planted, sweep
from schelling_fss.analysis.resampling import proportion
from schelling_fss.estimates import exact
from schelling_fss.model import reference
from schelling_fss.model.point import Point
from schelling_fss.studies.dense_feedback import fit as droplets
from schelling_fss.studies.dense_feedback.findings import findings
from schelling_fss.studies.dense_feedback.fit import evict, with_droplets


def test_eviction_equals_a_recount_at_every_step():
    point = Point(size=30, radius=2, tolerance=0.37, noise=0.02)
    lattice, thresholds = reference.start(point, np.random.default_rng(0))
    expected, steps = lattice.copy(), 0
    while (leaving := reference.wanting(expected, thresholds, point)).size:
        expected.flat[leaving] = 0
        steps += 1
    evict(lattice, thresholds, point.radius)
    assert steps > 3
    assert (lattice == expected).all()


def test_droplets_keep_the_vacancies_and_favour_neither_type():
    lattice = np.tile([[1, 2], [0, 0]], (20, 20))
    planted = with_droplets(lattice, 8)
    assert ((planted == 0) == (lattice == 0)).all()
    assert set(planted[6:15, 6:15].flat) == {0, 1}
    assert set(planted[26:35, 26:35].flat) == {0, 2}
    assert abs(np.sum(planted == 1) - np.sum(planted == 2)) < 16


def test_the_step_plants_the_droplets_that_fit_and_measures_one_face_of_the_front(monkeypatch):
    def advance(lattice, thresholds, radius):
        """Both faces of the stripe advance by 30 sites, or by 50 at the raised T."""
        rows = round(30 + 4000 * thresholds.mean())
        for face in (lattice[2 * radius :][:rows], lattice[-rows:]):
            face[face == 1] = 0

    def at_rest(size):
        fixed = {"max_steps": 10, "plateau_window": 0, "segregation": 0.02}
        return sweep(2, size=[size], radius=[2], tolerance=[0.0], **fixed)

    monkeypatch.setattr(droplets, "evict", advance)
    results = Planted(dense_unplanted=at_rest(160), dense_unplanted_wide=at_rest(320))
    small, large = results.fit("dense_feedback_planted")["points"]
    assert (list(small["finals"]), large["finals"]["0"]) == (["0", "40"], [0.02, 0.02])
    # Nobody moves at T = 0, so S is the share of the sites in the discs, less a little at the rim.
    for droplet in (40, 80):
        share = 2 * np.pi * droplet**2 / 320**2
        assert large["finals"][str(droplet)] == pytest.approx([share] * 2, abs=0.01)
    assert np.mean(large["fronts"], axis=0) == pytest.approx([30, 50], rel=0.02)


def point(size, segregated, front):
    """Of ten trials, so many segregate for each radius of the droplets."""
    finals = {droplet: [0.5] * n + [0.3] * (10 - n) for droplet, n in segregated.items()}
    fronts = [[front - 1, 3 * front], [front + 1, 3 * front]] * 5
    return {"radius": 5, "size": size, "tolerance": 0.36, "finals": finals, "fronts": fronts}


def rise(sizes, place, slope, exponent, radius=5):
    """S is steepest in the grid interval around `place`, and χ grows as L^exponent."""

    def segregation(size, tolerance, z):
        step = 0.02 * slope * size / sizes[-1] * (tolerance > place)
        return step + 0.1 * size ** (exponent / 2 - 1) * z

    grid = [0.30, 0.32, 0.34, 0.36, 0.38]
    return sweep(size=sizes, radius=[radius], tolerance=grid, segregation=segregation)


@pytest.fixture(scope="module")
def results():
    points = [point(160, {"0": 1, "40": 9}, 4), point(1280, {"0": 2, "40": 3, "80": 6}, 7)]
    return Planted(
        fits={"dense_feedback_planted": {"points": points}},
        dense_crossing_small=rise([20, 40], 0.37, 5, 0.1, radius=4),
        dense_noisy=rise([80, 160], 0.35, 30, 0.9),
        dense_choosy=rise([40, 120], 0.33, 20, 0.6),
        dense_local=rise([30, 60], 0.31, 10, 0.2),
    )


def test_droplets(results):
    table = results.table("dense_droplets", keys=2).loc[5]
    columns = ["tolerance", "trials", "takeover_0", "takeover_40", "takeover_80"]
    assert table.loc[1280, columns].tolist() == [0.36, 10, 0.2, 0.3, 0.6]
    assert table.loc[1280, ["front", "raised_front"]].tolist() == [7, 21]
    assert np.isnan(table.loc[160, "takeover_80"])


def test_destinations(results):
    table = results.table("dense_destinations")
    assert table["size"].to_dict() == {"random": 160, "satisfying": 120, "nearest": 60}
    assert set(table["radius"]) == {5}
    assert table["place"].tolist() == pytest.approx([0.35, 0.33, 0.31])
    assert table["place_high"].tolist() == pytest.approx([0.36, 0.34, 0.32])
    assert table["slope"].tolist() == pytest.approx([30, 20, 10])
    assert table["area_exponent"].tolist() == pytest.approx([0.9, 0.6, 0.2])


@pytest.mark.parametrize(
    ("unplanted", "planted", "words"),
    [(0, 0, "but not large ones"), (0, 10, "over the largest"), (10, 10, "no clear effect")],
)
def test_the_answer_follows_the_droplets_on_the_largest_lattice(results, unplanted, planted, words):
    fit = results.fit("dense_feedback")
    takeover = {"0": proportion(unplanted, 10, ""), "40": proportion(planted, 10, "")}
    fit["planted"]["5"]["by_size"]["1280"]["takeover"] = takeover
    assert words in findings(fit)[0]


def test_the_answer_follows_the_place_of_the_rise_with_short_moves(results):
    fit = results.fit("dense_feedback")
    assert "radius 5, moving only to the nearest satisfying site brings on" in findings(fit)[1]
    for place, words in {0.35: "does not measurably shift", 0.39: "puts off"}.items():
        fit["destinations"]["nearest"]["place"] = exact(place, "")
        assert words in findings(fit)[1]
    del fit["destinations"]["random"]
    assert "could not be compared" in findings(fit)[1]


def test_figures(results):
    assert results.drawn("dense_droplets")[0].tolist() == [[160, 1280], [0.9, 0.3]]
    assert results.drawn("dense_droplets", panel=2)[0].tolist() == [[160, 1280], [4, 7]]
    _, mean = results.drawn("dense_destinations", panel=1)[1]
    assert mean == pytest.approx([0, 0, 0.4, 0.4, 0.4])
