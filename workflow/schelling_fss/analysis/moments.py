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


def mean_and_spread(samples: np.ndarray, resampler: Resampler) -> tuple[np.ndarray, np.ndarray]:
    """Replicates of the mean and the standard deviation (divisor n) of one quantity."""
    mean, square = _power_means(samples, resampler, 2)
    return mean, np.sqrt(np.maximum(square - mean**2, 0))


def log_variance_error(samples: np.ndarray, resampler: Resampler, trials: int) -> np.ndarray:
    """Replicates of the standard error of ln Var in a run of `trials`: √((kurtosis − 1) / n)."""
    first, second, third, fourth = _power_means(samples - samples.mean(0), resampler, 4)
    central_fourth = fourth - 4 * first * third + 6 * first**2 * second - 3 * first**4
    kurtosis = ratio(central_fourth, (second - first**2) ** 2)
    return np.sqrt(np.maximum(kurtosis - 1, 0) / trials)


def cumulant_with_error(
    samples: np.ndarray, resampler: Resampler, trials: int
) -> tuple[np.ndarray, np.ndarray]:
    """Replicates of U4, and of its standard error in a run of `trials` by the delta method."""
    second, fourth, sixth, eighth = _power_means(samples**2, resampler, 4)
    weight = ratio(2 * fourth, second)  # δU4 = −(δ⟨S⁴⟩ − weight · δ⟨S²⟩) / (3⟨S²⟩²)
    variance = eighth - 2 * weight * sixth + weight**2 * fourth - fourth**2
    scale = ratio(1, 3 * second**2)
    return 1 - scale * fourth, scale * np.sqrt(np.maximum(variance, 0) / trials)


def _power_means(samples: np.ndarray, resampler: Resampler, highest: int) -> np.ndarray:
    """Replicates of ⟨x⟩, ⟨x²⟩ and so on, along the first axis."""
    powers = np.cumprod([samples] * highest, axis=0, dtype=float)
    return resampler.means(powers.swapaxes(0, 1)).swapaxes(0, 1)


def survival(samples: np.ndarray, resampler: Resampler) -> tuple[np.ndarray, np.ndarray]:
    """The distinct values, and replicates of the share of samples that reach each."""
    values, counts = np.unique(samples, return_counts=True)
    return values, resampler.shares(counts)[:, ::-1].cumsum(1)[:, ::-1]


def quantile(values: np.ndarray, shares: np.ndarray, level: float) -> np.ndarray:
    """Replicates of a quantile, from the result of `survival`."""
    return values[(shares > 1 - level + 1e-12).sum(1) - 1]
