"""The probability of an all-or-nothing outcome, as Φ((x − centre) / width)."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from schelling_fss.analysis.resampling import ratio

ITERATIONS = 30


class Probit(NamedTuple):
    """Replicates. Both are undefined where the data do not resolve a rise."""

    centre: np.ndarray
    width: np.ndarray


def fit_probit(x: np.ndarray, shares: np.ndarray, trials: np.ndarray | int = 1) -> Probit:
    """Maximum likelihood by Fisher scoring, for `shares` of this many `trials` at each x.

    The width is resolved only if the outcomes overlap: a success lies below some failure.
    """
    design = np.stack([np.ones_like(x), (x - x.mean()) / (x.std() or 1)], axis=1)
    line = np.zeros((len(shares), 2))
    for _ in range(ITERATIONS):
        z = np.clip(line @ design.T, -6, 6)
        chance, density = ndtr(z), np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        weight = trials * density / (chance * (1 - chance))
        information = np.einsum("rn,ni,nj->rij", weight * density, design, design)
        score = (weight * (shares - chance)) @ design
        line += np.linalg.solve(information + 1e-9 * np.eye(2), score[..., None])[..., 0]
    first_success = np.where(shares > 1e-9, x, np.inf).min(1)
    last_failure = np.where(shares < 1 - 1e-9, x, -np.inf).max(1)
    intercept, slope = line.T
    width = ratio(x.std(), np.where((first_success < last_failure) & (slope > 0), slope, 0))
    return Probit(x.mean() - intercept * width, width)


def common_crossing(
    centres: np.ndarray, widths: np.ndarray, errors: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The point (x, probability) nearest to all curves, which run along the last axis.

    Curves through one point have centre = x − z·width, with Φ(z) the probability there. That line
    is fitted with the `errors` of the centres. For two curves it gives their crossing exactly.
    """
    weights = errors**-2 / np.sum(errors**-2)
    centre, width = centres @ weights, widths @ weights
    excess = widths - width[:, None]
    z = -ratio((excess * centres) @ weights, excess**2 @ weights)
    return centre + z * width, ndtr(z)
