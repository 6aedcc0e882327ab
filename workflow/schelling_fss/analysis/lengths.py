"""Lengths read from spatial profiles, a row a replicate."""

import numpy as np

from schelling_fss.analysis.resampling import ratio
from schelling_fss.analysis.transition import first_crossing

FEWEST_SHELLS = 3
LARGEST_WAVENUMBER = 1.0


def decay_length(radii: np.ndarray, profile: np.ndarray, share: float) -> np.ndarray:
    """r*: where a profile first falls to `share` of its first value."""
    return first_crossing(radii, -ratio(profile, profile[:, :1]), -share)


def correlation_length(wavenumbers: np.ndarray, modes: np.ndarray, power: np.ndarray) -> np.ndarray:
    """The second-moment length ξ, from S(k) = S(0) / (1 + ξ²k²) at small k.

    1/S is fitted by a line in k², each shell weighted by its modes. The window is the widest
    with kξ ≤ 1 and k ≤ 1, judged on the data, so that a large ξ is fitted where it
    shows. A negative ξ² gives 0.
    """

    def squared_length(shells: int, rows: np.ndarray) -> np.ndarray:
        weights = np.sqrt(modes[:shells]) * power[0, :shells]
        design = np.column_stack([np.ones(shells), wavenumbers[:shells] ** 2]) * weights[:, None]
        intercept, slope = np.linalg.pinv(design) @ (ratio(weights, rows[:, :shells])).T
        return np.where(intercept > 0, ratio(slope, intercept), np.nan)

    for shells in range(np.count_nonzero(wavenumbers <= LARGEST_WAVENUMBER), FEWEST_SHELLS - 1, -1):
        if squared_length(shells, power[:1])[0] * wavenumbers[shells - 1] ** 2 <= 1:
            return np.sqrt(np.maximum(squared_length(shells, power), 0))
    return np.full(len(power), np.nan)
