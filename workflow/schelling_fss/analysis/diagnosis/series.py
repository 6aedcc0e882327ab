"""The moments of one size along its grid, with their bootstrap.

A moment is an array of *replicates*: row 0 is the data, and each further row a resample.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse
from scipy.interpolate import PchipInterpolator

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.resampling import FEWEST_TRIALS, ratio

_MOST_GROUPS = 500  # more independent trials than this are resampled in random groups
_BLOCKS = 16  # into which a Markov chain is cut


@dataclass(frozen=True)
class Series:
    """The means of one size. That is all there is if the rows were means."""

    size: float
    x: np.ndarray
    mean: np.ndarray  # replicates × grid points
    error: np.ndarray  # the standard error at each grid point

    @property
    def y(self) -> np.ndarray:
        return self.mean[0]

    def at(self, x: np.ndarray, moment: np.ndarray | None = None) -> np.ndarray:
        """Replicates of the mean or another moment, by monotone cubic interpolation."""
        known = self._mean_between if moment is None else PchipInterpolator(self.x, moment, axis=1)
        return known(x.clip(self.x[0], self.x[-1]))

    @cached_property
    def _mean_between(self) -> PchipInterpolator:
        return PchipInterpolator(self.x, self.mean, axis=1)

    def only(self, points: np.ndarray) -> Self:
        names = (field.name for field in fields(self) if field.name != "size")
        return replace(self, **{name: getattr(self, name)[..., points] for name in names})


@dataclass(frozen=True)
class TrialSeries(Series):
    """The further moments that single trials give, as replicates × grid points."""

    trials: np.ndarray  # the rows at each grid point
    variance: np.ndarray  # with divisor n
    skewness: np.ndarray  # 0 where there is no spread
    kurtosis: np.ndarray  # 3 there

    @property
    def effective_trials(self) -> np.ndarray:
        """How many independent trials would give the same error."""
        return np.fmin(1 + ratio(self.variance[0], self.error**2), self.trials)

    def binder_cumulant(self, baseline: float) -> np.ndarray:
        """U4 = 1 − ⟨m⁴⟩ / (3⟨m²⟩²) of m = y − baseline."""
        spread = np.sqrt(self.variance)
        root = np.hypot(self.mean - baseline, spread)
        m, s = ratio(self.mean - baseline, root), ratio(spread, root)
        fourth = m**4 + 6 * m**2 * s**2 + 4 * m * s**3 * self.skewness + s**4 * self.kurtosis
        return 1 - fourth / 3


def least_error(samples: list[Sample]) -> float:
    """What an error of 0 is raised to: the smallest other one, or else 10⁻⁴ of the range."""
    errors = np.hstack([sample.error for sample in samples if sample.error is not None])
    return errors[errors > 0].min() if errors.any() else 1e-4 * (np.ptp(samples[-1].y) or 1)


def of_means(sample: Sample, least: float, resamples: int, rng: np.random.Generator) -> Series:
    """One mean for each grid point. Repeated ones are averaged by their errors."""
    assert sample.error is not None
    weights = (least / np.maximum(sample.error, least)) ** 2
    y = sample.average(weights * sample.y) / sample.average(weights)
    error = least / np.sqrt(sample.counts * sample.average(weights))
    noise = error * rng.standard_normal((resamples, len(y)))
    return Series(sample.size, sample.x, np.vstack([y, y + noise]), error)


def of_trials(sample: Sample, resamples: int, rng: np.random.Generator) -> TrialSeries:
    """The Bayesian bootstrap: each independent group of rows gets a random weight."""
    group = _independent_groups(sample, rng)
    order = np.lexsort(
        (sample.y, group, sample.point)
    )  # so that rounding ignores the table's order
    sample, group = sample.only(order), group[order]
    centre = np.array([np.median(y) for y in sample.by_point()])
    unit = np.ptp(sample.y) or 1
    z = (sample.y - centre[sample.point]) / unit  # so that no scale or offset costs digits
    sums = [sparse.csr_array((z**power, (sample.point, group))) for power in range(5)]
    weights = rng.exponential(size=(group.max() + 1, 1 + resamples))
    weights[:, 0] = 1
    total, *others = ((table @ weights).T for table in sums)
    m1, m2, m3, m4 = others / total

    second = m2 - m1**2
    third = m3 - 3 * m1 * m2 + 2 * m1**3
    fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    varies = second > 1e-7 * m2 + 1e-60
    second = np.where(varies, second, 1)
    members = sums[0].toarray()
    groups = np.count_nonzero(members, axis=1)
    scatter = ((sums[1].toarray() - m1[0, :, None] * members) ** 2).sum(1)
    return TrialSeries(
        size=sample.size,
        x=sample.x,
        mean=centre + unit * m1,
        error=unit * np.sqrt(scatter * groups / np.maximum(groups - 1, 1)) / sample.counts,
        trials=sample.counts,
        variance=unit**2 * second * varies,
        skewness=np.where(varies, third / second**1.5, 0),
        kurtosis=np.where(varies, fourth / second**2, 3),
    )


def _independent_groups(sample: Sample, rng: np.random.Generator) -> np.ndarray:
    """For each row, a number that it shares with the rows that it may depend on.

    Those are the rows with its label, at any grid point, or its stretch of a Markov chain.
    """
    starts = (np.cumsum(sample.counts) - sample.counts)[sample.point]
    position = np.arange(len(sample.y)) - starts
    if _is_markov_chain(sample):
        return position * _BLOCKS // sample.counts[sample.point]
    run = sample.label
    if run is None or len(np.unique(run)) < min(FEWEST_TRIALS, sample.counts.max()):
        run = np.empty_like(position)
        run[np.lexsort((sample.y, sample.point))] = np.concatenate(
            [rng.permutation(count) for count in sample.counts]
        )
    run = np.unique(run, return_inverse=True)[1]
    return rng.permutation(run.max() + 1)[run] % _MOST_GROUPS


def _is_markov_chain(sample: Sample) -> bool:
    """Whether successive rows of a grid point are correlated, unless by one label or by sorting."""
    successive = np.diff(sample.point) == 0
    if sample.label is not None and len(np.unique(sample.label)) >= FEWEST_TRIALS:
        successive &= np.diff(sample.label) != 0
    steps = np.diff(sample.y)[successive]
    if (steps >= 0).all() or (steps <= 0).all():
        return False
    deviation = sample.y - sample.average(sample.y)[sample.point]
    deviation = ratio(deviation, np.sqrt(sample.average(deviation**2))[sample.point])
    products = (deviation[1:] * deviation[:-1])[successive]
    return bool(np.nansum(products) > limit.BY_CHANCE * np.sqrt(np.nansum(products**2)))
