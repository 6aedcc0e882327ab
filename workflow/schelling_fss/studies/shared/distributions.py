"""The spread, the errors and the tail of one quantity over the trials, as replicates."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, ratio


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
