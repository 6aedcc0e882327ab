"""The moments of each size along its grid, as replicates, and the curves that a page draws."""

from dataclasses import dataclass, replace

import numpy as np

from schelling_fss.analysis.diagnosis.profiles import Profile
from schelling_fss.analysis.diagnosis.result import Distribution, SizeCurve
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.resampling import Resampler, band, bootstrap_rows, listed, ratio

_NORMAL_95 = 1.96
_MOST_BLOCKS = 500  # more trials than this are resampled in blocks; their order is random


@dataclass(frozen=True)
class Series:
    """One size along its grid. The moments are replicates × grid points."""

    size: float
    x: np.ndarray
    trials: np.ndarray
    mean: np.ndarray
    spread: np.ndarray  # the standard deviation, with divisor n
    skewness: np.ndarray  # 0 where there is no spread
    kurtosis: np.ndarray  # 3 there

    @property
    def variance(self) -> np.ndarray:
        """Unbiased; 0 for one trial."""
        return self.spread**2 * self.trials / np.maximum(self.trials - 1, 1)

    @property
    def error(self) -> np.ndarray:
        """The standard error of the mean at each grid point."""
        return np.sqrt(self.variance[0] / self.trials)

    @property
    def profile(self) -> Profile:
        mean = self.mean[0]
        return Profile(self.size, self.x, mean, self.error, bootstrap_rows(self.mean) - mean)

    def binder_cumulant(self, baseline: float) -> np.ndarray:
        """U4 = 1 − ⟨m⁴⟩ / (3⟨m²⟩²) of m = y − baseline."""
        root = np.hypot(self.mean - baseline, self.spread)
        m, s = ratio(self.mean - baseline, root), ratio(self.spread, root)
        fourth = m**4 + 6 * m**2 * s**2 + 4 * m * s**3 * self.skewness + s**4 * self.kurtosis
        return 1 - fourth / 3

    def only(self, points: np.ndarray) -> "Series":
        names = ("x", "trials", "mean", "spread", "skewness", "kurtosis")
        return replace(self, **{name: getattr(self, name)[..., points] for name in names})


def measure(sample: Sample, resampler: Resampler) -> Series:
    """Resample the trials. Grid points with equally many share their draws."""
    moments = np.empty((4, 1 + 2 * resampler.resamples, len(sample.x)))
    for count in np.unique(sample.counts):
        points = np.flatnonzero(sample.counts == count)
        values = sample.y[sample.starts[points] + np.arange(count)[:, None]]
        moments[:, :, points] = _moments(values, resampler)
    return Series(sample.size, sample.x, sample.counts, *moments)


def _moments(values: np.ndarray, resampler: Resampler) -> list[np.ndarray]:
    centre = np.median(values, axis=0)
    unit = np.abs(values - centre).max(0)
    z = (values - centre) / np.where(unit > 0, unit, 1)  # so that no scale or offset is lost
    powers = np.stack([np.ones_like(z), z, z * z, z * z * z, (z * z) ** 2], axis=1)
    firsts = np.linspace(0, len(z), min(len(z), _MOST_BLOCKS), endpoint=False).round().astype(int)
    sums = resampler.means(np.add.reduceat(powers, firsts)).swapaxes(0, 1)
    m1, m2, m3, m4 = sums[1:] / sums[0]
    second = m2 - m1**2
    third = m3 - 3 * m1 * m2 + 2 * m1**3
    fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    varies = second > 1e-7 * m2
    second = np.where(varies, second, 1)
    return [
        centre + unit * m1,
        unit * np.sqrt(second) * varies,
        np.where(varies, third / second**1.5, 0),
        np.where(varies, fourth / second**2, 3),
    ]


def curve_of_trials(series: Series, dimension: float, baseline: float) -> SizeCurve:
    known = np.where(series.trials > 1, 1, np.nan)
    return {
        "size": plain_size(series.size),
        "x": series.x.tolist(),
        "mean": band(series.mean),
        "trials": series.trials.tolist(),
        "susceptibility": band(known * series.size**dimension * series.variance),
        "binder_cumulant": band(known * series.binder_cumulant(baseline)),
    }


def curve_of_means(profile: Profile) -> SizeCurve:
    y, margin = profile.y, _NORMAL_95 * profile.error
    return {
        "size": plain_size(profile.size),
        "x": profile.x.tolist(),
        "mean": {"value": listed(y), "low": listed(y - margin), "high": listed(y + margin)},
        "trials": None,
        "susceptibility": None,
        "binder_cumulant": None,
    }


def distribution(sample: Sample, x: float) -> Distribution:
    """The histogram at the grid point `x`."""
    values = sample.at(int(np.abs(sample.x - x).argmin()))
    levels = np.unique(values)
    bins = int(np.clip(1.5 * np.sqrt(len(values)), 8, 40))
    step = np.diff(levels).min() if len(levels) > 1 else max(abs(levels[0]), 1) / 100
    # Bins a whole number of steps wide keep the histogram of a discrete value from zigzagging.
    width = step * np.ceil((np.ptp(levels) + step) / bins / step)
    edges = levels[0] - step / 2 + width * np.arange(int((np.ptp(levels) + step / 2) / width) + 2)
    counts = np.histogram(values, edges)[0]
    return {
        "size": plain_size(sample.size),
        "x": float(x),
        "trials": len(values),
        "edges": edges.tolist(),
        "density": (counts / len(values) / width).tolist(),
    }


def plain_size(size: float) -> float:
    """A whole size as an int, so that it prints as one."""
    return int(size) if float(size).is_integer() else size
