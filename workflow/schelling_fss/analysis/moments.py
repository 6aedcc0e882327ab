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


def measure_curve(size: int, x: np.ndarray, samples: np.ndarray, resampler: Resampler) -> Curve:
    """The moments of `samples`, which is trials × grid points."""
    trials, centre = len(samples), np.median(samples, axis=0)
    deviation = samples - centre  # keeps a tiny variance from drowning in rounding error
    features = np.stack([deviation, deviation**2, samples**2, samples**4], axis=1)
    shift, spread, second, fourth = resampler.means(features).swapaxes(0, 1)
    variance = spread - shift**2
    variance = np.where(variance > 1e-12 * spread, variance, 0)
    return Curve(
        size=size,
        x=np.asarray(x, float),
        trials=trials,
        mean=centre + shift,
        variance=variance * ratio(trials, trials - 1),
        binder_cumulant=1 - ratio(fourth, 3 * second**2),
    )


def mean_and_spread(
    samples: np.ndarray, resampler: Resampler, repeat_trials: int | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """Replicates of the mean and the standard deviation (divisor n) of one quantity."""
    features = np.stack([samples, np.square(samples, dtype=float)], axis=1)
    mean, square = resampler.means(features, repeat_trials).T
    return mean, np.sqrt(np.maximum(square - mean**2, 0))


def survival(samples: np.ndarray, resampler: Resampler) -> tuple[np.ndarray, np.ndarray]:
    """The distinct values, and replicates of the share of samples that reach each."""
    values = np.unique(samples)
    return values, resampler.means(samples[:, None] >= values)


def quantile(values: np.ndarray, shares: np.ndarray, level: float) -> np.ndarray:
    """Replicates of a quantile, from the result of `survival`."""
    return values[(shares > 1 - level + 1e-12).sum(1) - 1]
