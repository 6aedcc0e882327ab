"""Crossings of the Binder cumulants of two sizes, and whether they are more than noise."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import bootstrap_rows, central
from schelling_fss.analysis.transition import sorted_crossing, value_at

SEPARATION = 0.99  # two curves are apart where this interval of their difference excludes 0


class Crossing(NamedTuple):
    place: np.ndarray  # replicates
    height: np.ndarray


def sign_changes(small: Curve, large: Curve) -> np.ndarray:
    """Replicates of how often the two cumulants change order, noise included."""
    signs = np.sign(np.nan_to_num(large.binder_cumulant - small.binder_cumulant))
    rows, columns = np.nonzero(signs)
    changes = (np.diff(signs[rows, columns]) != 0) & (np.diff(rows) == 0)
    return np.bincount(rows[1:][changes], minlength=len(signs))


def significant_crossings(small: Curve, large: Curve) -> list[Crossing]:
    """Crossings with the curves significantly apart, in opposite order, on either side."""
    difference = large.binder_cumulant - small.binder_cumulant
    low, high = central(bootstrap_rows(difference), SEPARATION)
    signs = np.where(np.isfinite(difference[0]), (low > 0).astype(int) - (high < 0), 0)
    crossings = []
    for before, after in pairwise(np.flatnonzero(signs)):
        if signs[before] != signs[after]:
            between = [i for i in range(before, after + 1) if np.isfinite(difference[0, i])]
            place = sorted_crossing(small.x[between], signs[after] * difference[:, between], 0)
            middle = (small.binder_cumulant + large.binder_cumulant)[:, between] / 2
            crossings.append(Crossing(place, value_at(small.x[between], middle, place)))
    return crossings
