"""Closed forms against counts on random lattices, and against quadrature."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from scipy import integrate, stats

from schelling_fss.model import reference
from schelling_fss.model.thresholds import neighbours, spectrum
from schelling_fss.studies.shared import theory
from schelling_fss.studies.shared.theory import highest_absorbing_tolerance

LATTICE = np.random.default_rng(0).choice(3, (500, 500), p=[0.1, 0.45, 0.45])


@pytest.mark.parametrize("radius", [1, 2, 6])
def test_spectrum_lists_every_fraction_once(radius):
    k = neighbours(radius)
    fractions = {Fraction(j, n) for n in range(1, k + 1) for j in range(n + 1)}
    assert spectrum(k).tolist() == [float(value) for value in sorted(fractions)]


@pytest.mark.parametrize(("tolerance", "radius"), [(0.25, 1), (0.26, 1), (0.5, 1), (0.4, 2)])
def test_phi_is_the_unsatisfied_share_of_a_random_lattice(tolerance, radius):
    counted = np.mean(reference.satisfaction(LATTICE, radius)[LATTICE != 0] < tolerance)
    assert theory.unsatisfied_share(tolerance, neighbours(radius)) == pytest.approx(
        counted, abs=0.004
    )


@pytest.mark.parametrize("tolerance", [0.25, 0.275, 0.3, 0.375])
def test_branching_ratio_counts_those_whom_a_departure_tips(tolerance):
    before, tipped, departures = reference.satisfaction(LATTICE, 1) >= tolerance, 0, 0
    for y, x in [(0, 0), (1, 2), (2, 1), (3, 3)]:
        thinned = LATTICE.copy()
        thinned[y::4, x::4] = 0  # far enough apart that nobody loses two neighbours
        departures += np.count_nonzero(LATTICE) - np.count_nonzero(thinned)
        tipped += np.sum(before & (thinned != 0) & (reference.satisfaction(thinned, 1) < tolerance))
    assert theory.branching_ratio(tolerance) == pytest.approx(tipped / departures, abs=0.012)


def test_jumps_add_up_to_phi():
    jumps = sum(theory.unsatisfied_jump(value) for value in spectrum(8) if value < 0.3)
    assert jumps == pytest.approx(theory.unsatisfied_share(0.3))
    assert theory.reorganisation_volume(0.3) == pytest.approx(0.275752, abs=1e-6)


def test_heterogeneous_share_equals_the_integral():
    def integrand(t):
        return theory.unsatisfied_share(t) * stats.beta.pdf(t, 5 * 0.4, 5 * 0.6)

    total = sum(integrate.quad(integrand, *piece)[0] for piece in pairwise(spectrum(8)))
    assert theory.heterogeneous_share(0.4, 5) == pytest.approx(total)


def test_on_three_by_three_everyone_sees_three_like_of_seven():
    assert highest_absorbing_tolerance(3) == 3 / 7
