"""Moments of an order parameter along a sweep."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.resampling import Resampler, ratio


@dataclass(frozen=True)
class Curve:
    """One lattice size along a grid `x`. The moments are replicates × grid points."""

    size: int
    x: np.ndarray
    trials: int
    mean: np.ndarray
    variance: np.ndarray  # unbiased; undefined for one trial
    binder_cumulant: np.ndarray  # U4 = 1 − ⟨S⁴⟩ / (3⟨S²⟩²); undefined if every S is 0

    @property
    def susceptibility(self) -> np.ndarray:
        """χ = L² Var(S)."""
        return self.size**2 * self.variance


def binder_cumulant(second: np.ndarray, fourth: np.ndarray) -> np.ndarray:
    """U4 = 1 − ⟨y⁴⟩ / (3⟨y²⟩²), from the means of y² and of y⁴."""
    return 1 - ratio(fourth, 3 * second**2)


def measure_curve(size: int, x: np.ndarray, samples: np.ndarray, resampler: Resampler) -> Curve:
    """The moments of `samples`, which is trials × grid points."""
    trials = len(samples)
    centre = np.median(samples, axis=0)
    deviation = samples - centre  # keeps a tiny variance from drowning in rounding error
    squares = samples**2
    features = np.stack([deviation, deviation**2, squares, squares**2], axis=1)
    shift, spread, second, fourth = resampler.means(features).swapaxes(0, 1)
    variance = spread - shift**2
    variance = np.where(variance > 1e-12 * spread, variance, 0)
    behind = resampler.sample_sizes(trials)[:, None]
    return Curve(
        size=size,
        x=np.asarray(x, float),
        trials=trials,
        mean=centre + shift,
        variance=variance * ratio(behind, behind - 1),
        binder_cumulant=binder_cumulant(second, fourth),
    )
