"""The loop behind the jump: a planted resting line arrives in the right cells."""

import numpy as np
import pytest

from planted import Planted, sweep
from schelling_fss.estimates import missing, with_interval
from schelling_fss.studies.dense_loop.findings import findings


def resting_line(progress, radius, density):
    """Its slope is least up to half a move per agent, and is 0 at r = 4 and the density 0.83."""
    least = 0.2 * (0.83 - density) + 0.01 * (4 - radius)
    return 0.3 + least * progress + 0.05 * np.maximum(progress - 0.5, 0)


def activity(size, radius, density, tolerance, u):
    """The share of agents who move is 2% of the height of T above the line; none at L = 20."""
    progress = [0]
    while (now := progress[-1]) < 1.2:
        progress.append(now + 0.02 * (tolerance - resting_line(now, radius, density)))
    return [np.diff(progress) * density * size**2 * (size > 20)] * len(u)


def experiment(radii, densities):
    return sweep(
        5,
        size=[20, 50],
        radius=radii,
        density=densities,
        tolerance=[0.40, 0.42, 0.44],
        activity=activity,
        moves=lambda size, density, tolerance: 3 * tolerance * density * size**2,
        segregation=lambda size, density, z: size ** (density / 4 - 1) * z,  # χ = L^(density / 2)
    )


@pytest.fixture(scope="module")
def results():
    return Planted(
        dense_flow=experiment([1, 5], [0.9]), dense_end=experiment([4], [0.7, 0.8, 0.95])
    )


def test_table(results):
    table = results.table("dense_end_point", keys=2)
    assert table.index.tolist() == [(1, 0.9), (5, 0.9), (4, 0.7), (4, 0.8), (4, 0.95)]
    assert table["size"].tolist() == [50] * 5
    # The flow is interpolated between steps, which rounds the kink a little.
    slopes = [0.016, -0.024, 0.026, 0.006, -0.024]
    assert table["least_slope"].tolist() == pytest.approx(slopes, abs=1e-4)
    assert table["area_exponent"].tolist()[2:] == pytest.approx([0.35, 0.4, 0.475])


def test_the_end_of_the_jump(results):
    assert results.table("dense_end_density").loc[4, "density"] == pytest.approx(0.83, abs=5e-4)
    fit = results.fit("dense_loop")
    ends = findings(fit | {"end_density": with_interval(0.83, 0.8, 0.85, "")})
    assert "radius 4 the jump ends once 15% to 20% of the sites are empty" in ends[1]
    (endless,) = findings(fit | {"end_density": missing("", "no change of sign")})
    assert "locates no end" in endless and "no change of sign" in endless


def test_figures(results):
    (progress, line), rests = results.drawn("dense_flow", panel=3)
    assert line == pytest.approx(resting_line(progress, 5, 0.9), abs=1e-4)
    assert rests[0] == pytest.approx(3 * rests[1])
    assert results.drawn("dense_flow")[0][1, 0] == pytest.approx(2 * (0.4 - 0.3))
    slopes = results.drawn("dense_end_point", panel=1)[0]
    assert slopes == pytest.approx(np.array([[0.7, 0.8, 0.95], [0.026, 0.006, -0.024]]), abs=1e-4)
