"""The phase boundary: planted rises give its place, slope, width and sharpness."""

import numpy as np
import pytest

from planted import Planted, sweep, values

# For each density, the tolerances at which S is 0, 1/4, 1/2, 3/4 and 1.
CORNERS = {
    0.5: [0.2, 0.35, 0.45, 0.5, 0.7],
    0.7: [0.15, 0.25, 0.4, 0.5, 0.65],
    0.9: [0.1, 0.2, 0.25, 0.3, 0.35],
}


def test_fit():
    def segregation(density, tolerance, z):
        return np.interp(tolerance, CORNERS[density], [0, 0.25, 0.5, 0.75, 1]) + z / 100

    grid = list(np.arange(10, 71, 5) / 100)
    trials = sweep(density=list(CORNERS), tolerance=grid, segregation=segregation)
    assert values(Planted(phase=trials).fit("phase")) == {
        "densities": [0.5, 0.7, 0.9],
        "boundary": pytest.approx([0.45, 0.4, 0.25]),
        "boundary_slope": pytest.approx((0.25 - 0.45) / (0.9 - 0.5)),
        "largest_width": pytest.approx(0.5 - 0.25),
        "least_sharpness": pytest.approx(2.5 * 0.6),  # at ρ = 0.7; the mean slope is 1/0.6
    }
