"""An order parameter with a sign, such as a raw magnetisation, is judged by its magnitude."""

import numpy as np

from schelling_fss.analysis.diagnosis.rows import Sample

# Distances from the centre, as shares of the largest mean distance on the grid.
_NEAR, _FAR = 0.15, 0.5


def centre_of_symmetry(samples: list[Sample]) -> float | None:
    """The value about which ordered trials take either sign; None if they keep one.

    It is the mean at the disordered end of the grid. Somewhere else the trials must lie far from
    it on both sides, and seldom near it. A jump from −m to m has no such end.
    """
    largest = samples[-1]
    means = largest.average(largest.y)
    spreads = np.sqrt(largest.average((largest.y - means.repeat(largest.counts)) ** 2))
    if not (spreads.any() and np.ptp(largest.y)):
        return None
    errors = spreads.clip(1e-3 * spreads.max()) / np.sqrt(largest.counts)
    for end in (0, -1):
        alike = np.abs(means - means[end]) <= 4 * np.hypot(errors, errors[end])
        weights = alike * (errors.min() / errors) ** 2
        centre = float(np.average(means, weights=weights))
        if abs(centre) <= 4 * errors.min() / np.sqrt(weights.sum()):
            centre = 0.0
        distances = largest.average(np.abs(largest.y - centre))
        disordered = alike.mean() > 0.9 or distances[end] < _FAR * distances.max()
        if disordered and any(_is_split(s, centre, distances.max()) for s in samples[-2:]):
            return centre
    return None


def _is_split(sample: Sample, centre: float, unit: float) -> bool:
    y = (sample.y - centre) / unit
    above, below, near = (
        sample.counts * sample.average(flags) for flags in (y > _FAR, y < -_FAR, np.abs(y) < _NEAR)
    )
    rarer = np.minimum(above, below)
    split = (rarer >= np.maximum(2 * near, 2)) & (above + below >= 0.75 * sample.counts)
    return bool(rarer[split].sum() >= 5)
